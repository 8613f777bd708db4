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

// Reached is a line that is in reach of a point. It is all zeros if there is none.
type Reached[R bb.Record[R]] struct {
	// Line is its number plus one.
	Line bb.Word
	// Band is the first that reaches the point from a site of the line. It has no bits if
	// there is only one.
	Band bb.Word
	// Description is that of some site of the line.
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
	type slot = bb.Pair[timedSite, Reached[R]]
	a := newAsking(m, q, asker, holders)
	describeSlot := func(lanes int, point func(int) int) slot {
		line := bb.Input(m, asker.Peer(), lanes, lineBits, func(lane int) uint64 { return uint64(measure.At(a.peer.lines, point(lane))) + 1 })
		return bb.PairOf(a.timedSites(lanes, point), Reached[R]{Line: line, Description: describe(lanes, point)})
	}
	return ask(a, describeSlot, func(slots bb.List[slot], probes probe, _ func(int) space.Vector) bb.List[Reached[R]] {
		areReal := a.peerHasPoints(bb.Len(probes))
		return bb.Call(m, "lines in reach", func(c *bb.Builder) bb.List[Reached[R]] {
			inReach, reached := make([]bb.Word, len(slots)), make(bb.List[Reached[R]], len(slots))
			for i, s := range slots {
				counts := c.And(c.And(probes.valid, areReal), q.isInWindow(c, probes, s.A))
				inReach[i], reached[i] = bb.Mask(c, counts, q.Space.NearEach(c, probes.vector, s.A.vector, limits)), s.B
			}
			return oncePerLine(c, inReach, reached, lines.AreWanted)
		})
	})
}

// oncePerLine takes the slots of a row, those of one line together, and for each a bit for
// every band that reaches it. It keeps the last slot of each line in reach.
func oncePerLine[R bb.Record[R]](c *bb.Builder, inReach []bb.Word, slots bb.List[Reached[R]], keepsNumbers bool) bb.List[Reached[R]] {
	continues := make([]bb.Bit, len(slots)+1) // the line of the slot before
	for i := 1; i < len(slots); i++ {
		continues[i] = c.Equal(slots[i].Line, slots[i-1].Line)
	}
	// After each step, a slot has taken in twice as many of its line's earlier slots.
	spans := slices.Clone(continues) // the line goes back by a whole step
	for step := 1; step < len(slots); step *= 2 {
		for i := len(slots) - 1; i >= step; i-- {
			for band, earlier := range inReach[i-step] {
				inReach[i][band] = c.Or(inReach[i][band], c.And(spans[i], earlier))
			}
			spans[i] = c.And(spans[i], spans[i-step])
		}
	}
	for i, bands := range inReach {
		slots[i].Band = firstSet(c, bands)
		if !keepsNumbers {
			slots[i].Line = bb.Const(1, 1)
		}
		slots[i] = bb.Mask(c, c.And(bands[len(bands)-1], c.Not(continues[i+1])), slots[i])
	}
	return slots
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
