package join

import (
	"cmp"
	"iter"
	"slices"
	"time"

	"github.com/smcgeo/smcgeo/internal/join/pieces"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/record"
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
