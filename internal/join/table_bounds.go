package join

import (
	"github.com/smcgeo/smcgeo/internal/disclosure"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/units"
)

// MaxCells is the most cells of any table.
const MaxCells = 2_000_000

// Bounds are the most that both parties have agreed a table may have. Nil is no bound.
type Bounds struct{ Lines, Groups, Totals *int }

// checkTable refuses one of so many lines and such columns, if it is past a bound.
func (q Question) checkTable(lines int, columns disclosure.Columns) error {
	for _, b := range []struct {
		most       *int
		has        int
		what, flag string
		remedy     string
	}{
		{q.Most.Lines, lines, units.Plural(lines, q.LineNoun), "--max-lines", "the side with the sites must bring fewer, or pad them less"},
		{q.Most.Groups, columns.AllGroups(), units.Plural(columns.AllGroups(), "group"), "--max-groups", "the counted side must use fewer"},
		{q.Most.Totals, columns.Totals(), units.Count(columns.Totals()) + " of --sum and --mean", "--max-totals", "the counted side must leave some out"},
	} {
		if b.most != nil && b.has > *b.most {
			return problem.OverLimit("the table would have %s, and the agreed %s is %d", b.what, b.flag, *b.most).
				Hint("%s, unless both sides agree on a new question", b.remedy)
		}
	}
	if cells := lines * q.tableSize(lines, columns).cellsOfALine(); cells > MaxCells {
		return problem.OverLimit("the table would have %s cells, and the most is %s", units.Count(cells), units.Count(MaxCells)).
			Hint("use fewer lines, distances or groups, or a smaller --pad-lines")
	}
	return nil
}
