package locate

import "github.com/smcgeo/smcgeo/internal/geometry/space"

// A Table is a Plan cut into rows. A vector takes one row in each stage: in the
// first that of its interval, and then the one that the last exit named.
type Table struct {
	Starts []space.Vector // of the intervals
	Stages [][]Row
}

// A Row is a complete binary tree of tests.
type Row struct {
	// Tests has the root, then the tree for a pass, then that for a failure.
	Tests []Test
	// Exits are leaves, or rows of the next stage. Those after a pass come first.
	Exits []Link
}

// Pack cuts p into rows of the given height, in as few stages as its Depth allows
// and at least one.
func (p *Plan) Pack(height int) *Table {
	k := packer{plan: p, heights: p.heights()}
	t := &Table{}
	for _, interval := range p.Intervals {
		t.Starts, k.roots = append(t.Starts, interval.Start), append(k.roots, interval.Root)
	}
	for len(k.roots) > 0 {
		roots := k.roots
		k.roots, k.numbers = nil, map[Link]int32{}
		rows := make([]Row, len(roots))
		for i, root := range roots {
			rows[i] = Row{make([]Test, 1<<height-1), make([]Link, 1<<height)}
			// A tree is widest at the bottom, so its top row is the one to leave short.
			k.fill(rows[i], root, max(k.heights.of(root)-1, 0)/height*height)
		}
		t.Stages = append(t.Stages, rows)
	}
	return t
}

type packer struct {
	plan    *Plan
	heights heights
	roots   []Link         // of the next stage's rows
	numbers map[Link]int32 // where each stands among them
}

// fill writes the tree under at into row. A subtree that does not fit, and is no
// higher than later, is left whole to later stages.
func (k *packer) fill(row Row, at Link, later int) {
	if height := k.heights.of(at); at.Leaf || height <= later && 1<<min(height, 30) > len(row.Exits) {
		exit := k.exit(at)
		for i := range row.Exits {
			row.Exits[i] = exit
		}
		return
	}
	node, half := k.plan.Nodes[at.Number], len(row.Exits)/2
	row.Tests[0] = node.Test
	k.fill(Row{row.Tests[1:half], row.Exits[:half]}, node.Next[0], later)
	k.fill(Row{row.Tests[half:], row.Exits[half:]}, node.Next[1], later)
}

func (k *packer) exit(to Link) Link {
	if to.Leaf {
		return to
	}
	if _, ok := k.numbers[to]; !ok {
		k.numbers[to], k.roots = int32(len(k.roots)), append(k.roots, to)
	}
	return Link{Number: k.numbers[to]}
}
