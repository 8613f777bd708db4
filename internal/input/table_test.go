package input

import (
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/smcgeo/smcgeo/internal/input/columns"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

const paris = "1  2.35 48.85; 2  2.4 48.9"

var goodFiles = []struct{ name, text, want string }{
	{"header only", "x,y", ""},
	{"no last line end", "x,y\n1,2\n-3.5,+4e2", "1  1 2; 2  -3.5 400"},
	{"mark and CRLF", "\ufeff\"LAT\",Lon\r\n48.85,2.35\r\n", "1  2.35 48.85"},
	{"CR and Ctrl-Z", "lat,lon\r48.85,2.35\r48.9,2.4\r\x1a", paris},
	{"padding", " x , y \n 1 ,\t2\n \"3\" , \" 4\"\n", "1  1 2; 2  3 4"},
	{"empty lines", "\nx,y\n\n1,2\n \r\n3,4\n\n", "1  1 2; 2  3 4"},
	{"quoted id", "id,x,y\n\"a,\"\"b\"\"\r\n\nc\",1,2\n007,3,4\n,5,6", "1 a,\"b\"\n\nc 1 2; 2 007 3 4; 3  5 6"},
	{"bare quotes", "name,x,y\n5\" pipe,1,2\n\"Big\" oak,3,4", "1 5\" pipe 1 2; 2 \"Big\" oak 3 4"},
	{"bare quotes beside proper ones", "id,a,x,y\n\"b,c\",5\" pipe,1,2\n\"d\",5\",3,4", "1 b,c 1 2; 2 d 3 4"},
	{"padding after quotes", "id,x,y\n\"a, b\"  , 1, \"2\" ", "1 a, b 1 2"},
	{"bare quotes and tabs", "id\tx\ty\n\"mill\t1\t2\npipe 5\"\t3\t4\n", "1 \"mill 1 2; 2 pipe 5\" 3 4"},
	{"bare quotes last", "x\ty\tid\n1\t2\t\"mill\n3\t4\t5\"\n5\t6\t\"", "1 \"mill 1 2; 2 5\" 3 4; 3 \" 5 6"},
	{"two lines and tabs", "x\ty\tid\n1\t2\t\"a\"\"\nb\"\n3\t4\t\"c\"", "1 a\"\nb 1 2; 2 c 3 4"},
	{"an empty field before a quote", "z\tid\tx\ty\n\t\"a\"\t1\t2", "1 a 1 2"},
	{"no place", "x,y,z\nNA,na,1\nNaN,null,\n,,\n,\nEMPTY,#N/A,\n1,2,\n", "6  1 2"},
	{"stray commas", "x,y,\n1,2\n3,4,\n5,6,,\n", "1  1 2; 2  3 4; 3  5 6"},
	{"the globe's corners", "lon,lat\n-180,-90\n180.00000000000006,90\n", "1  -180 -90; 2  180 90"},
	{"0 to 360", "lon,lat\n359.9,1\n360,2\n180,3", "1  -0.1 1; 2  0 2; 3  180 3"},
	{"semicolons", "Lat;Lon\n48,850;2,350\n48,9;2,4", paris},
	{"quoted decimal commas", "lat,lon\n\"48,850\",\"2,350\"\n\"48,9\",\"2,4\"", paris},
	{"planar decimal commas", "x\ty\n512,345\t1,5", "1  512.345 1.5"},
	{"bars", "lat|lon\n48.85|2.35\n48.9|2.4", paris},
	{"spaces", "# id   lat lon\n  \"a b\" 48.85 \t2.35 \nc 48,9 2,4", "1 a b 2.35 48.85; 2 c 2.4 48.9"},
	{"sep line", "sep=:\r\nlat:lon\r\n48.85:2.35\r\n48.9:2.4", paris},
	{"titles", "Sites by lat, lon\nYear,2020\n\n,,\nlat,lon,\n48.85,2.35,\n48.9,2.4,", paris},
	{"no header", "# plots\n1,2\n3,4", "1  1 2; 2  3 4"},
	{"no header, decimal commas", "1,5;2,5\n3,5;4,5", "1  1.5 2.5; 2  3.5 4.5"},
	{"no header, spaces", "1,5 2,5\n3,5 4,5", "1  1.5 2.5; 2  3.5 4.5"},
	{"no header, no first place", "NA,NA\n1,2", "2  1 2"},
	{"no header, ids", "Plot 1,10,20\nPlot 2,30,40", "1 Plot 1 10 20; 2 Plot 2 30 40"},
	{"angles under x,y", "x,y\n2°21′W,48°51′00″S\n−2.123456,1", "1  -2.35 -48.85; 2  -2.123456 1"},
	{"hemisphere columns", "lat,ns,lon,ew\n1,S,2,E\n3,n,4,w\n,,,", "1  2 -1; 2  -4 3"},
	{"WKT", "WKT,id\nPOINT Z (1 2 9),a\nPOINT EMPTY,b\n,c\npoint m(3 4 7),d", "1 a 1 2; 4 d 3 4"},
	{"WKT under any name", "id;where\na;MULTIPOINT (1 2, 3 4)\nb;LINESTRING (5 6, 7 8)", "1 a 1 2; 1 a 3 4; 2 b 5 6; 2 b 7 8"},
	{"WKT and semicolons", "WKT;id\nPOINT (1 2);a", "1 a 1 2"},
	{"WKT under a title", "Nests,\nWKT,id\nPOINT (1\u00a02), a", "1 a 1 2"},
	{"a NUL in a text", "id,x,y\na\x00,1,2", "1 a\x00 1 2"},
	{"WKT without a header", "POINT (1 2)\nPOINT (3 4)", "1  1 2; 2  3 4"},
	{"WKT with an SRID", "geom\n\"SRID=4326;POINT(2.123456 48)\"", "1  2.123456 48"},
	{"WKT that agrees", "WKT,lon,lat\nPOINT (1 2),1,2", "1  1 2"},
	{"JSON", `[{"id":7.0,"LAT":48.85,"lon":"2,35"}, null, {"LAT":NaN}, {"lon":2.4,"LAT":48.9,"z":[{"}":"\""}]}]`, "1 7.0 2.35 48.85; 4  2.4 48.9"},
	{"JSON lines", "{\"name\":\"Zo\\u00eb\",\"at\":{\"x\":1,\"y\":2}}\n{\"at\":{\"x\":3,\"y\":4}}\n", "1 Zoë 1 2; 2  3 4"},
	{"empty JSON array", " [\n]\n", ""},
	{"JSON with WKT", `[{"geometry":"POINT (1 2)"}]`, "1  1 2"},
	{"a declared code page", "<?xml version='1.0' encoding='windows-1251'?><gpx><wpt lon='1' lat='2'><name>\xdf</name></wpt></gpx>", "1 Я 1 2"},
}

func TestRead(t *testing.T) {
	for _, c := range goodFiles {
		for _, r := range []io.Reader{strings.NewReader(c.text), iotest.OneByteReader(strings.NewReader(c.text))} {
			if _, got, err := readAll(r, Options{}); got != c.want || err != nil {
				t.Errorf("%s: got %q, %v; want %q", c.name, got, err, c.want)
			}
		}
	}
}

func TestReadWithFlags(t *testing.T) {
	byNumber := Options{XColumn: "3", YColumn: "2", CRS: geo.LonLat}
	for text, o := range map[string]Options{
		"2,48.85,2.35\n3,48.9,2.4":                          byNumber,
		"3;48,85;2,35\n2;48,9;2,4":                          byNumber,
		"Title,,\nk,n,e\n1,48.85,2.35\n2,48.9,2.4":          byNumber,
		"Title\nn\te\n48.85\t2.35\n48.9\t2.4":               {XColumn: "E", YColumn: "N", CRS: geo.LonLat},
		"x,y,g\n0,0,POINT (2.35 48.85)\n,,POINT (2.4 48.9)": {XColumn: "g"},
	} {
		if _, got, err := readAll(strings.NewReader(text), o); got != paris || err != nil {
			t.Errorf("%q: got %q, %v", text, got, err)
		}
	}
}

var badFiles = []struct{ text, want string }{
	{"", "a.csv: the file is empty"},
	{"x,y\n1,2\n\n3,abc\n", `a.csv, line 4: "abc" in column "y" is not`},
	{"Title\rx;y\r1;abc\r", `line 3: "abc"`},
	{"id,x,y\n\"a\nb\",1,2\nc,Inf,2\n", `line 4: "Inf"`},
	{"x,y\nNA,\x1b[2J\u009b\n", `"\x1b[2J\u009b"`},
	{"x,y\n1," + strings.Repeat("é", 99), strings.Repeat("é", 40) + `"... in`},
	{"x,y\n1,\n", `line 2: the record has only one coordinate: column "y"`},
	{"x,y\nNaN,1\n", `only one coordinate: column "x"`},
	{"x,y,z\n1,2\n", "line 2: the record ends after 2 of the table's 3"},
	{"lat,lon\n48,85,2,35\n", "line 2: the record has 4 fields"},
	{"id,x,y\n\"a,1,2\nb,3,4\n", "line 2: a quote is never closed"},
	{"id,x,y\n\"a,1,2\n5\" b,3,4\n", "line 2: a quote is never closed, or text follows"},
	{"\"x,y\n1,2\n", "header on line 1, a quote is never closed"},
	{"lat,lon\n151.2,-33.8\n", "line 2: latitude 151.2 is past 90 degrees\nhint: if the columns are swapped"},
	{"lat,lon\n(33.5),70\n", `"(33.5)" in column "lat" is in brackets`},
	{"lat,lon\n-999,1\n", "line 2: latitude -999 is past 90 degrees\nhint: correct it, or leave both coordinates blank"},
	{"lat,lon\n1,361\n", "line 2: longitude 361 is not between"},
	{"lat,lon\n2°E,48°N\n", "line 2: \"48°N\" in column \"lon\" has the hemisphere of the other axis"},
	{"x,y\n\"512,345\",1\n", "line 2: \"512,345\" in column \"x\" may have decimals or thousands"},
	{"x;y\n1,5;512.345\n", "may have decimals or thousands"},
	{"a;b\n1;2\n", `no pair of coordinate columns among "a", "b"`},
	{"1,2,3\n4,5,6\n", "no header, and 3 columns of numbers"},
	{"1,2,NA\n4,5,6\n", "no header, and 3 columns of numbers"},
	{"1,2\n3,x\n", `line 2: "x"`},
	{"1,2\nx,y\n3,4\n", "line 1 looks like a point, but the header is below it"},
	{"x,y\n1,2\ny,x\n3,4\n", "line 3: the header comes again"},
	{"WKT,lon,lat\nPOINT (5 5),1,2", `in columns "lon" and "lat", or in "WKT"`},
	{"WKT\nPOINT (1 2)\nPOINT (1\x1b)", `line 3: "POINT (1\x1b)" in column "WKT" is not a geometry`},
	{"where,id\nunknown,a\nPOINT (1 2),b", `line 2: "unknown"`},
	{"WKT\nPOINT (1 1e999)", "line 2"},
	{"WKT\n" + strings.Repeat("GEOMETRYCOLLECTION(", 101) + ")", "line 2: the nesting is more than 100 deep"},
	{"WKT,a\nSRID=4326;POINT (1 2),\nSRID=3857;POINT (1 2),", "line 3: the geometry does not have the SRID"},
	{"[{\"x\":1,\"y\":2},\n{\"x\":true,\"y\":2}]", `line 2: "true" in column "x"`},
	{"[{\"x\":1,\"y\":2},\n{\"x\":1,\"y\":2}", "the JSON is cut short"},
	{"[{\"x\":1,\"y\":2},\n{\"x\":01,\"y\":2}]", "line 2, the record is not valid JSON"},
	{`[{"x":` + strings.Repeat("[", 100), "nesting is more than 100 deep"},
	{`[{"x":1,"y":2},3]`, "something other than records"},
	{"[{}]", "no records"},
	{"[]\n[", "cut short"},
	{`{"rows":[{"a":1,"b":2}]}`, `no coordinates among "a", "b"`},
	{"\x1f\x8b\x08", "the archive is damaged"},
	{"\x89PNG\r\n\x1a\n\x00\x00\x00\r", ".png"},
	{"<!DOCTYPE html><html>", "XML or HTML"},
}

func TestReadRefuses(t *testing.T) {
	for _, c := range badFiles {
		_, _, err := readAll(strings.NewReader(c.text), Options{})
		checkError(t, err, "a.csv", c.want)
	}
}

func TestBeyondTheSample(t *testing.T) {
	const n = 30_000 // enough to outrun source.HeadSize
	for _, c := range []struct{ head, row, tail, want string }{
		{"id;lat;lon\r", "abc;1,5;2,5\r", "Zoë;−1;2°W", "Zoë -2 -1"},
		{"[", `{"x":1,"y":2},`, `{"X":3,"Y":4}]`, " 3 4"},
	} {
		_, got, err := readAll(strings.NewReader(c.head+strings.Repeat(c.row, n)+c.tail), Options{})
		if want := fmt.Sprintf("; %d %s", n+1, c.want); err != nil || !strings.HasSuffix(got, want) {
			t.Errorf("%s: got %v, and no %q at the end", c.row, err, want)
		}
	}
}

// checkRead checks that any error is fit to print, and that neither it nor the
// records depend on how the bytes arrive.
func checkRead(t *testing.T, text string, o Options) {
	_, got, err := readAll(strings.NewReader(text), o)
	if err != nil {
		checkError(t, err, "a.csv")
	}
	_, again, errAgain := readAll(iotest.OneByteReader(strings.NewReader(text)), o)
	if got != again || fmt.Sprint(err) != fmt.Sprint(errAgain) {
		t.Errorf("got %q, %v at once, but %q, %v byte by byte", got, err, again, errAgain)
	}
}

func FuzzRead(f *testing.F) {
	for _, c := range goodFiles {
		f.Add(c.text, false)
	}
	for _, c := range badFiles {
		f.Add(c.text, false)
	}
	f.Add(utf16Of("\ufeffa,b\n1,2", false), true)
	f.Fuzz(func(t *testing.T, text string, byNumber bool) {
		var o Options
		if byNumber {
			o = Options{XColumn: "2", YColumn: "1"}
		}
		checkRead(t, text, o)
	})
}

// FuzzValue puts its text where only JSON's scanner and the readers of geometries see it.
func FuzzValue(f *testing.F) {
	for _, seed := range []string{
		`{"a":"\\"},"x":NaN`, "POINT ZM (1 2 3 4)", "MULTIPOINT (EMPTY, (1 2))", "SRID=0;POLYGON ((0 0, 1 0, 1 1, 0 0))",
		`{"type":"Feature","geometry":{"type":"GeometryCollection","crs":"EPSG:4269","geometries":[{"type":"Point","coordinates":[1,2]}]}}`,
		"{'type': 'LineString', 'coordinates': ((1, 2),)}",
		"GEOMETRYCOLLECTION M (MULTIPOLYGON (EMPTY), MULTILINESTRING M ((1 2 3, 4 5 6)), GEOMETRYCOLLECTION EMPTY)",
	} {
		f.Add(seed)
	}
	l, err := columns.NewLayout([]string{"WKT"}, nil, ',', source.Options{})
	must(f, err)
	f.Fuzz(func(t *testing.T, text string) {
		if err := l.Read([][]byte{[]byte(text)}, new(source.Feature)); err != nil {
			checkError(t, err)
		}
		if _, _, err := readAll(strings.NewReader(`[{"x":1,"y":2,"z":`+text+"}]"), Options{}); err != nil {
			checkError(t, err, "a.csv")
		}
	})
}
