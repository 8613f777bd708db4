package join

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/disclosure"
	"github.com/smcgeo/smcgeo/internal/join/ids"
	"github.com/smcgeo/smcgeo/internal/number"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/record"
	"github.com/smcgeo/smcgeo/internal/units"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// groupAxis splits a table by the group of each point. The sites' side learns their names.
var groupAxis = axis{
	size:    func(_ Question, columns disclosure.Columns) int { return columns.Groups },
	ofPoint: func(j *Join, r record.Record) int { return j.counted.groups.places[r.Number] },
	reveal: func(s Search, m bb.Machine) func() *Axis {
		columns := s.shapes[s.asker].Columns
		names := ids.Input(m, s.asker, columns.Groups, func(group int) []byte { return []byte(s.counted.groups.names[group]) })
		name := ids.Reveal(m, s.asker.Peer(), names)
		return func() *Axis {
			if !columns.IsSplit {
				return nil
			}
			groups := &Axis{Name: groupColumn, Scope: "in all groups"}
			for group := range columns.Groups {
				groups.Labels = append(groups.Labels, name(group))
			}
			return groups
		}
	},
}

const groupColumn = "group"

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
func newGrouping(fixed []string) grouping {
	g := grouping{isFixed: fixed != nil, numbers: numbering{}, sizes: map[int32]int{}, names: fixed}
	for i, name := range g.names { // which are distinct
		g.numbers[name] = int32(i)
	}
	return g
}

// add returns the number of a record's group. It reports false if the record is to be left out.
func (g *grouping) add(label []byte) (group int32, isListed bool, _ error) {
	if _, isKnown := g.numbers[string(label)]; !isKnown {
		if g.isFixed {
			g.leaveOut(label)
			return 0, false, nil
		}
		if err := CheckGroup(string(label), len(g.numbers)); err != nil {
			return 0, false, err
		}
	}
	group = g.numbers.number(label)
	g.sizes[group]++
	return group, true, nil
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

// CheckGroup refuses a group that follows so many others.
func CheckGroup(name string, others int) error {
	switch {
	case len(name) > ids.MaxBytes:
		return problem.OverLimit("the name of a group has %d bytes, and the most is %d", len(name), ids.MaxBytes).
			Hint("shorten the names, or pick another column with --by")
	case others >= disclosure.MaxGroups:
		return problem.OverLimit("there are more than %s groups", units.Count(disclosure.MaxGroups)).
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
