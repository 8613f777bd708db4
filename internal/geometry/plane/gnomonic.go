package plane

import (
	"math"

	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A Gnomonic projects the globe, from its middle, onto the plane that touches
// it at a public centre. Great circles become lines, so the hull of projected
// points is the great-circle hull.
//
// The plane is a 32-bit grid that reaches 80 degrees from the centre, with east
// along +x and north along +y. Rounding to it moves a point by at most 1.2 cm on
// the ground, and by less away from the centre. It is the same on every
// processor, for the reason that [SinCos] gives.
type Gnomonic struct {
	grid geo.Grid
	standpoint
}

const (
	// minHeight is the cosine of 80 degrees, lowered a little so that rounding
	// does not refuse a point at exactly that angle.
	minHeight = 0.173648177666
	// stepsPerRadius is just under 2^31 over the tangent of 80 degrees.
	stepsPerRadius = 378_659_000
)

// NewGnomonic returns the projection about center for the points of grid, which
// must be in longitude and latitude.
func NewGnomonic(center geo.Place, grid geo.Grid) (Gnomonic, error) {
	if grid.CRS() != geo.LonLat {
		return Gnomonic{}, problem.BadInput("a great-circle hull needs longitudes and latitudes").
			Hint("drop --center, or use --crs lonlat if the coordinates are degrees")
	}
	if !(math.Abs(center.X) <= 180 && math.Abs(center.Y) <= 90) {
		return Gnomonic{}, problem.BadInput("the centre %v,%v is not on the globe", center.X, center.Y).
			Hint("--center is LON,LAT, with longitude from -180 to 180 and latitude from -90 to 90")
	}
	return Gnomonic{grid, standAt(canonical(center))}, nil
}

// Project returns the image of p, or an error if p is more than 80 degrees from
// the centre. Longitudes 180 and -180 have one image, as has each pole.
func (g Gnomonic) Project(p geo.Point) (geo.Point, error) {
	east, north, up := g.view(canonical(g.grid.Place(p)))
	if up < minHeight {
		lon, lat := g.grid.Format(p)
		return geo.Point{}, problem.BadInput("the point %s,%s is more than 80 degrees from the centre %v,%v", lon, lat, g.center.X, g.center.Y).
			Hint("agree on a --center nearer to the points, or drop it for a hull that is flat in degrees")
	}
	return geo.Point{X: planeSteps(east/up, stepsPerRadius), Y: planeSteps(north/up, stepsPerRadius)}, nil
}

// A standpoint is the centre of a projection.
type standpoint struct {
	center         geo.Place
	sinLat, cosLat float64
}

func standAt(center geo.Place) standpoint {
	sinLat, cosLat := SinCos(center.Y)
	return standpoint{center, sinLat, cosLat}
}

// view returns the unit vector of a place, along the axes of someone who stands at s.
func (s standpoint) view(place geo.Place) (east, north, up float64) {
	sinLon, cosLon := SinCos(place.X - s.center.X)
	sinLat, cosLat := SinCos(place.Y)

	outward := float64(cosLat * cosLon)
	east = float64(cosLat * sinLon)
	north = float64(s.cosLat*sinLat) - float64(s.sinLat*outward)
	up = float64(s.sinLat*sinLat) + float64(s.cosLat*outward)
	return east, north, up
}

// planeSteps converts an offset from the centre, in radii, to a coordinate.
func planeSteps(radii, perRadius float64) uint32 {
	return uint32(int64(math.RoundToEven(float64(radii*perRadius))) + 1<<31)
}

// canonical gives the antimeridian one longitude. It also draws back a place
// that a step which does not divide 90 has rounded past the edge of the map.
func canonical(p geo.Place) geo.Place {
	if math.Abs(p.X) >= 180 {
		p.X = 180
	}
	p.Y = max(-90, min(p.Y, 90))
	return p
}
