package nearby

import (
	"cmp"
	"context"
	"math/bits"
	"slices"

	"github.com/smcgeo/smcgeo/internal/geometry/space"
	"github.com/smcgeo/smcgeo/internal/join/measure"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// limits returns the squared distance at which each band ends.
func (q Question) limits() (limits []space.Square) {
	for _, distance := range q.Bands {
		limits = append(limits, q.Space.Limit(distance))
	}
	return append(limits, q.Space.Limit(q.Distance))
}

// Overlap returns a bound on how many lines of t are in reach of any one point. It is least
// if that is one. Under a Window it may count lines that are up to twice as far apart in time.
func (t *Table) Overlap(ctx context.Context, least int) (int, error) {
	q := t.question
	overlap := space.NewOverlap(q.Space.Domain(), q.Space.Limit(q.Distance), least)
	err := t.eachKey(ctx, overlap.Add)
	return overlap.Most, err
}

// sortSlotsByLine brings the slots of one line together in every row.
func (t *Table) sortSlotsByLine(rows []space.Row) {
	for _, row := range rows {
		slices.SortStableFunc(row.Points, func(a, b int32) int { return cmp.Compare(t.lines[a], t.lines[b]) })
	}
}

// Reached is a line that is in reach of a point. If there is none, its Line is 0, and it has no Description.
type Reached[R bb.Record[R]] struct {
	// Line is its number plus one.
	Line bb.Word
	// Band is the first that reaches the point from a site of the line. It has no bits if
	// there is only one.
	Band bb.Word
	// Description is that of some site of the line. Under ByCrossings there is none.
	Description R
}

// Map implements blackbox.Record.
func (r Reached[R]) Map(f bb.Mapper) Reached[R] {
	return Reached[R]{r.Line.Map(f), r.Band.Map(f), r.Description.Map(f)}
}

// Lines is what is public of the peer's lines.
type Lines struct {
	// Most bounds their number.
	Most int
	// AreWanted is unset if their numbers only keep them apart. A Line is then just 1.
	AreWanted bool
}

// LinesInReach returns, for each lane of the asker's, every line of the peer's that has a
// site in reach, once each and among zeros. Their places in the list are as secret as the
// peer's rows. It works as [Within] does, and opens no more.
func LinesInReach[R bb.Record[R]](m bb.Machine, q Question, asker bb.Party, holders [2]Holder, lines Lines, describe measure.Describer[R]) bb.List[Reached[R]] {
	limits, lineBits := q.limits(), bb.Width(lines.Most+1)
	if lanes := holders[asker].Points; lanes == 0 || holders[asker.Peer()].Points == 0 {
		none := Reached[R]{make(bb.Word, lineBits), make(bb.Word, bandBits(len(limits))), describe(0, nil)}
		return bb.List[Reached[R]]{bb.Zeros(none, lanes)}
	}
	a := newAsking(m, q, asker, holders)
	descriptions := measure.MaskSlots(a.fromOwner, a.size.Slots, describe)
	covers := a.covers(lines)
	// A row has its slots, and then the lines that reach all of it without one.
	mask := func(lanes int, row func(int) int) (reached bb.List[Reached[R]]) {
		for slot, description := range descriptions(lanes, row) {
			line := bb.Input(m, asker.Peer(), lanes, lineBits, func(lane int) uint64 { return uint64(a.peer.lineIn(row(lane), slot) + 1) })
			reached = append(reached, Reached[R]{Line: line, Description: description})
		}
		for _, cover := range covers(lanes, row) {
			reached = append(reached, Reached[R]{Line: cover.A, Band: cover.B})
		}
		return reached
	}
	return askInReach(a, mask, func(c *bb.Builder, counts bb.Bit, inReach []bb.Word, row bb.List[Reached[R]]) bb.List[Reached[R]] {
		lineIn := make([]bb.Word, len(inReach))
		for i := range lineIn {
			lineIn[i] = row[i].Line
		}
		reached := make(bb.List[Reached[R]], len(row))
		for i, first := range FirstBands(c, lineIn, inReach) {
			slot := Reached[R]{Line: row[i].Line, Band: first.B, Description: row[i].Description}
			if !lines.AreWanted {
				slot.Line = bb.Const(1, 1)
			}
			reached[i] = bb.Mask(c, c.And(counts, first.A), slot)
		}
		copy(reached[len(inReach):], bb.Mask(c, counts, row[len(inReach):]))
		return reached
	})
}

// lineIn returns the line in a slot of a row. Under ByCrossings a spare slot has the line -1.
func (t *Table) lineIn(row, slot int) int {
	switch {
	case !t.question.ByCrossings:
		return int(measure.At(t.lines, t.Candidate(row, slot)))
	case slot < len(t.Rows[row].Points):
		return int(t.crossings.Crossings[row][slot].Line)
	}
	return -1
}

// FirstBands takes the line in each slot, with those of one line together, and a bit for every band
// that reaches that slot. It sets a bit in one slot of each line in reach, beside the line's first band.
func FirstBands(c *bb.Builder, lines, inReach []bb.Word) (firsts []bb.Pair[bb.Bit, bb.Word]) {
	continues := make(bb.Word, len(lines))
	for i := 1; i < len(lines); i++ {
		continues[i] = c.Equal(lines[i], lines[i-1])
	}
	for _, bands := range oncePerLine(c, inReach, continues) {
		firsts = append(firsts, bb.PairOf(bands[len(bands)-1], firstSet(c, bands)))
	}
	return firsts
}

// oncePerLine takes for each slot of a row a bit for every band that reaches it, and whether it
// continues the line of the slot before. It moves all the bits of a line to its last slot.
func oncePerLine(c *bb.Builder, inReach []bb.Word, continues bb.Word) bb.List[bb.Word] {
	// After each step, a slot has taken in twice as many of its line's earlier slots.
	spans := slices.Clone(continues) // the line goes back by a whole step
	for step := 1; step < len(inReach); step *= 2 {
		for i := len(inReach) - 1; i >= step; i-- {
			for band, earlier := range inReach[i-step] {
				inReach[i][band] = c.Or(inReach[i][band], c.And(spans[i], earlier))
			}
			spans[i] = c.And(spans[i], spans[i-step])
		}
	}
	for i := 1; i < len(inReach); i++ {
		inReach[i-1] = bb.Mask(c, c.Not(continues[i]), inReach[i-1])
	}
	return inReach
}

func bandBits(bands int) int { return bits.Len(uint(bands - 1)) }

// firstSet returns the index of the first bit that is set, in a word that has every later
// one set too. It takes no gates.
func firstSet(c *bb.Builder, w bb.Word) bb.Word {
	index := make(bb.Word, bandBits(len(w)))
	for i := 1; i < len(w); i++ {
		index = bb.Xor(c, index, bb.Mask(c, c.Xor(w[i], w[i-1]), bb.Const(uint64(i), len(index))))
	}
	return index
}
