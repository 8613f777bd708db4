package pieces

import (
	"math"
	"math/bits"
	"slices"

	"github.com/smcgeo/smcgeo/internal/geometry/reach"
	"github.com/smcgeo/smcgeo/internal/geometry/space"
	"github.com/smcgeo/smcgeo/internal/int128"
	"github.com/smcgeo/smcgeo/internal/join/measure"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// lengthBits is the width of a piece's length, and so the number of binary places that its direction
// needs. On the globe, longer pieces would cut through the ground. In the plane they save rows, which
// repays their gates only for the nearest.
func (q Question) lengthBits() int {
	const short = 17
	whole := max(q.Space.Bits+1, 3)
	if q.ForNearest && q.Space.IsFlat() {
		return whole
	}
	return min(short, whole)
}

func (q Question) limits() (limits []space.Square) {
	for _, distance := range q.Distances {
		limits = append(limits, q.Space.Limit(distance))
	}
	return limits
}

// offsetBits is the width, with its sign, of a coordinate's difference between the start of a piece and
// a point in its reach.
func (q Question) offsetBits() int {
	last := slices.MaxFunc(q.limits(), space.Square.Compare)
	farthest := min(math.Sqrt(last.Float()), 1<<40) + math.Ldexp(1, q.lengthBits()) + reach.Margin
	return min(bits.Len64(uint64(farthest)), q.Space.Bits+1) + 1
}

// onPiece is the greatest squared distance that rounding can give a point which lies on a piece. Up to
// that a distance counts as 0.
func (q Question) onPiece() space.Square {
	if q.Space.IsFlat() {
		return space.Square{Lo: 8}
	}
	return space.Square{Lo: 36}
}

// A rounded segment is what a circuit gets of it.
type rounded struct {
	start     space.Vector
	direction [3]int64
	length    uint64
	// isInexact is unset if its distances are exact: those of a point, and those along an axis of the plane.
	isInexact bool
}

func (q Question) round(s reach.Segment) (r rounded) {
	var way [3]float64
	for axis := range way {
		r.start[axis], way[axis] = uint32(math.Round(s.From[axis])), math.Round(s.To[axis])-math.Round(s.From[axis])
	}
	length := reach.Segment{To: way}.Length()
	if length == 0 {
		return r
	}
	for axis, x := range way {
		r.direction[axis] = int64(math.Round(math.Ldexp(x/length, q.lengthBits())))
	}
	r.length, r.isInexact = uint64(math.Round(length)), !q.Space.IsFlat() || way[0] != 0 && way[1] != 0
	return r
}

// A segment is a masked rounded one.
type segment struct {
	start     measure.Vector
	direction bb.List[bb.Int]
	length    bb.Word
	isInexact bb.Bit
}

func (s segment) Map(f bb.Mapper) segment {
	return segment{s.start.Map(f), s.direction.Map(f), s.length.Map(f), s.isInexact.Map(f)}
}

func (q Question) inputSegments(m bb.Machine, holder bb.Party, lanes int, at func(lane int) *rounded) segment {
	s := segment{
		start:     q.Space.InputVectors(m, holder, lanes, func(lane int) space.Vector { return at(lane).start }),
		length:    bb.Input(m, holder, lanes, q.lengthBits(), func(lane int) uint64 { return at(lane).length }),
		isInexact: bb.InputBit(m, holder, lanes, func(lane int) bool { return at(lane).isInexact }),
	}
	for axis := range q.Space.Axes {
		ofAxis := func(lane int) int128.Int { return int128.Of(at(lane).direction[axis]) }
		s.direction = append(s.direction, bb.InputInt(m, holder, lanes, q.lengthBits()+2, ofAxis))
	}
	return s
}

// A footing is a point beside its foot, which is the nearest place on a segment.
type footing struct {
	// isFar is set if the point is out of reach. The rest then means nothing.
	isFar bb.Bit
	// These vectors have an origin of their own.
	point, foot measure.Vector
	// along is how far the foot is from the segment's start.
	along bb.Word
}

// footOf projects a point on the line of a segment, and keeps that between the ends.
func (q Question) footOf(c *bb.Builder, point measure.Vector, s segment) (f footing) {
	width, places := q.offsetBits(), q.lengthBits()
	dot := q.newRoundedSum(c, width+1)
	for axis := range point {
		offset := c.Sub(point[axis], s.start[axis])
		offset = offset.Extend(max(width, len(offset)))
		f.isFar = c.Or(f.isFar, c.Or(c.InvertIf(offset.Negative(), bb.Word(offset[width-1:len(offset)-1]))...))
		f.point = append(f.point, unsigned(c, offset[:width]))
		dot.AddProduct(offset[:width], s.direction[axis])
	}
	along := dot.Int()[places:]
	ahead := bb.Mask(c, c.Not(along.Negative()), bb.Word(along))
	f.along = bb.Select(c, c.Less(s.length, ahead), s.length, ahead.Resize(places))
	for _, x := range s.direction {
		step := q.newRoundedSum(c, places+2)
		step.AddProduct(f.along.Signed(), x)
		f.foot = append(f.foot, unsigned(c, step.Int()[places:].Extend(max(width, places+2))[:width]))
	}
	return f
}

// newRoundedSum returns one with the places of a direction, below a whole part of some width. It
// starts at a half, so that to drop those places rounds it.
func (q Question) newRoundedSum(c *bb.Builder, width int) *bb.Sum {
	sum := c.NewSum(width + q.lengthBits())
	sum.Add(bb.Const(1, 1).Signed(), q.lengthBits()-1)
	return sum
}

// unsigned adds to x the half of its range.
func unsigned(c *bb.Builder, x bb.Int) bb.Word {
	return bb.Key(bb.Word{c.Not(x.Negative())}, bb.Word(x[:len(x)-1]))
}
