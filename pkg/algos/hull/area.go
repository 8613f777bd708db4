package hull

import (
	"github.com/smcgeo/smcgeo/pkg/algos"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// FastArea returns one lane with twice the area of the joint hull. Its arguments and what
// is public are those of [Fast], and it costs two products a lane more.
//
// Between two events, the farthest corner changes hands at most once. So the corners that
// are farthest just after each event and just before the next go once round the hull.
// Where two are equally far, both lie on one edge, and either will do.
func FastArea(m bb.Machine, bits int, capacity [2]int, outlines [2]*Outline) bb.Word {
	sides, turns, _, rival, ahead := race(m, bits, capacity, outlines)
	empty := bb.Repeat(bb.List[bb.Bit]{sides[bb.Alice].Empty, sides[bb.Bob].Empty}, bb.Len(turns))
	bobLeads := bb.List[bb.Bit]{ahead[bb.Bob], algos.Next(ahead[bb.Bob])}
	ends := bb.Call(m, "select", func(c *bb.Builder) (ends bb.List[bb.Point]) {
		for _, leads := range bobLeads {
			bobs := c.Or(empty[bb.Alice], c.And(leads, c.Not(empty[bb.Bob])))
			ends = append(ends, bb.Select(c, c.Xor(bobs, turns.Bobs), rival, turns.Corner))
		}
		return ends
	})
	return twiceArea(m, bb.Concat(m, ends...), bb.Concat(m, ends[1], algos.Next(ends[0])))
}

// PaperArea is FastArea by the method of [Corners], with the arguments of [Paper].
func PaperArea(m bb.Machine, points [2]bb.Point, live [2]bb.Bit) bb.Word {
	all := joined(m, points, live).A
	n := bb.Len(all)
	if n == 0 {
		return bb.Zeros(make(bb.Word, areaBits(all)), 1)
	}
	corners, isCorner := Corners(m, all)
	first := bb.Repeat(bb.Slice(corners, 0, 1), n)
	ring := bb.Call(m, "select", func(c *bb.Builder) bb.Point { return bb.Select(c, isCorner, corners, first) })
	return twiceArea(m, ring, algos.Next(ring))
}

func areaBits(p bb.Point) int { return len(p.X) + len(p.Y) + 1 }

// twiceArea adds up the trapezoids under the edges of a counter-clockwise ring, which may
// come in any order.
func twiceArea(m bb.Machine, from, to bb.Point) bb.Word {
	width := areaBits(from)
	return algos.Reduce(m, "add", bb.Call(m, "trapezoid", func(c *bb.Builder) bb.Word {
		sum := c.NewSum(width)
		sum.AddProduct(c.Sub(from.X, to.X), c.Add(from.Y, to.Y).Signed())
		return sum.Word()
	}), algos.Add(width))
}
