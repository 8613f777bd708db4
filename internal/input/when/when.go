// Package when holds the one rule for times: which columns give a record's, how
// its text is read, and which are too vague to compare.
//
// A time is a whole number of Unix seconds, rounded down. An error that concerns one
// record alone satisfies [fault.IsInvalid]. One that leaves the meaning of the whole
// column open does not, since skipping such records would keep a biased few.
package when

import (
	"cmp"
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// Options are the flags --time-column, --time-format and --timezone. Each may be empty.
type Options struct{ Column, Format, Zone string }

// A Reader gives the times of one file's records.
type Reader struct {
	options Options
	window  time.Duration
	zone    *time.Location
	names   []string // of the file's columns

	own     *origin   // the format's own time, which comes first; nil if it has none
	origins []*origin // the one that is read, then those that must agree with it
	columns []source.Column
	seen    seen
}

// NewReader finds the times of a file, which are to be compared to within window.
func NewReader(o Options, window time.Duration, about source.About) (_ *Reader, err error) {
	r := &Reader{options: o, window: window, names: about.Columns}
	if r.zone, err = newZone(o.Zone); err != nil {
		return nil, err
	}
	var f format
	if o.Format != "" {
		if f, err = newFormat(o.Format); err != nil {
			return nil, err
		}
	}
	if o.Column != "" {
		err = r.useNamed(o.Column)
	} else {
		r.useLikeliest(about.Timed)
	}
	if r.own != nil {
		r.own.dates.format = f
	} else if len(r.origins) == 0 && len(r.names) > 0 {
		err = cmp.Or(err, r.noColumn())
	}
	for _, from := range r.origins {
		from.first, from.dates.format, from.whole = len(r.columns), f, f.has("HI")
		for _, h := range from.headings() {
			r.columns = append(r.columns, source.Column{Name: h.name, Flag: "--time-column"})
		}
	}
	return r, err
}

// useNamed takes one column, or a date and a time parted by a comma.
func (r *Reader) useNamed(list string) error {
	names := []string{list}
	if source.FindName(r.names, list) < 0 {
		names = strings.Split(list, ",")
	}
	var headings []heading
	for _, name := range names {
		if len(names) > 1 {
			name = strings.TrimSpace(name)
		}
		if name == "" || len(names) > 2 {
			return problem.BadInput("--time-column %s is not one column or two", fault.Quote(list)).
				Hint("give NAME, or DATE,TIME")
		}
		headings = append(headings, newHeading(name))
	}
	r.origins = []*origin{{date: headings[:1], clock: headings[1:]}}
	return nil
}

func (r *Reader) useLikeliest(timed bool) {
	if timed {
		r.own = &origin{date: []heading{{}}}
	}
	if r.origins = candidates(r.names); len(r.origins) == 0 {
		return
	}
	// A local time is meant to differ from one that is not, and says nothing against it.
	if !r.origins[0].date[0].local {
		r.origins = slices.DeleteFunc(r.origins, func(o *origin) bool { return o.date[0].local })
	}
}

func (r *Reader) noColumn() error {
	if len(r.names) == 0 {
		return problem.BadInput("the file has no times").Hint("export it again with a column of times")
	}
	return problem.BadInput("no column has a usual name for a time").
		Hint("give --time-column one of %s", fault.QuoteAll(r.names))
}

// Columns returns those whose values [Reader.Read] needs, in order.
func (r *Reader) Columns() []source.Column { return r.columns }

// Read returns a record's time, from the one that its format gives it or from its values.
func (r *Reader) Read(own []byte, values [][]byte) (int64, error) {
	origins := r.origins
	if r.own != nil && (len(own) > 0 || len(origins) == 0) {
		origins, values = []*origin{r.own}, [][]byte{own}
	} else if len(origins) == 0 {
		return 0, r.noColumn()
	}
	from := origins[0]
	s, unix, err := r.moment(from, values)
	// A year, a month and a day stand in for a date that is blank, as in Darwin Core.
	if i := slices.IndexFunc(origins, func(o *origin) bool { return len(o.date) > 1 }); errors.Is(err, errNoTime) && i > 0 && from.date[0].role == roleDate {
		from = origins[i]
		s, unix, err = r.moment(from, values)
	}
	if err == nil && s.grain > max(r.window, time.Second) {
		err = fault.Invalid("is only good to the %s, which is too coarse for --time", grains[s.grain].name).
			Hint("give a --time of at least %s, or remove the records that lack a finer time", grains[s.grain].flag)
	}
	if err != nil {
		return 0, r.explain(from, err)
	}
	for _, rival := range origins[1:] {
		if rival == from {
			continue
		}
		// A bare date may be that of another zone.
		if other, at, err := r.moment(rival, values); err == nil && other.grain < Day && !near(unix, at, s.grain, other.grain) {
			return 0, problem.BadInput("the times in %s and in %s differ", from, rival).
				Hint("name the right one with --time-column, and its zone with --timezone")
		}
	}
	r.seen.add(s, from)
	return unix, nil
}

var errOutOfRange = fault.Invalid("is not between the years 1500 and 2500, and may stand for a missing time").Hint(fixRecord)

func (r *Reader) moment(from *origin, values [][]byte) (s stamp, unix int64, err error) {
	if s, err = from.read(values); err != nil {
		return s, 0, err
	}
	if s.year < 1500 || s.year > 2500 {
		return s, 0, errOutOfRange
	}
	unix, err = s.unix(cmp.Or(from.namedZone(), r.zone))
	return s, unix, err
}

// explain puts the text and its column before an error.
func (r *Reader) explain(from *origin, err error) error {
	switch {
	case errors.Is(err, errNoTime):
		return err
	case from == r.own:
		return fault.Prefix(err, "the time %s", fault.QuoteUpTo(60, string(from.text)))
	}
	return fault.Prefix(err, "%s in column %s", fault.QuoteUpTo(60, string(from.text)), from)
}
