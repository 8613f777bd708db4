package columns

import (
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/number"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// A header holds the names of a table's columns.
type header []string

// none stands for no column.
const none = -1

// find returns the column that a flag asks for, or none if want is empty. An
// exact name comes before one in another letter case, and that before a number.
func (h header) find(flag, want string) (int, error) {
	if want == "" {
		return none, nil
	}
	i := source.FindNameOrNumber(h, want)
	if i < 0 {
		return none, notFound("there is no column %s", fault.Quote(want)).
			Hint("give %s one of %s", flag, fault.QuoteAll(h))
	}
	isExact := h[i] == want
	fitsAsWell := func(name string) bool { return name == want || !isExact && strings.EqualFold(name, want) }
	if slices.ContainsFunc(h[i+1:], fitsAsWell) {
		return none, problem.BadInput("more than one column is called %s", fault.Quote(want)).
			Hint("give %s the column's number, counting from 1", flag)
	}
	return i, nil
}

// name returns a column's name, or else its number, safe to print.
func (h header) name(column int) string { return fault.Quote(h.label(column)) }

func (h header) label(column int) string { return cmp.Or(h[column], strconv.Itoa(column+1)) }

// namesOf lists the main columns of a place.
func (h header) namesOf(p place) string {
	var names []string
	for _, i := range p.main() {
		names = append(names, h.name(i))
	}
	return strings.Join(names, " and ")
}

// columnsOf is namesOf after the word "column" or "columns".
func (h header) columnsOf(p place) string {
	if len(p.main()) == 1 {
		return "column " + h.namesOf(p)
	}
	return "columns " + h.namesOf(p)
}

// isNamed reports whether the first column of a place has a word of a list in its name.
func (h header) isNamed(p place, list string) bool { return hasWord(wordsOf(h[p.main()[0]]), list) }

// invalid blames one field of a record for what err says of it.
func (h header) invalid(field []byte, column int, err error) error {
	invalid := fault.InvalidField(string(field), h.name(column), err)
	if errors.Is(err, number.ErrThousands) { // the first records give the decimal mark
		return fault.AtOdds(invalid)
	}
	return invalid
}
