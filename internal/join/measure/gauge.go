package measure

import (
	"math"
	"math/bits"

	"github.com/smcgeo/smcgeo/internal/engine/affine"
	"github.com/smcgeo/smcgeo/internal/geometry/space"
	"github.com/smcgeo/smcgeo/internal/int128"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// A Gauge tells whether probes and sites are within some limits of each other.
//
// It cuts the grid into cubes whose side is at least the last limit. Vectors that are within that
// lie in the same cube or in neighbours, which their high bits tell. The squared distance of any
// such two is small, so the products that [Known] describes give it exactly in few bits.
type Gauge struct {
	m      bb.Machine
	in     Space
	limits []space.Square
	// lowBits are those of a coordinate within its cube, and width is that of the products. Both
	// are 0 if gates alone are as quick.
	lowBits, width int
}

// NewGauge returns one for some rising limits, and for so many probes that each meet a row of a
// table of that size.
func NewGauge(m bb.Machine, in Space, limits []space.Square, probes int, table space.Size) Gauge {
	const (
		leastLowBits = 10     // since short squares take few gates
		savedBytes   = 10_000 // of a garbled test, at the least
		moreLayers   = 6
		// On shares a test moves as many bytes either way, but takes a quarter of the time by products.
		// Norms make the rows wider, so that is taken only where probes share their rows.
		leastProbesPerRow, leastTests = 8, 20_000
	)
	g, engine, last := Gauge{m: m, in: in, limits: limits}, bb.EngineOf(m), limits[len(limits)-1]
	lowBits := (bits.Len64(last.Lo) + 1) / 2
	width := 2*(lowBits+1) + bb.Width(in.Axes) + 1 // a square on each axis, their sum, and a sign
	isShort := last.Hi == 0 && lowBits < in.Bits && width <= 64
	tests := int64(probes) * int64(table.Slots)
	pays := tests*savedBytes > moreLayers*engine.LayerBytes && table.Rows <= mostRowsPerProbe*probes
	if engine.Mixed {
		pays = probes >= leastProbesPerRow*table.Rows && tests*250_000 >= leastTests*engine.LayerBytes
	}
	if isShort && pays && lowBits >= leastLowBits {
		g.lowBits, g.width = lowBits, width
	}
	return g
}

// Targets masks a vector of the owner's in each of n lanes.
func (g Gauge) Targets(owner bb.Party, n int, at func(lane int) space.Vector) Target {
	t := Target{Vector: g.in.InputVectors(g.m, owner, n, at)}
	if g.width > 0 {
		t.norm = bb.Input(g.m, owner, n, g.width, func(lane int) uint64 { return lowNorm(at(lane)) & (math.MaxUint64 >> (64 - g.width)) })
	}
	return t
}

// lowNorm returns the low 64 bits of the squared length of v.
func lowNorm(v space.Vector) uint64 { return space.Distance(v, space.Vector{}).Lo }

// Within returns a box that gives for each site a bit for each limit, which is set if the probe is
// within that limit of it.
func (g Gauge) Within(probe Target, sites []Target, known Known) func(*bb.Builder) []bb.Word {
	within := make([]bb.Word, len(sites))
	if g.width == 0 {
		return func(c *bb.Builder) []bb.Word {
			for i, site := range sites {
				within[i] = g.in.NearEach(c, probe.Vector, site.Vector, g.limits)
			}
			return within
		}
	}
	origins, unknown := known.split(probe, sites)
	offsets := bb.Call(g.m, "offset", func(c *bb.Builder) (offsets bb.List[bb.List[bb.Int]]) {
		for i, t := range unknown {
			offsets = append(offsets, g.fromCube(c, origins[i].Vector, t.Vector))
		}
		return offsets
	})
	excesses := known.squares(g.m, g.width, unknown, offsets, g.formOf)
	return func(c *bb.Builder) []bb.Word {
		for i, excess := range excesses {
			isNear := c.And(g.areNeighbours(c, probe.Vector, sites[i].Vector), c.SignOfSum(excess.alice, excess.bob, excess.norm))
			within[i] = withinEach(c, isNear, excess.sum(c), g.limits)
		}
		return within
	}
}

// fromCube returns v less the least corner of the cube of origin, if they are neighbours. That has
// fewer bits to multiply than v.
func (g Gauge) fromCube(c *bb.Builder, origin, v Vector) (offset bb.List[bb.Int]) {
	const cubeBits = 2 // which tell -1, 0 and 1 apart
	for axis, x := range v {
		cubes := c.Sub(x[g.lowBits:].Resize(cubeBits), origin[axis][g.lowBits:].Resize(cubeBits))
		offset = append(offset, bb.Int(bb.Key(bb.Word(cubes[:cubeBits]), x[:g.lowBits])))
	}
	return offset
}

// formOf returns a function of a vector's offset from the cube of v. With that vector's norm, it
// gives their squared distance less the last limit, less one.
func (g Gauge) formOf(v space.Vector) (f affine.Form) {
	constant := lowNorm(v) - g.limits[len(g.limits)-1].Lo - 1
	for axis, x := range v {
		corner := x >> g.lowBits << g.lowBits
		f.Weights[axis], constant = -2*int64(x), constant-2*uint64(x)*uint64(corner)
	}
	f.Constant = int128.Int{Lo: constant}
	return f
}

// areNeighbours reports whether the cubes of two vectors are at most one apart on every axis.
func (g Gauge) areNeighbours(c *bb.Builder, v, w Vector) bb.Bit {
	var tooFar []bb.Bit
	for axis := range v {
		apart := c.Sub(v[axis][g.lowBits:], w[axis][g.lowBits:])
		// Only -2, -1, 0 and 1 have their sign in every bit but the lowest.
		tooFar = append(tooFar, c.InvertIf(apart.Negative(), bb.Word(apart[1:len(apart)-1]))...)
		tooFar = append(tooFar, c.And(apart.Negative(), c.Not(apart[0])))
	}
	return c.Not(c.Or(tooFar...))
}
