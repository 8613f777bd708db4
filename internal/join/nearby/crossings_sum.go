package nearby

import (
	"slices"

	"github.com/smcgeo/smcgeo/internal/geometry/space"
	"github.com/smcgeo/smcgeo/internal/join/histogram"
	"github.com/smcgeo/smcgeo/pkg/algos"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// CanAddUpByRows reports whether the marks of so many groups fit in about 2 GiB.
func CanAddUpByRows(m bb.Machine, q Question, s TableShape, groups int) bool {
	mostMarks := 1 << 21
	if bb.EngineOf(m).Mixed {
		mostMarks = 1 << 23
	}
	return groups*q.size(s).Rows <= max(mostMarks, q.size(s).Rows)
}

// AddUpByRows returns the totals of the asker's points for each of so many lines, within that for
// each band, and within that for each group. The Question is ByCrossings, and both parties have a lane.
//
// No point ever learns its lines. The points are added up for each slot of each row, and the holder
// then adds up the slots by their lines. A line that covers a run of rows gets the running total
// of all points at the end of that run, less that at its start: the slots on either side say so.
//
// It opens what [Within] does, and the random part of some permutations. Which row a point is in,
// which group, and which line a slot has, all stay masked.
func AddUpByRows(m bb.Machine, q Question, holders [2]Holder, lines int, points histogram.Points) bb.Addends {
	// An item is one band of one slot. As many are taken at a time as fit so many numbers.
	const mostNumbers = 1 << 23
	a := newAsking(m, q, points.Owner, holders)
	r := rowSums{asking: a, lines: lines, bands: len(q.Bands) + 1, groups: points.Groups}
	r.merge(points, a.askItems())
	step := max(mostNumbers/r.values.Len()/len(points.Widths), leastCrossingSlots)
	totals := r.byLine(0, min(step, len(r.isIn)))
	for lo := step; lo < len(r.isIn) && m.Err() == nil; lo += step {
		totals = totals.Plus(r.byLine(lo, min(lo+step, len(r.isIn))))
	}

	// So far each band has taken in the nearer ones.
	nearer := totals.Gather(totals.Len(), func(lane int) int {
		if lane%r.bands == 0 {
			return -1
		}
		return lane - 1
	})
	return totals.Minus(nearer).Unfold(r.groups)
}

// An itemsOf is the row of a point, and a bit for each item of that row that counts the point.
type itemsOf struct{ row, isIn bb.Word }

func (i itemsOf) Map(f bb.Mapper) itemsOf { return itemsOf{i.row.Map(f), i.isIn.Map(f)} }

func (a asking) askItems() itemsOf {
	type numbered = bb.Pair[bb.Word, bb.Word] // the row's number, and which slots continue a line
	holder := a.fromOwner.Owner
	mask := func(lanes int, row func(int) int) numbered {
		continues := make(bb.Word, a.size.Slots)
		for slot := 1; slot < len(continues); slot++ {
			continues[slot] = bb.InputBit(a.m, holder, lanes, func(lane int) bool {
				return a.peer.lineIn(row(lane), slot) == a.peer.lineIn(row(lane), slot-1)
			})
		}
		return bb.PairOf(bb.Input(a.m, holder, lanes, bb.Width(a.size.Rows), func(lane int) uint64 { return uint64(row(lane)) }), continues)
	}
	// Padding has no values, and a spare slot no line, so neither needs to be masked here.
	return askInReach(a, mask, func(c *bb.Builder, _ bb.Bit, inReach []bb.Word, row numbered) itemsOf {
		return itemsOf{row.A, slices.Concat(oncePerLine(c, inReach, row.B)...)}
	})
}

// rowSums are the points in the order of their groups and then of their rows. Among them is a
// mark where each row of each group starts, and one at the end.
type rowSums struct {
	asking
	lines, bands, groups int
	merging              *algos.Merging
	isIn                 bb.Word    // of the points alone
	values               bb.Addends // zeros for a mark
}

func (r *rowSums) merge(points histogram.Points, items itemsOf) {
	m, rows, rowBits := r.m, r.size.Rows, len(items.row)
	point := points.ByGroup(m)
	if r.groups > 1 {
		items = bb.Permute(m, points.Owner, items, point)
	}
	groupBits, marks := bb.Width(r.groups+1), r.groups*rows+1
	group := bb.Input(m, points.Owner, points.Lanes, groupBits, func(lane int) uint64 { return uint64(points.Group(point(lane))) })
	starts := bb.Public(m, marks, groupBits+rowBits, func(mark int) uint64 { return uint64(mark/rows<<rowBits | mark%rows) })

	_, merging := algos.Merge(m, bb.Key(starts, bb.Const(0, 1)), bb.Key(group, items.row, bb.Const(1, 1)), algos.Itself)
	values := points.Values(m, points.Lanes, point)
	r.merging, r.isIn = merging, items.isIn
	r.values = merging.MergeAddends(m, values.Slice(-marks, 0), values)
}

// byLine returns what the items from lo up to hi add to each line and band. The groups lie side by side.
func (r *rowSums) byLine(lo, hi int) bb.Addends {
	m, holder, rows, items := r.m, r.fromOwner.Owner, r.size.Rows, hi-lo
	isIn := algos.MergeAgain(m, r.merging, bb.Zeros(r.isIn[lo:hi], r.groups*rows+1), r.isIn[lo:hi])
	atMarks := r.merging.FirstAddends(m, r.values.MaskEach(m, bb.Rest(m, isIn)...).Beside(r.values).RunningSum())

	// running returns a lane for each item of each row. It has the running totals at the start of
	// that row or of the next, of the item itself or of all points.
	atMarks = atMarks.Unfold(items + 1)
	running := func(later int, ofAll bool) bb.Addends {
		return atMarks.Gather(rows*items*r.groups, func(lane int) int {
			row, item, group := lane/r.groups/items, lane/r.groups%items, lane%r.groups
			if ofAll {
				item = items
			}
			return (group*rows+row+later)*(items+1) + item
		}).Fold(r.groups)
	}
	crossing := func(lane int) (space.Crossing, space.Band) {
		item := lo + lane%items
		return r.crossingIn(lane/items, item/r.bands), space.Band(item % r.bands)
	}
	endsCover := running(0, true).MaskBy(m, holder, func(lane int) bool {
		c, band := crossing(lane)
		return c.Before <= band
	})
	startsCover := running(1, true).MaskBy(m, holder, func(lane int) bool {
		c, band := crossing(lane)
		return c.After <= band
	})
	added := running(1, false).Minus(running(0, false)).Plus(endsCover).Minus(startsCover)

	cells := histogram.SumBy(m, holder, added, (r.lines+1)*r.bands, func(lane int) int {
		c, band := crossing(lane)
		return int(c.Line)*r.bands + int(band)
	})
	return cells.Slice(0, r.lines*r.bands)
}

// crossingIn returns that of a slot. A spare one has a line past the last.
func (r *rowSums) crossingIn(row, slot int) space.Crossing {
	if crossings := r.peer.crossings.Crossings[row]; slot < len(crossings) {
		return crossings[slot]
	}
	return space.Crossing{Line: int32(r.lines), Before: r.q.outOfReach(), After: r.q.outOfReach()}
}
