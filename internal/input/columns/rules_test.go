package columns

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// read sums up a table whose rows are parted by " / ", and which may end in --crs. Rows after
// " // " come after the sample. It gives the places, any named system and whether there is a
// warning, or else how the error starts.
func read(text string) string {
	text, crs, _ := strings.Cut(text, " --crs ")
	head, _, _ := strings.Cut(text, " // ")
	lines := strings.Split(strings.Replace(text, " // ", " / ", 1), " / ")
	var rows [][][]byte
	for _, line := range lines[1:] {
		rows = append(rows, bytes.Split([]byte(line), []byte(",")))
	}
	l, err := NewLayout(strings.Split(lines[0], ","), rows[:strings.Count(head, " / ")], ',', source.Options{CRS: geo.CRS(crs)})
	if err != nil {
		return fmt.Sprintf("error: %.30s", problem.From(err).Message)
	}
	var parts []string
	for _, fields := range rows {
		var f source.Feature
		if l.Read(fields, &f) != nil {
			parts = append(parts, "invalid")
		} else if len(f.Vertices) > 0 {
			parts = append(parts, fmt.Sprint(f.Vertices[0].X, f.Vertices[0].Y))
		}
	}
	if name := l.About().System.Name; name != "" {
		parts = append(parts, name)
	}
	if len(l.About().Warnings) > 0 {
		parts = append(parts, "warns")
	}
	return strings.Join(parts, "; ")
}

// An example is an input that one rule decides, and what comes of it.
type example struct{ rule, input, want string }

func checkExamples(t *testing.T, examples []example) {
	t.Helper()
	for _, e := range examples {
		if got := read(e.input); got != e.want {
			t.Errorf("%s: got %q, want %q", e.rule, got, e.want)
		}
	}
}

const (
	notFoundError = "error: found no pair of coordinate co"
	eitherError   = "error: the coordinates could be in co"
)

func TestRanks(t *testing.T) {
	// Each place is read while none before it is there.
	names := []string{"lon,lat", "geometry", "a_lon,a_lat", "lonlat", "shape"}
	values := []string{"1,1", "SRID=4326;POINT (1.002 1)", "1.003,1", "1.004 1", "POINT (1.005 1)"}
	for i, want := range []string{"1 1", "1.002 1; EPSG:4326", "1.003 1", "1.004 1", "1.005 1"} {
		if got := read(strings.Join(names[i:], ",") + " / " + strings.Join(values[i:], ",")); got != want {
			t.Errorf("from %s on: got %q, want %q", names[i], got, want)
		}
	}
}

func TestJoinedRules(t *testing.T) {
	checkExamples(t, []example{
		{"no name", "1.25 2.25 / 3.25 4.25", notFoundError},
		{"order in the name", "latlon / 1 2", "2 1"},
		{"few pairs", "note / 1.25 2.25 / a / b", notFoundError},
		{"a slash", "ratio / 1.25/2.25", notFoundError},
		{"decimals", "where / 1.25N 2.25W", "-2.25 1.25"},
		{"named as a place", "location / 1N 2W", "-2 1"},
	})
}

func TestNamedSideRules(t *testing.T) {
	checkExamples(t, []example{
		{"named and empty", "lat,lon,NS / 1.5,2.5, // 3.5,4.5,S", "2.5 1.5; 4.5 -3.5"},
		{"named for the axis's side", "lat,lon,lat_dir / 1.5,2.5,S / 1.5,2.5,X / 1.5,2.5,X", "2.5 -1.5; invalid; invalid"},
		{"named and full of sides", "lat,lon,hemisphere / 1.5,2.5,South", "2.5 -1.5"},
		{"named and not understood", "lat,lon,hemisphere / 1.5,2.5,SW", `error: column "hemisphere" is named f`},
	})
}

func TestNeighbourRules(t *testing.T) {
	checkExamples(t, []example{
		{"one for each axis", "lat,a,lon,b / 1.5,S,2.5,W", "-2.5 -1.5"},
		{"no name", "lat,,lon / 1.5,S,2.5", "2.5 -1.5"},
		{"many other values", "lon,lat,size / 2.5,1.5,S / 4.5,3.5,M", "2.5 1.5; 4.5 3.5"},
		{"words outside the pair", "district,lon,lat / West,2.5,1.5", "2.5 1.5"},
		{"beside unsigned numbers", "lon,lat,h / 2.5,1.5,S", `error: column "h" may hold the hemisp`},
	})
}

func TestSignRules(t *testing.T) {
	checkExamples(t, []example{
		{"in both names", "lat_s,lon_s / 1.5,2.5", "2.5 1.5"},
		{"a plural", "lats,lon / 1.5,2.5", "2.5 1.5"},
		{"edge of a box", "lat,lon_west,box_lon_east / 1.5,2.5,3", "2.5 1.5"},
		{"no minus", "Lat,Long (°W) / 1.5,2.5", "-2.5 1.5"},
		{"both signs", "Lat,Long (°W) / 1.5,2.5 / 1.5,-2.5", `error: column "Long (°W)" is named fo`},
	})
}

func TestFormRules(t *testing.T) {
	checkExamples(t, []example{
		{"radians", "lat_rad,lon_rad / 0.7853981633974483,0", "0 45"},
		{"semicircles", "lat_semicircles,lon_semicircles / 536870912,-1073741824", "-90 45"},
		{"named ddmm", "lat_ddmm,lon_ddmm / 5230.0,415.0", "4.25 52.5"},
		{"ddmm beside hemispheres", "lat,ns,lon,ew / 5230.0,N,415.0,W", "-4.25 52.5"},
		{"not named as degrees", "y,x / 5230.0,415.0 --crs lonlat", "415 5230"},
		{"decimals named dms", "lat_dms,lon_dms / 52.3015,4.15", `error: columns "lon_dms" and "lat_dms`},
		{"only like ddmm", "lat,lon / 5230.0,415.0", `error: columns "lon" and "lat" are no`},
		{"huge whole numbers", "lat,lon / 523000000,49000000", `error: columns "lon" and "lat" are no`},
	})
}

func TestDegreesRules(t *testing.T) {
	checkExamples(t, []example{
		{"degrees as well named", "x,y,lon,lat / 500000,600000,1.5,2.5", "1.5 2.5"},
		{"--crs lonlat", "x,y,a_lon,a_lat / 500000,600000,1.5,2.5 --crs lonlat", "1.5 2.5"},
		{"empty degrees", "x,y,lon,lat / 500000,600000,,", eitherError},
		{"on a map", "x,y,a_lon,a_lat / 500000,600000,1.5,2.5", "500000 600000; warns"},
		{"same place twice", "x,y,a_lon,a_lat / 1.50001,2.5,1.5,2.5", "1.5 2.5"},
		{"GPS beside a sensor", "x,y,gps_lon,gps_lat / 12,-40,1.5,2.5", "1.5 2.5; warns"},
		{"small and different", "x,y,a_lon,a_lat / 12,-40,1.5,2.5", eitherError},
	})
}

func TestZoneRules(t *testing.T) {
	checkExamples(t, []example{
		{"a datum", "zone,datum,x,y / 10,NAD83,500000,1", "500000 1; EPSG:26910"},
		{"letters of bands", "zone,band,x,y / 56,H,500000,1", "500000 1; EPSG:32756"},
		{"not named as a zone", "number,x,y / 10,500000,1", "500000 1"},
		{"another kind of zone", "time_zone,x,y / 10,500000,1", "500000 1"},
		{"zones", "zone,x,y / 10,500000,1", "500000 1; EPSG:32610"},
	})
}

func TestRivalRules(t *testing.T) {
	checkExamples(t, []example{
		{"as likely, and the same somewhere", "lon,lat,x,y / 1,2,1,2 // 1,2,3,4", "1 2; invalid"},
		{"the record's own geometry", "lon,lat,geometry / 1,2,POINT (1 2) // 1,2,POINT (3 4)", "1 2; invalid"},
		{"never apart", "lon,lat,home_lon,home_lat / 1,2,1,2", "1 2"},
		{"projected point", "lon,lat,geometry / 1,2,POINT (500000 600000)", "1 2"},
		{"centre of the geometry", "geometry,centroid / POINT (1 2),POINT (3 4)", "1 2"},
		{"geometry contradicts", "lon,lat,geometry / 1,2,POINT (3 4)", "error: the places could be in columns"},
		{"x and y beside degrees", "lon,lat,acc_x,acc_y / 1,2,3,4", "1 2"},
		{"settled by --crs", "lon,lat,x,y / 1,2,3,4 --crs planar", "3 4"},
		{"in most records", "lon,lat,home_lon,home_lat / 1,2,3,4", "1 2; warns"},
	})
}
