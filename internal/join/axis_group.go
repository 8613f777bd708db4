package join

import (
	"github.com/smcgeo/smcgeo/internal/disclosure"
	"github.com/smcgeo/smcgeo/internal/join/ids"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// groupAxis splits a table by each combination of the groups of a point, so crossing several
// splits costs no more than one with as many groups. Whoever gets the table learns their names.
var groupAxis = axis{
	size: func(_ Question, columns disclosure.Columns) int { return columns.AllGroups() },
	ofPoint: func(j *Join, r *countedRecord) (place int) {
		for i, split := range j.counted.splits {
			place = place*len(split.names) + split.places[r.groups[i]]
		}
		return place
	},
	reveal: func(s Search, m bb.Machine, to bb.Party) func() []Axis {
		columns := s.shapes[s.asker].Columns
		headings := s.tellHeadings(m, to, "group", columns.Splits, func(i int) string { return s.counted.splits[i].Column })
		names := make([]func(int) string, columns.Splits)
		for i := range names {
			names[i] = ids.Tell(m, s.asker, to, columns.Groups[i], func(group int) string { return s.counted.splits[i].names[group] })
		}
		return func() (all []Axis) {
			for i, name := range names {
				split := Axis{Name: headings(i), Scope: groupScope}
				for group := range columns.Groups[i] {
					split.Labels = append(split.Labels, name(group))
				}
				all = append(all, split)
			}
			return all
		}
	},
}

const groupScope = "in all groups"

// tellHeadings gives a party the headings of n columns of one kind. One alone has the name of the
// kind. Several add those of the counted side's own columns, which only then are sent.
func (s Search) tellHeadings(m bb.Machine, to bb.Party, kind string, n int, column func(int) string) func(int) string {
	if n <= 1 {
		return func(int) string { return kind }
	}
	name := ids.Tell(m, s.asker, to, n, column)
	return func(i int) string { return kind + "_" + name(i) }
}
