package plane

import (
	"math"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

// An EqualArea projects longitude and latitude onto a 32-bit grid whose cells all cover
// the same area of the globe.
type EqualArea struct {
	Project func(geo.Point) (geo.Point, error)
	// Cell is that area, on a globe of radius 1.
	Cell float64
}

// Cylindrical returns the projection that keeps a point's x, and takes the sine of its
// latitude for y.
func Cylindrical(grid geo.Grid) EqualArea {
	const perRadius = math.MaxInt32
	return EqualArea{func(p geo.Point) (geo.Point, error) {
		sin, _ := SinCos(canonical(grid.Place(p)).Y)
		return geo.Point{X: p.X, Y: planeSteps(sin, perRadius)}, nil
	}, grid.Precision() * math.Pi / 180 / perRadius}
}

// Lambert returns the azimuthal equal-area projection about the centre of g. It refuses
// the same points.
func (g Gnomonic) Lambert() EqualArea {
	const perRadius = 1 << 30
	return EqualArea{func(p geo.Point) (geo.Point, error) {
		east, north, up, err := g.view(p)
		scale := math.Sqrt(2 / (1 + up))
		return geo.Point{X: planeSteps(east*scale, perRadius), Y: planeSteps(north*scale, perRadius)}, err
	}, 1.0 / perRadius / perRadius}
}
