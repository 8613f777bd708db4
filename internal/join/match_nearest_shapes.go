package join

import (
	"context"

	"github.com/smcgeo/smcgeo/internal/disclosure"
	"github.com/smcgeo/smcgeo/internal/geometry/reach"
	"github.com/smcgeo/smcgeo/internal/join/histogram"
	"github.com/smcgeo/smcgeo/internal/join/pieces"
	"github.com/smcgeo/smcgeo/internal/join/zones"
	"github.com/smcgeo/smcgeo/internal/problem"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// nearestShapes is the matcher of Nearest for sites that have lines or areas. A point that areas hold
// counts for those, as under Inside. Any other counts for every line that has its nearest place.
type nearestShapes struct{ shapeSearch }

func newNearestShapes(q Question) matcher { return &nearestShapes{newShapeSearch(q, true)} }

var errTooManyNearest = problem.OverLimit("too many lines are about equally near to distant places, as along a straight row").
	Hint("agree on a --max-distance, or on a --bbox round the study")

func (n *nearestShapes) fit(ctx context.Context, p bb.Party, usual disclosure.Shape) (disclosure.Shape, error) {
	return n.fitWith(ctx, p, usual, func(q pieces.Question) ([]pieces.Piece, error) { return n.cut(ctx, p, q) }, errTooManyNearest)
}

// network returns that of p's sites. Each has the number of its record, so the least wins a tie.
func (n *nearestShapes) network(ctx context.Context, p bb.Party) (*reach.Network, error) {
	var stretches []reach.Stretch
	for i := range n.areas.records[p] {
		own := []int32{int32(i)}
		if n.areas.rule() == zones.Any {
			own[0] = 0 // so none is cut for another
		}
		for _, edge := range edgesOf(&n.areas.records[p][i]) {
			stretches = append(stretches, reach.Stretch{Edge: edge, Lines: own})
		}
	}
	return reach.NewNetwork(ctx, stretches, pieces.MostPieces)
}

// cut returns the pieces of p's sites. Their labels are sets of lines, which it adds to those of the areas.
func (n *nearestShapes) cut(ctx context.Context, p bb.Party, q pieces.Question) (all []pieces.Piece, _ error) {
	network, err := n.network(ctx, p)
	if err != nil {
		return nil, err
	}
	book := newSetBook(n.areas.sets)
	setOf := func(sites []int32) int32 {
		if n.areas.rule() != zones.Every {
			sites = sites[:1]
		}
		var lines []int32
		for _, site := range sites {
			lines = append(lines, n.areas.lineOf(&n.areas.records[p][site]))
		}
		return book.number(lines)
	}
	for _, stretch := range network.Stretches {
		first, label := len(all), setOf(stretch.Lines)
		if all, err = q.AppendCut(all, stretch.Edge, pieces.Piece{Label: label, AtFrom: label, AtTo: label, Kind: label}); err != nil {
			return nil, err
		}
		all[first].AtFrom, all[len(all)-1].AtTo = setOf(network.LinesAt[stretch.From]), setOf(network.LinesAt[stretch.To])
	}
	for i, piece := range all {
		if givesMoreThanLabel := q.WantsSquare || piece.AtFrom != piece.Label || piece.AtTo != piece.Label; givesMoreThanLabel {
			all[i].Kind = int32(len(book.sets) + i) // which no other has
		}
	}
	n.areas.sets = book.sets
	return all, nil
}

func (n *nearestShapes) mostLines(ctx context.Context, p bb.Party) (int, error) {
	return n.areas.mostLines(ctx, p)
}

// findSet returns the number of each point's set, and if it is wanted the squared distance to that.
func (n *nearestShapes) findSet(m bb.Machine, asker bb.Party, shapes [2]disclosure.Shape) (set, square bb.Word) {
	holding := n.areas.findSet(m, asker, shapes)
	set, square = n.search(asker, shapes).Nearest(m)
	return bb.Call(m, "select", func(c *bb.Builder) bb.Pair[bb.Word, bb.Word] {
		isHeld := c.Or(holding...)
		return bb.PairOf(bb.Select(c, isHeld, holding, set), bb.Mask(c, c.Not(isHeld), square))
	}).Split()
}

func (n *nearestShapes) find(m bb.Machine, asker bb.Party, shapes [2]disclosure.Shape) bb.List[Hit] {
	holder := asker.Peer()
	shapes[holder] = n.numbered(shapes[holder])
	set, square := n.findSet(m, asker, shapes)
	hits := n.areas.hitsOf(m, holder, shapes[holder], n.areas.sets.expand(m, holder, set, shapes[holder], setsOfZones))
	hits[0].Square = square
	return hits
}

func (n *nearestShapes) waysToAddUp(_ bb.Machine, shapes [2]disclosure.Shape, points histogram.Points, byHits addingUp) []addingUp {
	find := func(m bb.Machine) bb.Word {
		set, _ := n.findSet(m, points.Owner, shapes)
		return set
	}
	return n.areas.waysBySets(shapes[points.Owner.Peer()], find, points, byHits)
}
