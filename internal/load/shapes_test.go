package load

import (
	"fmt"
	"strings"
	"testing"

	"github.com/smcgeo/smcgeo/internal/input"
	"github.com/smcgeo/smcgeo/internal/record"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// loadPaths returns those of a file's only shape.
func loadPaths(t *testing.T, wkt string, options Options) (paths [][]geo.Place, err error) {
	t.Helper()
	files, err := Loader{Options: options}.Open([]Source{Bytes("roads", []byte(wktFile(wkt)))}, input.Use{Shapes: true})
	if err != nil {
		t.Fatal(err)
	}
	defer files.Close()
	err = files.Each(t.Context(), func(r *record.Record) error {
		for _, path := range r.Outline.Paths {
			var places []geo.Place
			for _, p := range path {
				places = append(places, files.Grid.Place(p))
			}
			paths = append(paths, places)
		}
		return nil
	})
	return paths, err
}

func TestLinesAcrossLongitude180(t *testing.T) {
	const crossing = "[[{178 1} {180 2}] [{-180 2} {-178 3}]]"
	for _, c := range []struct {
		line         string
		want, ifWrap string // empty if the line is refused; empty if --wrap changes nothing
	}{
		{"1 2, 1 2, 3 4, 1 2", "[[{1 2} {1 2} {3 4} {1 2}]]", ""},
		{"1 2, 1 2", "[[{1 2} {1 2}]]", ""},
		{"178 1, 182 3", crossing, ""},
		{"-182 1, -178 3", crossing, ""},
		{"178 1, 180 2, 182 3", crossing, ""},
		{"178 1, -178 3", "", crossing},
		{"178 1, 180 2, -180 2, -178 3", "", crossing},
		{"-180 1, -170 1", "[[{-180 1} {-170 1}]]", ""},
		{"180 1, 190 1", "[[{-180 1} {-170 1}]]", ""},
		{"190 1, 190 1", "[[{-170 1}]]", ""},
		{"-180 66, 180 66", "[[{-180 66} {180 66}]]", ""},
	} {
		for _, wrap := range []bool{false, true} {
			want := c.want
			if wrap && c.ifWrap != "" {
				want = c.ifWrap
			}
			paths, err := loadPaths(t, "LINESTRING ("+c.line+")", Options{CRS: "lonlat", Wrap: wrap})
			if want == "" && !strings.Contains(fmt.Sprint(err), "--wrap") || want != "" && (fmt.Sprint(paths) != want || err != nil) {
				t.Errorf("%s, wrap %t: got %v, %v; want %q", c.line, wrap, paths, err, want)
			}
		}
	}
}

// The line runs east for 300 km in UTM zone 60, and so bends in degrees.
func TestAConvertedLineKeepsItsCourse(t *testing.T) {
	paths, err := loadPaths(t, "LINESTRING (500000 6000000, 800000 6000000)", Options{CRS: "lonlat", SourceCRS: "EPSG:32660"})
	if err != nil || len(paths) != 2 {
		t.Fatalf("got %d paths, %v", len(paths), err)
	}
	west, east := paths[0], paths[1]
	if cut := west[len(west)-1]; west[0].X != 177 || cut.X != 180 || east[0] != (geo.Place{X: -180, Y: cut.Y}) {
		t.Errorf("it starts at %v, and is cut at %v and %v", west[0], cut, east[0])
	}
	chord := func(x float64) float64 { return west[0].Y + (west[len(west)-1].Y-west[0].Y)*(x-177)/3 }
	if middle := west[len(west)/2]; middle.Y-chord(middle.X) < 0.005 {
		t.Errorf("%v lies on the chord", middle)
	}
}
