package zoning

import (
	"cmp"
	"slices"
)

// mend returns a tree for the points of a face, which are those that all of path holds, or
// nil if it finds none within the height. No edge that betters the face's rank enters it,
// so the runs that do lie on its rim. They are peeled off, a side at a time.
func mend(face *tree, path []half, runs []run, height int) *tree {
	if len(runs) == 0 || runs[0].rank >= face.rank {
		return face
	}
	if height == 0 {
		return nil
	}
	side := slices.IndexFunc(path, func(h half) bool { return h.slack(runs[0].first) == 0 && h.slack(runs[0].last()) == 0 })
	t := &tree{test: path[side].shrunk()}
	rim := newRim(path[side], path)
	t.branches[0] = mend(face, append(path, t.test), within(runs, t.test, face.rank), height-1)
	t.branches[1] = rim.search(rim.stretches(within(runs, t.test.rest(), face.rank), face.rank), height-1)
	if t.branches[0] == nil || t.branches[1] == nil {
		return nil
	}
	return t
}

// A rim is the grid points on one side of a face.
type rim struct {
	axis int   // one along which they differ
	step point // from each to the next, up that axis
	path []half
}

func newRim(side half, path []half) rim {
	r := rim{step: point{side.normal[1], -side.normal[0]}, path: path}
	if r.step[0] == 0 {
		r.axis = 1
	}
	if r.step[r.axis] < 0 {
		r.step = point{}.moved(r.step, -1)
	}
	return r
}

// A stretch is the points of a rim from start up to the start of the next.
type stretch struct {
	start int64
	rank  int32
}

// mostStretches bounds the work on one rim. A cell that needs more is split.
const mostStretches = 256

// stretches divides r by the runs on it. The points on no run have the rank floor. The
// result is empty if there are too many.
func (r rim) stretches(runs []run, floor int32) (all []stretch) {
	for _, run := range runs {
		for _, at := range []point{run.first, run.last()} {
			for _, start := range []point{at.moved(r.step, -1), at, at.moved(r.step, 1)} {
				if !slices.ContainsFunc(r.path, func(h half) bool { return !h.holds(start) }) {
					all = append(all, stretch{start[r.axis], floor})
				}
			}
		}
	}
	slices.SortFunc(all, func(a, b stretch) int { return cmp.Compare(a.start, b.start) })
	all = slices.Compact(all)
	if len(all) > mostStretches {
		return nil
	}
	for _, run := range runs {
		from, to := run.first[r.axis], run.last()[r.axis]
		for i, s := range all {
			if min(from, to) <= s.start && s.start <= max(from, to) {
				all[i].rank = min(s.rank, run.rank)
			}
		}
	}
	return slices.CompactFunc(all, func(a, b stretch) bool { return a.rank == b.rank })
}

// search returns the tree that finds a point's stretch, or nil if there is none or it
// would pass the height.
func (r rim) search(stretches []stretch, height int) *tree {
	if len(stretches) == 0 || len(stretches) > 1<<min(height, 30) {
		return nil
	}
	if len(stretches) == 1 {
		return &tree{rank: stretches[0].rank}
	}
	middle := len(stretches) / 2
	return &tree{
		test:     axisLine(r.axis, stretches[middle].start).below(false),
		branches: [2]*tree{r.search(stretches[:middle], height-1), r.search(stretches[middle:], height-1)},
	}
}
