// Package pieces measures each of one party's points to the other's lines.
//
// The holder cuts its lines into short straight pieces, and the Morton order of the grid into rows
// that hold the few pieces which matter there. Each point fetches its row, and a circuit finds the
// nearest place on each piece. The traffic depends on the [Shape] and the number of points alone, and
// nothing is opened but what a lookup.Ask opens.
package pieces

import (
	"context"
	"math"
	"slices"

	"github.com/smcgeo/smcgeo/internal/disclosure"
	"github.com/smcgeo/smcgeo/internal/geometry/reach"
	"github.com/smcgeo/smcgeo/internal/geometry/space"
	"github.com/smcgeo/smcgeo/internal/join/measure"
)

// A Question is what each point asks of the pieces. It is public.
type Question struct {
	Space measure.Space
	// Distances rise, and end the bands. ForNearest there is one, which may be infinite.
	Distances  []float64
	ForNearest bool
	// WantsSquare, with ForNearest, asks for the squared distance too.
	WantsSquare bool
	// Labels bounds those of a piece.
	Labels int
	// IsTimed counts a piece only for the points whose time is in its Period.
	IsTimed bool
}

// A Piece is a short part of an edge.
type Piece struct {
	reach.Segment
	// Label is what a point finds, and is above 0. ForNearest, it finds another if its nearest place is an end.
	Label, AtFrom, AtTo int32
	Period              Period
	// Kind is the same only for pieces that give a point the same answer.
	Kind int32
}

// A Period has both its ends.
type Period struct{ From, Until uint64 }

// A Shape is all that the peer sees of a Table.
type Shape struct{ Vertices, Slots, Doublings int }

// UsualSlots hold roads that seldom meet.
const UsualSlots = 6

// slotSteps are few, so that the choice says little.
var slotSteps = append([]int{8}, disclosure.LineSlotSteps...)

// MostPieces bounds those of a Table, and mostSlots those of all its rows together.
const MostPieces, mostSlots = 1 << 22, 1 << 25

// room returns the slots that the rows of so many vertices usually have in all. That is about twice
// what winding roads need.
func (q Question) room(vertices int) int {
	const spareVertices = 256
	slotsForEach := 8
	switch {
	case q.WantsSquare:
		slotsForEach = 32
	case q.ForNearest:
		slotsForEach = 12
	}
	return slotsForEach * (vertices + spareVertices)
}

// rows gives a table the same room however many slots it has.
func (q Question) rows(s Shape) int {
	return max(1, min(q.room(s.Vertices)<<s.Doublings, mostSlots)/s.Slots)
}

// A Table is one party's pieces. It is as secret as its lines.
type Table struct {
	question Question
	pieces   []Piece
	rounded  []rounded
	problem  reach.Problem
	rows     []reach.Row
}

// surface returns that on which edges are cut.
func (q Question) surface() reach.Surface {
	return reach.NewSurface(q.Space.Grid, q.Space.Domain().Globe)
}

// AppendCut adds an edge as pieces that are short enough, and otherwise like the given one. It returns
// space.ErrOverflow if there are then too many for a Table.
func (q Question) AppendCut(pieces []Piece, e reach.Edge, like Piece) ([]Piece, error) {
	const rounding = 3 // of both ends, and of the length
	for _, like.Segment = range q.surface().Cut(e, math.Ldexp(1, q.lengthBits())-rounding) {
		pieces = append(pieces, like)
	}
	if len(pieces) > MostPieces {
		return nil, space.ErrOverflow
	}
	return pieces, nil
}

// NewTable takes pieces in the order of their labels, and within that of their kinds, unless the
// question is ForNearest.
func NewTable(q Question, pieces []Piece) *Table {
	problem := reach.Problem{Surface: q.surface(), ForNearest: q.ForNearest, Tolerance: q.tolerance}
	for _, limit := range q.limits() {
		length := math.Sqrt(limit.Float())
		if limit == space.Infinite {
			length = math.Inf(1)
		}
		problem.Limits = append(problem.Limits, length)
	}
	t := &Table{question: q, pieces: append(pieces, Piece{})} // the last is for rows that have none
	for _, p := range t.pieces {
		t.rounded = append(t.rounded, q.round(p.Segment))
	}
	for _, p := range pieces {
		problem.Segments, problem.Kinds = append(problem.Segments, p.Segment), append(problem.Kinds, p.Kind)
	}
	t.problem = problem
	return t
}

// tolerance is a unit, and on the ellipsoid also half of what its chords are off by at a distance.
func (q Question) tolerance(distance float64) float64 { return 1 + q.Space.ChordError(distance)/2 }

// Fit plans t, and returns the least shape, from the given one up, that holds it. It takes more rows
// before more slots, up to some times the usual room of its pieces. It returns space.ErrOverflow if
// no shape does.
func (t *Table) Fit(ctx context.Context, s Shape) (_ Shape, err error) {
	const mostMoreRoom = 32 // of which the rows take about a quarter, as the planner's bound is loose
	q, steps := t.question, []int{s.Slots}
	steps = append(steps, slices.DeleteFunc(slices.Clone(slotSteps), func(step int) bool { return step <= s.Slots })...)
	room := q.room(max(s.Vertices, len(t.pieces))) * mostMoreRoom
	t.rows, s.Slots, err = reach.Plan(ctx, t.problem, steps, min(room, mostSlots))
	for err == nil && q.rows(s) < len(t.rows) {
		s.Doublings++
	}
	return s, err
}

// Overlap is reach.Overlap for t.
func (t *Table) Overlap(ctx context.Context, count reach.Counter, least int) (int, error) {
	return reach.Overlap(ctx, t.problem, count, least)
}

// pieceIn returns the number of that in a slot of a row. A spare slot repeats the row's last piece.
func (t *Table) pieceIn(row reach.Row, slot int) int32 {
	if len(row.Segments) == 0 {
		return int32(len(t.pieces) - 1)
	}
	return row.Segments[min(slot, len(row.Segments)-1)]
}

// row returns one of the rows, padded to their public number. Spare rows come first, and are empty.
func (t *Table) row(row, rows int) reach.Row {
	if spare := rows - len(t.rows); row >= spare {
		return t.rows[row-spare]
	}
	return reach.Row{}
}
