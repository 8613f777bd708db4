package zoning

import (
	"slices"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

// An edge is a stretch of one zone's ring. A ring of one place is an edge of no length.
type edge struct {
	ends [2]point // in ascending order
	line *line
	zone int32
	// repeat is set if an earlier edge has the same ends, as along a shared border.
	repeat bool
}

// A piece is the part of an edge that crosses a region.
type piece struct {
	*edge
	spots [2]spot // where it starts and stops
}

// A run is some consecutive grid points of an edge.
type run struct {
	first, step point
	steps       int64
	zone, rank  int32 // of the edge
}

func (r run) at(i int64) point { return r.first.moved(r.step, i) }

func (r run) last() point { return r.at(r.steps) }

// within returns the parts of runs that h holds, of those with a rank less than limit.
func within(runs []run, h half, limit int32) (kept []run) {
	for i, r := range runs {
		if r.rank >= limit {
			break
		}
		first, last := h.holds(r.first), h.holds(r.last())
		if !first && !last {
			continue
		}
		if first != last {
			change := firstChange(r.steps, func(i int64) bool { return h.holds(r.at(i)) })
			if first {
				r.steps = change - 1
			} else {
				r.first, r.steps = r.at(change), r.steps-change
			}
		}
		if kept == nil {
			kept = make([]run, 0, min(len(runs)-i, 4+len(runs)/2))
		}
		kept = append(kept, r)
	}
	return kept
}

// edges returns every edge of the zones, as a piece and as a run, in the zones' order.
func (p *planner) edges() (pieces []piece, runs []run) {
	lines := map[[2]point]*line{}
	for zone, rings := range p.parts {
		for _, ring := range rings {
			ring = slices.Compact(slices.Clone(ring))
			for i, from := range ring {
				to := ring[(i+1)%len(ring)]
				if from == to && len(ring) > 1 || p.stopped() {
					continue
				}
				e := &edge{ends: ascending(from, to), zone: int32(zone)}
				step, steps := stride(e.ends)
				e.line, e.repeat = lines[e.ends]
				if !e.repeat {
					e.line = newLine(point{-step[1], step[0]}, e.ends[0])
					lines[e.ends] = e.line
				}
				pieces = append(pieces, piece{e, [2]spot{e.ends[0].spot(), e.ends[1].spot()}})
				runs = append(runs, run{e.ends[0], step, steps, e.zone, p.rank(e.zone)})
			}
		}
	}
	return pieces, runs
}

func ascending(p, q geo.Point) [2]point {
	if p.Compare(q) > 0 {
		p, q = q, p
	}
	return [2]point{{int64(p.X), int64(p.Y)}, {int64(q.X), int64(q.Y)}}
}

// stride returns the step from one grid point of an edge to the next, and how many
// lead from end to end.
func stride(ends [2]point) (step point, steps int64) {
	step = ends[1].moved(ends[0], -1)
	steps = step[0]
	for rest := max(step[1], -step[1]); rest != 0; {
		steps, rest = rest, steps%rest
	}
	if steps == 0 {
		return point{1, 0}, 0
	}
	return point{step[0] / steps, step[1] / steps}, steps
}

// firstChange returns the least i for which holds differs from what it is at 0. It must
// change just once up to last.
func firstChange(last int64, holds func(i int64) bool) int64 {
	near, far, held := int64(0), last, holds(0)
	for far-near > 1 {
		if middle := (near + far) / 2; holds(middle) == held {
			near = middle
		} else {
			far = middle
		}
	}
	return far
}
