package jobs

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/smcgeo/smcgeo/internal/disclosure"
	"github.com/smcgeo/smcgeo/internal/join"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/units"
	"github.com/smcgeo/smcgeo/pkg/transport"
)

func checkColumns(c disclosure.Columns) error {
	type number struct {
		what    string
		n, most int
	}
	numbers := []number{
		{"the number of --by", c.Splits, disclosure.MaxSplits},
		{"the number of --sum", c.Sums, disclosure.MaxTotals},
		{"the number of --mean", c.Means, disclosure.MaxTotals},
		{"--decimals", c.Decimals, disclosure.MaxDecimals},
		{"--max-each", c.MaxEach, disclosure.MaxEach},
	}
	for _, groups := range c.Groups {
		numbers = append(numbers, number{"the number of --groups", groups, disclosure.MaxGroups})
	}
	for _, each := range numbers {
		if each.n < 0 || each.n > each.most {
			return problem.BadInput("%s is %d, which is out of range", each.what, each.n).Hint("give at most %s", units.Count(each.most))
		}
	}
	switch {
	case c.Decimals > 0 && c.Totals() == 0:
		return problem.BadInput("--decimals needs --sum or --mean").Hint("name the column to add up, or leave it out")
	case c.MaxEach > 0 && !c.IsDistinct:
		return problem.BadInput("--max-each needs --distinct").Hint("name the column that tells whose each record is, or leave it out")
	}
	return join.CheckGroups(c)
}

// announcedColumns words each of them.
func announcedColumns(c disclosure.Columns) (words []string) {
	if c.Splits > 0 {
		var crossed string
		for _, groups := range c.Groups[:c.Splits-1] {
			crossed += units.Count(groups) + " by "
		}
		words = append(words, crossed+units.Plural(c.Groups[c.Splits-1], "group"))
	}
	values := " of whole numbers"
	if c.Decimals > 0 {
		values = " with " + units.Plural(c.Decimals, "decimal")
	}
	if c.Sums > 0 {
		words = append(words, units.Plural(c.Sums, "sum")+values)
	}
	if c.Means > 0 {
		words = append(words, units.Plural(c.Means, "mean")+values)
	}
	switch {
	case c.MaxEach > 0:
		words = append(words, fmt.Sprintf("counts of distinct values, from at most %s of each", units.Plural(c.MaxEach, "record")))
	case c.IsDistinct:
		words = append(words, "counts of distinct values")
	}
	return words
}

// numbersOf lists those of some columns, as they go on a card.
func numbersOf(c *disclosure.Columns) []*int {
	numbers := []*int{&c.Splits, &c.Sums, &c.Means, &c.Decimals, &c.MaxEach}
	for i := range c.Groups {
		numbers = append(numbers, &c.Groups[i])
	}
	return numbers
}

// listColumns returns them as they go on a card.
func listColumns(c disclosure.Columns) []transport.Setting {
	list := []transport.Setting{{Name: "distinct", Value: unset}}
	if c.IsDistinct {
		list[0].Value = "distinct"
	}
	for _, n := range numbersOf(&c) {
		list = append(list, transport.Setting{Name: "columns", Value: strconv.Itoa(*n)})
	}
	return list
}

// readColumns undoes listColumns.
func readColumns(list []transport.Setting) (c disclosure.Columns, ok bool) {
	c.IsDistinct = list[0].Value != unset
	for i, n := range numbersOf(&c) {
		*n, _ = strconv.Atoi(list[1+i].Value) // what is no number fails the comparison
	}
	return c, slices.Equal(listColumns(c), list)
}
