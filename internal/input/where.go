package input

import (
	"strings"

	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/input/when"
	"github.com/smcgeo/smcgeo/internal/names"
	"github.com/smcgeo/smcgeo/internal/number"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// A Condition keeps the records whose value in one column passes a test.
type Condition struct {
	column, operator, value string
	// The value may be one of these too, and in a comparison it is.
	number *float64
	date   *when.Value
	// dates is how the column writes those.
	dates when.Form
}

// ParseCondition reads the likes of visible=true, kind!=gull and age>=65. Spaces around the
// operator do not count. The first = belongs to the operator, so cls=<5 looks for the text "<5".
func ParseCondition(text string, dates when.Form) (Condition, error) {
	column, operator, value := cutOperator(text)
	c := Condition{column: strings.TrimSpace(column), operator: operator, value: names.Normal(value), dates: dates}
	operatorGoesOn := strings.TrimRight(c.column, "<>") != c.column || strings.HasPrefix(value, "=")
	if c.column == "" || operatorGoesOn {
		return Condition{}, problem.BadInput("not a condition").
			Hint("write a column, one of = != < <= > >=, and a value, as in visible=true or 'age>=65'")
	}
	// A number is never a date, whatever the format: that may be meant for another column.
	if bound, ok := number.Parse([]byte(c.value)); ok {
		c.number = &bound
	} else if date, ok := c.readDate([]byte(c.value), source.Text); ok {
		c.date = &date
	}
	if c.compares() && c.date == nil && c.number == nil {
		return Condition{}, problem.BadInput("%s compares only numbers and ISO dates", c.operator).
			Hint("write the value like 12.5, 2020-01-31 or 2020-01-31T14:30, or as --time-format says")
	}
	return c, nil
}

// readDate reads one as --time-format says, or else in ISO's form.
func (c *Condition) readDate(text []byte, kind source.Type) (when.Value, bool) {
	if c.dates != (when.Form{}) {
		if date, err := c.dates.Read(text, kind); err == nil {
			return date, true
		}
	}
	date, ok := when.ParseISO(text)
	return date, ok && kind != source.Other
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

// wanted names the values that can be compared with the bound of c.
func (c *Condition) wanted() string {
	switch {
	case c.date == nil:
		return "a number"
	case c.date.IsDate:
		return "a date"
	}
	return "a date with a time of day"
}
