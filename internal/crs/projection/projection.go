// Package projection turns degrees into the coordinates of a map, and back.
//
// The formulas are those of IOGP's Guidance Note 7-2 and of Snyder's "Map Projections: A
// Working Manual". Most methods are built in two steps: from the ellipsoid to a sphere
// that keeps its angles or its areas, and from that sphere to the plane.
package projection

import (
	"errors"
	"fmt"
	"math"

	"github.com/smcgeo/smcgeo/internal/crs/geodesy"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

const (
	degree = math.Pi / 180
	// edgeSlack is how far past the edge of a map a place still counts as on it, in
	// radians. It is 6 mm, enough for coordinates that were rounded to a centimetre.
	edgeSlack = 1e-9
	// An inverse that iterates must come within closure metres, in mostSteps.
	closure   = 1e-4
	mostSteps = 20
)

// A method maps radians, with longitudes from the central meridian, to metres east and
// north of the origin, and back. It returns NaN for what it cannot map.
type method interface {
	forward(lon, lat float64) (x, y float64)
	inverse(x, y float64) (lon, lat float64)
}

// nowhere is what a method returns for a place that it cannot map.
func nowhere() (float64, float64) { return math.NaN(), math.NaN() }

// methods has each method's constructor, which returns nil for parameters that make no map.
var methods = map[geodesy.Method]func(ellipsoid, geodesy.Projection) method{
	geodesy.TransverseMercator:   newTransverseMercator,
	geodesy.LambertConic1SP:      newLambertConic1SP,
	geodesy.LambertConic2SP:      newLambertConic2SP,
	geodesy.Albers:               newAlbers,
	geodesy.MercatorA:            newMercatorA,
	geodesy.MercatorB:            newMercatorB,
	geodesy.WebMercator:          newWebMercator,
	geodesy.LambertAzimuthal:     newLambertAzimuthal,
	geodesy.ObliqueStereographic: newObliqueStereographic,
	geodesy.PolarStereographicA:  newPolarStereographicA,
	geodesy.PolarStereographicB:  newPolarStereographicB,
	geodesy.HotineA:              newHotineA,
	geodesy.HotineB:              newHotineB,
	geodesy.Krovak:               newKrovak,
	geodesy.Cassini:              newCassini,
	geodesy.Polyconic:            newPolyconic,
	geodesy.CylindricalEqualArea: newCylindricalEqualArea,
	geodesy.EquidistantCylinder:  newEquidistantCylinder,
}

// A Projection is ready to map places. Several goroutines may use it at once.
type Projection struct {
	method     method
	parameters geodesy.Projection
	// ground is the ellipsoid that the degrees are on.
	ground ellipsoid
}

// New prepares a projection of an ellipsoid. It fails for an unknown method, and for
// parameters that make no map.
func New(shape geodesy.Ellipsoid, p geodesy.Projection) (*Projection, error) {
	build, known := methods[p.Method]
	if !known {
		return nil, fmt.Errorf("its projection, %q, is not one that smcgeo knows", p.Method)
	}
	if !likeEarth(shape) {
		return nil, errors.New("its ellipsoid is not the shape of the Earth")
	}
	if p.Method == geodesy.WebMercator && shape.InverseFlattening == 0 {
		// Some definitions give the sphere of the formulas, but the degrees are WGS 84's.
		shape.InverseFlattening = geodesy.WGS84.Ellipsoid.InverseFlattening
	}
	ground := newEllipsoid(shape)
	projection := &Projection{method: build(ground, p), parameters: p, ground: ground}
	if !projection.sound() {
		return nil, fmt.Errorf("its parameters make no map by the method %q", p.Method)
	}
	return projection, nil
}

// sound reports whether the parameters are in range, and a place by the origin has an image.
func (p *Projection) sound() bool {
	given := p.parameters
	steepest := max(math.Abs(given.Latitude), math.Abs(given.Parallel1), math.Abs(given.Parallel2))
	inRange := steepest <= 90+edgeSlack && given.Scale > 0 && given.Unit > 0
	if !inRange || hasStrayParameter(given) || p.method == nil {
		return false
	}
	trial := geo.Place{X: given.Longitude, Y: 0.99 * given.Latitude}
	image, ok := p.Forward(trial)
	if !ok {
		return false
	}
	_, ok = p.Inverse(image)
	return ok
}

// hasStrayParameter reports whether a definition has a scale or an origin that its method
// would ignore. Its author meant some other method.
func hasStrayParameter(p geodesy.Projection) bool {
	scaled, offEquator := p.Scale != 1, p.Latitude != 0
	switch p.Method {
	case geodesy.MercatorA:
		return offEquator
	case geodesy.MercatorB, geodesy.WebMercator, geodesy.CylindricalEqualArea:
		return scaled || offEquator
	case geodesy.Albers, geodesy.LambertAzimuthal, geodesy.PolarStereographicB,
		geodesy.Cassini, geodesy.Polyconic, geodesy.EquidistantCylinder:
		return scaled
	default:
		return false
	}
}

// Forward returns the coordinates of a longitude and latitude, or false if it has none.
// A longitude on the map's cut goes to the edge that its sign says.
func (p *Projection) Forward(degrees geo.Place) (geo.Place, bool) {
	lon := (degrees.X - p.parameters.Longitude) * degree
	if math.Abs(lon) > math.Pi+edgeSlack {
		lon = math.Remainder(lon, 2*math.Pi)
	}
	x, y := p.method.forward(lon, degrees.Y*degree)
	east := (x + p.parameters.Easting) / p.parameters.Unit
	north := (y + p.parameters.Northing) / p.parameters.Unit
	return toAxes(p.parameters.Axes, east, north), finite(east + north)
}

// Inverse returns the longitude and latitude of some coordinates, or false if they are
// off the map. The longitude may run past ±180.
func (p *Projection) Inverse(place geo.Place) (geo.Place, bool) {
	east, north := fromAxes(p.parameters.Axes, place)
	x := east*p.parameters.Unit - p.parameters.Easting
	y := north*p.parameters.Unit - p.parameters.Northing
	lon, lat := p.method.inverse(x, y)
	degrees := geo.Place{X: lon/degree + p.parameters.Longitude, Y: clamp(lat/degree, 90)}
	onGlobe := finite(x+y+lon) && math.Abs(lat) <= math.Pi/2+edgeSlack
	return degrees, onGlobe
}

func toAxes(axes geodesy.Axes, east, north float64) geo.Place {
	switch axes {
	case geodesy.WestSouth:
		return geo.Place{X: -east, Y: -north}
	case geodesy.SouthWest:
		return geo.Place{X: -north, Y: -east}
	case geodesy.WestNorth:
		return geo.Place{X: -east, Y: north}
	case geodesy.NorthWest:
		return geo.Place{X: north, Y: -east}
	default:
		return geo.Place{X: east, Y: north}
	}
}

func fromAxes(axes geodesy.Axes, p geo.Place) (east, north float64) {
	switch axes {
	case geodesy.WestSouth:
		return -p.X, -p.Y
	case geodesy.SouthWest:
		return -p.Y, -p.X
	case geodesy.WestNorth:
		return -p.X, p.Y
	case geodesy.NorthWest:
		return -p.Y, p.X
	default:
		return p.X, p.Y
	}
}

func finite(v float64) bool { return math.Abs(v) <= math.MaxFloat64 }

// clamp brings v within ±limit. It leaves NaN as it is.
func clamp(v, limit float64) float64 { return max(-limit, min(v, limit)) }

// length is [math.Hypot] without its slow care for overflow.
func length(x, y float64) float64 { return math.Sqrt(x*x + y*y) }

func atPole(lat float64) bool { return math.Abs(lat) > math.Pi/2-1e-12 }
