package smcgeo

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/smcgeo/smcgeo/internal/geometry/space"
	"github.com/smcgeo/smcgeo/pkg/algos/quadtree"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// boxTask is what Quadtree and WSPD have in common: both show boxes of the joint
// quadtree that hold enough points.
type boxTask struct {
	Settings
	records
}

func (t *boxTask) prepare(_ context.Context, p bb.Party, fixed shape) (shape, error) {
	return t.usual(p, len(t.sites[p]), fixed)
}

// build returns the quadtree of both parties' points. It has at least one lane.
func (t *boxTask) build(m bb.Machine, shapes [2]shape) *quadtree.Tree {
	if shapes[bb.Alice].size+shapes[bb.Bob].size == 0 {
		shapes[bb.Alice].size = 1
	}
	points, live := t.input(m, t.Grid.Bits(), shapes, t.point)
	return quadtree.Build(m, bb.Concat(m, points[:]...), bb.Concat(m, live[:]...))
}

// A shownBox is a masked Box.
type shownBox struct {
	corner       bb.Point
	level, count bb.Word
}

func (b shownBox) Map(f bb.Mapper) shownBox {
	return shownBox{b.corner.Map(f), b.level.Map(f), b.count.Map(f)}
}

// A boxRow is the boxes of one row of the result, or all zeros.
type boxRow = bb.List[shownBox]

// show returns the row of the given boxes if it is live and each holds enough
// points.
func (t *boxTask) show(c *bb.Builder, live bb.Bit, row ...shownBox) boxRow {
	for _, b := range row {
		live = c.And(live, c.Not(c.Less(b.count, bb.Const(uint64(t.MinCount), 64))))
	}
	return bb.Mask(c, live, boxRow(row))
}

// reveal shows rows to the audience, and has conclude make a Result of them, in
// order. They come shuffled, since their lanes would tell where hidden points lie.
func (t *boxTask) reveal(m bb.Machine, rows boxRow, conclude func([][]Box) Result) (outcomes [2]outcome) {
	rows, _ = bb.Shuffle(m, rows)
	for _, p := range t.To.members() {
		corners, sizes := make([][]geo.Point, len(rows)), make([][]uint64, len(rows))
		for i, b := range rows {
			corners[i], sizes[i] = bb.RevealPoints(m, p, b.corner), bb.Reveal(m, p, bb.Key(b.count, b.level.Resize(levelBits)))
		}
		outcomes[p] = func() (Result, error) {
			var list [][]Box
			for lane, first := range sizes[0] {
				if first == 0 {
					continue
				}
				row := make([]Box, len(sizes))
				for i := range row {
					row[i] = Box{corners[i][lane], 1 << (sizes[i][lane] % (1 << levelBits)), int(sizes[i][lane] >> levelBits)}
				}
				list = append(list, row)
			}
			slices.SortFunc(list, func(a, b []Box) int { return slices.CompareFunc(a, b, preorder) })
			return conclude(list), nil
		}
	}
	return outcomes
}

const levelBits = 6

// preorder puts boxes in Morton order, each before those inside it.
func preorder(a, b Box) int {
	return cmp.Or(space.Morton(space.Vector{a.Corner.X, a.Corner.Y}, space.Vector{b.Corner.X, b.Corner.Y}), cmp.Compare(b.Size, a.Size))
}

func (b Box) holds(p geo.Point) bool {
	return uint64((p.X^b.Corner.X)|(p.Y^b.Corner.Y)) < b.Size
}

// warning spells out what a party can work out from boxes and their counts.
func (t *boxTask) warning() string {
	if t.MinCount == 1 {
		return "; with --min-count 1 that gives away every one of your points"
	}
	return "; it can subtract its own points to get your counts, even where those are below --min-count"
}

type quadtreeTask struct{ boxTask }

func newQuadtreeTask(s Settings) (task, error) { return &quadtreeTask{boxTask{Settings: s}}, nil }

func (t *quadtreeTask) run(m bb.Machine, shapes [2]shape) [2]outcome {
	v := t.build(m, shapes).Nodes
	rows := bb.Call(m, "show", func(c *bb.Builder) boxRow { return t.show(c, v.Live, shownBox{v.Corner, v.Level(c), v.Count}) })
	// A box that is shown has its ancestors shown, so the links need not be.
	return t.reveal(m, rows, func(rows [][]Box) (r Result) {
		for i, row := range rows {
			parent := i - 1
			for parent >= 0 && !r.Nodes[parent].holds(row[0].Corner) {
				parent = r.Nodes[parent].Parent
			}
			r.Nodes = append(r.Nodes, Node{row[0], parent})
		}
		return r
	})
}

func (t *quadtreeTask) answer() string {
	return fmt.Sprintf("the place, size and count of each box of the joint quadtree that holds %d or more points", t.MinCount) + t.warning()
}

type wspdTask struct{ boxTask }

func newWSPDTask(s Settings) (task, error) { return &wspdTask{boxTask{Settings: s}}, nil }

func (t *wspdTask) run(m bb.Machine, shapes [2]shape) [2]outcome {
	tree := t.build(m, shapes)
	v := tree.Nodes
	blank := shownBox{v.Corner, nil, v.Count}
	batches := []boxRow{bb.Zeros(boxRow{blank, blank}, 0)}
	for _, p := range quadtree.Pairs(m, tree, t.Separation, v.Count) {
		batches = append(batches, bb.Rest(m, bb.Call(m, "show", func(c *bb.Builder) boxRow {
			// Which of the two found the other would tell of their parents.
			a, b := bb.Swap(c, c.Less(p.Corner.Key(), v.Corner.Key()), shownBox{v.Corner, v.Level(c), v.Count}, shownBox{p.Corner, p.Level(c), p.Data})
			return t.show(c, p.Live, a, b)
		})))
	}
	return t.reveal(m, bb.Concat(m, batches...), func(rows [][]Box) (r Result) {
		for _, row := range rows {
			r.BoxPairs = append(r.BoxPairs, [2]Box(row))
		}
		return r
	})
}

func (t *wspdTask) answer() string {
	return fmt.Sprintf("the place, size and count of the well-separated pairs of boxes that each hold %d or more points", t.MinCount) + t.warning()
}
