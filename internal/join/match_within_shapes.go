package join

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/smcgeo/smcgeo/internal/disclosure"
	"github.com/smcgeo/smcgeo/internal/join/parts"
	"github.com/smcgeo/smcgeo/internal/join/pieces"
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

func (w *withinShapes) fit(ctx context.Context, p bb.Party, usual disclosure.Shape) (disclosure.Shape, error) {
	return w.fitWith(ctx, p, usual, func(q pieces.Question) ([]pieces.Piece, error) { return w.cut(ctx, p, q) }, errTooManyInReach)
}

// cut returns the pieces of p's sites.
func (w *withinShapes) cut(ctx context.Context, p bb.Party, q pieces.Question) (all []pieces.Piece, _ error) {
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
				for _, segment := range q.Cut(edge) {
					all = append(all, pieces.Piece{Segment: segment, Label: kind.line + 1, Period: kind.period, Kind: int32(number)})
				}
				if len(all) > pieces.MostPieces {
					return nil, errTooLong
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
	near := w.search(asker, shapes).InReach(m)
	found := parts.InParts(m, bb.PairOf(holding, near), func(both bb.Pair[bb.List[bb.Word], bb.List[pieces.Found]]) bb.List[pieces.Found] {
		return bb.Call(m, "once", func(c *bb.Builder) bb.List[pieces.Found] { return w.onceEach(c, both.A, both.B) })
	})
	var lines bb.List[bb.Word]
	for _, f := range found {
		lines = append(lines, f.A)
	}
	hits := w.areas.hitsOf(m, holder, shapes[holder], lines)
	for i := range hits {
		hits[i].Band = found[i].B
	}
	return hits
}

// onceEach lists the lines whose areas hold a point, in the first band, and then the others that are near.
// If lines are not told apart, there is just one.
func (w *withinShapes) onceEach(c *bb.Builder, holding bb.List[bb.Word], near bb.List[pieces.Found]) (found bb.List[pieces.Found]) {
	var all bb.Word
	for _, line := range holding {
		found, all = append(found, bb.PairOf(line, make(bb.Word, len(near[0].B)))), append(all, line...)
	}
	for _, f := range near {
		var isHeld bb.Bit
		for _, line := range holding {
			isHeld = c.Or(isHeld, c.Equal(line, f.A))
		}
		found, all = append(found, bb.Mask(c, c.Not(isHeld), f)), append(all, f.A...)
	}
	if !w.Output.TellsLinesApart() {
		return bb.List[pieces.Found]{{A: bb.Word{c.Or(all...)}}}
	}
	return found
}
