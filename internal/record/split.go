package record

import (
	"fmt"
	"regexp"
	"slices"
	"sort"
	"strconv"
	"time"
)

// A Split divides the counts of a table into groups, by one column.
type Split struct {
	Column string
	// Groups, unless it is nil, fixes them beforehand. Other records are left out.
	Groups []string
	// Cuts, which rise, make groups of a column of numbers. They fix the groups too.
	Cuts []float64
	// Per makes groups of a column of dates.
	Per Span
}

// FixedGroups returns the groups that s has whatever the records are, or nil if those give them.
// The last group of Cuts is for missing values, and has no name.
func (s Split) FixedGroups() []string {
	if len(s.Cuts) == 0 {
		return s.Groups
	}
	spell := func(i int) string { return strconv.FormatFloat(s.Cuts[i]+0, 'f', -1, 64) } // -0 + 0 is 0
	groups := []string{"under " + spell(0)}
	for i := 1; i < len(s.Cuts); i++ {
		groups = append(groups, spell(i-1)+" to under "+spell(i))
	}
	return append(groups, spell(len(s.Cuts)-1)+" and over", "")
}

// CanName reports whether s could give a group some name, which is empty for a missing value.
func (s Split) CanName(name string) bool {
	if len(s.Cuts) > 0 {
		return slices.Contains(s.FixedGroups(), name)
	}
	return s.Per == "" || name == "" || s.Per.IsName(name)
}

// CutOf returns the place of a number among the FixedGroups of Cuts.
func (s Split) CutOf(value float64) int {
	return sort.Search(len(s.Cuts), func(i int) bool { return value < s.Cuts[i] })
}

// A Span is a part of the calendar. The zero Span is none.
type Span string

// The spans. A week is one of ISO 8601, from Monday to Sunday.
const (
	Day   Span = "day"
	Week  Span = "week"
	Month Span = "month"
	Year  Span = "year"
)

// Spans lists them all.
var Spans = []Span{Day, Week, Month, Year}

var layouts = map[Span]string{Day: time.DateOnly, Month: "2006-01", Year: "2006"}

// Name returns that of the span which holds a date.
func (s Span) Name(date time.Time) string {
	if s == Week {
		year, week := date.ISOWeek()
		return fmt.Sprintf("%04d-W%02d", year, week)
	}
	return date.Format(layouts[s])
}

// Holding returns the Name of the span that holds all of one which is written by its own Name, such
// as the year of the month 2021-03.
func (s Span) Holding(text string) (name string, ok bool) {
	if month, err := time.Parse(layouts[Month], text); err == nil && s == Year {
		return s.Name(month), true
	}
	return text, s.IsName(text)
}

var weekName = regexp.MustCompile(`^\d{4}-W(0[1-9]|[1-4]\d|5[0-3])$`)

// IsName reports whether text is written as the Name of such a span.
func (s Span) IsName(text string) bool {
	if s == Week {
		return weekName.MatchString(text)
	}
	_, err := time.Parse(layouts[s], text)
	return err == nil
}
