package input

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/names"
	"github.com/smcgeo/smcgeo/internal/number"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// A filter applies the conditions. It also leaves out the outliers that Movebank marks with false in
// the column "visible", unless a condition is about that.
type filter struct {
	tests    []test
	columns  []Column // one for each test, and then "visible" if it is used
	first    int      // where their values begin
	encoding string
	falses   []string // how that column spells false

	// undecided is the fault of the latest record, if it has a value such as 90+, which may meet its condition.
	undecided          error
	dropped            int
	outliers, zoneless tally
}

// A test is a condition, and what its column has held so far.
type test struct {
	Condition
	numbers               *numberColumn // nil unless it compares numbers
	hasValue, hasFit      bool          // some value was not missing; some could be compared, or was equal
	incomparable, respelt tally
}

const (
	visible     = "visible"
	compareHint = "write such cells like 12.5, 2020-01-31 or 2020-01-31T14:30, or give the form of the dates with --time-format"
)

// newFilter returns one whose values follow so many others in each record.
func (f *File) newFilter(first int) filter {
	about := f.reader.About()
	made := filter{first: first, encoding: f.options.Encoding, falses: []string{"false", "f"}}
	marks := source.FindName(about.Columns, visible)
	dropsOutliers := marks >= 0
	for i, c := range f.options.Where {
		t, column := test{Condition: c}, Column{Name: c.column, Flag: "--where"}
		if c.compares() && c.number != nil {
			t.numbers = f.newNumberColumn(column, first+i)
		}
		made.tests, made.columns = append(made.tests, t), append(made.columns, column)
		dropsOutliers = dropsOutliers && source.FindNameOrNumber(about.Columns, c.column) != marks
	}
	if dropsOutliers {
		made.columns = append(made.columns, Column{Name: visible, Flag: "--where"})
	}
	// A database stores false as 0. Outside Movebank's tables, that may count satellites or birds.
	if slices.ContainsFunc(about.Columns, func(name string) bool { return strings.Join(source.WordsOf(name), " ") == "event id" }) {
		made.falses = append(made.falses, "0")
	}
	return made
}

// keeps reports whether a record fails no condition, and is no outlier. One that is too broken to have
// the values is kept.
func (f *filter) keeps(record *Feature, at source.Reader) bool {
	if len(f.columns) == 0 || len(record.Values) < f.first+len(f.columns) {
		return true
	}
	values := record.Values[f.first:]
	f.undecided = nil
	meetsAll := true
	for i := range f.tests {
		// Each is tried, so that the warnings do not depend on their order.
		meets := f.meets(&f.tests[i], values[i], record.TypeOf(f.first+i), at)
		meetsAll = meetsAll && meets
	}
	switch {
	case !meetsAll:
		f.dropped++
	case f.dropsOutliers() && f.isFalse(bytes.TrimSpace(values[len(f.tests)])):
		f.outliers.add(at)
	default:
		return true
	}
	return false
}

func (f *filter) dropsOutliers() bool { return len(f.columns) > len(f.tests) }

func (f *filter) isFalse(value []byte) bool {
	return slices.ContainsFunc(f.falses, func(spelling string) bool { return strings.EqualFold(string(value), spelling) })
}

// meets reports whether a value passes a test, or leaves the record undecided.
func (f *filter) meets(t *test, value []byte, kind source.Type, at source.Reader) bool {
	if !isText(value, f.encoding) {
		f.undecided = notText(value, t.column)
		return true
	}
	value = names.Normal(value)
	if !t.compares() {
		isEqual := t.equals(value, kind)
		t.hasFit = t.hasFit || isEqual
		if !isEqual && t.resembles(value) {
			t.respelt.add(at)
		}
		return isEqual == (t.operator == "=")
	}
	isMissing := number.IsMissing(value)
	order, ok, doubt := f.compare(t, value, kind, at)
	t.hasFit, t.hasValue = t.hasFit || ok || doubt != nil, t.hasValue || !isMissing
	switch {
	case ok:
		return t.accepts(order)
	case doubt != nil:
		f.undecided = doubt
	case !isMissing && bytes.ContainsAny(value, "0123456789"):
		f.undecided = fault.Invalid("--where cannot compare %s in column %s, which is not %s", fault.Quote(string(value)), fault.Quote(t.column), t.wanted()).
			Hint(compareHint)
	default:
		t.incomparable.add(at)
		return false
	}
	return true
}

// equals goes by value for a date, and for a number that is stored as one. Other text may be a code, such as 1.10.
func (c *Condition) equals(value []byte, kind source.Type) bool {
	switch {
	case string(value) == c.value:
		return true
	case c.number != nil && kind == source.Number:
		return number.IsSame(value, []byte(c.value))
	case c.date != nil:
		date, isDate := c.readDate(value, kind)
		order, ok := date.Compare(*c.date)
		return isDate && ok && order == 0 && (date.HasZone || !c.date.HasZone)
	}
	return false
}

// resembles reports whether a value differs from that of c only in letter case, or as 1.0 does from 1.
func (c *Condition) resembles(value []byte) bool {
	if c.number == nil {
		return strings.EqualFold(string(value), c.value)
	}
	pointed := bytes.Replace(value, []byte(","), []byte("."), 1)
	hasDecimals := bytes.ContainsRune(pointed, '.') || strings.Contains(c.value, ".")
	return hasDecimals && number.IsSame(pointed, []byte(c.value))
}

// compare orders a value against the bound of t, if they are both numbers or both dates.
// An error is about the value's decimal mark or currency.
func (f *filter) compare(t *test, value []byte, kind source.Type, at source.Reader) (order int, ok bool, _ error) {
	if t.numbers != nil {
		v, ok, err := t.numbers.read(value, kind)
		return cmp.Compare(v, *t.number), ok, err
	}
	date, ok := t.readDate(value, kind)
	if !ok {
		return 0, false, nil
	}
	if t.date.HasZone && !date.HasZone {
		f.zoneless.add(at)
	}
	order, ok = date.Compare(*t.date)
	return order, ok, nil
}

// doubt refuses a file, read to its end, that a condition does not suit.
func (f *filter) doubt() error {
	for _, t := range f.tests {
		switch column := fault.Quote(t.column); {
		case t.hasFit:
		case t.hasValue:
			return problem.BadInput("--where can compare nothing in column %s, since no value there is %s", column, t.wanted()).
				Hint("%s, or match text with = or !=", compareHint)
		case t.respelt.count > 0:
			return problem.BadInput("--where looks for %s in column %s, which has it only in another letter case or with other decimals", fault.Quote(t.value), column).
				Hint("write the value as it is at %s", t.respelt.first)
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
		list.AddIf(t.respelt.count > 0,
			"--where told apart "+t.respelt.phrase("value", "that differs from its own only in letter case or decimals"), fault.NoHint)
		list.AddIf(t.incomparable.count > 0,
			"--where left out "+t.incomparable.phrase("record", "whose "+fault.Quote(t.column)+" is not "+t.wanted()), fault.NoHint)
	}
	list.AddIf(f.dropped > 0 && passed == 0,
		"--where left no record",
		"after = a value must match exactly, in letter case too; to compare, write <= or >=, and not =< or =>")
	return list
}
