package jobs

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/smcgeo/smcgeo/internal/input/number"

	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/units"
	"github.com/smcgeo/smcgeo/pkg/transport"
)

// The limits of a table.
const (
	maxGroups   = 1000
	maxCells    = 2_000_000
	maxDecimals = 9
)

// A numbering gives each label the next number, when it is first seen.
type numbering map[string]int32

// add passes a label's number to accept. A new label keeps its number only if accept succeeds,
// so that a refused record leaves nothing behind.
func (n numbering) add(label []byte, accept func(number int32) error) error {
	if known, isKnown := n[string(label)]; isKnown {
		return accept(known)
	}
	next := int32(len(n))
	if err := accept(next); err != nil {
		return err
	}
	n[string(label)] = next
	return nil
}

// A grouping is the groups of the counted points.
type grouping struct {
	isFixed bool
	numbers numbering
	sizes   map[int32]int // the records that have each number
	// unlisted counts the records whose group is not among the fixed ones. It is a number in
	// unlistedNumbers of them, and a word in unlistedWords.
	unlisted, unlistedNumbers, unlistedWords int
	// tooSmall counts the records whose group has too few to be named.
	tooSmall int
	// names are in the order of the table, and places gives where each number stands in that.
	names  []string
	places map[int32]int
}

// newGrouping returns one of some fixed groups, or of any for nil.
func newGrouping(fixed *[]string) grouping {
	g := grouping{isFixed: fixed != nil, numbers: numbering{}, sizes: map[int32]int{}, names: listOf(fixed)}
	for i, name := range g.names { // which are distinct
		g.numbers[name] = int32(i)
	}
	return g
}

// add passes the number of a record's group to match, unless the record is to be left out.
func (g *grouping) add(label []byte, match func(group int32) error) error {
	_, isKnown := g.numbers[string(label)]
	if !isKnown && g.isFixed {
		g.leaveOut(label)
		return nil
	}
	if !isKnown {
		if err := checkGroup(string(label), len(g.numbers)); err != nil {
			return err
		}
	}
	return g.numbers.add(label, func(group int32) error {
		err := match(group)
		if err == nil {
			g.sizes[group]++
		}
		return err
	})
}

func (g *grouping) leaveOut(label []byte) {
	g.unlisted++
	switch {
	case isNumber(string(label)):
		g.unlistedNumbers++
	case !number.IsMissing(label):
		g.unlistedWords++
	}
}

// isNumber takes either decimal mark.
func isNumber(text string) bool {
	_, ok := number.Parse([]byte(strings.Replace(text, ",", ".", 1)))
	return ok
}

// checkFits refuses groups such as 0-17 for a column of ages, which would give a table of zeros.
func (g *grouping) checkFits() error {
	hasWords := g.unlistedWords > 0
	for group := range g.sizes {
		hasWords = hasWords || g.isFixed && !number.IsMissing([]byte(g.names[group]))
	}
	if g.unlistedNumbers == 0 || hasWords || slices.ContainsFunc(g.names, isNumber) {
		return nil
	}
	return problem.BadInput("the column of --by holds only numbers, and none of --groups is a number").
		Hint("a group is one exact value, not a range; add a column that has the name of each record's group")
}

// checkGroup refuses a group that follows so many others.
func checkGroup(name string, others int) error {
	switch {
	case len(name) > labelBytes:
		return problem.OverLimit("the name of a group has %d bytes, and the most is %d", len(name), labelBytes).
			Hint("shorten the names, or pick another column with --by")
	case others >= maxGroups:
		return problem.OverLimit("there are more than %s groups", units.Count(maxGroups)).
			Hint("merge some, choose some with --groups, or pick another column with --by")
	}
	return nil
}

// settle puts the groups in order, once all are known. Unless they are fixed, one of fewer
// records than least gets no place: its name could be that of a person.
func (g *grouping) settle(least int) {
	if !g.isFixed {
		g.names, g.tooSmall = nil, 0
		for _, name := range slices.Sorted(maps.Keys(g.numbers)) {
			if size := g.sizes[g.numbers[name]]; size < least {
				g.tooSmall += size
			} else {
				g.names = append(g.names, name)
			}
		}
	}
	g.places = map[int32]int{}
	for place, name := range g.names {
		g.places[g.numbers[name]] = place
	}
}

func (g *grouping) isShown(group int32) bool {
	_, hasPlace := g.places[group]
	return hasPlace
}

func (g *grouping) warnings(least int) (warnings []string) {
	if g.unlisted > 0 {
		leftOut := fmt.Sprintf("left out %s whose group is not among --groups", units.Plural(g.unlisted, "record"))
		warnings = append(warnings, problem.Text(leftOut, "names must match exactly, in letter case too"))
	}
	if g.tooSmall > 0 {
		leftOut := fmt.Sprintf("left out %s in groups of fewer than %d, so that the peer does not see those groups' names", units.Plural(g.tooSmall, "record"), least)
		warnings = append(warnings, problem.Text(leftOut, "to give every group its rows, list them beforehand with --groups"))
	}
	return warnings
}

// columns are what the counted side adds to a table. The peer sees them.
type columns struct {
	isSplit  bool
	groups   int
	hasSums  bool
	decimals int
}

func (c columns) check() error {
	switch {
	case c.groups < 0 || c.groups > maxGroups || c.groups > 0 && !c.isSplit:
		return problem.BadInput("--groups has %d, which is out of range", c.groups).Hint("give from 1 to %d", maxGroups)
	case c.decimals < 0 || c.decimals > maxDecimals || c.decimals > 0 && !c.hasSums:
		return problem.BadInput("--decimals %d is out of range", c.decimals).Hint("give a number from 0 to %d", maxDecimals)
	}
	return nil
}

// announced words each of c.
func (c columns) announced() (words []string) {
	if c.isSplit {
		words = append(words, units.Plural(c.groups, "group"))
	}
	switch {
	case c.hasSums && c.decimals == 0:
		words = append(words, "sums of whole numbers")
	case c.hasSums:
		words = append(words, "sums with "+units.Plural(c.decimals, "decimal"))
	}
	return words
}

// list returns c as it goes on a card.
func (c columns) list() []transport.Setting {
	numberIf := func(isSet bool, n int) string {
		if !isSet {
			return unset
		}
		return strconv.Itoa(n)
	}
	return []transport.Setting{{Name: "groups", Value: numberIf(c.isSplit, c.groups)}, {Name: "decimals", Value: numberIf(c.hasSums, c.decimals)}}
}

// readColumns undoes list.
func readColumns(list []transport.Setting) (c columns, ok bool) {
	c.isSplit, c.hasSums = list[0].Value != unset, list[1].Value != unset
	// What is no number is 0, and then fails the comparison.
	c.groups, _ = strconv.Atoi(list[0].Value)
	c.decimals, _ = strconv.Atoi(list[1].Value)
	return c, slices.Equal(c.list(), list)
}
