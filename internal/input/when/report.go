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
	settled   bool // some time had a zone, an AM or PM, or an hour past 12
	coarsest  time.Duration
	coarse    int    // those of that grain
	otherZone string // an abbreviation that they were said to be in, and that --timezone did not go by
}

func (n *seen) add(s *stamp) {
	n.times++
	n.settled = n.settled || s.zoned || s.hasAMPM || s.hour > 12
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

// mayLackAMPM reports whether the times may be on a clock of 12 hours.
func (n *seen) mayLackAMPM() bool {
	allBareDates := n.coarsest == Day && n.coarse == n.times
	return !allBareDates && !n.settled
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

const (
	rangeHint     = "give each record one time; if these are offsets, say so, as in --time-format '%F %H:%M%z'"
	halfConverted = "some dates are text and the others are not, so a spreadsheet may have swapped the day and the month of those that it converted"
	importAsText  = "import the original file again with that column as text"
)

// Doubt refuses a file, read to its end, whose times as a whole are not what they seemed.
func (r *Reader) Doubt() error {
	if err := r.columnDoubt(); err != nil {
		return err
	}
	if n := r.seen; !r.StatesZone() && n.zoneless < n.times {
		return problem.BadInput("only some of the times state a zone: it is missing from %s of %s", units.Count(n.zoneless), units.Count(n.times)).
			Hint("name the zone of those with --timezone, such as UTC or Europe/Amsterdam")
	}
	return nil
}

// columnDoubt is about the columns that give the times.
func (r *Reader) columnDoubt() error {
	if len(r.origins) == 0 {
		return nil
	}
	from := r.origins[0]
	namedAsDate := from.date[0].role == roleDate && len(from.clock) == 0
	wasGuessed := r.options.Column == "" && r.own == nil
	mayBeRange := from.possibleRange()
	switch {
	case r.seen.padded() && r.window < Day && namedAsDate && wasGuessed:
		return problem.BadInput("every time in column %s is midnight, so they seem to be bare dates", from).
			Hint("give a --time of at least 1d, or name the column with --time-column if they are exact")
	case mayBeRange.text != "" && !mayBeRange.isISO:
		return problem.BadInput("%s in column %s may be a range of hours, or a time with its offset from UTC", fault.Quote(mayBeRange.text), from).
			Hint("%s", rangeHint)
	case from.dates.conversion.isLikely() && r.format == "":
		return problem.BadInput("in column %s, %s", from, halfConverted).
			Hint("%s; if the dates are right, give the form of the text with --time-format", importAsText)
	}
	return cmp.Or(from.dates.numbers.doubt(), from.clocks.numbers.doubt())
}

func (o *origin) possibleRange() offsetDoubt {
	return cmp.Or(o.dates.offsets.unproved(), o.clocks.offsets.unproved())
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
	if len(r.origins) > 0 && r.origins[0].movedByAMPM {
		notes = append(notes, "Took AM and PM from a column of their own.")
	}
	if r.format.has("y") {
		notes = append(notes, "Took years of two digits to be from 1969 to 2068.")
	}
	return notes
}

// Warnings say what looks wrong in the times read so far. They hold no value from the file.
func (r *Reader) Warnings() (list fault.Warnings) {
	n, zoneGiven := r.seen, r.options.Zone != ""
	list.AddIf(n.zoneless == 0 && n.times > 0 && zoneGiven,
		"--timezone makes no difference, since the times, their format or their column's name give a zone", fault.NoHint)
	list.AddIf(n.otherZone != "",
		fmt.Sprintf("the times are said to be in %s, but some were read when %s went by another name", fault.Quote(n.otherZone), r.zone),
		"if the clock was never changed for summer, give --timezone as an offset")
	list.AddIf(n.padded(),
		"every time is exactly midnight",
		"if they are really bare dates, a --time under 1d finds contacts that never were")
	list.AddIf(n.dayZeros > 0,
		"kept "+units.Plural(n.dayZeros, "time")+" on a date from which computers count, such as 1970-01-01 or 1900-01-01",
		"that often stands for a missing time; remove such records")
	if len(r.origins) == 0 || n.times == 0 {
		return list
	}
	return slices.Concat(list, r.readWarnings(r.origins[0]), r.unreadWarnings(r.origins[0]))
}

// readWarnings are about the columns that give the times.
func (r *Reader) readWarnings(from *origin) (list fault.Warnings) {
	tookUTC := !r.StatesZone()
	list.AddIf(tookUTC && slices.ContainsFunc(from.headings(), heading.holdsLocalTimes),
		"the columns' names suggest local times, but they were read as UTC",
		"name their zone with --timezone")
	list.AddIf(from.dates.numbers.seconds && from.date[0].subject == "gps",
		"the column is named after GPS, which counts from 1980, but its numbers were read as Unix times",
		"check the years with inspect --times; if they are ten too early, export the times as dates")
	list.AddIf(from.possibleRange().text != "",
		"what was read as an offset from UTC may be the end of a range of hours", rangeHint)
	list.AddIf(from.dates.conversion.isPossible(),
		"in column "+from.String()+", "+halfConverted,
		"check them with inspect --times; if they are wrong, "+importAsText)
	list.AddIf(from.movedByAMPM && from.hasLateHour,
		"some hours are past 12, yet others were moved by half a day to fit the AM or PM beside them",
		"if all are on a clock of 24 hours, remove the column of AM or PM")
	list.AddIf(from.ignoredAMPM,
		"some times give their zone, so the AM or PM beside them is not used, though it differs",
		"if it is right, write the times on a clock of 24 hours")

	list.AddIf(tookUTC && titlesNameZone(r.titles),
		"a line above the header may give the zone of the times, but they were read as UTC",
		"name their zone with --timezone")
	for _, h := range from.headings() {
		word := r.unknownWordIn(h)
		list.AddIf(word != "",
			fmt.Sprintf("the name of column %s has %s, which was not understood", fault.Quote(h.name), fault.Quote(word)),
			"check the times with inspect --times; if it names a zone, give that with --timezone")
	}
	return list
}

// StatesZone reports whether no time so far was read as UTC only because nothing gave its zone.
func (r *Reader) StatesZone() bool { return r.seen.zoneless == 0 || r.options.Zone != "" }

// unreadWarnings are about the other columns.
func (r *Reader) unreadWarnings(from *origin) (list fault.Warnings) {
	n := r.seen
	// Beside a column of local times, one of zones is about that.
	zonesMatter := n.zoneless > 0 && (from.isLocal() || !slices.ContainsFunc(r.headings, heading.holdsLocalTimes))
	for _, h := range r.headings {
		column := "column " + fault.Quote(cmp.Or(h.name, h.key))
		unreadAMPM := h.holdsAMPM || n.mayLackAMPM() && h.looksLikeAMPM() && !from.reads(h)
		list.AddIf(h.holdsZones() && zonesMatter,
			fmt.Sprintf("%s may give the zone of each time, but it is not read, and they were taken to be in %s", column, r.zone),
			"if they are local times, name their zone with --timezone; if it varies, add each time's offset to it")
		list.AddIf(unreadAMPM && !from.hasAMPMColumn(),
			column+" may say whether the times are AM or PM, and is not read",
			"if it does, name it last, as in --time-column DATE,TIME,AMPM")
		list.AddIf(n.coarsest > time.Second && h.holdsClock() && !from.reads(h),
			column+" may make the times more exact, and is not read",
			"name a date and a time of day with --time-column DATE,TIME")
	}
	return list
}
