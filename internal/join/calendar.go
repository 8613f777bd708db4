package join

import (
	"context"

	"github.com/smcgeo/smcgeo/internal/disclosure"
	"github.com/smcgeo/smcgeo/internal/join/zones"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/pkg/algos"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// A calendar gives the set of lines that a point counts for, by the leaf of the zones that hold it and by
// its time. It has an entry wherever that changes, in the order of their keys.
type calendar []calendarEntry

type calendarEntry struct {
	leaf, set int32
	from      uint64
}

// mostEntries bounds those of a calendar.
const mostEntries = 1 << 22

var errTooManyPeriods = problem.OverLimit("the zones overlap in too many ways for so many periods").
	Hint("split the study by time or by region")

// newCalendar takes the stays of each leaf's zones. It numbers the sets of lines in a book.
func newCalendar(ctx context.Context, leaves int, staysOf func(leaf int) []stay, rule zones.Rule, book *setBook) (c calendar, _ error) {
	for leaf := range leaves {
		for turn, lines := range eachTurn(staysOf(leaf)) {
			if rule != zones.Every {
				lines = lines[:min(len(lines), 1)]
			}
			entry := calendarEntry{leaf: int32(leaf), set: book.number(lines), from: turn}
			if turn == 0 || entry.set != c[len(c)-1].set {
				c = append(c, entry)
			}
		}
		if len(c) > mostEntries {
			return nil, errTooManyPeriods
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return c, nil
}

// calendarRoom bounds the entries of a calendar, and so its leaves, by what the peer sees.
func calendarRoom(s disclosure.Shape) int {
	const spareEntries = 256
	return min((s.Size+spareEntries)<<s.Doublings, mostEntries)
}

// setOf returns the set of each leaf at each time. It is an algos.Search, and opens what that does:
// the comparisons of a shuffled sort, which tell nothing of any date.
func (c calendar) setOf(m bb.Machine, holder bb.Party, s disclosure.Shape, leaf, time bb.Word) bb.Word {
	room := calendarRoom(s)
	input := func(width int, of func(calendarEntry) uint64) bb.Word {
		return bb.Input(m, holder, room, width, func(lane int) uint64 { return of(c[min(lane, len(c)-1)]) })
	}
	keys := bb.Key(
		input(len(leaf), func(e calendarEntry) uint64 { return uint64(e.leaf) }),
		input(len(time), func(e calendarEntry) uint64 { return e.from }))
	sets := input(bb.Width(numbers(s, setsOfZones)), func(e calendarEntry) uint64 { return uint64(e.set) })
	return algos.Fetch(m, algos.Search(m, keys, bb.Key(leaf, time)), sets)
}
