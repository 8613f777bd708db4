package join

import (
	"cmp"
	"context"
	"iter"
	"slices"
	"time"

	"github.com/smcgeo/smcgeo/internal/disclosure"
	"github.com/smcgeo/smcgeo/internal/join/pieces"
	"github.com/smcgeo/smcgeo/internal/join/zones"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/record"
	"github.com/smcgeo/smcgeo/pkg/algos"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// Times lie between these.
var (
	firstTime = time.Date(1499, time.December, 31, 0, 0, 0, 0, time.UTC)
	lastTime  = time.Date(2502, time.January, 1, 0, 0, 0, 0, time.UTC)
)

func isInRange(unix int64) bool { return firstTime.Unix() <= unix && unix <= lastTime.Unix() }

var errTimeOutOfRange = problem.BadInput("a time is not between the years 1500 and 2500").Hint("correct it, or leave the record out")

// checkTimes refuses a record of p's whose time or period is needed, and cannot be.
func (q Question) checkTimes(p bb.Party, r *record.Record) error {
	switch hasPeriod := q.During && q.HasSites(p); {
	case hasPeriod && r.Period.Until < r.Period.From:
		return problem.BadInput("a period ends before it starts").Hint("correct it, or leave the record out")
	case !hasPeriod && q.IsTimed() && !isInRange(r.Unix):
		return errTimeOutOfRange
	}
	return nil
}

// IsTimed reports whether the times of the points matter.
func (q Question) IsTimed() bool { return q.During || q.Window != nil }

// secondOf counts from just before the firstTime. A time out of range is just outside it, where no point is.
func secondOf(unix int64) uint64 {
	before := firstTime.Unix() - 1
	return uint64(min(max(unix, before), lastTime.Unix()+1) - before)
}

// periodOf returns when a site counts. Under a Window, that is so long before and after its time.
func (q Question) periodOf(site *record.Record) pieces.Period {
	period := record.Always
	switch {
	case q.During:
		period = site.Period
	case q.Window != nil:
		window := int64(*q.Window / time.Second)
		period = record.Period{From: site.Unix - window, Until: site.Unix + window}
	}
	return pieces.Period{From: secondOf(period.From), Until: secondOf(period.Until)}
}

// A stay is when one site counts, and for which line.
type stay struct {
	line   int32
	period pieces.Period
}

// eachTurn yields every second at which some stays may change, from 0 on, with the lines of those that
// then hold, in their order.
func eachTurn(stays []stay) iter.Seq2[uint64, []int32] {
	turns := []uint64{0}
	for _, s := range stays {
		turns = append(turns, s.period.From, s.period.Until+1)
	}
	slices.Sort(turns)
	return func(yield func(uint64, []int32) bool) {
		for _, turn := range slices.Compact(turns) {
			var lines []int32
			for _, s := range stays {
				if s.period.From <= turn && turn <= s.period.Until {
					lines = append(lines, s.line)
				}
			}
			if !yield(turn, lines) {
				return
			}
		}
	}
}

// mostAtOnce returns the most lines that some stays have at any one time.
func mostAtOnce(stays []stay) (most int) {
	type change struct {
		at   uint64
		line int32
		by   int
	}
	var changes []change
	for _, s := range stays {
		changes = append(changes, change{s.period.From, s.line, 1}, change{s.period.Until + 1, s.line, -1})
	}
	slices.SortFunc(changes, func(a, b change) int { return cmp.Or(cmp.Compare(a.at, b.at), cmp.Compare(a.by, b.by)) })
	open := map[int32]int{}
	for _, c := range changes {
		if open[c.line] += c.by; open[c.line] == 0 {
			delete(open, c.line)
		}
		most = max(most, len(open))
	}
	return most
}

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
