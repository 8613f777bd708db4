package when

import (
	"cmp"
	"time"

	"github.com/smcgeo/smcgeo/internal/input/source"
)

// A Value is one date, perhaps with a time of day and a zone.
type Value struct {
	// Moment has the date and the clock as they are written. It is in UTC unless HasZone.
	Moment  time.Time
	HasZone bool // the value, or its format, gives its offset from UTC
	IsDate  bool // it has no time of day
}

// A Form is a --time-format for single values. The zero Form stands for none.
type Form struct{ format timeFormat }

// NewForm checks a --time-format, which may be empty.
func NewForm(pattern string) (Form, error) {
	f, err := newFormat(pattern, false)
	if err != nil {
		return Form{}, err
	}
	return Form{*f}, nil
}

// Read reads one value by its type, or else by f. With no format the text must speak for itself,
// and what only the rest of its column could settle is refused. An error follows the quoted text.
func (f Form) Read(text []byte, kind source.Type) (Value, error) {
	var p parser
	c := newCell(text, kind)
	s, err := p.parse(c, &f.format)
	switch {
	case err != nil:
		return Value{}, err
	case !s.dated:
		return Value{}, errNoDate
	case p.offsets.unproved() != "":
		return Value{}, errRange
	case !s.zoned && !c.isTime() && f.format.label.location != nil:
		unix, err := s.unix(f.format.label.location)
		if err != nil {
			return Value{}, err
		}
		s.zoned, s.offset = true, int(s.wall()-unix)
	}
	return s.value(), p.numbers.doubt()
}

// ReadOrISO is Read, but also takes a date in ISO's form, since f may be meant for another column.
func (f Form) ReadOrISO(text []byte, kind source.Type) (Value, error) {
	date, err := f.Read(text, kind)
	if err == nil || f == (Form{}) {
		return date, err
	}
	if date, ok := ParseISO(text); ok && kind != source.Other {
		return date, nil
	}
	return date, err
}

// ParseISO reads a date in the form 2018-05-13, perhaps with a time of day and an offset.
func ParseISO(text []byte) (_ Value, ok bool) {
	s, ok := isoTime.parse(string(text))
	return s.value(), ok && s.abbreviation == ""
}

func (s *stamp) value() Value {
	zone := time.UTC
	if s.offset != 0 {
		zone = time.FixedZone("", s.offset)
	}
	moment := time.Unix(s.wall()-int64(s.offset), 0).In(zone)
	return Value{Moment: moment, HasZone: s.zoned, IsDate: s.grain == Day}
}

// Date returns the calendar date as it is written, at midnight in UTC.
func (v Value) Date() time.Time {
	year, month, day := v.Moment.Date()
	return date(year, int(month), day)
}

// wall returns what the Unix time would be if the zone were UTC.
func (v Value) wall() int64 {
	_, offset := v.Moment.Zone()
	return v.Moment.Unix() + int64(offset)
}

// Compare orders v against a bound. If that has no zone, v counts as it is written, and otherwise
// as UTC unless it has its own. A bare date as the bound stands for the whole day. A bare date as
// v cannot be ordered against a time later on that day.
func (v Value) Compare(bound Value) (order int, ok bool) {
	if bound.IsDate {
		return v.Date().Compare(bound.Date()), true
	}
	difference := v.wall() - bound.wall()
	if bound.HasZone {
		difference = v.Moment.Unix() - bound.Moment.Unix()
	}
	holdsBound := v.IsDate && -secondsADay < difference && difference < 0
	return cmp.Compare(difference, 0), !holdsBound
}
