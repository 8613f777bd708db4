package jobs

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/smcgeo/smcgeo/internal/disclosure"
	"github.com/smcgeo/smcgeo/internal/join"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/record"
	"github.com/smcgeo/smcgeo/internal/units"
)

// These are what the counted side adds to a table.

// SplitsOf returns all those of a Config, with that of By first.
func SplitsOf(c Config) []record.Split {
	if c.By == "" {
		return c.Splits
	}
	return slices.Concat([]record.Split{{Column: c.By}}, c.Splits)
}

var by = &Parameter{
	Name: "by", Kind: "COLUMN", Own: true, Repeats: true, side: countedSide,
	Usage: "split each count into groups by this column, or by up to 4 crossed; the other side sees their names",
	set: func(c *Config, text string) error {
		column, err := units.Word[string](text)
		switch isFirst := len(c.Splits) == 1 && c.Splits[0].Column == ""; {
		case isFirst:
			c.Splits[0].Column = column
		case c.hasEarlyGroups:
			return problem.BadInput("with several, --groups, --cuts and --per each follow their own --by").Hint("as in --by sex --groups F,M --by age --cuts 18,65")
		default:
			c.Splits = append(c.Splits, record.Split{Column: column})
		}
		return err
	},
	unset:    func(c *Config) { c.By, c.Splits = "", nil },
	text:     textOfSplits(func(s record.Split) bool { return s.Column != "" }),
	complete: completeSplits,
}

// textOfSplits returns the text of a parameter, which is set if some split has what it gives.
func textOfSplits(has func(record.Split) bool) func(*Config) string {
	return func(c *Config) string {
		if slices.ContainsFunc(SplitsOf(*c), has) {
			return "given"
		}
		return ""
	}
}

// ofSplit returns a parameter that belongs to the --by before it, or to the only one.
func ofSplit(p Parameter, has func(record.Split) bool, set func(s *record.Split, text string) error) *Parameter {
	p.Own, p.Repeats, p.side, p.unset, p.text = true, true, countedSide, by.unset, textOfSplits(has)
	p.set = func(c *Config, text string) error {
		if len(c.Splits) == 0 {
			c.Splits, c.hasEarlyGroups = []record.Split{{}}, true
		}
		last := &c.Splits[len(c.Splits)-1]
		if has(*last) {
			return problem.BadInput("it is given twice for one --by").Hint("give it once, after the --by that it belongs to")
		}
		return set(last, text)
	}
	return &p
}

var groups = ofSplit(
	Parameter{Name: "groups", Kind: "A,B,...", Usage: "fix the groups of the --by before it, and leave out other records"},
	func(s record.Split) bool { return s.Groups != nil },
	func(s *record.Split, text string) (err error) {
		s.Groups, err = ParseNames(text)
		return err
	})

var cuts = ofSplit(
	Parameter{Name: "cuts", Kind: "N,N,...", Usage: "group the numbers of the --by before it: 18,65 gives under 18, 18 to under 65, and 65 and over"},
	func(s record.Split) bool { return s.Cuts != nil },
	func(s *record.Split, text string) error {
		var ok bool
		if s.Cuts, ok = units.ParseNumbers(text, strings.Count(text, ",")+1); !ok {
			return problem.BadInput("not a list of numbers").Hint("give the least value of each group but the first, as in 18,65")
		}
		return nil
	})

var per = ofSplit(
	Parameter{Name: "per", Kind: units.Join(record.Spans, "|"), Usage: "group the dates of the --by before it, as they are written"},
	func(s record.Split) bool { return s.Per != "" },
	func(s *record.Split, text string) (err error) {
		s.Per, err = units.OneOf(record.Spans...)(text)
		return err
	})

func completeSplits(c *Config) error {
	c.By, c.Splits = "", slices.Clone(SplitsOf(*c))
	var columns []string
	for i, split := range c.Splits {
		if err := checkSplit(split); err != nil {
			return err
		}
		c.Splits[i].Groups, c.Splits[i].Cuts = slices.Clone(split.Groups), slices.Clone(split.Cuts)
		columns = append(columns, split.Column)
	}
	return checkHeadings("--by", columns)
}

func checkSplit(s record.Split) error {
	switch {
	case s.Column == "":
		return problem.BadInput("--groups, --cuts or --per needs --by").Hint("name the column that has the groups, as in --by age")
	case s.Cuts != nil && (s.Groups != nil || s.Per != ""):
		return problem.BadInput("--cuts makes all the groups of --by %q, so it cannot go with --groups or --per", s.Column).Hint("leave out one of them")
	case s.Per != "" && !slices.Contains(record.Spans, s.Per):
		return problem.BadInput("there is no --per %q", s.Per).Hint("choose from: %s", units.Join(record.Spans, ", "))
	}
	for i, cut := range s.Cuts {
		if math.IsNaN(cut) || math.IsInf(cut, 0) || i > 0 && cut <= s.Cuts[i-1] {
			return problem.BadInput("the numbers of --cuts do not rise").Hint("give each once, the least first")
		}
	}
	for i, name := range s.Groups {
		switch err := join.CheckGroup(name, i); {
		case err != nil:
			return problem.Wrap(err, "--groups")
		case slices.Contains(s.Groups[:i], name):
			return problem.BadInput("--groups has %q twice", name).Hint("name each group once")
		case s.Per != "" && name != "" && !s.Per.IsName(name):
			return problem.BadInput("--groups has %q, which is no %s", name, s.Per).
				Hint("write it as --per does: 2021-03-21 for a day, 2021-W11 for a week, 2021-03 for a month, or 2021")
		}
	}
	return nil
}

// checkHeadings refuses the columns of a flag, unless each can head one of the table.
func checkHeadings(flag string, columns []string) error {
	for i, column := range columns {
		switch {
		case column == "" || len(column) > disclosure.MaxIDBytes:
			return problem.BadInput("%s names a column with %d bytes", flag, len(column)).Hint("give a name of 1 to %d, or the column's number", disclosure.MaxIDBytes)
		case slices.ContainsFunc(columns[:i], func(earlier string) bool { return strings.EqualFold(earlier, column) }):
			return problem.BadInput("%s %q is given twice", flag, column).Hint("give each column once")
		}
	}
	return nil
}

// totalsOf returns the parameter that adds a column to a list each time that it is given.
func totalsOf(p Parameter, in func(*Config) *[]string) *Parameter {
	p.Kind, p.Own, p.Repeats, p.side = "COLUMN", true, true, countedSide
	p.set = func(c *Config, text string) error {
		column, err := units.Word[string](text)
		*in(c) = append(*in(c), column)
		return err
	}
	p.unset = func(c *Config) { *in(c) = nil }
	p.text = func(c *Config) string { return strings.Join(*in(c), ",") }
	p.complete = func(c *Config) error {
		*in(c) = slices.Clone(*in(c))
		return checkHeadings("--"+p.Name, *in(c))
	}
	return &p
}

var sum = totalsOf(Parameter{Name: "sum", Usage: "also add up this column, exactly; up to 4 times"}, func(c *Config) *[]string { return &c.Sums })

var mean = totalsOf(Parameter{Name: "mean", Usage: "also take the mean of this column's values; up to 4 times"}, func(c *Config) *[]string { return &c.Means })

var decimals = field(Parameter{
	Name: "decimals", Kind: "N", Own: true, side: countedSide, Usage: "how many decimals the values of --sum and --mean have at most (default 0)",
	complete: func(c *Config) error { return checkColumns(c.own().Columns()) },
}, func(c *Config) *int { return &c.Decimals }, units.AtLeast(0), strconv.Itoa)

var distinct = column(Parameter{
	Name: "distinct", side: countedSide, Usage: "count the different values of this column, such as people or ships, in place of records",
	complete: checkDistinct,
}, func(c *Config) *string { return &c.Distinct })

// checkDistinct keeps the values that tell people apart out of the table.
func checkDistinct(c *Config) error {
	shown := slices.Concat(c.Sums, c.Means)
	for _, split := range SplitsOf(*c) {
		shown = append(shown, split.Column)
	}
	if !slices.ContainsFunc(shown, func(column string) bool { return column != "" && strings.EqualFold(column, c.Distinct) }) {
		return nil
	}
	return problem.BadInput("column %q cannot be --distinct and also in --by, --sum or --mean, which would show its values", c.Distinct).Hint("leave out one of them")
}

var maxEach = field(Parameter{
	Name: "max-each", Kind: "K", Own: true, side: countedSide,
	Usage: "use only the first K records of each value of --distinct; --noise needs it, and grows with it",
}, func(c *Config) *int { return &c.MaxEach }, units.AtLeast(1), strconv.Itoa)
