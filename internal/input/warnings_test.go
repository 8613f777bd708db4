package input

import (
	"slices"
	"strings"
	"testing"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

func TestWarnings(t *testing.T) {
	for _, c := range []struct {
		text string
		want string // the first line of the only warning
	}{
		{"x,y\n1,2\n", ""},
		{"x,y\n1,2\n,\n", "skipped 1 record with no place, at line 3"},
		{"x,y\nNA,NA\n1,2\n,\n", "skipped 2 records with no place, the first at line 2"},
		{"x,y\n0,0\n512000,181000\n513000,182000\n", "kept 1 point of exactly 0,0, at line 2"},
		{"x,y\n0,0\n5000,0\n0,5000\n", ""},
		{"id;WKT\na;LINESTRING (1 1, 9999 9999)\n", ""},
		{"lon,lat\n200,1\n201,1\n", "subtracted 360 from 2 longitudes past 180, the first at line 2"},
		{"note,x,y\n\xe9,1,2\n", ""},
		{"id,x,y\na,1,2\nTotal,3,2\n", "the last record is labelled like a row of totals, but does not hold the sums or means of those before, and is kept"},
		{"id,x,y\nTotal,1,2\na,1,2\n", ""},
		{"7,8\n", "there is no header, so line 1 is a point, with x or longitude in column 1 and y or latitude in column 2"},
	} {
		f, _, err := readAll(strings.NewReader(c.text), Options{})
		if err != nil {
			t.Fatal(err)
		}
		got, want := f.Warnings(), []string{"a.csv: " + c.want}
		for i := range got {
			got[i], _, _ = strings.Cut(got[i], "\n")
		}
		if c.want == "" && got != nil || c.want != "" && !slices.Equal(got, want) {
			t.Errorf("%q: got %q, want %q", c.text, got, c.want)
		}
	}
}

func TestPairOrderIsUsedOrNamed(t *testing.T) {
	for _, c := range []struct {
		text, want string
		idle       bool
	}{
		{"52.5,4.5\n", "1  4.5 52.5", false},
		{"place\n52.25 4.25\n", "1  4.25 52.25", false},
		{"[[52.5,4.5]]", "1  4.5 52.5", false},
		{"WKT\nPOINT (52.5 4.5)\n", "1  52.5 4.5", true},
		{`{"type":"Point","coordinates":[52.5,4.5]}`, "1  52.5 4.5", true},
	} {
		f, got, err := readAll(strings.NewReader(c.text), Options{PairOrder: "latlon"})
		if err != nil {
			t.Fatal(err)
		}
		if idle := strings.Contains(strings.Join(f.Warnings(), ""), "--pair-order is not used"); got != c.want || idle != c.idle {
			t.Errorf("%q: got %q, %q", c.text, got, f.Warnings())
		}
	}
}

func TestErrorsPointToTheEncoding(t *testing.T) {
	for _, c := range []struct{ text, encoding, want string }{
		{"\xd8\xe8\xf0\xee\xf2\xe0,\xc4\xee\xeb\xe3\xee\xf2\xe0\n52,4\n", "windows-1251", "1  4 52"},
		{"[{\"id\":\"\x95\x5c\x8e\xa6\",\"lon\":4,\"lat\":52}]", "shift_jis", "1 表示 4 52"},
		{"id|lon|lat\na|1|2\n\x83\x7c|4|52\n", "shift_jis", "1 a 1 2; 2 ポ 4 52"},
	} {
		_, _, err := readAll(strings.NewReader(c.text), Options{})
		checkError(t, err, "name its code page with --encoding")
		if _, got, err := readAll(strings.NewReader(c.text), Options{Encoding: c.encoding}); got != c.want || err != nil {
			t.Errorf("as %s: got %q, %v; want %q", c.encoding, got, err, c.want)
		}
	}
}

func TestPointsOnly(t *testing.T) {
	const start = "id;WKT\na;MULTIPOINT (1 2, 3 4)\nb;"
	for kind, text := range map[string]string{"line": "LINESTRING (1 2, 3 4)", "polygon": "POLYGON ((1 1, 2 1, 2 2, 1 1))"} {
		_, _, err := readAll(strings.NewReader(start+text), Options{Use: Use{PointsOnly: "ann"}})
		checkError(t, err, "line 3: the record is a "+kind+", and ann takes only points")
	}
}

func TestSystem(t *testing.T) {
	const point = `{"type":"Point","coordinates":[1,2]}`
	for _, c := range []struct {
		text string
		crs  geo.CRS
		want string
	}{
		{"lon,lat\n1,2", "", ""},
		{point, "", "EPSG:4326"},
		{point, geo.Planar, ""},
		{"WKT,a\nSRID=27700;POINT (1 2),", "", "EPSG:27700"},
		{"WKT,a\nSRID=27700;POINT (1 2),", geo.LonLat, ""},
		{"WKT,a\nSRID=2263;POINT (1 2),", "", "EPSG:2263"},
		{"WKT,a\nSRID=7405;POINT (1 2),", "", "EPSG:27700"},
		{"WKT,a\nSRID=4269;POINT (2.123456 48),", "", "EPSG:4269"},
		{"WKT,a\nSRID=0;POINT (1 2),", "", ""},
	} {
		if f, _, err := readAll(strings.NewReader(c.text), Options{CRS: c.crs}); err != nil || f.System().Name != c.want {
			t.Errorf("%q: got %v, or not %q", c.text, err, c.want)
		}
	}
}
