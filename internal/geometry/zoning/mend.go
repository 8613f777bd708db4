package zoning

import "slices"

// mend returns a tree for the points of a leaf, which are those that all of path holds, or
// nil if it finds none within the height. No edge that matters enters its face, so the runs
// that do lie on its rim. The sides where they change the answer are peeled off, one at a time.
func (p *planner) mend(leaf *tree, path []half, runs []run, height int) *tree {
	floor := leaf.face.floor
	var right []int // the sides that need no peeling
	for _, r := range runs {
		if r.rank >= floor {
			break
		}
		side := slices.IndexFunc(path, func(h half) bool { return h.slack(r.first) == 0 && h.slack(r.last()) == 0 })
		if slices.Contains(right, side) {
			continue
		}
		inner, rim := path[side].shrunk(), newRim(path[side], path)
		stretches := p.stretches(rim, leaf.face, within(runs, inner.rest(), floor))
		if len(stretches) == 1 && stretches[0].answer == leaf.answer {
			right = append(right, side)
			continue
		}
		if height == 0 {
			return nil
		}
		t := &tree{test: inner}
		t.branches[0] = p.mend(leaf, append(path, inner), within(runs, inner, floor), height-1)
		t.branches[1] = rim.search(stretches, height-1)
		if t.branches[0] == nil || t.branches[1] == nil {
			return nil
		}
		return t
	}
	if p.Rule == Every && p.sets.overstates(leaf.answer, path) {
		return &tree{answer: none}
	}
	return leaf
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
	start  int64
	answer answer
}

// mostStretches bounds the work on one rim. A cell that needs more is split.
const mostStretches = 256

// stretches divides the rim of a face by the runs on it. The result is empty if there are too many.
func (p *planner) stretches(r rim, face holders, runs []run) (all []stretch) {
	starts := r.starts(runs)
	if len(starts) > mostStretches {
		return nil
	}
	through := make([]run, 0, len(runs))
	for _, start := range starts {
		through = through[:0]
		for _, run := range runs {
			from, to := run.first[r.axis], run.last()[r.axis]
			if min(from, to) <= start && start <= max(from, to) {
				through = append(through, run)
			}
		}
		all = append(all, stretch{start, p.answer(face, through)})
	}
	return slices.CompactFunc(all, func(a, b stretch) bool { return a.answer == b.answer })
}

// starts returns the points of r that are at the end of a run or next to one, by their
// places on its axis, in ascending order.
func (r rim) starts(runs []run) (starts []int64) {
	for _, run := range runs {
		for _, end := range []point{run.first, run.last()} {
			for _, at := range []point{end.moved(r.step, -1), end, end.moved(r.step, 1)} {
				i, known := slices.BinarySearch(starts, at[r.axis])
				if !known && !slices.ContainsFunc(r.path, func(h half) bool { return !h.holds(at) }) {
					starts = slices.Insert(starts, i, at[r.axis])
				}
			}
		}
	}
	return starts
}

// search returns the tree that finds a point's stretch, or nil if there is none or it
// would pass the height.
func (r rim) search(stretches []stretch, height int) *tree {
	if len(stretches) == 0 || len(stretches) > 1<<min(height, 30) {
		return nil
	}
	if len(stretches) == 1 {
		return &tree{answer: stretches[0].answer}
	}
	middle := len(stretches) / 2
	return &tree{
		test:     axisLine(r.axis, stretches[middle].start).below(false),
		branches: [2]*tree{r.search(stretches[:middle], height-1), r.search(stretches[middle:], height-1)},
	}
}
