package when

import (
	"cmp"
	"errors"
	"slices"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/record"
)

// NewPeriodReader is NewReader for the periods that two columns give. The Column of o is not used.
func NewPeriodReader(o Options, from, until string, need Need, about source.About) (*Reader, error) {
	start, startErr := NewReader(Options{from, o.Format, o.Zone}, need, about)
	end, endErr := NewReader(Options{until, o.Format, o.Zone}, need, about)
	if err := cmp.Or(startErr, endErr); err != nil {
		return nil, err
	}
	// The two ends are on one clock, and each finds its cells among those of both.
	start.until, end.seen, end.origins[0].first = end, start.seen, len(start.columns)
	columns := slices.Concat(start.columns, end.columns)
	for i := range columns {
		columns[i].Flag = "--period"
	}
	start.columns, end.columns = columns, columns
	return start, nil
}

// readPeriod returns that of a record. A bare date at its end lasts the whole day.
func (r *Reader) readPeriod(feature *source.Feature) (record.Period, error) {
	_, from, fromErr := r.readEnd(feature, record.Always.From)
	last, until, untilErr := r.until.readEnd(feature, record.Always.Until)
	if last.grain == Day && untilErr == nil {
		until, untilErr = r.until.endOfDay(last)
	}
	// An error that cannot be skipped comes first.
	if fault.IsInvalid(fromErr) {
		fromErr = cmp.Or(untilErr, fromErr)
	}
	if err := cmp.Or(fromErr, untilErr); err != nil {
		return record.Period{}, err
	}
	if until < from {
		return record.Period{}, fault.Invalid("the period ends at %s, before it starts at %s", r.until.origins[0].quoted(), r.origins[0].quoted()).
			Hint("correct that record, or check that --period names the start first")
	}
	return record.Period{From: from, Until: until}, nil
}

// readEnd returns one end of a record's period. If that is blank, it returns no stamp, and the time that is open.
func (r *Reader) readEnd(feature *source.Feature, open int64) (stamp, int64, error) {
	const never = 9999 // databases end a period that has no end in this year
	from := r.origins[0]
	r.takeCells(feature)
	s, unix, err := r.moment(from)
	isEndless := open == record.Always.Until && s.year == never && errors.Is(err, errOutOfRange)
	if isEndless || errors.Is(err, errNoTime) {
		return stamp{}, open, nil
	}
	if err = cmp.Or(err, r.checkPlaceholder(&s)); err != nil {
		return s, 0, r.explain(from, err)
	}
	r.count(from, &s, unix)
	return s, unix, nil
}

// endOfDay returns the last second of a date in the latest record. Its day may have 23 or 25 hours.
func (r *Reader) endOfDay(day stamp) (int64, error) {
	day.set(date(day.year, day.month, day.day+1))
	day.abbreviation = "" // the next day may go by another
	next, err := day.unix(cmp.Or(r.labelOf(r.origins[0]).location, r.zone))
	return next - 1, err
}
