package columns

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// lastPlace reads a table whose sample is its first record, and gives the last place and any named system.
func lastPlace(text string, o source.Options) (string, error) {
	lines := strings.Split(text, " / ")
	var rows [][][]byte
	for _, line := range lines[1:] {
		rows = append(rows, bytes.Split([]byte(line), []byte(",")))
	}
	l, err := NewLayout(strings.Split(lines[0], ","), rows[:1], ',', o)
	var f source.Feature
	for ; err == nil && len(rows) > 0; rows = rows[1:] {
		f.Reset()
		err = l.Read(rows[0], &f)
	}
	if err != nil {
		return "", err
	}
	return fmt.Sprint(f.Vertices) + l.About().System.Name, nil
}

func TestDoubtsStopUntilTheirHintIsTaken(t *testing.T) {
	both, planar := source.Options{XColumn: "lon", YColumn: "lat"}, source.Options{CRS: geo.Planar}
	const named = `--x-column "lon" --y-column "lat"`
	for _, c := range []struct {
		text, hint string
		edit       []string
		options    source.Options
		want       string
	}{
		{"lon,lat,h / 1.5,2.5,S", "rename it NS", []string{",h", ",NS"}, source.Options{}, "[{1.5 -2.5}]"},
		{"lon,lat,h / 1.5,2.5,S", named, nil, both, "[{1.5 2.5}]"},
		{"lon,lat,h / 1.5,2.5,N / 3.5,4.5,S", "rename it NS", []string{",h", ",NS"}, source.Options{}, "[{3.5 -4.5}]"},
		{"lon,lat,h / 1.5,2.5,N / 3.5,4.5,S", named, nil, both, "[{3.5 4.5}]"},
		{"lon,lat,hemisphere / 1.5,2.5,SW", "negative", []string{"1.5,2.5", "-1.5,-2.5"}, source.Options{}, "[{-1.5 -2.5}]"},
		{"lat,a,lon,b / 1,30,2,15", "lat_min", []string{",a", ",lat_min", ",b", ",lon_min"}, source.Options{}, "[{2.25 1.5}]"},
		{"lat,a,lon,b / 1,30,2,15", named, nil, both, "[{2 1}]"},
		{"lat_dms,lon_dms / 52.3,4.15", "write it so", []string{"52.3,4.15", "52°30',4°15'"}, source.Options{}, "[{4.25 52.5}]"},
		{"square,x,y / SK,12345,67890", "--crs planar", nil, planar, "[{12345 67890}]"},
		{"Feld,x,y / 32N,500000,5", "utm_zone", []string{"Feld", "utm_zone"}, source.Options{}, "[{500000 5}]EPSG:32632"},
		{"zone,x,y / 19S,500000,4e6", "South", []string{"19S", "19 South"}, source.Options{}, "[{500000 4e+06}]EPSG:32719"},
		{"zone,x,y / 19S,500000,4e6", "North", []string{"19S", "19 North"}, source.Options{}, "[{500000 4e+06}]EPSG:32619"},
		{"lon,lat,x,y / 1,2,1,2 / 1,2,3,4", named, nil, both, "[{1 2}]"},
		{"lon,lat,wkt / 1,2,POINT (1 2) / 1,2,POINT (3 4)", `--x-column "wkt"`, nil, source.Options{XColumn: "wkt"}, "[{3 4}]"},
		{"lon,lat,wkt / 1,2,POINT (1 2) / ,,POINT (3 4)", `--x-column "wkt"`, nil, source.Options{XColumn: "wkt"}, "[{3 4}]"},
		{"lon,lat,x,y / 1,2,5e5,6e5 / ,,7e5,8e5", `--x-column "x"`, nil, source.Options{XColumn: "x", YColumn: "y"}, "[{700000 800000}]"},
		{"lon,lat,datum / 1,2,WGS84 / 3,4,NAD27", "each datum", []string{"1,2,WGS84 / ", ""}, source.Options{}, "[{3 4}]EPSG:4267"},
		{"lon,lat,datum / 1,2,NAD27 / 3,4,WGS84", "each datum", []string{"1,2,NAD27 / ", ""}, source.Options{}, "[{3 4}]"},
	} {
		if _, err := lastPlace(c.text, source.Options{}); !strings.Contains(fmt.Sprint(err), c.hint) {
			t.Errorf("%s: got %v, want the hint %q", c.text, err, c.hint)
		}
		if got, err := lastPlace(strings.NewReplacer(c.edit...).Replace(c.text), c.options); got != c.want {
			t.Errorf("%s, after the hint %q: got %s and %v, want %s", c.text, c.hint, got, err, c.want)
		}
	}
}

func TestHarmlessColumnsAreNoDoubt(t *testing.T) {
	for text, want := range map[string]string{
		"lon,lat,ringed / 1.5,2.5,N / 3.5,4.5,Y":              "[{3.5 4.5}]",
		"lon,lat,datum / 1,2,WGS84 / 3,4,NAD83":               "[{3 4}]",
		"lon,lat,x,y / 1,2,12,-40 / ,,13,-41":                 "[]",
		"lon,lat,home_lon,home_lat / 1,2,1,2 / 3,4,1,2":       "[{3 4}]",
		"lon,lat,wkt / 1,2,POINT (1 2) / 3.001,4,POINT (3 4)": "[{3.001 4}]",
	} {
		if got, err := lastPlace(text, source.Options{}); got != want {
			t.Errorf("%s: got %s and %v, want %s", text, got, err, want)
		}
	}
}
