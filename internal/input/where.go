package input

import (
	"bytes"
	"cmp"
	"strings"

	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/input/number"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/input/when"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// A Condition keeps the records whose value in one column passes a test.
type Condition struct {
	column, operator, value string
	// A comparison has one of these as its bound.
	number float64
	date   *when.ISO
}

// ParseCondition reads the likes of visible=true, kind!=gull and age>=65. Spaces around the
// operator do not count. The first = belongs to the operator, so cls=<5 looks for the text "<5".
func ParseCondition(text string) (Condition, error) {
	column, operator, value := cutOperator(text)
	c := Condition{column: strings.TrimSpace(column), operator: operator, value: strings.TrimSpace(value)}
	operatorGoesOn := strings.TrimRight(c.column, "<>") != c.column || strings.HasPrefix(value, "=")
	if c.column == "" || operatorGoesOn {
		return Condition{}, problem.BadInput("not a condition").
			Hint("write a column, one of = != < <= > >=, and a value, as in visible=true or 'age>=65'")
	}
	if !c.compares() {
		return c, nil
	}
	if date, ok := when.ParseISO([]byte(c.value)); ok {
		c.date = &date
	} else if bound, ok := number.Parse([]byte(c.value)); ok {
		c.number = bound
	} else {
		return Condition{}, problem.BadInput("%s compares only numbers and ISO dates", c.operator).
			Hint("write the value like 12.5, 2020-01-31 or 2020-01-31T14:30")
	}
	return c, nil
}

// cutOperator returns no column if there is no operator.
func cutOperator(text string) (column, operator, value string) {
	if before, after, ok := strings.Cut(text, "="); ok {
		for _, sign := range []string{"!", "<", ">"} {
			if column, ok := strings.CutSuffix(before, sign); ok {
				return column, sign + "=", after
			}
		}
		return before, "=", after
	}
	if i := strings.LastIndexAny(text, "<>"); i >= 0 {
		return text[:i], text[i : i+1], text[i+1:]
	}
	return "", "", ""
}

func (c *Condition) compares() bool { return c.operator != "=" && c.operator != "!=" }

// accepts reports whether a value passes that is below (-1), at (0) or above (1) the bound.
func (c *Condition) accepts(order int) bool {
	switch {
	case order < 0:
		return strings.HasPrefix(c.operator, "<")
	case order > 0:
		return strings.HasPrefix(c.operator, ">")
	}
	return strings.HasSuffix(c.operator, "=")
}

// A filter applies the conditions. It also watches Movebank's column "visible", in which
// false marks an outlier, unless a condition is about that.
type filter struct {
	conditions []Condition
	columns    []Column // one for each condition, and then any that is watched
	first      int      // where their values begin
	reader     source.Reader
	notation   number.Notation

	dropped                       int
	outliers, otherCase, zoneless tally
	incomparable                  []tally // for each condition
	falseSpelling                 string
}

const visible = "visible"

func newFilter(conditions []Condition, r source.Reader, first int) filter {
	about := r.About()
	f := filter{conditions: conditions, first: first, reader: r, notation: about.Notation, incomparable: make([]tally, len(conditions))}
	watch := source.FindName(about.Columns, visible) >= 0
	for _, c := range conditions {
		f.columns = append(f.columns, Column{Name: c.column, Flag: "--where"})
		watch = watch && !strings.EqualFold(c.column, visible)
	}
	if watch {
		f.columns = append(f.columns, Column{Name: visible, Flag: "--where"})
	}
	return f
}

// keeps reports whether a record meets every condition. One that is too broken to have
// the values does.
func (f *filter) keeps(record *Feature) bool {
	if len(f.columns) == 0 || len(record.Values) < f.first+len(f.columns) {
		return true
	}
	values := record.Values[f.first:]
	meetsAll := true
	for i := range f.conditions {
		// Each is tried, so that the warnings do not depend on their order.
		meets := f.meets(i, bytes.TrimSpace(values[i]), record.TypeOf(f.first+i))
		meetsAll = meetsAll && meets
	}
	if !meetsAll {
		f.dropped++
		return false
	}
	if len(f.columns) > len(f.conditions) {
		f.watch(bytes.TrimSpace(values[len(f.conditions)]))
	}
	return true
}

func (f *filter) watch(isVisible []byte) {
	if bytes.EqualFold(isVisible, []byte("false")) {
		f.outliers.add(f.reader)
		f.falseSpelling = string(isVisible)
	}
}

func (f *filter) meets(condition int, value []byte, kind source.Type) bool {
	c := &f.conditions[condition]
	if c.compares() {
		order, ok := f.compare(c, value, kind)
		if !ok {
			f.incomparable[condition].add(f.reader)
		}
		return ok && c.accepts(order)
	}
	isEqual := string(value) == c.value
	if !isEqual && strings.EqualFold(string(value), c.value) {
		f.otherCase.add(f.reader)
	}
	return isEqual == (c.operator == "=")
}

// compare orders a value against the bound of c, if they are both numbers or both dates.
func (f *filter) compare(c *Condition, value []byte, kind source.Type) (order int, ok bool) {
	switch {
	case c.date != nil && kind != source.Other:
		date, ok := when.ParseISO(value)
		if !ok {
			return 0, false
		}
		if c.date.HasZone() && !date.HasZone() {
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

// warnings are about what --where did, or could do.
func (f *filter) warnings(passed int) (list fault.Warnings) {
	list.AddIf(f.outliers.count > 0,
		"used "+f.outliers.phrase("record", "that the column "+visible+" marks as an outlier"),
		"to leave such records out, add --where '"+visible+"!="+f.falseSpelling+"'")
	list.AddIf(f.otherCase.count > 0,
		"--where told apart "+f.otherCase.phrase("value", "that differs from its own only in letter case"), fault.NoHint)
	for i, c := range f.conditions {
		cells, wanted := f.incomparable[i], "a number"
		if strings.Contains(c.value, ":") {
			wanted = "an ISO date with a time of day"
		} else if c.date != nil {
			wanted = "an ISO date"
		}
		list.AddIf(cells.count > 0,
			"--where left out "+cells.phrase("record", "whose "+fault.Quote(c.column)+" is not "+wanted),
			"to compare such cells, write them like 12.5, 2020-01-31 or 2020-01-31T14:30")
	}
	list.AddIf(f.zoneless.count > 0,
		"--where assumed UTC for "+f.zoneless.phrase("time", "with no zone"),
		"to compare times as they are written, leave the zone out of the condition")
	list.AddIf(f.dropped > 0 && passed == 0,
		"--where left no record",
		"after = a value must match exactly, in letter case too; to compare, write <= or >=, and not =< or =>")
	return list
}
