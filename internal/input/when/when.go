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
	"strconv"
	"strings"
	"time"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// Options are the flags --time-column, --time-format and --timezone. Each may be empty.
type Options struct{ Column, Format, Zone string }

// A Need says what times are read for.
type Need struct {
	// Window is how closely they are compared with other times. During compares them with periods instead.
	Window time.Duration
	During bool
	// KeepPlaceholders takes the dates from which computers count for real ones.
	KeepPlaceholders bool
}

// A Reader gives the times of one file's records, or their periods.
type Reader struct {
	options  Options
	need     Need
	zone     *time.Location
	format   *timeFormat
	names    []string // of the file's columns
	headings []heading
	titles   []string

	own     *origin   // the format's own time, which comes first; nil if it has none
	origins []*origin // the one that is read, then those that must agree with it
	columns []source.Column
	cells   []cell // of the latest record
	seen    *seen
	// until, unless it is nil, reads the end of each period, and this Reader its start.
	until *Reader
}

// NewReader finds the times of a file.
func NewReader(o Options, need Need, about source.About) (_ *Reader, err error) {
	r := &Reader{options: o, need: need, seen: new(seen), names: about.Columns, titles: about.Titles}
	if r.zone, err = newZone(o.Zone); err != nil {
		return nil, err
	}
	for i, name := range r.names {
		h := newHeading(name, i)
		if h.mayHoldAMPM() && (name == "" || isRepeated(r.names, i)) {
			h.key = strconv.Itoa(i + 1)
		}
		if i < len(about.Examples) {
			h.example = about.Examples[i]
		}
		if i < len(about.Units) {
			h.zone = cmp.Or(h.zone, findZone(about.Units[i]))
		}
		r.headings = append(r.headings, h)
	}
	if o.Column == "" {
		r.useLikeliest(about.Timed)
	} else if err := r.useNamed(o.Column); err != nil {
		return nil, err
	}
	r.findAMPM()
	hasAMPMColumn := len(r.origins) > 0 && r.origins[0].hasAMPMColumn()
	if r.format, err = newFormat(o.Format, hasAMPMColumn); err != nil {
		return nil, err
	}
	if r.own != nil {
		r.own.setFormat(r.format)
		// GPX defines its times as UTC, though some devices write their own clock's.
		if o.Zone == "" && slices.Contains(about.Facts, source.Fact{Name: "format", Value: "GPX"}) {
			r.own.zone.location = time.UTC
		}
	} else if len(r.origins) == 0 && len(r.names) > 0 {
		return nil, r.noColumn()
	}
	for _, from := range r.origins {
		from.first = len(r.columns)
		from.setFormat(r.format)
		for _, h := range from.headings() {
			r.columns = append(r.columns, source.Column{Name: h.key, Flag: "--time-column"})
		}
	}
	return r, nil
}

// useNamed takes one column, or a date and a time parted by a comma. One of AM or PM may follow.
func (r *Reader) useNamed(list string) error {
	names := []string{list}
	if source.FindName(r.names, list) < 0 {
		names = strings.Split(list, ",")
	}
	var named []heading
	for _, name := range names {
		if len(names) > 1 {
			name = strings.TrimSpace(name)
		}
		// A record may yet have a column that the first did not.
		h := newHeading(name, -1)
		if i := source.FindNameOrNumber(r.names, name); i >= 0 {
			h = r.headings[i]
		}
		h.key = name
		named = append(named, h)
	}
	var amPM *heading
	last := len(named) - 1
	mayBeClock := last == 1 && strings.Contains(named[last].words, "time")
	if isAMPM(named[last].example) {
		named[last].holdsAMPM = true
	}
	if last > 0 && named[last].holdsAMPM && !mayBeClock {
		named, amPM = named[:last], &named[last]
	}
	if len(named) > 2 || slices.ContainsFunc(named, func(h heading) bool { return h.key == "" }) {
		return problem.BadInput("--time-column %s is not one column or two", fault.Quote(list)).
			Hint("give NAME, or DATE,TIME")
	}
	r.origins = []*origin{newOrigin(named[:1], named[1:])}
	r.origins[0].amPM = amPM
	return nil
}

func isRepeated(names []string, i int) bool {
	return slices.Index(names, names[i]) < i || slices.Contains(names[i+1:], names[i])
}

func (r *Reader) useLikeliest(timed bool) {
	if timed {
		r.own = newOrigin([]heading{{}}, nil)
	}
	r.origins = candidates(r.headings)
	// A local time is meant to differ from one that is not, and says nothing against it.
	if len(r.origins) > 0 && !r.origins[0].isLocal() {
		r.origins = slices.DeleteFunc(r.origins, (*origin).isLocal)
	}
}

// findAMPM gives each time the column of AM or PM that comes straight after it. The file's
// only time takes the only column named just that, wherever it is.
func (r *Reader) findAMPM() {
	plain := slices.DeleteFunc(slices.Clone(r.headings), func(h heading) bool { return h.words != "am pm" && h.words != "ampm" })
	for _, o := range r.origins {
		own := o.headings()
		next := own[len(own)-1].index + 1
		hasNext := 0 < next && next < len(r.headings)
		switch {
		case o.amPM != nil:
		case hasNext && r.headings[next].holdsAMPM:
			o.amPM = &r.headings[next]
		case len(plain) == 1 && len(r.origins) == 1 && r.options.Column == "":
			o.amPM = &plain[0]
		case hasNext && r.headings[next].mayHoldAMPM():
			o.amPM = &r.headings[next]
		}
	}
}

func (r *Reader) noColumn() error {
	if len(r.names) == 0 {
		return problem.BadInput("the file has no times").Hint("export it again with a column of times")
	}
	return problem.BadInput("no column has a usual name for a time").
		Hint("give --time-column one of %s", fault.QuoteAll(r.names))
}

// Columns returns those that [Reader.Fill] needs as the last of a record's values, in order.
func (r *Reader) Columns() []source.Column { return r.columns }

// Fill gives a record its time or its period.
func (r *Reader) Fill(record *source.Feature) (err error) {
	if r.until != nil {
		record.Period, err = r.readPeriod(record)
	} else {
		record.Unix, err = r.readTime(record)
	}
	return err
}

// readTime returns a record's time, from the one that its format gives it or from its values.
func (r *Reader) readTime(record *source.Feature) (int64, error) {
	origins := r.origins
	switch {
	case r.own != nil && (len(record.Time) > 0 || len(origins) == 0):
		origins = []*origin{r.own}
		r.cells = append(r.cells[:0], newCell(record.Time, source.Text))
	case len(origins) == 0:
		return 0, r.noColumn()
	default:
		r.takeCells(record)
	}
	from := origins[0]
	s, unix, err := r.moment(from)
	// A year, a month and a day stand in for a date that is blank, as in Darwin Core.
	if errors.Is(err, errNoTime) && from.date[0].role == roleDate {
		if i := slices.IndexFunc(origins, (*origin).isInParts); i > 0 {
			from = origins[i]
			s, unix, err = r.moment(from)
		}
	}
	if err == nil {
		err = cmp.Or(r.checkGrain(s.grain), r.checkPlaceholder(&s))
	}
	if err != nil {
		return 0, r.explain(from, err)
	}
	for _, rival := range origins[1:] {
		if rival == from {
			continue
		}
		// A bare date may be that of another zone.
		if other, at, err := r.moment(rival); err == nil && other.grain < Day && !near(unix, at, s.grain, other.grain) {
			return 0, problem.BadInput("the times in %s and in %s differ", from, rival).
				Hint("name the right one with --time-column, and its zone with --timezone")
		}
	}
	r.count(from, &s, unix)
	return unix, nil
}

// takeCells takes those of the Columns from a record.
func (r *Reader) takeCells(record *source.Feature) {
	r.cells = r.cells[:0]
	for i := len(record.Values) - len(r.columns); i < len(record.Values); i++ {
		r.cells = append(r.cells, newCell(record.Values[i], record.TypeOf(i)))
	}
}

// checkGrain refuses a time that is too vague for what it is compared with.
func (r *Reader) checkGrain(grain time.Duration) error {
	switch {
	case r.need.During && grain > time.Minute:
		return fault.Invalid("is only good to the %[1]s, and a period may hold only a part of that %[1]s", grains[grain].name).
			Hint("add the time of day, in its column or with --time-column DATE,TIME; if the peer's periods are whole days, 12:00 will do")
	case !r.need.During && grain > max(r.need.Window, time.Second):
		return fault.Invalid("is only good to the %s, which is too coarse for --time", grains[grain].name).
			Hint("give a --time of at least %s, or remove the records that lack a finer time", grains[grain].flag)
	}
	return nil
}

func (r *Reader) checkPlaceholder(s *stamp) error {
	if s.isTimeZero() && !r.need.KeepPlaceholders && !r.format.isUnix() {
		return errTimeZero
	}
	return nil
}

// count adds a time that is used to those that have been seen.
func (r *Reader) count(from *origin, s *stamp, unix int64) {
	r.seen.add(s)
	if label := r.labelOf(from); !s.zoned && label.location == nil {
		r.seen.zoneless++
		if label.contradicts(r.zone, unix) {
			r.seen.otherZone = label.unclear
		}
	}
}

// moment reads the time that from gives the latest record. Its zone is the first that is given by
// the time itself, the format, the name of its column, and --timezone.
func (r *Reader) moment(from *origin) (s stamp, unix int64, err error) {
	if s, err = from.read(r.cells); err != nil {
		return s, 0, err
	}
	if s.year < 1500 || s.year > 2500 {
		return s, 0, errOutOfRange
	}
	label := r.labelOf(from)
	if label.unclear != "" && !s.zoned && r.options.Zone == "" {
		return s, 0, problem.BadInput("is said to be in %s, which may stand for several zones", fault.Quote(label.unclear)).
			Hint("name the zone, as in --timezone America/New_York; if the clock was never changed for summer, give its offset, as in --timezone=-05:00")
	}
	unix, err = s.unix(cmp.Or(label.location, r.zone))
	return s, unix, err
}

// labelOf returns what is said of the zone of the latest record. The format describes only text.
func (r *Reader) labelOf(from *origin) zoneLabel {
	last := from.first + len(from.date) + len(from.clock) - 1
	if r.format.label == (zoneLabel{}) || r.cells[last].isTime() {
		return from.zone
	}
	return r.format.label
}

// explain puts the text and its column before an error.
func (r *Reader) explain(from *origin, err error) error {
	switch {
	case errors.Is(err, errNoTime):
		return err
	case from == r.own:
		return fault.Prefix(err, "the time %s", from.quoted())
	}
	return fault.Prefix(err, "%s in column %s", from.quoted(), from)
}
