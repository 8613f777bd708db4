package convert

import (
	"math"

	"github.com/smcgeo/smcgeo/internal/crs/geodesy"
	"github.com/smcgeo/smcgeo/internal/crs/projection"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

const (
	degree = math.Pi / 180
	// farthestLongitude allows for zones that run past 180, or that count from 0 to 360.
	farthestLongitude = 720
	// degreeSlack is how far rounding may carry a longitude past 180. It is 6 mm.
	degreeSlack = 5e-8
)

// A Map relates the coordinates of one system to degrees on its own datum.
type Map struct {
	system geodesy.System
	// projection is nil for a system of degrees.
	projection *projection.Projection
}

// NewMap returns the map of a system, whose datum shift need not be known. It fails if
// the system's method is unknown.
func NewMap(s geodesy.System) (*Map, error) {
	m, err := newMap(s)
	if err != nil {
		return nil, problem.BadInput("cannot place %s on the Earth: %w", nameOf(s), err).Hint("%s", byOGR(s, geodesy.WGS84))
	}
	return m, nil
}

func newMap(s geodesy.System) (*Map, error) {
	if s.InDegrees() {
		return &Map{system: s}, nil
	}
	p, err := projection.New(s.Ellipsoid, s.Projection)
	if err != nil {
		return nil, err
	}
	return &Map{system: s, projection: p}, nil
}

// Degrees returns the longitude from Greenwich and the latitude of a place, with no datum
// shift. It returns false for a place that is off the map.
func (m *Map) Degrees(p geo.Place) (geo.Place, bool) {
	degrees, ok := m.toDegrees(p)
	degrees.X = wrapLongitude(degrees.X)
	return degrees, ok
}

// Distortion returns how much the map enlarges things at a place: lengths in the least
// and the most enlarged directions, and areas. Each is 1 where the map is true, whatever
// its unit. It returns false for a place that is off the map, and for a system of degrees.
func (m *Map) Distortion(p geo.Place) (leastLength, mostLength, area float64, ok bool) {
	if m.projection == nil {
		return 0, 0, 0, false
	}
	degrees, ok := m.projection.Inverse(p)
	if !ok {
		return 0, 0, 0, false
	}
	leastLength, mostLength, ok = m.projection.Distortion(degrees)
	return leastLength, mostLength, leastLength * mostLength, ok
}

// toDegrees is Degrees, but leaves a longitude past 180 as it is.
func (m *Map) toDegrees(p geo.Place) (degrees geo.Place, ok bool) {
	if m.projection == nil {
		degrees, ok = p, math.Abs(p.X) <= farthestLongitude && math.Abs(p.Y) <= 90
	} else {
		degrees, ok = m.projection.Inverse(p)
	}
	degrees.X += m.system.Meridian
	return degrees, ok
}

// fromDegrees is the inverse of Degrees.
func (m *Map) fromDegrees(degrees geo.Place) (geo.Place, bool) {
	degrees.X -= m.system.Meridian
	if m.projection != nil {
		return m.projection.Forward(degrees)
	}
	degrees.X = wrapLongitude(degrees.X)
	return degrees, !math.IsNaN(degrees.X + degrees.Y)
}

// wrapLongitude brings a longitude between -180 and 180. One at either end stays there.
func wrapLongitude(lon float64) float64 {
	if math.Abs(lon) <= 180+degreeSlack {
		return max(-180, min(lon, 180))
	}
	return lon - 360*math.Round(lon/360)
}
