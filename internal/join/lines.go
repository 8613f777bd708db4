package join

import (
	"cmp"

	"github.com/smcgeo/smcgeo/internal/disclosure"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/record"
)

// A numbering gives each label the next number, when it is first seen.
type numbering map[string]int32

func (n numbering) number(label []byte) int32 {
	known, isKnown := n[string(label)]
	if !isKnown {
		known = int32(len(n))
		n[string(label)] = known
	}
	return known
}

// A lineBook makes lines of a party's sites.
type lineBook struct {
	all      []Line // without their cells
	isMerged bool
	numbers  numbering
	kept     keptMerger
}

func newLineBook(own Own) lineBook {
	return lineBook{isMerged: own.MergeBy != "", numbers: numbering{}, kept: keptMerger{columns: own.Kept, emptied: map[int]bool{}}}
}

// add finds or starts the line of a site, and returns its number.
func (b *lineBook) add(r *record.Record) int32 {
	number, id := int32(len(b.all)), r.ID
	switch {
	case b.isMerged:
		number, id = b.numbers.number(r.Label), r.Label
	case r.IsLaterVertex: // the points of one record make one line
		number--
	}
	if int(number) == len(b.all) {
		b.all = append(b.all, Line{Row: r.Row, ID: string(id), Kept: r.Kept()})
	} else if !r.IsLaterVertex {
		b.kept.merge(b.all[number].Kept, r.Values)
	}
	if line := &b.all[number]; r.Outline != nil {
		line.Polygons = append(line.Polygons, r.Outline.Polygons...)
	} else {
		line.Points = append(line.Points, r.Point)
	}
	return number
}

// usualLines is what so many points or vertices are taken to make, where the sites are not known.
func (q Question) usualLines(size int) int {
	const verticesPerZone = 50
	if q.Match.HasZones {
		size = (size + verticesPerZone - 1) / verticesPerZone
	}
	return max(size, 1)
}

// fitLines returns the number of lines to announce, given any that is fixed.
func (j *Join) fitLines(fixed int) (int, error) {
	lines := len(j.lines.all)
	announced := cmp.Or(fixed, max(lines, 1))
	if announced < lines {
		return 0, problem.OverLimit("%d %[2]ss do not fit --pad-%[2]ss %[3]d", lines, j.LineNoun, fixed).
			Hint("raise it to at least the number of %ss", j.LineNoun)
	}
	return announced, j.tableSize(announced, disclosure.Columns{}).check()
}
