package when

import (
	"bytes"
	"slices"
	"strings"
	"time"

	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/input/number"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// An origin is the columns that together give a record's time.
type origin struct {
	// date is one column, which may hold the time of day too, or a year, a month and a day.
	// clock is none, one, or an hour with perhaps a minute and a second.
	date, clock []heading
	first       int // the index of its first column among a record's values

	dates, clocks parser
	whole         bool   // the format covers the clock's columns as well
	text          []byte // of the latest record: the date, a space and the clock
}

var (
	errNoTime = fault.Invalid("the record has no time").
			Hint("fill it in, or remove that record")
	errNoDate = problem.BadInput("is a time of day with no date").
			Hint("name both columns, as in --time-column DATE,TIME, or add the date to the file")
	errTwoTimes = problem.BadInput("gives two different times").
			Hint("name the right column with --time-column")
)

func (o *origin) headings() []heading { return slices.Concat(o.date, o.clock) }

// String names the columns, safe to print.
func (o *origin) String() string {
	var names []string
	for _, h := range o.headings() {
		names = append(names, fault.Quote(h.name))
	}
	return strings.Join(names, " + ")
}

// namedZone returns the zone in the name of a column, or nil.
func (o *origin) namedZone() *time.Location {
	if len(o.clock) > 0 && o.clock[0].zone != nil {
		return o.clock[0].zone
	}
	return o.date[0].zone
}

// join adds cells to the text, up to the first that is missing. Several cells are
// numbers, which get two digits and lose the ".0" of a column of floats.
func (o *origin) join(cells [][]byte, separator byte) {
	for i, cell := range cells {
		if cell = bytes.TrimSpace(cell); number.IsMissing(cell) {
			return
		}
		if i > 0 {
			o.text = append(o.text, separator)
		}
		if len(cells) > 1 {
			if cell = bytes.TrimSuffix(cell, []byte(".0")); len(cell) == 1 || len(cell) > 2 && cell[1] == '.' {
				o.text = append(o.text, '0')
			}
		}
		o.text = append(o.text, cell...)
	}
}

// read returns the stamp of a record, with a date. Its errors follow the quoted
// text, except errNoTime.
func (o *origin) read(values [][]byte) (s stamp, err error) {
	values, o.text = values[o.first:], o.text[:0]
	o.join(values[:len(o.date)], '-')
	end := len(o.text)
	o.text = append(o.text, ' ')
	o.join(values[len(o.date):][:len(o.clock)], ':')
	date, clock := o.text[:end], o.text[end+1:]
	switch o.text = bytes.TrimSpace(o.text); {
	case len(o.text) == 0:
		return s, errNoTime
	case len(clock) == 0 || o.whole:
		s, err = o.dates.parse(o.text)
	default:
		s, err = o.combine(date, clock)
	}
	if err == nil && !s.dated {
		if err = errNoDate; len(date) == 0 {
			err = errNoTime
		}
	}
	return s, err
}

// combine reads a date beside a time. Either may be a whole time on its own.
func (o *origin) combine(date, clock []byte) (stamp, error) {
	c, err := o.readClock(clock)
	if err != nil || len(date) == 0 {
		return c, err
	}
	d, err := o.dates.parse(date)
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
	both := d.at(c)
	switch {
	case d.clock() == 0: // a bare date, or one padded with midnight
		// The zone of the padding may be as empty as its time.
		if d.grain < Day && d.offset == 0 {
			both.zoned, both.abbreviation = c.zoned, c.abbreviation
		}
		return both, nil
	case near(both.wall(), d.wall(), c.grain, d.grain) && (!d.zoned || d.offset == both.offset):
		if d.grain < c.grain {
			both.minute, both.second, both.grain = d.minute, d.second, d.grain
		}
		return both, nil
	case d.zoned && c.zoned && (both.wall()-int64(c.offset)-d.wall()+int64(d.offset))%(24*3600) == 0:
		return d, nil
	}
	return d, errTwoTimes
}

func (o *origin) readClock(text []byte) (stamp, error) {
	if n, ok := scanNumber(text); ok {
		// A short number is a time of day only in a column of hours.
		s := newScanner(text)
		switch {
		case o.clock[0].role == roleHour && s.unit(&s.hour, time.Hour, 1) && s.done() && s.exists():
			return s.stamp, nil
		case len(n.digits) < 9:
			return stamp{}, problem.BadInput("has a number for its time of day").
				Hint("give the form of both columns, as in --time-format '%%Y-%%m-%%d %%H%%M%%S'")
		}
	}
	return o.clocks.parse(text)
}
