package reach

import (
	"math"
	"slices"

	"github.com/smcgeo/smcgeo/internal/geometry/space"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A Surface is where a grid lies among the vectors: in their plane, or on a globe.
type Surface struct {
	globe space.Globe
	// first and last are the grid's least and greatest points, and step is its precision.
	first geo.Place
	last  geo.Point
	step  float64
	bits  int
}

// NewSurface returns that of a grid, on a globe if that exists.
func NewSurface(grid geo.Grid, globe space.Globe) Surface {
	last, _, _ := grid.Snap(grid.Bounds().Max) // which is on the grid
	return Surface{globe: globe, first: grid.Bounds().Min, last: last, step: grid.Precision(), bits: grid.Bits()}
}

// inSteps returns a point as a vector of the plane.
func inSteps(p geo.Point) Vector { return Vector{float64(p.X), float64(p.Y)} }

// angles returns the longitude of some steps of the grid, and their reduced latitude, in radians.
func (s Surface) angles(steps Vector) (lon, lat float64) {
	const radians = math.Pi / 180
	sin, cos := math.Sincos((s.first.Y + steps[1]*s.step) * radians)
	return (s.first.X + steps[0]*s.step) * radians, math.Atan2(s.globe.Polar*sin, s.globe.Equatorial*cos)
}

// A turn is the cosine and the sine of an angle, perhaps both stretched.
type turn struct{ cos, sin float64 }

func turnOf(angle, stretch float64) turn {
	sin, cos := math.Sincos(angle)
	return turn{cos * stretch, sin * stretch}
}

func (s Surface) onGlobe(lon, lat turn) Vector {
	centre, across := float64(s.globe.Centre), s.globe.Equatorial*lat.cos
	return Vector{centre + across*lon.cos, centre + across*lon.sin, centre + s.globe.Polar*lat.sin}
}

// at returns where some steps of the grid lie.
func (s Surface) at(steps Vector) Vector {
	if !s.globe.Exists() {
		return steps
	}
	lon, lat := s.angles(steps)
	return s.onGlobe(turnOf(lon, 1), turnOf(lat, 1))
}

// Cut returns an edge as a chain of segments. Each is at most so long, and stays close to the edge.
func (s Surface) Cut(e Edge, longest float64) []Segment {
	return s.appendCut(nil, e.inSteps(), Segment{s.at(inSteps(e.From)), s.at(inSteps(e.To))}, longest)
}

// appendCut adds the segments of some steps of the grid, whose ends a chord joins.
func (s Surface) appendCut(chain []Segment, steps, chord Segment, longest float64) []Segment {
	const (
		mostSag   = 2
		mostParts = 32   // at a time, since those of a long edge are unequal
		spare     = 1.02 // or some of them would be cut again
	)
	sag := math.Sqrt(s.at(steps.From.toward(steps.To, 0.5)).square(chord.From.toward(chord.To, 0.5)))
	needed := max(chord.Length()/longest, math.Sqrt(sag/mostSag))
	if needed <= 1 {
		return append(chain, chord)
	}
	parts := math.Ceil(needed * spare)
	if parts > mostParts {
		parts = 2
	}
	part, partChord := Segment{To: steps.From}, Segment{To: chord.From}
	for i := 1.0; i < parts; i++ {
		part = Segment{part.To, steps.From.toward(steps.To, i/parts)}
		partChord = Segment{partChord.To, s.at(part.To)}
		chain = s.appendCut(chain, part, partChord, longest)
	}
	return s.appendCut(chain, Segment{part.To, steps.To}, Segment{partChord.To, chord.To}, longest)
}

// A cell is the points of the grid whose Morton keys differ from that of the first only in so many bits.
type cell struct {
	first    geo.Point
	freeBits int
}

func (s Surface) wholeGrid() cell { return cell{freeBits: 2 * s.bits} }

// halves returns those of c that have a point of the grid, in their order. A bit of X counts more
// than the same bit of Y.
func (s Surface) halves(c cell) []cell {
	low := cell{c.first, c.freeBits - 1}
	high := low
	if side := uint32(1) << (low.freeBits / 2); low.freeBits%2 == 1 {
		high.first.X += side
	} else {
		high.first.Y += side
	}
	if high.first.X > s.last.X || high.first.Y > s.last.Y {
		return []cell{low}
	}
	return []cell{low, high}
}

const mostCorners = 9

// A hull is some corners whose convex hull holds a cell, and a vector in the middle of that.
type hull struct {
	corners []Vector
	middle  Vector
}

// hullOf reports false for a cell that takes up too much of the globe to have a useful one.
func (s Surface) hullOf(c cell, room *[mostCorners]Vector) (_ hull, exists bool) {
	low := inSteps(c.first)
	high := Vector{
		min(low[0]+math.Ldexp(1, c.freeBits/2)-1, float64(s.last.X)),
		min(low[1]+math.Ldexp(1, (c.freeBits+1)/2)-1, float64(s.last.Y)),
	}
	h := hull{corners: room[:0], middle: s.at(low.toward(high, 0.5))}
	if !s.globe.Exists() {
		h.corners = append(h.corners, low, high, Vector{low[0], high[1]}, Vector{high[0], low[1]})
		return h, true
	}
	west, south := s.angles(low)
	east, north := s.angles(high)
	lats := s.aroundArc(south, north)
	for _, lon := range s.aroundArc(west, east) {
		for _, lat := range lats {
			h.corners = append(h.corners, s.onGlobe(lon, lat))
		}
	}
	return h, max(east-west, north-south) < math.Pi/2
}

// aroundArc returns the ends of an arc and, unless it is as good as straight, where their tangents
// meet. The arc lies between those.
func (s Surface) aroundArc(from, to float64) []turn {
	const mostSag = 0.25
	turns, half := append(make([]turn, 0, 3), turnOf(from, 1), turnOf(to, 1)), (to-from)/2
	if s.globe.Equatorial*half*half/2 > mostSag {
		turns = append(turns, turnOf(from+half, 1/math.Cos(half)))
	}
	return turns
}

// least returns a bound from below on the distance between the hull and a segment. All of the
// segment lies behind the plane that touches it where it is nearest to the middle.
func (h hull) least(s Segment) float64 {
	foot := s.foot(h.middle)
	outward, least := h.middle.minus(foot), math.Inf(1)
	for _, corner := range h.corners {
		least = min(least, corner.minus(foot).dot(outward))
	}
	if least <= 0 {
		return 0
	}
	return least / math.Sqrt(outward.dot(outward))
}

// squares has one for each corner of a hull.
type squares [mostCorners]float64

// squaresTo returns the squared distance from each corner to a segment.
func (h hull) squaresTo(s Segment) (all squares) {
	for i, corner := range h.corners {
		all[i] = s.square(corner)
	}
	return all
}

// greatest is that of the whole hull too, since the distance to a segment is convex.
func (all *squares) greatest() float64 { return math.Sqrt(slices.Max(all[:])) }

// areWithin reports whether none is more than the slack above the other's.
func (all *squares) areWithin(others *squares, slack float64) bool {
	for i := range all {
		if all[i] > others[i]+slack {
			return false
		}
	}
	return true
}
