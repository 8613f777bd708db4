package measure

import (
	"math/bits"

	"github.com/smcgeo/smcgeo/internal/engine/affine"
	"github.com/smcgeo/smcgeo/internal/geometry/space"
	"github.com/smcgeo/smcgeo/internal/int128"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// A Ruler measures squared distances from one party's probes to masked targets.
//
// The prober knows its own probe p. About any centre o, the squared distance to t is
//
//	|p - o|² + 2(o - p)·(t - o) + |t - o|².
//
// The first two terms are an affine function of t, which takes an OT for each bit of t and
// no gates. The last is the norm of t, which its holder works out and masks beside it.
type Ruler struct {
	m      bb.Machine
	in     Space
	prober bb.Party
	// byProducts is unset where gates alone are as quick.
	byProducts bool
}

// NewRuler returns one for so many probes, each with a row of a table of that size. Each
// call of measure will take slotsAtOnce of a row's slots.
func NewRuler(m bb.Machine, in Space, prober bb.Party, probes int, table space.Size, slotsAtOnce int) Ruler {
	const (
		leastBits        = 24     // of a coordinate, since short products take few gates
		savedBytes       = 25_000 // of a garbled distance, at the least
		moreLayers       = 6      // for each call of measure
		mostRowsPerProbe = 6      // since the norms make the rows wider
		// On shares in the plane, products need a distance for every so many LayerBytes.
		layerBytesPerDistance = 4
	)
	engine := bb.EngineOf(m)
	distances, distancesAtOnce := int64(probes)*int64(table.Slots), int64(probes)*int64(slotsAtOnce)
	savesTime := distancesAtOnce*savedBytes > moreLayers*engine.LayerBytes
	if engine.Mixed && in.IsFlat() {
		// Gates on shares are cheap, and a norm in the plane doubles the width of a row.
		// That is repaid only in a fetch so large that it takes a single permutation.
		savesTime = distances*layerBytesPerDistance > engine.LayerBytes
	}
	isWide := in.Bits >= leastBits
	hasFewRows := table.Rows <= mostRowsPerProbe*probes
	return Ruler{m: m, in: in, prober: prober, byProducts: savesTime && isWide && hasFewRows}
}

// A Target is a masked vector, and if the ruler has a use for it, its norm.
type Target struct {
	Vector Vector
	norm   bb.Word
}

// Map implements blackbox.Record.
func (t Target) Map(f bb.Mapper) Target { return Target{t.Vector.Map(f), t.norm.Map(f)} }

// Targets masks a point of the holder's in each of n lanes.
func (r Ruler) Targets(holder Source, n int, point func(lane int) int) Target {
	t := Target{Vector: holder.Vectors(n, point)}
	if r.byProducts {
		norms := r.in.InputSquares(r.m, holder.Owner, n, func(lane int) space.Square {
			if point(lane) < 0 {
				return space.Square{}
			}
			return r.in.norm(holder.list.Vectors[point(lane)])
		})
		t.norm = norms[:r.in.normBits()]
	}
	return t
}

// InGates returns the parts of some targets that a box of measure reads.
func (r Ruler) InGates(targets []Target) (read bb.List[Target]) {
	for _, t := range targets {
		if r.byProducts {
			t.Vector = nil
		}
		read = append(read, t)
	}
	return read
}

// Measure returns a box that gives the squared distance to each of some targets. It means
// nothing for padding. known gives the probe of a lane, and is nil if the prober does not
// know which that is.
func (r Ruler) Measure(probes Vector, known func(lane int) space.Vector, targets []Target) func(*bb.Builder) []bb.Word {
	squares := make([]bb.Word, len(targets))
	if !r.byProducts || known == nil {
		return func(c *bb.Builder) []bb.Word {
			for i, t := range targets {
				squares[i] = c.SquaredDistance(probes, t.Vector)
			}
			return squares
		}
	}

	vectors := make(bb.List[bb.List[bb.Int]], len(targets))
	for i, t := range targets {
		for _, axis := range t.Vector {
			vectors[i] = append(vectors[i], axis.Signed())
		}
	}
	width := r.in.usedSquareBits()
	addends := bb.Affine(r.m, r.prober, width, func(lane int) affine.Form { return r.in.formOf(known(lane)) }, vectors)
	return func(c *bb.Builder) []bb.Word {
		for i, t := range targets {
			sum := c.Add(c.Add(addends[i].A, addends[i].B), t.norm)
			squares[i] = sum[:width].Resize(r.in.SquareBits())
		}
		return squares
	}
}

// centre is each coordinate of the point that norms are about. On the globe they then lie
// between the squares of its radii, which leaves fewer bits to mask.
func (s Space) centre() int64 { return int64(s.globe.Centre) }

// leastNorm is taken off every norm. Rounding moves a vector by less than 1.
func (s Space) leastNorm() uint64 {
	inner := uint64(max(s.globe.Polar-1, 0))
	return inner * inner
}

// greatestNorm is more than any norm on the globe.
func (s Space) greatestNorm() uint64 {
	outer := uint64(s.centre() + 1)
	return outer * outer
}

func (s Space) norm(v space.Vector) space.Square {
	var centre space.Vector
	for axis := range s.Axes {
		centre[axis] = uint32(s.centre())
	}
	square := space.Distance(v, centre)
	square.Lo -= s.leastNorm() // which never borrows
	return square
}

func (s Space) normBits() int {
	if s.IsFlat() {
		return s.SquareBits()
	}
	return bits.Len64(s.greatestNorm() - s.leastNorm())
}

// usedSquareBits is the width of the greatest squared distance between two points.
func (s Space) usedSquareBits() int {
	if s.IsFlat() {
		return s.SquareBits()
	}
	return bits.Len64(s.greatestNorm()) + 2
}

// formOf returns the function of a target that is its squared distance from p, less its norm.
func (s Space) formOf(p space.Vector) affine.Form {
	f := affine.Form{Constant: int128.Int{Lo: s.leastNorm()}}
	for axis := range s.Axes {
		x, o := int64(p[axis]), s.centre()
		f.Weights[axis] = 2 * (o - x)
		f.Constant = f.Constant.Plus(int128.Product(x-o, x+o))
	}
	return f
}
