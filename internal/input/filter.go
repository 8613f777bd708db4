package input

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/input/number"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/input/when"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// A filter applies the conditions. It also leaves out the outliers that Movebank marks with false in
// the column "visible", unless a condition is about that.
type filter struct {
	tests    []test
	columns  []Column // one for each test, and then "visible" if it is used
	first    int      // where their values begin
	reader   source.Reader
	notation number.Notation
	falses   []string // how that column spells false

	// undecided makes the latest record invalid: it has a value such as 90+, which may meet its condition.
	undecided          error
	dropped            int
	outliers, zoneless tally
}

// A test is a condition, and what its column has held so far.
type test struct {
	Condition
	hasValue, hasFit        bool // some value was not missing; some could be compared, or was equal
	incomparable, otherCase tally
}

const (
	visible     = "visible"
	compareHint = "write such cells like 12.5, 2020-01-31 or 2020-01-31T14:30"
)

func newFilter(conditions []Condition, r source.Reader, first int) filter {
	about := r.About()
	f := filter{first: first, reader: r, notation: about.Notation, falses: []string{"false", "f"}}
	marks := source.FindName(about.Columns, visible)
	dropsOutliers := marks >= 0
	for _, c := range conditions {
		f.tests = append(f.tests, test{Condition: c})
		f.columns = append(f.columns, Column{Name: c.column, Flag: "--where"})
		dropsOutliers = dropsOutliers && source.FindNameOrNumber(about.Columns, c.column) != marks
	}
	if dropsOutliers {
		f.columns = append(f.columns, Column{Name: visible, Flag: "--where"})
	}
	// A database stores false as 0. Outside Movebank's tables, that may count satellites or birds.
	if slices.ContainsFunc(about.Columns, func(name string) bool { return strings.Join(source.WordsOf(name), " ") == "event id" }) {
		f.falses = append(f.falses, "0")
	}
	return f
}

// keeps reports whether a record fails no condition, and is no outlier. One that is too broken to have
// the values is kept.
func (f *filter) keeps(record *Feature) bool {
	if len(f.columns) == 0 || len(record.Values) < f.first+len(f.columns) {
		return true
	}
	values := record.Values[f.first:]
	f.undecided = nil
	meetsAll := true
	for i := range f.tests {
		// Each is tried, so that the warnings do not depend on their order.
		meets := f.meets(&f.tests[i], bytes.TrimSpace(values[i]), record.TypeOf(f.first+i))
		meetsAll = meetsAll && meets
	}
	switch {
	case !meetsAll:
		f.dropped++
	case len(f.columns) > len(f.tests) && f.isFalse(bytes.TrimSpace(values[len(f.tests)])):
		f.outliers.add(f.reader)
	default:
		return true
	}
	return false
}

func (f *filter) isFalse(value []byte) bool {
	return slices.ContainsFunc(f.falses, func(spelling string) bool { return strings.EqualFold(string(value), spelling) })
}

// meets reports whether a value passes a test, or leaves the record undecided.
func (f *filter) meets(t *test, value []byte, kind source.Type) bool {
	if !t.compares() {
		isEqual := string(value) == t.value
		t.hasFit = t.hasFit || isEqual
		if !isEqual && strings.EqualFold(string(value), t.value) {
			t.otherCase.add(f.reader)
		}
		return isEqual == (t.operator == "=")
	}
	order, ok := f.compare(&t.Condition, value, kind)
	if ok {
		t.hasFit = true
		return t.accepts(order)
	}
	isMissing := number.IsMissing(value)
	t.hasValue = t.hasValue || !isMissing
	if !isMissing && bytes.ContainsAny(value, "0123456789") {
		f.undecided = fault.Invalid("--where cannot compare %s in column %s, which is not %s", fault.Quote(string(value)), fault.Quote(t.column), t.wanted()).
			Hint(compareHint)
		return true
	}
	t.incomparable.add(f.reader)
	return false
}

// compare orders a value against the bound of c, if they are both numbers or both dates.
func (f *filter) compare(c *Condition, value []byte, kind source.Type) (order int, ok bool) {
	switch {
	case c.date != nil && kind != source.Other:
		date, ok := when.ParseISO(value)
		if !ok {
			return 0, false
		}
		if c.date.HasZone && !date.HasZone {
			f.zoneless.add(f.reader)
		}
		return date.Compare(*c.date)
	case kind == source.Number:
		v, ok := number.Parse(value)
		return cmp.Compare(v, c.number), ok
	case kind == source.Text:
		v, angle, err := f.notation.Parse(value)
		return cmp.Compare(v, c.number), err == nil && angle == number.Angle{}
	}
	return 0, false
}

// doubt refuses a file, read to its end, that a condition does not suit.
func (f *filter) doubt() error {
	for _, t := range f.tests {
		switch column := fault.Quote(t.column); {
		case t.hasFit:
		case t.hasValue:
			return problem.BadInput("--where can compare nothing in column %s, since no value there is %s", column, t.wanted()).
				Hint("%s, or match text with = or !=", compareHint)
		case t.otherCase.count > 0:
			return problem.BadInput("--where looks for %s in column %s, which has it only in another letter case", fault.Quote(t.value), column).
				Hint("write the value as it is at %s", t.otherCase.first)
		}
	}
	if f.zoneless.count > 0 {
		return problem.BadInput("--where gives a zone, and the file has %s", f.zoneless.phrase("time", "with none")).
			Hint("leave the zone out of the condition, to compare the times as they are written")
	}
	return nil
}

// warnings are about the records that were left out.
func (f *filter) warnings(passed int) (list fault.Warnings) {
	list.AddIf(f.outliers.count > 0,
		"left out "+f.outliers.phrase("record", "that the column "+visible+" marks as an outlier"),
		"to use every record, add --where '"+visible+"!=any'")
	for _, t := range f.tests {
		list.AddIf(t.otherCase.count > 0,
			"--where told apart "+t.otherCase.phrase("value", "that differs from its own only in letter case"), fault.NoHint)
		list.AddIf(t.incomparable.count > 0,
			"--where left out "+t.incomparable.phrase("record", "whose "+fault.Quote(t.column)+" is not "+t.wanted()), fault.NoHint)
	}
	list.AddIf(f.dropped > 0 && passed == 0,
		"--where left no record",
		"after = a value must match exactly, in letter case too; to compare, write <= or >=, and not =< or =>")
	return list
}
