package join

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"github.com/smcgeo/smcgeo/internal/disclosure"
	"github.com/smcgeo/smcgeo/internal/geometry/reach"
	"github.com/smcgeo/smcgeo/internal/geometry/space"
	"github.com/smcgeo/smcgeo/internal/halt"
	"github.com/smcgeo/smcgeo/internal/join/pieces"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/record"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// shapeSearch is what the matches that measure to lines and areas have in common. A point is sought
// inside the areas, and is measured to every path and border. Both happen whatever the sites are, so
// only an unusual shape shows the peer that there are areas.
type shapeSearch struct {
	Question
	areas      *insideMatcher
	forNearest bool
	vectors    [2][]space.Vector // of the records of a party that asks
	table      *pieces.Table
}

func newShapeSearch(q Question, forNearest bool) shapeSearch {
	areas := &insideMatcher{Question: q}
	areas.FirstMatch = q.FirstMatch || forNearest && q.Output.Wants.ID
	return shapeSearch{Question: q, areas: areas, forNearest: forNearest}
}

// checkShapes refuses a line or an area of p's, unless it can be measured to.
func (q Question) checkShapes(p bb.Party) error {
	switch {
	case q.isAsker(p):
		return problem.BadInput("the record is a line or an area, and only points can ask or be counted").
			Hint("let the side that has points ask, with --to %v; in a tally, give --sites %v", p.Peer(), p)
	case q.Output.Wants.Place:
		return problem.BadInput("the record is a line or an area, which has no one place to give").
			Hint("agree on --reveal label or --reveal distance")
	}
	return nil
}

// numbered returns s with the room for lines that the search needs. Where only ids tell lines apart,
// the peer sees no number of them, and each record may be one.
func (s *shapeSearch) numbered(sites disclosure.Shape) disclosure.Shape {
	if s.Output.Wants.ID {
		sites.Lines = max(sites.Size, 1)
	}
	return sites
}

func (s *shapeSearch) usual(sites, fixed disclosure.Shape) disclosure.Shape {
	sites = s.areas.usual(sites, fixed)
	sites.Slots = cmp.Or(fixed.Slots, pieces.UsualSlots)
	return sites
}

func (s *shapeSearch) question(sites disclosure.Shape) pieces.Question {
	q := pieces.Question{
		Space: s.Space, Distances: s.Distances, ForNearest: s.forNearest, WantsSquare: s.Output.Wants.Square,
		IsTimed: s.IsTimed(), Labels: max(sites.Lines, 1) + 1,
	}
	if s.forNearest {
		q.Labels = numbers(sites, setsOfZones)
	}
	if len(q.Distances) == 0 {
		q.Distances = []float64{math.Inf(1)}
	}
	return q
}

// order sorts sites as they win ties, by id and then by row.
func (s *shapeSearch) order(ctx context.Context, p bb.Party, records record.List) error {
	if !s.HasSites(p) {
		s.vectors[p] = make([]space.Vector, len(records))
		return cmp.Or(
			halt.Each(ctx, len(records), func(i int) { s.vectors[p][i] = s.Space.Vector(records[i].Point) }),
			s.areas.order(ctx, p, records))
	}
	err := halt.Sort(ctx, records, func(a, b record.Record) int { return cmp.Or(bytes.Compare(a.ID, b.ID), cmp.Compare(a.Row, b.Row)) })
	for i := 0; i < len(records) && s.Output.Wants.ID; i++ {
		if records[i].Number = int32(i); i > 0 && bytes.Equal(records[i].ID, records[i-1].ID) {
			records[i].Number = records[i-1].Number
		}
	}
	return cmp.Or(err, s.areas.order(ctx, p, records))
}

func (s *shapeSearch) recordIn(asker bb.Party, shapes [2]disclosure.Shape) func(int) int {
	return s.areas.recordIn(asker, shapes)
}

// edgesOf returns those of a site's paths and borders. A point is an edge of no length.
func edgesOf(site *record.Record) (edges []reach.Edge) {
	if site.Outline == nil {
		return reach.EdgesOf([]geo.Point{site.Point})
	}
	for _, path := range site.Outline.Paths {
		edges = append(edges, reach.EdgesOf(path)...)
	}
	for _, ring := range slices.Concat(site.Outline.Polygons...) {
		edges = append(edges, reach.EdgesOf(slices.Concat(ring, ring[:min(len(ring), 1)]))...)
	}
	return edges
}

var errTooLong = problem.OverLimit("the lines and borders are too long, or cross too often, to be measured so finely").
	Hint("split them by region, or agree on a coarser --precision")

// fitWith plans the areas of p, and then the pieces that cut gives. errCrowded is the error if those fit no shape.
func (s *shapeSearch) fitWith(ctx context.Context, p bb.Party, usual disclosure.Shape, cut func(pieces.Question) ([]pieces.Piece, error), errCrowded error) (disclosure.Shape, error) {
	shape, err := s.areas.planAreas(ctx, p, s.numbered(usual))
	if err != nil {
		return usual, err
	}
	all, err := cut(s.question(shape))
	if errors.Is(err, space.ErrOverflow) {
		return usual, errTooLong
	}
	if err == nil && shape.Overlap > 0 {
		shape, err = s.areas.sets.fit(shape, setsOfZones)
	}
	if err != nil {
		return usual, err
	}
	s.table = pieces.NewTable(s.question(shape), all)
	fitted, err := s.table.Fit(ctx, pieces.Shape{Vertices: shape.Size, Slots: shape.Slots, Doublings: shape.Doublings})
	if errors.Is(err, space.ErrOverflow) {
		return usual, errCrowded
	}
	shape.Slots, shape.Doublings, shape.Lines = fitted.Slots, fitted.Doublings, usual.Lines
	return shape, err
}

// search returns that of the asker's points among the pieces, given shapes that are numbered.
func (s *shapeSearch) search(asker bb.Party, shapes [2]disclosure.Shape) pieces.Search {
	sites, index := shapes[asker.Peer()], s.recordIn(asker, shapes)
	return pieces.Search{
		Question: s.question(sites), Holder: asker.Peer(), Table: s.table, Points: shapes[asker].Size,
		Shape: pieces.Shape{Vertices: sites.Size, Slots: max(sites.Slots, 1), Doublings: sites.Doublings},
		Point: func(lane int) (p pieces.Point) {
			if i := index(lane); i >= 0 {
				r := &s.areas.records[asker][i]
				p = pieces.Point{IsReal: true, Place: r.Point, Vector: s.vectors[asker][i], Time: secondOf(r.Unix)}
			}
			return p
		},
	}
}
