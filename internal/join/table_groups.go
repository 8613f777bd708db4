package join

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/disclosure"
	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/number"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/record"
	"github.com/smcgeo/smcgeo/internal/units"
)

// A grouping is the groups of one Split of the counted points.
type grouping struct {
	record.Split
	isFixed bool
	numbers numbering
	// hasWords is set once a record has a group that is neither missing nor an unlisted number.
	hasWords bool
	// unlisted counts the records whose group is not among the fixed ones, and unlistedNumbers those
	// where it is a number.
	unlisted, unlistedNumbers int
	// names are in the order of the table, and places gives where each number stands in that.
	names  []string
	places map[int32]int
}

func newGrouping(split record.Split) *grouping {
	g := &grouping{Split: split, numbers: numbering{}, names: split.FixedGroups()}
	g.isFixed = g.names != nil
	for i, name := range g.names { // which are distinct
		g.numbers[name] = int32(i)
	}
	return g
}

// admits reports whether a record of some group is to be used.
func (g *grouping) admits(name []byte) (isListed bool, _ error) {
	_, isKnown := g.numbers[string(name)]
	if !isKnown && !g.CanName(string(name)) {
		return false, problem.BadInput("%s is no group of column %s", fault.Quote(string(name)), fault.Quote(g.Column)).
			Hint("give a record the name of its group, as a table shows it, and not its number or its date")
	}
	if !g.isFixed && !isKnown {
		return true, CheckGroup(string(name), len(g.numbers))
	}
	isUnlistedNumber := !isKnown && isNumber(string(name))
	g.hasWords = g.hasWords || !isUnlistedNumber && !number.IsMissing(name)
	if !isKnown {
		g.unlisted++
	}
	if isUnlistedNumber {
		g.unlistedNumbers++
	}
	return isKnown, nil
}

// isNumber takes either decimal mark.
func isNumber(text string) bool {
	_, ok := number.Parse([]byte(strings.Replace(text, ",", ".", 1)))
	return ok
}

// checkFits refuses groups such as 0-17 for a column of ages, which would give a table of zeros.
func (g *grouping) checkFits() error {
	if g.unlistedNumbers == 0 || g.hasWords || slices.ContainsFunc(g.names, isNumber) {
		return nil
	}
	return problem.BadInput("column %s holds only numbers, and none of --groups is a number", fault.Quote(g.Column)).
		Hint("a group is one exact value; for ranges, give --cuts in place of --groups, as in --cuts 18,65")
}

// CheckGroup refuses a group that follows so many others.
func CheckGroup(name string, others int) error {
	switch {
	case len(name) > disclosure.MaxIDBytes:
		return problem.OverLimit("the name of a group has %d bytes, and the most is %d", len(name), disclosure.MaxIDBytes).
			Hint("shorten the names, or pick another column with --by")
	case others >= disclosure.MaxGroups:
		return problem.OverLimit("there are more than %s groups", units.Count(disclosure.MaxGroups)).
			Hint("choose some with --groups, make fewer with --cuts or --per, or pick another column with --by")
	}
	return nil
}

// settle puts the groups in order. Unless they are fixed, only those that are used get a place.
func (g *grouping) settle(isUsed map[int32]bool) {
	if !g.isFixed {
		g.names = slices.DeleteFunc(slices.Sorted(maps.Keys(g.numbers)), func(name string) bool { return !isUsed[g.numbers[name]] })
	}
	g.places = map[int32]int{}
	for place, name := range g.names {
		g.places[g.numbers[name]] = place
	}
}

func (g *grouping) warnings() []string {
	if g.unlisted == 0 {
		return nil
	}
	leftOut := fmt.Sprintf("left out %s whose group is not among --groups", units.Plural(g.unlisted, "record"))
	return []string{problem.Text(leftOut, "names must match exactly, in letter case too")}
}
