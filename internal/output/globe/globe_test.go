package globe

import (
	"math"
	"reflect"
	"testing"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

func places(coordinates ...float64) (path []geo.Place) {
	for i := 0; i < len(coordinates); i += 2 {
		path = append(path, geo.Place{X: coordinates[i], Y: coordinates[i+1]})
	}
	return path
}

func TestCutArc(t *testing.T) {
	for name, c := range map[string]struct {
		ends []geo.Place
		want [][]geo.Place
	}{
		"short":         {places(6.1234567, 53, 6.2, 53.1), [][]geo.Place{places(6.1234567, 53, 6.2, 53.1)}},
		"eastward":      {places(179.9, 0, -179.7654321, 0), [][]geo.Place{places(179.9, 0, 180, 0), places(-180, 0, -179.7654321, 0)}},
		"westward":      {places(-179.9, 0, 179.9, 0), [][]geo.Place{places(-179.9, 0, -180, 0), places(180, 0, 179.9, 0)}},
		"from the edge": {places(180, 0, -179, 0), [][]geo.Place{places(-180, 0, -179, 0)}},
		"on the edge":   {places(180, 0, -180, 1), [][]geo.Place{places(180, 0, 180, 1)}},
		"to a pole":     {places(20, 80, -50, 90), [][]geo.Place{places(20, 80, 20, 90)}},
		"over a pole":   {places(90, 80, -90, 70), [][]geo.Place{places(90, 80, 90, 90, -90, 90, -90, 70)}},
	} {
		if got := CutArc(Arc(c.ends[0], c.ends[1])); !reflect.DeepEqual(got, c.want) {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}

// TestCutRingKeepsTheArea compares the pieces with the true area, which is
// negative for a clockwise piece and far off for one drawn the long way round.
func TestCutRingKeepsTheArea(t *testing.T) {
	for name, c := range map[string]struct {
		corners []geo.Place
		pieces  int
	}{
		"plain":                {places(0, 0, 40, 10, 10, 60), 1},
		"across 180":           {places(170, -20, -170, -20, -175, -10), 2},
		"across 180, westward": {places(-170, -20, -175, -10, 170, -20), 2},
		"touching 180":         {places(-180, -20, 175, -10, 170, -20), 1},
		"north pole inside":    {places(-120, 70, 0, 60, 120, 80), 1},
		"south pole inside":    {places(-180, -70, 60, -60, -60, -80), 1},
		"corner at a pole":     {places(33, 90, 150, 60, -150, 60), 2},
		"edge over a pole":     {places(-90, 70, 0, 60, 90, 70), 1},
		"edge under a pole":    {places(-90, -70, 180, -60, 90, -70), 2},
	} {
		pieces := CutRing(Ring(c.corners))
		var area float64
		for _, piece := range pieces {
			for i, a := range piece {
				b := piece[(i+1)%len(piece)]
				area -= (b.X - a.X) * radians * math.Sin((a.Y+b.Y)/2*radians)
				if math.Abs(a.X) > 180 || a == b {
					t.Errorf("%s: %v is off the map or repeated", name, a)
				}
			}
		}
		if want := triangleArea(c.corners); len(pieces) != c.pieces || math.Abs(area/want-1) > 0.005 {
			t.Errorf("%s: %d pieces of area %g, want %d of %g", name, len(pieces), area, c.pieces, want)
		}
	}
}

// triangleArea is the solid angle of three corners, by Van Oosterom and Strackee.
func triangleArea(corners []geo.Place) float64 {
	var v [3][3]float64
	for i, p := range corners {
		lon, lat := p.X*radians, p.Y*radians
		v[i] = [3]float64{math.Cos(lat) * math.Cos(lon), math.Cos(lat) * math.Sin(lon), math.Sin(lat)}
	}
	volume, dots := 0.0, 1.0
	for i := range 3 {
		j, k := (i+1)%3, (i+2)%3
		volume += v[0][i] * (v[1][j]*v[2][k] - v[1][k]*v[2][j])
		dots += v[i][0]*v[j][0] + v[i][1]*v[j][1] + v[i][2]*v[j][2]
	}
	return 2 * math.Atan2(volume, dots)
}
