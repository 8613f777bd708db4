package measure

import (
	"math/bits"

	"github.com/smcgeo/smcgeo/internal/engine/affine"
	"github.com/smcgeo/smcgeo/internal/geometry/space"
	"github.com/smcgeo/smcgeo/internal/int128"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// A Ruler measures squared distances between probes and sites, however far apart they are.
//
// About any centre o, the squared distance between p and t is
//
//	|p - o|² + 2(o - p)·(t - o) + |t - o|².
//
// To a party that knows p, the first two terms are an affine function of t. The last is the norm of t.
type Ruler struct {
	m  bb.Machine
	in Space
	// byProducts is unset where gates alone are as quick.
	byProducts bool
}

// mostRowsPerProbe is the most at which products can pay, since norms make the rows wider.
const mostRowsPerProbe = 6

// NewRuler returns one for so many probes, each with a row of a table of that size. Each
// call of Measure will take slotsAtOnce of a row's slots.
func NewRuler(m bb.Machine, in Space, probes int, table space.Size, slotsAtOnce int) Ruler {
	const (
		leastBits  = 24     // of a coordinate, since short products take few gates
		savedBytes = 25_000 // of a garbled distance, at the least
		moreLayers = 6      // for each call of Measure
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
	return Ruler{m: m, in: in, byProducts: savesTime && isWide && hasFewRows}
}

// Targets masks a vector of the owner's in each of n lanes.
func (r Ruler) Targets(owner bb.Party, n int, at func(lane int) space.Vector) Target {
	t := r.Vectors(owner, n, at)
	if r.byProducts {
		t.norm = r.in.InputSquares(r.m, owner, n, func(lane int) space.Square { return r.in.norm(at(lane)) })[:r.in.normBits()]
	}
	return t
}

// InGates returns the parts of some targets that a box of Measure reads.
func (r Ruler) InGates(targets []Target) (read bb.List[Target]) {
	for _, t := range targets {
		if r.byProducts {
			t.Vector = nil
		}
		read = append(read, t)
	}
	return read
}

// Measure returns a box that gives the squared distance to each of some sites. It means nothing
// for padding. The probe needs its norm only if the sites are known.
func (r Ruler) Measure(probe Target, sites []Target, known Known) func(*bb.Builder) []bb.Word {
	squares := make([]bb.Word, len(sites))
	if !r.byProducts {
		return func(c *bb.Builder) []bb.Word {
			for i, site := range sites {
				squares[i] = c.SquaredDistance(probe.Vector, site.Vector)
			}
			return squares
		}
	}
	_, unknown := known.split(probe, sites)
	var vectors bb.List[bb.List[bb.Int]]
	for _, t := range unknown {
		vectors = append(vectors, signed(t.Vector))
	}
	all := known.squares(r.m, r.in.usedSquareBits(), unknown, vectors, r.in.formOf)
	return func(c *bb.Builder) []bb.Word {
		for i, square := range all {
			squares[i] = square.sum(c).Resize(r.in.SquareBits())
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
	square.Lo -= s.leastNorm() // which borrows only for padding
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
