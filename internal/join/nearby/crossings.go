package nearby

import (
	"context"
	"slices"

	"github.com/smcgeo/smcgeo/internal/geometry/space"
	"github.com/smcgeo/smcgeo/internal/join/lookup"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// crossingSize returns the room in a table ByCrossings. All of it follows from the slots.
//
// Discs that overlap k deep take about 17 k / slots² rows each. Rows cost less than slots while the
// askers outnumber them, so the first few thousand sites get more rows as the slots rise. Past some
// room in all, more slots mean fewer rows, so that a small peer does not pay for them.
func crossingSize(s TableShape) space.CrossingSize {
	const (
		slotsPerMoreRow, leastCovers = 8, 9
		roomForEach, moreForTheFirst = 128, 320
	)
	slots := max(s.Slots, leastCrossingSlots)
	if s.Points <= slots {
		return space.CrossingSize{Size: space.Size{Rows: 2, Slots: s.Points}} // the second ends the table
	}
	points := s.Points + spareRows
	first := min(points, smallTable)
	rows := points*5/4 + first*slots/slotsPerMoreRow
	ofRoom := (roomForEach*points + moreForTheFirst*first) / slots
	ifAllOverlap := 48 * points * points / (slots * slots)
	return space.CrossingSize{
		Size:   space.Size{Rows: min(rows, ofRoom, ifAllOverlap), Slots: slots},
		Covers: max(leastCovers, slots*slots*3/5),
	}
}

// leastCrossingSlots let three circles meet.
const leastCrossingSlots = 3

func (t *Table) fitCrossings(ctx context.Context, shape TableShape) (err error) {
	if t.twins == nil {
		if t.twins, err = t.findTwins(ctx); err != nil {
			return err
		}
	}
	q := t.question
	if t.crossings, err = space.PlanCrossings(ctx, q.Space.Domain(), q.limits(), t.twins.sites, crossingSize(shape)); err != nil {
		return err
	}
	t.Rows, t.covers = t.crossings.Rows, nil
	if q.CanList(shape) {
		for _, covers := range t.crossings.EachCovers(q.outOfReach()) {
			t.covers = append(t.covers, slices.Clone(covers))
		}
	}
	return nil
}

// outOfReach is the band of a line that does not reach a point.
func (q Question) outOfReach() space.Band { return space.Band(len(q.Bands) + 1) }

// CoverRoom returns how many lines can reach a row of a table without a slot in it.
func (q Question) CoverRoom(s TableShape, lines int) int {
	if !q.ByCrossings {
		return 0
	}
	return min(crossingSize(s).Covers, lines)
}

// CanList reports whether a table is small enough to list the covers of every row, as [LinesInReach] needs.
func (q Question) CanList(s TableShape) bool {
	const mostListed = 1 << 26
	return q.size(s).Rows*q.CoverRoom(s, s.Points) <= mostListed
}

// A cover is a masked space.Covering, with its line plus one, or zeros.
type cover = bb.Pair[bb.Word, bb.Word]

// covers returns the Masker of those of the peer's rows.
func (a asking) covers(lines Lines) lookup.Masker[bb.List[cover]] {
	holder, room := a.fromOwner.Owner, a.q.CoverRoom(a.peer.TableShape, lines.Most)
	lineBits, bandBits := bb.Width(lines.Most+1), bandBits(len(a.q.Bands)+1)
	return func(lanes int, row func(int) int) bb.List[cover] {
		covers := make(bb.List[cover], room)
		for i := range covers {
			both := bb.Input(a.m, holder, lanes, lineBits+bandBits, func(lane int) uint64 {
				ofRow := a.peer.covers[row(lane)]
				if i >= len(ofRow) {
					return 0
				}
				return uint64(ofRow[i].Line+1)<<bandBits | uint64(ofRow[i].Band)
			})
			covers[i] = bb.PairOf(both[bandBits:], both[:bandBits])
		}
		return covers
	}
}
