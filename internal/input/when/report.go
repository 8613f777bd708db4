package when

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/units"
)

// grains name the coarse ones, and the least --time that suits each.
var grains = map[time.Duration]struct{ name, flag string }{
	Day: {"day", "1d"}, time.Hour: {"hour", "1h"}, time.Minute: {"minute", "1m"},
}

// seen counts what the user should hear of the times read so far.
type seen struct {
	times     int
	zoneless  int // those that --timezone applied to
	midnights int // those with a time of day of exactly 00:00
	dayZeros  int
	coarsest  time.Duration
	coarse    int // those of that grain
}

func (n *seen) add(s stamp, from *origin) {
	n.times++
	if !s.zoned && from.namedZone() == nil {
		n.zoneless++
	}
	if s.grain < Day && s.clock() == 0 {
		n.midnights++
	}
	if s.onDayZero() {
		n.dayZeros++
	}
	if s.grain > n.coarsest {
		n.coarsest, n.coarse = s.grain, 0
	}
	if s.grain == n.coarsest {
		n.coarse++
	}
}

// padded reports whether the times look like dates to which midnight was added.
func (n *seen) padded() bool { return n.times > 2 && n.midnights == n.times }

// Fact says where the times come from.
func (r *Reader) Fact() source.Fact {
	switch {
	case r.own != nil:
		return source.Fact{Name: "time", Value: "each record's own"}
	case len(r.origins) == 0:
		return source.Fact{Name: "time column", Value: "none"}
	}
	return source.Fact{Name: "time column", Value: r.origins[0].String()}
}

// Doubt refuses a file, read to its end, whose times as a whole are not what they seemed.
func (r *Reader) Doubt() error {
	if len(r.origins) == 0 {
		return nil
	}
	from := r.origins[0]
	if r.seen.padded() && r.window < Day && r.options.Column == "" && r.own == nil && from.date[0].role == roleDate && len(from.clock) == 0 {
		return problem.BadInput("every time in column %s is midnight, so they seem to be bare dates", from).
			Hint("give a --time of at least 1d, or name the column with --time-column if they are exact")
	}
	return cmp.Or(from.dates.numbers.doubt(), from.clocks.numbers.doubt())
}

// Notes say what was assumed of the times read so far. They hold no text from the file.
func (r *Reader) Notes() (notes []string) {
	if n := r.seen.zoneless; n > 0 {
		note := fmt.Sprintf("Took %s with no zone to be in %s", units.Plural(n, "time"), r.zone)
		if r.options.Zone == "" {
			note += " (--timezone changes that)"
		}
		notes = append(notes, note+".")
	}
	if grain, ok := grains[r.seen.coarsest]; ok {
		notes = append(notes, fmt.Sprintf("Coarse: %s good only to the %s, and taken at its start. That needs a --time of at least %s.",
			units.Plural(r.seen.coarse, "time"), grain.name, grain.flag))
	}
	if format(shorthands.Replace(r.options.Format)).has("y") {
		notes = append(notes, "Took years of two digits to be from 1969 to 2068.")
	}
	return notes
}

// Warnings say what looks wrong in the times read so far. They hold no text from the file.
func (r *Reader) Warnings() (warnings []fault.Warning) {
	warn := func(when bool, warning fault.Warning) {
		if when {
			warnings = append(warnings, warning)
		}
	}
	n, given := r.seen, r.options.Zone != ""
	local := len(r.origins) > 0 && r.origins[0].date[0].local || slices.ContainsFunc(r.names, isZoneColumn) && !slices.ContainsFunc(r.names, isLocalTime)
	warn(n.zoneless > 0 && !given && local,
		fault.Warn("the columns' names suggest local times, but they were read as UTC").
			WithHint("name their zone with --timezone"))
	warn(n.zoneless == 0 && n.times > 0 && given,
		fault.Warn("--timezone makes no difference, since the times or their column's name give a zone"))
	warn(len(r.origins) > 0 && r.origins[0].mayCountGPSSeconds(),
		fault.Warn("the column is named after GPS, which counts from 1980, but its numbers were read as Unix times").
			WithHint("check the years with inspect --times; if they are ten too early, export the times as dates"))
	warn(n.padded(),
		fault.Warn("every time is exactly midnight").
			WithHint("if they are really bare dates, a --time under 1d finds contacts that never were"))
	warn(n.dayZeros > 0,
		fault.Warn("kept %s on a date from which computers count, such as 1970-01-01 or 1900-01-01", units.Plural(n.dayZeros, "time")).
			WithHint("that often stands for a missing time; remove such records"))
	return warnings
}

func (o *origin) mayCountGPSSeconds() bool {
	return o.dates.numbers.seconds && o.date[0].subject == "gps"
}

// isLocalTime reports whether a column holds local times. Beside one, a column of
// zones is about that and not about the other times.
func isLocalTime(name string) bool {
	h := newHeading(name)
	return h.local && h.role != noRole
}
