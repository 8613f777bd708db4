package plane

import (
	"math"

	"github.com/smcgeo/smcgeo/internal/geometry/space"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// An EqualArea projects longitude and latitude onto a 32-bit grid whose cells all cover
// the same area of the Earth. It is the same on every processor, as [SinCos] is.
type EqualArea struct {
	Project func(geo.Point) (geo.Point, error)
	// Cell is that area, in square metres.
	Cell float64
}

// An Earth is a shape to measure areas on, as a map onto a sphere that keeps them.
type Earth struct {
	radius   float64 // of that sphere, in metres
	latitude func(degrees float64) float64
}

// Sphere and Ellipsoid are the mean sphere and WGS 84.
var (
	Sphere    = Earth{space.EarthRadius, func(degrees float64) float64 { return degrees }}
	Ellipsoid = Earth{authalicRadius, authalicLatitude}
)

// authalicRadius is that of the sphere with the area of WGS 84.
const authalicRadius = 6_371_007.181

// authalicLatitude returns the latitude that cuts off the same share of a sphere as the given
// one does of WGS 84. The terms left out of its series come to less than 2 mm.
func authalicLatitude(degrees float64) float64 {
	const (
		e2 = space.EccentricitySquared
		// The factors, in radians, of the sines of two, four and six times the latitude.
		two  = -(e2/3 + 31*e2*e2/180 + 59*e2*e2*e2/560)
		four = 17*e2*e2/360 + 61*e2*e2*e2/1260
		six  = -383 * e2 * e2 * e2 / 45360
	)
	sin, cos := SinCos(2 * degrees)
	radians := sin * (two - six + series([]float64{4 * six, 2 * four}, cos))
	return degrees + float64(radians*(180/math.Pi))
}

// Cylindrical returns the projection that keeps a point's x, and takes the sine of its
// latitude on the sphere for y.
func (e Earth) Cylindrical(grid geo.Grid) EqualArea {
	const perRadius = math.MaxInt32
	return EqualArea{func(p geo.Point) (geo.Point, error) {
		sin, _ := SinCos(e.latitude(canonical(grid.Place(p)).Y))
		return geo.Point{X: p.X, Y: planeSteps(sin, perRadius)}, nil
	}, grid.Precision() * math.Pi / 180 / perRadius * e.radius * e.radius}
}

// Lambert returns the azimuthal equal-area projection about the centre of g. It refuses
// the same points.
func (e Earth) Lambert(g Gnomonic) EqualArea {
	const (
		perRadius = 1 << 30
		// nearLimit is the cosine of 79 degrees. Going to the sphere moves no place by half a degree.
		nearLimit = 0.1908
	)
	onSphere := standAt(geo.Place{X: g.center.X, Y: e.latitude(g.center.Y)})
	return EqualArea{func(p geo.Point) (_ geo.Point, err error) {
		place := canonical(g.grid.Place(p))
		east, north, up := onSphere.view(geo.Place{X: place.X, Y: e.latitude(place.Y)})
		if up < nearLimit {
			_, err = g.Project(p)
		}
		scale := math.Sqrt(2 / (1 + up))
		return geo.Point{X: planeSteps(east*scale, perRadius), Y: planeSteps(north*scale, perRadius)}, err
	}, e.radius * e.radius / perRadius / perRadius}
}
