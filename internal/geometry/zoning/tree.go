package zoning

import "slices"

// A tree gives the points of a cell their answer. A leaf has no branches.
type tree struct {
	answer   answer
	face     holders  // of a leaf, until settle has given it its answer
	branches [2]*tree // for the points that test holds, and for the rest
	test     half
	cut      *line // the test, until settle has said which branch takes its points
}

func (t *tree) isLeaf() bool { return t.branches[0] == nil }

// faces returns a tree of cuts that is right for every point of r on no edge and no cut,
// or nil if it finds none within the height.
func (p *planner) faces(r *region, height int) *tree {
	if len(r.pieces) == 0 {
		p.held += len(r.odd)
		return &tree{face: r.holders}
	}
	p.cuts++
	if height == 0 || p.stopped() {
		return nil
	}
	t := &tree{cut: p.choose(r)}
	parts := [2]*region{p.part(r, t.cut), p.part(r, t.cut.back)}
	order := [2]int{0, 1}
	if len(parts[1].pieces) > len(parts[0].pieces) {
		order = [2]int{1, 0} // the likelier to fail goes first
	}
	for _, i := range order {
		t.branches[i] = p.faces(parts[i], height-1)
		if t.branches[i] == nil {
			return nil
		}
	}
	return t
}

// settle makes a tree of faces right for the other points too, and returns it, or nil if
// that passes the height. The points are those that all of path holds, and the runs are
// all that lie among them.
//
// A point's answer follows from any face that it touches and the runs through it. Each cut
// gives its points to the branch where the face alone is right more often, and mend sees to
// the rest.
func (p *planner) settle(t *tree, path []half, runs []run, height int) *tree {
	if t.isLeaf() {
		t.answer = p.answer(t.face, nil)
		return p.mend(t, path, runs, height)
	}
	p.work += len(runs)
	if p.stopped() {
		return nil
	}
	t.test = t.cut.below(t.favoursBelow(runs))
	for i, h := range []half{t.test, t.test.rest()} {
		t.branches[i] = p.settle(t.branches[i], append(path, h), within(runs, h, none), height-1)
		if t.branches[i] == nil {
			return nil
		}
	}
	return t
}

// mostWitnesses is how many points of a cut have a say in which branch takes them all.
const mostWitnesses = 16

// favoursBelow reports whether the points of t's cut do best in its first branch.
func (t *tree) favoursBelow(runs []run) bool {
	witnesses, lead := make([]point, 0, mostWitnesses), 0
	for _, r := range runs {
		for _, at := range []point{r.first, r.at(r.steps / 2), r.last()} {
			// The first run through a point has the least rank.
			if len(witnesses) == mostWitnesses || t.cut.side(at) != 0 || slices.Contains(witnesses, at) {
				continue
			}
			witnesses = append(witnesses, at)
			if t.branches[0].reaches(at, r) {
				lead++
			}
			if t.branches[1].reaches(at, r) {
				lead--
			}
		}
	}
	return lead >= 0
}

// reaches reports whether a point of r touches a face of t that r's zone holds, or is hidden in.
func (t *tree) reaches(at point, r run) bool {
	if t.isLeaf() {
		return t.face.floor <= r.rank || slices.Contains(t.face.odd, r.zone)
	}
	side := t.cut.side(at)
	return side <= 0 && t.branches[0].reaches(at, r) || side >= 0 && t.branches[1].reaches(at, r)
}
