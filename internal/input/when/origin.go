package when

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// An origin is the columns that together give a record's time.
type origin struct {
	// date is one column, which may hold the time of day too, or a year, a month and a day.
	// clock is none, one, or an hour with perhaps a minute and a second.
	date, clock []heading
	amPM        *heading
	zone        zoneLabel // from their names
	first       int       // the index of its first column among a record's cells

	// dateFormat and clockFormat are the two halves of format.
	format, dateFormat, clockFormat *timeFormat
	dates, clocks                   parser

	latest [2]cell // the date and the clock of the latest record

	// What the records so far have shown.
	clockOnDayOne, clockOnDayZero bool // some time of day came with 1900-01-01, or without it
	hasLateHour                   bool // some hour beside the column of AM or PM was past 12
	movedByAMPM, ignoredAMPM      bool // that column changed some hour, or would have if it had no zone
}

func newOrigin(date, clock []heading) *origin {
	o := &origin{date: date, clock: clock, zone: date[0].zone}
	if len(clock) > 0 {
		o.zone = cmp.Or(clock[0].zone, o.zone)
	}
	return o
}

var (
	errNoTime = fault.Invalid("the record has no time").
			Hint("fill it in, or remove that record")
	errNoDate = problem.BadInput("is a time of day with no date").
			Hint("name both columns, as in --time-column DATE,TIME, or add the date to the file")
	errTwoTimes = problem.BadInput("gives two different times").
			Hint("name the right column with --time-column")
	errClockDay = problem.BadInput("has a time of day on another day than those before, so it may stand for one past 24:00").
			Hint("write each time of day from 00:00 to 23:59, beside its own date")
	errAMPM = fault.Invalid("needs an AM or PM that fits its hour").Hint(fixRecord)
)

func (o *origin) headings() []heading {
	if o.amPM != nil {
		return slices.Concat(o.date, o.clock, []heading{*o.amPM})
	}
	return slices.Concat(o.date, o.clock)
}

// String names the columns, safe to print.
func (o *origin) String() string {
	var names []string
	for _, h := range slices.Concat(o.date, o.clock) {
		names = append(names, fault.Quote(h.name))
	}
	if o.hasAMPMColumn() {
		names = append(names, fault.Quote(o.amPM.name))
	}
	return strings.Join(names, " + ")
}

func (o *origin) reads(h heading) bool {
	return slices.ContainsFunc(o.headings(), func(own heading) bool { return own.index == h.index })
}

func (o *origin) hasAMPMColumn() bool { return o.amPM != nil && o.amPM.holdsAMPM }
func (o *origin) isLocal() bool       { return o.date[0].local || o.zone.unclear != "" }
func (o *origin) isInParts() bool     { return len(o.date) > 1 }

func (o *origin) setFormat(f *timeFormat) {
	date, clock := f.split()
	o.format, o.dateFormat, o.clockFormat = f, date.compile(false), clock.compile(o.hasAMPMColumn())
}

// text returns the date and the clock of the latest record, with a space between.
func (o *origin) text() string { return strings.TrimSpace(o.latest[0].text + " " + o.latest[1].text) }

// quoted is text, safe to print.
func (o *origin) quoted() string { return fault.QuoteUpTo(60, o.text()) }

// join returns cells as one, up to the first that is missing. Several cells are
// numbers, which get two digits and lose the ".0" of a column of floats.
func join(cells []cell, separator string) (joined cell) {
	var parts []string
	for _, c := range cells {
		if c.text == "" {
			break
		}
		if len(cells) == 1 || c.kind == source.Other {
			return c
		}
		part := strings.TrimSuffix(c.text, ".0")
		if len(part) == 1 || strings.IndexByte(part, '.') == 1 {
			part = "0" + part
		}
		parts = append(parts, part)
	}
	return cell{text: strings.Join(parts, separator)}
}

// read returns the stamp of a record, with a date. Its errors follow the quoted
// text, except errNoTime.
func (o *origin) read(cells []cell) (s stamp, err error) {
	cells = cells[o.first:]
	date, clock := join(cells[:len(o.date)], "-"), join(cells[len(o.date):][:len(o.clock)], ":")
	o.latest = [2]cell{date, clock}
	switch {
	case date.text == "" && clock.text == "":
		return s, errNoTime
	case clock.text == "":
		s, err = o.dates.parse(date, o.format)
	case o.clockFormat.format != "" && !date.isTime() && !clock.isTime():
		s, err = o.dates.parse(cell{text: o.text()}, o.format)
	default:
		s, err = o.combine(date, clock)
	}
	switch {
	case err != nil:
	case !s.dated && len(date.text) == 0:
		err = errNoTime
	case !s.dated:
		err = errNoDate
	case o.amPM != nil && s.grain < Day:
		err = o.applyAMPM(&s, cells[len(o.date)+len(o.clock)].text)
	}
	return s, err
}

// applyAMPM puts s in the half of the day that a column of its own gives.
func (o *origin) applyAMPM(s *stamp, text string) error {
	half := halfOfDay(text)
	if len(half) == 1 && o.hasAMPMColumn() { // a bare A or P will do in a column that is named for them
		half += "M"
	}
	pm, given := half == "PM", half == "AM" || half == "PM"
	isSettled := s.hasAMPM || s.hour > 12
	differs := pm != (s.hour >= 12)
	o.hasLateHour = o.hasLateHour || s.hour > 12 && !s.hasAMPM
	switch {
	case s.zoned: // a program wrote it, and the column may be about the local time
		o.ignoredAMPM = o.ignoredAMPM || given && differs
	case !given && !isSettled && o.hasAMPMColumn():
		return errAMPM
	case given && differs && isSettled:
		return errAMPM
	case given && differs:
		s.hour, s.hasAMPM = (s.hour+12)%24, true
		o.movedByAMPM = true
	}
	return nil
}

// combine reads a date beside a time. Either may be a whole time on its own.
func (o *origin) combine(date, clock cell) (stamp, error) {
	c, err := o.readClock(clock)
	if err != nil || len(date.text) == 0 {
		return c, err
	}
	d, err := o.dates.parse(date, o.dateFormat)
	switch {
	case c.dated && !c.onDayZero():
		// The date may be that of another zone, or in a form that needs a flag.
		if err == nil && d.dated && !near(c.wall(), d.wall(), 2*Day, 0) {
			return c, errTwoTimes
		}
		return c, nil
	case err != nil || !d.dated:
		return d, err
	case c.grain == Day:
		return d, nil
	}
	// A spreadsheet writes 25:30 as 1900-01-01 01:30. Python puts every time of day on that date.
	isDayOne := c.year == 1900
	o.clockOnDayOne = o.clockOnDayOne || isDayOne
	o.clockOnDayZero = o.clockOnDayZero || !isDayOne
	if o.clockOnDayOne && o.clockOnDayZero {
		return c, errClockDay
	}
	return merge(d, c)
}

// merge puts a date at a time of day. If the date has one of its own, they must agree.
func merge(d, c stamp) (stamp, error) {
	both := d.at(c)
	agreeAsWritten := (!d.zoned || d.offset == both.offset) && near(both.wall(), d.wall(), c.grain, d.grain)
	agreeInUTC := d.zoned && c.zoned && (c.clock()-int64(c.offset)-d.clock()+int64(d.offset))%secondsADay == 0
	switch {
	case d.clock() == 0: // a bare date, or one padded with midnight
		// The zone of the padding may be as empty as its time.
		if d.grain < Day && d.offset == 0 {
			both.zoned, both.abbreviation = c.zoned, c.abbreviation
		}
		return both, nil
	case agreeAsWritten:
		if d.grain < c.grain {
			both.minute, both.second, both.grain = d.minute, d.second, d.grain
		}
		return both, nil
	case agreeInUTC:
		return d, nil
	}
	return d, errTwoTimes
}

func (o *origin) readClock(c cell) (stamp, error) {
	n, isNumber := scanNumber(c.text)
	if isNumber && !c.isTime() && o.clockFormat.format == "" {
		// A short number is a time of day only in a column of hours.
		switch {
		case o.clock[0].role == roleHour && isDigits(c.text) && len(c.text) <= 2 && atoi(c.text) <= 24:
			return stamp{hour: atoi(c.text), grain: time.Hour}, nil
		case len(n.digits) < 9:
			return stamp{}, problem.BadInput("has a number for its time of day").
				Hint("give the form of both columns, as in --time-format '%%Y-%%m-%%d %%H%%M%%S'")
		}
	}
	return o.clocks.parse(c, o.clockFormat)
}
