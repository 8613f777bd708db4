package convert

import (
	"fmt"
	"math"
	"os"
	"strings"
	"testing"

	"github.com/smcgeo/smcgeo/internal/crs/geodesy"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// projections has a few places for each method.
const projections = "testdata/reference.txt"

// A reference is a place in a system, and where PROJ puts it in WGS 84.
type reference struct {
	code           int
	place, degrees geo.Place
}

func readReferences(t *testing.T, path string) []reference {
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	var all []reference
	for line := range strings.Lines(string(text)) {
		if strings.HasPrefix(line, "#") {
			continue
		}
		var r reference
		if _, err := fmt.Sscan(line, &r.code, &r.place.X, &r.place.Y, &r.degrees.X, &r.degrees.Y); err != nil {
			t.Fatalf("%q: %v", line, err)
		}
		all = append(all, r)
	}
	return all
}

func TestReferencePoints(t *testing.T) { checkReferences(t, projections, 0.005) }

func TestEachPlaceTakesTheShiftThatPROJDoes(t *testing.T) {
	checkReferences(t, "testdata/shifts.txt", 0.5)
}

// checkReferences converts the places of a file both ways.
func checkReferences(t *testing.T, path string, metres float64) {
	for _, r := range readReferences(t, path) {
		s := system(t, r.code)
		got := mustPoint(t, mustNew(t, s, geodesy.WGS84), r.place)
		if gap := metresApart(got, r.degrees); gap > metres {
			t.Errorf("from %s: got %v, which is %g m off", s.Name, got, gap)
		}
		got = mustPoint(t, mustNew(t, geodesy.WGS84, s), r.degrees)
		gap := math.Hypot(got.X-r.place.X, got.Y-r.place.Y) * s.Projection.Unit
		if s.InDegrees() {
			gap = metresApart(got, r.place)
		}
		// A shift that drops the height is not quite undone by its reverse.
		if gap > 2*metres {
			t.Errorf("to %s: got %v, which is %g m off", s.Name, got, gap)
		}
	}
}
