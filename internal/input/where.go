package input

import (
	"bytes"
	"strings"

	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// A Condition keeps the records whose Column has the Value, or with Not another value.
// Spaces around either do not count.
type Condition struct {
	Column, Value string
	Not           bool
}

// ParseCondition reads COLUMN=VALUE or COLUMN!=VALUE.
func ParseCondition(text string) (Condition, error) {
	column, value, ok := strings.Cut(text, "=")
	column, not := strings.CutSuffix(column, "!")
	if column = strings.TrimSpace(column); !ok || column == "" || strings.HasPrefix(value, "=") || strings.ContainsAny(column[len(column)-1:], "<>") {
		return Condition{}, problem.BadInput("not a condition").
			Hint("write COLUMN=VALUE or COLUMN!=VALUE, as in visible=true")
	}
	return Condition{column, strings.TrimSpace(value), not}, nil
}

// A filter applies the conditions. It also watches Movebank's column "visible", in which
// false marks an outlier, unless a condition is about that.
type filter struct {
	conditions []Condition
	columns    []Column // one for each condition, and then any that is watched
	first      int      // where their values begin

	dropped             int
	outliers, otherCase tally
	no                  string // how the file spells false
}

const visible = "visible"

func newFilter(conditions []Condition, names []string, first int) filter {
	f, watch := filter{conditions: conditions, first: first}, source.FindName(names, visible) >= 0
	for _, c := range conditions {
		f.columns = append(f.columns, Column{Name: c.Column, Flag: "--where"})
		watch = watch && !strings.EqualFold(c.Column, visible)
	}
	if watch {
		f.columns = append(f.columns, Column{Name: visible, Flag: "--where"})
	}
	return f
}

// keeps reports whether a record with these values meets every condition. One that is
// too broken to have them does.
func (f *filter) keeps(values [][]byte, r source.Reader) bool {
	if len(values) < f.first+len(f.columns) {
		return true
	}
	values = values[f.first:]
	for i, c := range f.conditions {
		value := string(bytes.TrimSpace(values[i]))
		if value != c.Value && strings.EqualFold(value, c.Value) {
			f.otherCase.add(r)
		}
		if (value == c.Value) == c.Not {
			f.dropped++
			return false
		}
	}
	if watched := len(f.conditions); watched < len(f.columns) && bytes.EqualFold(bytes.TrimSpace(values[watched]), []byte("false")) {
		f.outliers.add(r)
		f.no = string(bytes.TrimSpace(values[watched]))
	}
	return true
}
