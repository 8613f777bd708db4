package jobs

import (
	"slices"
	"strconv"

	"github.com/smcgeo/smcgeo/internal/disclosure"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/units"
	"github.com/smcgeo/smcgeo/pkg/transport"
)

func checkColumns(c disclosure.Columns) error {
	switch {
	case c.Groups < 0 || c.Groups > disclosure.MaxGroups || c.Groups > 0 && !c.IsSplit:
		return problem.BadInput("--groups has %d, which is out of range", c.Groups).Hint("give from 1 to %d", disclosure.MaxGroups)
	case c.Decimals < 0 || c.Decimals > disclosure.MaxDecimals || c.Decimals > 0 && !c.HasSums:
		return problem.BadInput("--decimals %d is out of range", c.Decimals).Hint("give a number from 0 to %d", disclosure.MaxDecimals)
	}
	return nil
}

// announcedColumns words each of them.
func announcedColumns(c disclosure.Columns) (words []string) {
	if c.IsSplit {
		words = append(words, units.Plural(c.Groups, "group"))
	}
	switch {
	case c.HasSums && c.Decimals == 0:
		words = append(words, "sums of whole numbers")
	case c.HasSums:
		words = append(words, "sums with "+units.Plural(c.Decimals, "decimal"))
	}
	return words
}

// listColumns returns them as they go on a card.
func listColumns(c disclosure.Columns) []transport.Setting {
	numberIf := func(isSet bool, n int) string {
		if !isSet {
			return unset
		}
		return strconv.Itoa(n)
	}
	return []transport.Setting{{Name: "groups", Value: numberIf(c.IsSplit, c.Groups)}, {Name: "decimals", Value: numberIf(c.HasSums, c.Decimals)}}
}

// readColumns undoes listColumns.
func readColumns(list []transport.Setting) (c disclosure.Columns, ok bool) {
	c.IsSplit, c.HasSums = list[0].Value != unset, list[1].Value != unset
	// What is no number is 0, and then fails the comparison.
	c.Groups, _ = strconv.Atoi(list[0].Value)
	c.Decimals, _ = strconv.Atoi(list[1].Value)
	return c, slices.Equal(listColumns(c), list)
}
