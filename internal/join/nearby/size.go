package nearby

import "github.com/smcgeo/smcgeo/internal/geometry/space"

const (
	// wideSlots hold ordinary layouts in about a row a point. A table with fewer is narrow.
	wideSlots = 8
	// smallTable is the most points of a table that is quick to build twice.
	smallTable = 4096
)

// UsualSlots returns the slots that hold an ordinary layout of so many points, if the
// Question is not Timed. A small table takes the fewest, since it can fall back on
// a wide one: see [Holder.AskedBy].
func (q Question) UsualSlots(points int) int {
	isSmall := points <= smallTable
	switch {
	case !q.Narrow:
		return wideSlots
	case q.Any && isSmall:
		return 4
	case isSmall:
		return 3
	case q.Any:
		return 6
	}
	return wideSlots
}

// size returns that of a table. Layouts that need more slots also need more rows, so one
// number sets both.
func (q Question) size(s TableShape) space.Size {
	switch {
	case s.Depth > 0:
		return space.Size{Rows: descentLeaves(s.Points, s.Depth), Slots: descentSlots}
	case q.ByCrossings:
		return crossingSize(s).Size
	case s.Points <= s.Slots:
		return space.Size{Rows: 1, Slots: s.Points}
	case q.ByLine:
		return space.Size{Rows: rowsForLines(s), Slots: s.Slots}
	case q.Any:
		return space.Size{Rows: q.rowsForAny(s), Slots: s.Slots}
	}
	return space.Size{Rows: q.rowsForNearest(s), Slots: s.Slots}
}

// spareRows are for small tables, whose needs vary most.
const spareRows = 16

// rowsForAny leaves a margin over what scattered points and tracks need on the globe, at
// the worst distance. That is about 1.6 rows a point with 4 slots, 0.9 with 6, and 0.65 with 8.
func (q Question) rowsForAny(s TableShape) int {
	points := s.Points + spareRows
	switch {
	case q.Narrow && s.Slots < 6:
		return points * 9 / 4
	case q.Narrow && s.Slots < wideSlots:
		return points * 6 / 5
	}
	return points * max(s.Slots, 12) / 12
}

// rowsForNearest leaves a margin over what scattered points need on the globe. That is about 7.5 rows
// a point with 3 slots, 3 with 4, 1.6 with 6 and 1 with 8, and more in a small table.
func (q Question) rowsForNearest(s TableShape) int {
	switch {
	case q.Narrow && s.Slots < 4:
		return 17*s.Points/2 + 16*spareRows
	case q.Narrow && s.Slots < 6:
		return 7*s.Points/2 + 12*spareRows
	case q.Narrow && s.Slots < wideSlots:
		return 2*s.Points + 8*spareRows
	}
	return (s.Points + spareRows) * (max(s.Slots, 8) + 4) / 8
}

// rowsForLines gives a table the same room however many slots it has, so that its cost does
// not grow with the square of theirs. The first few thousand points get more, which costs
// little and lets discs overlap by two thirds of the slots.
func rowsForLines(s TableShape) int {
	const slotsForEach, moreForTheFirst = 24, 104
	points := s.Points + spareRows
	return (slotsForEach*points + moreForTheFirst*min(points, smallTable)) / s.Slots
}

// fallback returns the wide shape that a small narrow table must fit as well.
func (q Question) fallback(s TableShape) (wide TableShape, ok bool) {
	isNarrow := q.Narrow && 0 < s.Slots && s.Slots < wideSlots
	isSmall := s.Slots < s.Points && s.Points <= smallTable
	return TableShape{Points: s.Points, Slots: wideSlots}, isNarrow && isSmall
}

// AskedBy returns h as it should answer so many points. A narrow table is cheaper for
// each of them, but has more rows. Unless they outnumber those well, a small table answers
// by its wide rows. The choice depends on public sizes alone.
func (h Holder) AskedBy(q Question, askers int) Holder {
	const leastAskersPerRow = 2
	wide, ok := q.fallback(h.TableShape)
	if !ok || askers >= leastAskersPerRow*q.size(h.TableShape).Rows {
		return h
	}
	h.TableShape = wide
	if h.Table != nil {
		table := *h.Table
		table.Rows = table.wideRows
		h.Table = &table
	}
	return h
}
