package join

import (
	"cmp"
	"slices"

	"github.com/smcgeo/smcgeo/internal/disclosure"
	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/join/ids"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/record"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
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
	// byID lists the lines in the order of their ids, and places gives where each stands in that. Both
	// are nil unless the peer gets the table.
	byID, places []int32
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
		line.Paths = append(line.Paths, r.Outline.Paths...)
	} else {
		line.Points = append(line.Points, r.Point)
	}
	return number
}

// usualLines is what so many points or vertices are taken to make, where the sites are not known.
func (q Question) usualLines(size int, fixed disclosure.Shape) int {
	const verticesPerZone = 50
	if q.Match.HasZones || fixed.HasShapes {
		size = (size + verticesPerZone - 1) / verticesPerZone
	}
	return max(size, 1)
}

// prepareLines returns the number of p's lines to announce, given any that is fixed.
func (j *Join) prepareLines(p bb.Party, fixed int) (int, error) {
	lines := len(j.lines.all)
	announced := cmp.Or(fixed, max(lines, 1))
	if announced < lines {
		return 0, problem.OverLimit("%d %[2]ss do not fit --pad-%[2]ss %[3]d", lines, j.LineNoun, fixed).
			Hint("raise it to at least the number of %ss", j.LineNoun)
	}
	if err := j.checkTable(announced, disclosure.Columns{}); err != nil || !j.ShowsLines() {
		return announced, err
	}
	return announced, j.lines.numberByID(j.records[p])
}

// numberByID gives each site the Number of its line in the order of the ids, which tells the peer
// nothing of the order of the file.
func (b *lineBook) numberByID(sites record.List) error {
	for line := range b.all {
		b.byID = append(b.byID, int32(line))
	}
	slices.SortStableFunc(b.byID, func(x, y int32) int { return cmp.Compare(b.all[x].ID, b.all[y].ID) })
	b.places = make([]int32, len(b.all))
	for place, line := range b.byID {
		if earlier := b.all[b.byID[max(place-1, 0)]]; place > 0 && earlier.ID == b.all[line].ID {
			return problem.BadInput("records %d and %d both have the id %s, so the peer could not tell their lines apart", earlier.Row, b.all[line].Row, fault.Quote(earlier.ID)).
				Hint("choose another --id-column, or make one line of them with --merge-by")
		}
		if b.all[line].ID == "" {
			return problem.BadInput("record %d has no id, so the peer could not name its line", b.all[line].Row).Hint("fill it in, or choose another --id-column")
		}
		b.places[line] = int32(place)
	}
	for i := range sites {
		sites[i].Number = b.places[sites[i].Number]
	}
	return nil
}

// placeOf returns where a line stands in the table that is revealed.
func (b *lineBook) placeOf(line int) int {
	if b.places == nil {
		return line
	}
	return int(b.places[line])
}

// revealIDs shows the peer the id of each of the holder's lines, in their order.
func (b *lineBook) revealIDs(m bb.Machine, holder bb.Party, shape disclosure.Shape) func() []Line {
	isLine := bb.Reveal(m, holder.Peer(), bb.Word{bb.InputBit(m, holder, shape.Lines, func(place int) bool { return place < len(b.byID) })})
	id := ids.Reveal(m, holder.Peer(), ids.Input(m, holder, shape, shape.Lines, func(place int) []byte {
		if place >= len(b.byID) {
			return nil
		}
		return []byte(b.all[b.byID[place]].ID)
	}))
	return func() (lines []Line) {
		for place := 0; place < len(isLine) && isLine[place] == 1; place++ {
			lines = append(lines, Line{ID: id(place)})
		}
		return lines
	}
}
