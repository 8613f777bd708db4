package join

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/smcgeo/smcgeo/internal/disclosure"
	"github.com/smcgeo/smcgeo/internal/join/parts"
	"github.com/smcgeo/smcgeo/internal/join/pieces"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/record"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// withinShapes is the matcher of Within for sites that have lines, areas or periods.
type withinShapes struct {
	shapeSearch
	// kinds has the line and the period of each kind of piece, in the order of the lines.
	kinds []stay
}

func newWithinShapes(q Question) matcher { return &withinShapes{shapeSearch: newShapeSearch(q, false)} }

var errTooManyShapesInReach = problem.OverLimit("too many lines or periods reach one place: they do not fit the most slots, %d", disclosure.MaxOverlap).
	Hint("use a shorter --distance, merge the sites into fewer lines, or split them over several runs, by region or by time")

func (w *withinShapes) fit(ctx context.Context, p bb.Party, usual disclosure.Shape) (disclosure.Shape, error) {
	return w.fitWith(ctx, p, usual, func(q pieces.Question) ([]pieces.Piece, error) { return w.cut(ctx, p, q) }, errTooManyShapesInReach)
}

// cut returns the pieces of p's sites.
func (w *withinShapes) cut(ctx context.Context, p bb.Party, q pieces.Question) (all []pieces.Piece, err error) {
	sitesOf := map[stay][]*record.Record{}
	for i := range w.areas.records[p] {
		site := &w.areas.records[p][i]
		kind := stay{w.areas.lineOf(site), w.periodOf(site)}
		sitesOf[kind] = append(sitesOf[kind], site)
	}
	w.kinds = slices.SortedFunc(maps.Keys(sitesOf), func(a, b stay) int {
		return cmp.Or(cmp.Compare(a.line, b.line), cmp.Compare(a.period.From, b.period.From), cmp.Compare(a.period.Until, b.period.Until))
	})
	for number, kind := range w.kinds {
		for _, site := range sitesOf[kind] {
			for _, edge := range edgesOf(site) {
				if all, err = q.AppendCut(all, edge, pieces.Piece{Label: kind.line + 1, Period: kind.period, Kind: int32(number)}); err != nil {
					return nil, err
				}
			}
		}
	}
	return all, ctx.Err()
}

// mostLines counts those of the pieces in a point's reach, and those of the areas that hold it.
func (w *withinShapes) mostLines(ctx context.Context, p bb.Party) (int, error) {
	return w.table.Overlap(ctx, func(point geo.Point, kinds []int32) int {
		stays := w.areas.staysIn(p, w.areas.plan.LeafOf(point))
		for _, kind := range kinds {
			stays = append(stays, w.kinds[kind])
		}
		return mostAtOnce(stays)
	}, w.Overlap)
}

func (w *withinShapes) find(m bb.Machine, asker bb.Party, shapes [2]disclosure.Shape) bb.List[Hit] {
	holder := asker.Peer()
	shapes[holder] = w.numbered(shapes[holder])
	holding := w.areas.sets.expand(m, holder, w.areas.findSet(m, asker, shapes), shapes[holder], setsOfZones)
	near := withoutHeld(m, w.search(asker, shapes).InReach(m), holding)
	lines := slices.Clone(holding)
	for _, found := range near {
		lines = append(lines, found.A)
	}
	if !w.Output.TellsLinesApart() { // each is then one bit
		return bb.List[Hit]{{IsReal: bb.Call(m, "any", func(c *bb.Builder) bb.Bit { return c.Or(slices.Concat(lines...)...) })}}
	}
	hits := w.areas.hitsOf(m, holder, shapes[holder], lines)
	for i, found := range near { // an area holds a point in the first band
		hits[len(holding)+i].Band = found.B
	}
	return hits
}

// withoutHeld drops the lines near a point whose areas hold it as well.
func withoutHeld(m bb.Machine, near bb.List[pieces.Found], holding bb.List[bb.Word]) bb.List[pieces.Found] {
	const linesAtOnce = 16 // which keeps the box small
	type both = bb.Pair[bb.List[pieces.Found], bb.List[bb.Word]]
	for some := range slices.Chunk(holding, linesAtOnce) {
		near = parts.InParts(m, bb.PairOf(near, some), func(part both) bb.List[pieces.Found] {
			return bb.Call(m, "once", func(c *bb.Builder) (kept bb.List[pieces.Found]) {
				for _, found := range part.A {
					var isHeld bb.Bit
					for _, line := range part.B {
						isHeld = c.Or(isHeld, c.Equal(line, found.A))
					}
					kept = append(kept, bb.Mask(c, c.Not(isHeld), found))
				}
				return kept
			})
		})
	}
	return near
}
