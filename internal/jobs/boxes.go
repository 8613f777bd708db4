package jobs

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"

	"github.com/smcgeo/smcgeo/internal/disclosure"
	"github.com/smcgeo/smcgeo/internal/geometry/space"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/units"
	"github.com/smcgeo/smcgeo/pkg/algos/quadtree"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

var boxMinimum = field(Parameter{
	Name: "min-count", Kind: "K",
	Usage: "show only boxes that hold this many points or more (required, but cost and the demo's sample assume 20)",
	complete: func(s *Config) error {
		if s.MinCount < 1 {
			return problem.BadInput("%s needs --min-count", s.Job).
				Hint("agree with the peer how many points a box must hold to be shown, as in --min-count 20; 1 shows every point")
		}
		return nil
	},
}, func(c *Config) *int { return &c.MinCount }, units.AtLeast(1), strconv.Itoa)

// boxReveal spells out what a party can work out from the boxes that it learns.
// The number of points is no secret: the largest boxes hold all or most of them.
func boxReveal(boxes string) reveal {
	return reveal{listsNoRecords: true, discloses: func(c Config) disclosure.Answer {
		d := disclosure.Answer{
			Learns: fmt.Sprintf("the place, size and count of %s %d or more points; ", boxes, c.MinCount),
			Hides:  disclosure.Names,
		}
		if c.MinCount > 1 {
			crowded := fmt.Sprintf("%d or more points that share one place", c.MinCount)
			d.Learns += "it can subtract its own points to get your counts, even where those are below --min-count, " +
				"and so your total or close to it, whatever --pad is. Boxes shrink to fit their points, so " + crowded + " show it exactly"
			d.Exact, d.Safer = "any "+crowded, "a larger --min-count, or a coarser --precision, gives less"
			return d
		}
		d.Learns += "with --min-count 1 that gives away every one of your points, and their number, whatever --pad is"
		d.Exact, d.Safer = "every one of your points", "a larger --min-count gives less"
		return d
	}}
}

// boxTask is what Quadtree and WSPD have in common: both show boxes of the joint
// quadtree that hold enough points.
type boxTask struct {
	Settings
	records
}

func (t *boxTask) prepare(_ context.Context, p bb.Party, fixed shape) (shape, error) {
	return t.usual(p, len(t.all[p]), fixed)
}

// build returns the quadtree of both parties' points. It has at least one lane.
func (t *boxTask) build(m bb.Machine, shapes [2]shape) *quadtree.Tree {
	if shapes[bb.Alice].Size+shapes[bb.Bob].Size == 0 {
		shapes[bb.Alice].Size = 1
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
	return cmp.Or(space.MortonOfPoints(a.Corner, b.Corner), cmp.Compare(b.Size, a.Size))
}

func (b Box) holds(p geo.Point) bool {
	return uint64((p.X^b.Corner.X)|(p.Y^b.Corner.Y)) < b.Size
}
