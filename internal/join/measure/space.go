// Package measure says how far apart the points of a grid are, in the clear and in circuits.
package measure

import (
	"math"
	"math/bits"

	"github.com/smcgeo/smcgeo/internal/geometry/plane"
	"github.com/smcgeo/smcgeo/internal/geometry/space"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A Space says how far apart the points of a grid are.
type Space struct {
	Grid geo.Grid
	// Axes and Bits are the size of a vector.
	Axes, Bits int
	globe      space.Globe
	// radius is the Earth's mean radius in the units of a vector: a whole number, and 0 in
	// the plane. A chord is read as an arc of that radius.
	radius float64
}

// Plane returns the Space in which grid is flat, and distances are in its units.
func Plane(grid geo.Grid) Space { return Space{Grid: grid, Axes: 2, Bits: grid.Bits()} }

// Sphere returns the Space of great-circle distances, in metres, for a grid of
// longitude and latitude.
//
// Chords are in the same order as arcs, so each point is rounded to a vector in
// three dimensions, in units of half a grid step of arc but at least 3 mm. The
// rounding is the same on every processor.
func Sphere(grid geo.Grid) Space {
	radius := min(math.Ceil(360/math.Pi/grid.Precision()), math.MaxInt32)
	return onGlobe(grid, space.Globe{Centre: uint32(radius), Equatorial: radius, Polar: radius}, radius)
}

// Ellipsoid returns the Space of geodesics on WGS 84, in metres, for a grid of longitude
// and latitude.
//
// Each point is rounded to a vector from the Earth's centre, as on the [Sphere] but in units
// of at least 6 mm. [Space.Distance] is the true geodesic. All else goes by the chord between
// two vectors, read as an arc of the Earth's mean radius. That is at most 1.2 cm off at 100 km
// and 12 m at 1,000 km. The error grows with the cube of the distance, and faster near the
// far side of the globe: see [EllipsoidReach].
func Ellipsoid(grid geo.Grid) Space {
	const (
		equatorial, polar = space.EquatorialRadius / space.EarthRadius, space.PolarRadius / space.EarthRadius
		// The norms of a ruler are wider than on a sphere. Vectors of 31 bits make up for that.
		greatestCentre = 1<<30 - 2
	)
	radius := min(Sphere(grid).radius, math.Floor(greatestCentre/equatorial))
	globe := space.Globe{Equatorial: radius * equatorial, Polar: radius * polar}
	globe.Centre = uint32(math.Ceil(globe.Equatorial))
	return onGlobe(grid, globe, radius)
}

// ChordError returns about how far a chord can be off the geodesic, both in the units of a vector. It
// is 0 except on the Ellipsoid.
func (s Space) ChordError(chord float64) float64 {
	const atOneRadius = 12 / 1e6 * (space.EarthRadius / 1e6) * (space.EarthRadius / 1e6) // as a share of the chord
	if !s.isEllipsoid() {
		return 0
	}
	return chord * atOneRadius * (chord / s.radius) * (chord / s.radius)
}

// EllipsoidReach is the distance in metres up to which a chord of the [Ellipsoid] is within
// 0.36% of the geodesic. Beyond it the [Sphere] is the better measure.
const EllipsoidReach = 15_000_000

func onGlobe(grid geo.Grid, globe space.Globe, radius float64) Space {
	return Space{Grid: grid, Axes: 3, Bits: bits.Len32(2 * globe.Centre), globe: globe, radius: radius}
}

// IsFlat reports whether s is a plane.
func (s Space) IsFlat() bool { return s.Axes == 2 }

func (s Space) isEllipsoid() bool { return s.globe.Polar < s.globe.Equatorial }

// Vector returns where p lies in s.
func (s Space) Vector(p geo.Point) space.Vector {
	if s.IsFlat() {
		return space.Vector{p.X, p.Y}
	}
	var v space.Vector
	for axis, x := range s.fromCentre(p) {
		v[axis] = uint32(math.Round(x) + float64(s.globe.Centre))
	}
	return v
}

// fromCentre returns where p lies about the globe's centre. Products are converted as in
// direction.
func (s Space) fromCentre(p geo.Point) [3]float64 {
	up := s.direction(p)
	// across and along are how far up leads from the polar axis, and from the equator's plane.
	across, along := s.radius, s.radius
	if s.isEllipsoid() {
		across = s.globe.Equatorial / math.Sqrt(1-float64(space.EccentricitySquared*up[2]*up[2]))
		along = across * (1 - space.EccentricitySquared)
	}
	return [3]float64{float64(up[0] * across), float64(up[1] * across), float64(up[2] * along)}
}

// direction returns the unit vector that is upright at p. Each product is converted, or some
// processors would fuse it into a sum and round differently.
func (s Space) direction(p geo.Point) [3]float64 {
	place := s.Grid.Place(p)
	sinLon, cosLon := plane.SinCos(place.X)
	sinLat, cosLat := plane.SinCos(place.Y)
	return [3]float64{float64(cosLat * cosLon), float64(cosLat * sinLon), sinLat}
}

// Distance returns the distance between two points of the grid.
func (s Space) Distance(p, q geo.Point) float64 {
	if s.IsFlat() {
		return math.Sqrt(space.Distance(s.Vector(p), s.Vector(q)).Float()) * s.Grid.Precision()
	}
	if s.isEllipsoid() {
		return space.Geodesic(s.Grid.Place(p), s.Grid.Place(q))
	}
	var chord, across float64
	u, v := s.direction(p), s.direction(q)
	for axis := range u {
		chord, across = math.Hypot(chord, u[axis]-v[axis]), math.Hypot(across, u[axis]+v[axis])
	}
	return 2 * space.EarthRadius * math.Atan2(chord, across)
}

// Steps is the box that turns a squared distance into a distance in grid steps,
// rounded to the nearest.
func (s Space) Steps(c *bb.Builder, square bb.Word) bb.Word {
	if s.IsFlat() {
		square = bb.Key(square, bb.Const(0, 2)) // in half steps, as on the globe
	}
	return c.Add(c.Sqrt(square), bb.Const(1, 1))[1:]
}

// Length returns the distance that a result of Steps stands for.
func (s Space) Length(steps uint64) float64 {
	if s.IsFlat() {
		return float64(steps) * s.Grid.Precision()
	}
	return 2 * space.EarthRadius * math.Asin(min(float64(steps)/s.radius, 1))
}

// SquareBits is the width of a squared distance. None has all its bits set.
func (s Space) SquareBits() int { return 2*s.Bits + bb.Width(s.Axes) }

// A Vector is a masked space.Vector.
type Vector = bb.List[bb.Word]

// InputVectors masks n vectors of the owner's.
func (s Space) InputVectors(m bb.Machine, owner bb.Party, n int, at func(int) space.Vector) Vector {
	v := make(Vector, s.Axes)
	for axis := range v {
		v[axis] = bb.Input(m, owner, n, s.Bits, func(i int) uint64 { return uint64(at(i)[axis]) })
	}
	return v
}

// InputSquares masks squared distances. An infinite one has all its bits set.
func (s Space) InputSquares(m bb.Machine, owner bb.Party, n int, at func(int) space.Square) bb.Word {
	lo := bb.Input(m, owner, n, 64, func(i int) uint64 { return at(i).Lo })
	hi := bb.Input(m, owner, n, 2, func(i int) uint64 { return at(i).Hi & 3 })
	return bb.Key(hi, lo)[:s.SquareBits()]
}

// InputPoints masks n points of the owner's.
func (s Space) InputPoints(m bb.Machine, owner bb.Party, n int, at func(int) geo.Point) bb.Point {
	return bb.InputPoints(m, owner, n, s.Grid.Bits(), at)
}

// A Site is a masked vector with its point. In the plane they are one, and the point is
// left out.
type Site = bb.Pair[Vector, bb.Point]

// PointOf returns the point of a site.
func PointOf(s Site) bb.Point {
	if len(s.B.X) == 0 {
		return bb.Point{X: s.A[0], Y: s.A[1]}
	}
	return s.B
}
