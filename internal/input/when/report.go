package when

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/smcgeo/smcgeo/internal/fault"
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
	zoneless  int  // those that --timezone applied to
	midnights int  // those with a time of day of exactly 00:00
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
	return n.times > 0 && !allBareDates && !n.settled
}

// padded reports whether the times look like dates to which midnight was added.
func (n *seen) padded() bool { return n.times > 2 && n.midnights == n.times }

// Fact says where the times come from.
func (r *Reader) Fact() source.Fact {
	switch {
	case r.until != nil:
		return source.Fact{Name: "period", Value: "from " + r.origins[0].String() + " until " + r.until.origins[0].String()}
	case r.own != nil:
		return source.Fact{Name: "time", Value: "each record's own"}
	case len(r.origins) == 0:
		return source.Fact{Name: "time column", Value: "none"}
	}
	return source.Fact{Name: "time column", Value: r.origins[0].String()}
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
	if grain, ok := grains[r.seen.coarsest]; ok && !r.need.During {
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

// StatesZone reports whether no time so far was read as UTC only because nothing gave its zone.
func (r *Reader) StatesZone() bool { return r.seen.zoneless == 0 || r.options.Zone != "" }

const (
	halfConverted = "some dates are text and the others are not, so a spreadsheet may have swapped the day and the month of those that it converted"
	importAsText  = "import the original file again with that column as text"
)

// Doubt refuses a file, read to its end, whose times as a whole are not what they seemed.
func (r *Reader) Doubt() error {
	var doubts fault.Warnings
	if r.own != nil {
		doubts = r.own.rangeDoubt()
	}
	if len(r.origins) > 0 {
		from := r.origins[0]
		if err := cmp.Or(from.dates.numbers.doubt(), from.clocks.numbers.doubt()); err != nil {
			return err
		}
		doubts = slices.Concat(doubts, from.rangeDoubt(), r.valueDoubts(from), r.headingDoubts(from))
	}
	n := r.seen
	doubts.AddIf(!r.StatesZone() && n.zoneless < n.times,
		fmt.Sprintf("only some of the times state a zone: it is missing from %s of %s", units.Count(n.zoneless), units.Count(n.times)),
		"name the zone of those with --timezone, such as UTC or Europe/Amsterdam")
	switch {
	case len(doubts) > 0:
		return problem.BadInput("%s", doubts[0].Message).Hint("%s", doubts[0].Hint)
	case r.until != nil:
		return r.until.Doubt()
	}
	return nil
}

// wasGuessed reports whether the times come from columns that the user did not name.
func (r *Reader) wasGuessed() bool { return r.options.Column == "" && r.own == nil }

func (o *origin) rangeDoubt() (list fault.Warnings) {
	mayBeRange := cmp.Or(o.dates.offsets.unproved(), o.clocks.offsets.unproved())
	list.AddIf(mayBeRange != "",
		"the time "+fault.Quote(mayBeRange)+" may be a range of hours, or a time with its offset from UTC",
		"give each record one time; if these are offsets, say so, as in --time-format '%F %H:%M%z' or '%FT%H:%M%z'")
	return list
}

// valueDoubts are about what the columns of times hold.
func (r *Reader) valueDoubts(from *origin) (list fault.Warnings) {
	column := "column " + from.String()
	remedy := "give a --time of at least 1d"
	if r.need.During {
		remedy = "add their times of day"
	}
	list.AddIf(r.seen.padded() && r.need.Window < Day && r.wasGuessed(),
		"every time in "+column+" is midnight, so they seem to be bare dates",
		remedy+", or name the column with --time-column if they are exact")
	list.AddIf(from.dates.conversion.isLikely() && r.format.format == "",
		"in "+column+", "+halfConverted,
		importAsText+"; if the dates are right, write them all in one form, or in a workbook give the form of the text with --time-format")
	list.AddIf(from.dates.numbers.seconds && from.date[0].subject == "gps",
		column+" is named after GPS, which counts from 1980, but its numbers may be Unix times, which count from 1970",
		"if they are Unix times, give --time-format %s; if not, export them as dates")
	list.AddIf(from.movedByAMPM && from.hasLateHour,
		"some hours in "+column+" are past 12, yet others would move by half a day to fit the AM or PM beside them",
		"write all on a clock of 24 hours, and remove the column of AM or PM")
	return list
}

// headingDoubts are about what the titles and the names of columns say of the times.
func (r *Reader) headingDoubts(from *origin) (list fault.Warnings) {
	const zoneHint = "name their zone with --timezone; if it varies, add each time's offset to it"
	lacksZone := !r.StatesZone()
	list.AddIf(lacksZone && titlesNameZone(r.titles), "a line above the header may give the zone of the times", zoneHint)
	for _, h := range from.headings() {
		words := strings.Fields(h.words)
		zone := possibleZoneIn(words)
		list.AddIf(lacksZone && zone != "",
			"the name of "+h.column()+" has "+fault.Quote(zone)+", which may be the zone of the times", zoneHint)
		list.AddIf(r.seen.mayLackAMPM() && slices.Contains(words, "pm") && !slices.Contains(words, "am") && !h.holdsAMPM,
			"the name of "+h.column()+" may mean that every time is PM",
			"write them on a clock of 24 hours, and take PM out of the name")
	}
	for _, h := range r.headings {
		list.AddIf(lacksZone && r.missesZones(from, h) && !h.mayHoldOtherZones(), h.column()+unreadZones, zoneHint)
		list.AddIf(r.wasGuessed() && r.missesAMPM(from, h),
			h.column()+unreadAMPM, "name the columns to use, and this one last if it is among them, as in --time-column DATE,TIME,AMPM")
	}
	return list
}

const (
	unreadZones = " may give the zone of each time, and is not read"
	unreadAMPM  = " may say whether the times are AM or PM, and is not read"
)

// missesZones reports whether a column may hold the zones that the times lack. Beside a column of
// local times, it is about that.
func (r *Reader) missesZones(from *origin, h heading) bool {
	isOurs := from.isLocal() || !slices.ContainsFunc(r.headings, heading.holdsLocalTimes)
	return r.seen.zoneless > 0 && h.holdsZones() && isOurs
}

// missesAMPM reports whether a column may hold the AM or PM that the times lack.
func (r *Reader) missesAMPM(from *origin, h heading) bool {
	return r.seen.mayLackAMPM() && (h.holdsAMPM || h.looksLikeAMPM()) && !from.reads(h) && !from.hasAMPMColumn()
}

// harmOfPadding says what goes wrong if dates are taken for midnights.
func (r *Reader) harmOfPadding() string {
	switch {
	case r.until != nil:
		return "write them without a time, or each period loses its last day"
	case r.need.During:
		return "they miss the periods that start later in the day"
	}
	return "a --time under 1d finds contacts that never were"
}

// Warnings say what looks odd in the times read so far, though a flag or the file has settled it.
// They hold no value from the file.
func (r *Reader) Warnings() (list fault.Warnings) {
	n := r.seen
	list.AddIf(n.zoneless == 0 && n.times > 0 && r.zone != time.UTC,
		"--timezone makes no difference, since the times, their format or their column's name give a zone", fault.NoHint)
	list.AddIf(n.otherZone != "",
		fmt.Sprintf("the times are said to be in %s, but some were read when %s went by another name", fault.Quote(n.otherZone), r.zone),
		"if the clock was never changed for summer, give --timezone as an offset")
	list.AddIf(n.padded() && r.need.Window < Day, "every time is exactly midnight", "if they are really bare dates, "+r.harmOfPadding())
	if len(r.origins) == 0 || n.times == 0 {
		return list
	}
	from := r.origins[0]
	list.AddIf(from.dates.conversion.isPossible(),
		"in column "+from.String()+", "+halfConverted,
		"check them with inspect --times; if they are wrong, "+importAsText)
	list.AddIf(from.ignoredAMPM,
		"some times give their zone, so the AM or PM beside them is not used, though it differs",
		"if it is right, write the times on a clock of 24 hours")
	for _, h := range from.headings() {
		list.AddIf(h.unknown != "",
			"the name of "+h.column()+" has "+fault.Quote(h.unknown)+", which was not understood",
			"check the times with inspect --times; if it names a zone, give that with --timezone")
	}
	for _, h := range r.headings {
		list.AddIf(r.missesZones(from, h),
			h.column()+unreadZones, "if the times are not all in "+r.zone.String()+", give --timezone, or add each one's offset to it")
		list.AddIf(r.missesAMPM(from, h),
			h.column()+unreadAMPM, "if it does, name it last, as in --time-column DATE,TIME,AMPM")
		list.AddIf(r.until == nil && n.coarsest > time.Second && h.holdsClock() && !from.reads(h),
			h.column()+" may make the times more exact, and is not read",
			"name a date and a time of day with --time-column DATE,TIME")
	}
	return list
}
