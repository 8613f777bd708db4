package neighbors

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"math/bits"
	"slices"

	"github.com/smcgeo/smcgeo/internal/geometry/space"
	"github.com/smcgeo/smcgeo/internal/halt"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A Question is what each point of one party's, the asker, asks of the other's points.
// It is public.
type Question struct {
	Space Space
	// Distance is how far away a point counts, inclusive, in the units of
	// [Space.Distance]. It may be +Inf.
	Distance float64
	// Any asks whether there is such a point, for [Within]. Otherwise the question is
	// which is the nearest, for [NearestAcross] and [ClosestAcross].
	Any bool
	// Timed, with Any, counts only points that are also within Window seconds.
	Timed  bool
	Window int64
}

// MaxSeconds bounds a time plus the Window. Times are seconds from 0.
const MaxSeconds = 1 << timeBits

const timeBits = 36

// span is the number of seconds in a point's window. Time is cut into bins of that
// length, so that a window is the end of one bin and the start of the next. The first
// of the two is the point's key.
func (q Question) span() uint64 { return 2*uint64(q.Window) + 1 }

func (q Question) keyBits() int {
	if !q.Timed {
		return 0
	}
	return max(1, bits.Len64((MaxSeconds-1)/q.span()))
}

// A TableShape is all that the peer sees of one party's Table.
type TableShape struct {
	// Points is their number, with any padding.
	Points int
	// A party that answers has Slots, the room in an interval, or else the Depth of a
	// descent, which a question for the nearest point may need.
	Slots, Depth int
}

// MaxDepth is the greatest Depth.
const MaxDepth = maxDescentDepth

// rows returns the number of rows, and of slots in each. Layouts that need more slots
// also need more rows, so one number sets both.
func (q Question) rows(s TableShape) (rows, slots int) {
	switch {
	case s.Depth > 0:
		return descentLeaves(s.Points, s.Depth), descentSlots
	case s.Points <= s.Slots:
		return 1, s.Points
	case q.Any:
		return (s.Points + spareRows) * max(s.Slots, 12) / 12, s.Slots
	}
	return (s.Points + spareRows) * (max(s.Slots, 8) + 4) / 8, s.Slots
}

// spareRows are for small tables, whose needs vary most.
const spareRows = 16

// A Holder is one party in a Question. Only a machine that plays the party needs its
// Table.
type Holder struct {
	TableShape
	*Table
}

// A Table is one party's points, ready to ask a Question and, once fitted, to answer it.
type Table struct {
	question Question
	points   []geo.Point
	vectors  []space.Vector
	times    []int64
	order    []int32 // the points by key, then in Morton order

	table   []space.Row // filled at the front with empty ones
	descent *descentPlan
}

// NewTable prepares points, with their times if the Question is Timed. Of equally near
// points the earlier is the nearest.
func NewTable(ctx context.Context, q Question, points []geo.Point, times []int64) (*Table, error) {
	if q.Timed && (!q.Any || q.Window < 0 || len(times) != len(points) ||
		slices.ContainsFunc(times, func(t int64) bool { return t < 0 || t >= MaxSeconds-q.Window })) {
		return nil, errors.New("neighbors: the times do not suit the question")
	}
	t := &Table{question: q, points: slices.Clone(points), times: slices.Clone(times)}
	var err error
	if t.vectors, t.order, err = q.Space.vectors(ctx, points); err != nil {
		return nil, err
	}
	err = halt.Sort(ctx, t.order, func(i, j int32) int {
		if a, b := t.key(int(i)), t.key(int(j)); a != b {
			return cmp.Compare(a, b)
		}
		return cmp.Or(space.Morton(t.vectors[i], t.vectors[j]), cmp.Compare(i, j))
	})
	return t, err
}

// time is the second at which the window of point i begins, counted from Window seconds
// before 0. The point itself lies Window seconds later. It is 0 for padding.
func (t *Table) time(i int) uint64 {
	if i < 0 || !t.question.Timed {
		return 0
	}
	return uint64(t.times[i])
}

func (t *Table) key(i int) uint64 { return t.time(i) / t.question.span() }

// Asker returns the point that asks in a lane of an answer, or -1 for padding.
func (h Holder) Asker(lane int) int {
	if i := lane - (h.Points - len(h.points)); i >= 0 {
		return int(h.order[i])
	}
	return -1
}

// Fit readies t to answer under a shape without Depth. It returns ErrSlots if the shape
// is too small: no point that matters is ever dropped.
func (t *Table) Fit(ctx context.Context, shape TableShape) error {
	if len(t.points) > shape.Points || shape.Slots < 1 || shape.Depth != 0 {
		return fmt.Errorf("neighbors: %d points do not fit the shape %+v", len(t.points), shape)
	}
	q := t.question
	rows, slots := q.rows(shape)
	query := space.Query{Limit: q.Space.limit(q.Distance), Any: q.Any}
	table := space.NewTable(q.Space.domain(), query, space.Size{Rows: rows, Slots: slots})
	lists := map[uint64][2][]space.Site{0: {t.places()}}
	if q.Timed {
		var err error
		if lists, err = t.bins(ctx); err != nil {
			return err
		}
	}
	for _, key := range slices.Sorted(maps.Keys(lists)) {
		if err := table.Add(ctx, key, lists[key][0], lists[key][1]); err != nil {
			return err
		}
	}
	t.table, t.descent = table.Rows(), nil
	return nil
}

// FitDescent readies t to answer for the nearest point by a descent. It returns the
// Depth that it took: that of shape if it will do, or else one of a few greater ones.
func (t *Table) FitDescent(ctx context.Context, shape TableShape) (depth int, err error) {
	if len(t.points) > shape.Points || t.question.Any {
		return 0, fmt.Errorf("neighbors: no descent of the shape %+v suits these points and their question", shape)
	}
	q, places := t.question, t.places()
	vectors := make([]space.Vector, len(places))
	for i, site := range places {
		vectors[i] = site.Vector
	}
	if t.descent, shape.Depth, err = planDescent(ctx, q.Space, vectors, q.Space.limit(q.Distance), shape.Points, shape.Depth); err != nil {
		return 0, err
	}
	rows, _ := q.rows(shape)
	t.table = make([]space.Row, rows)
	for i, leaf := range t.descent.leaves {
		for _, site := range leaf {
			t.table[i].Points = append(t.table[i].Points, places[site].Index)
		}
	}
	return shape.Depth, nil
}

// places returns the first point at each vector, in the order of the points.
func (t *Table) places() (sites []space.Site) {
	first := make([]bool, len(t.points))
	for n, i := range t.order {
		first[i] = n == 0 || t.vectors[i] != t.vectors[t.order[n-1]]
	}
	for i, v := range t.vectors {
		if first[i] {
			sites = append(sites, space.Site{Vector: v, Index: int32(i)})
		}
	}
	return sites
}

// bins returns for each key the points of its two bins. A window holds a point in reach
// if it holds the latest such point of the first bin, or the earliest of the second.
func (t *Table) bins(ctx context.Context) (map[uint64][2][]space.Site, error) {
	lists := map[uint64][2][]space.Site{}
	err := halt.Each(ctx, len(t.vectors), func(i int) {
		at := t.times[i] + t.question.Window
		bin := uint64(at) / t.question.span()
		for second, rank := range []int64{-at, at}[:min(bin+1, 2)] {
			both := lists[bin-uint64(second)]
			both[second] = append(both[second], space.Site{Vector: t.vectors[i], Index: int32(i), Rank: rank})
			lists[bin-uint64(second)] = both
		}
	})
	for _, both := range lists {
		for _, list := range both {
			err = cmp.Or(err, ctx.Err(), halt.Sort(ctx, list, func(a, b space.Site) int { return cmp.Compare(a.Rank, b.Rank) }))
		}
	}
	return lists, err
}

// candidate returns the point in a slot of a row. A spare slot repeats another, so each
// is a real point unless there are none. A row's slots are in the order of its points.
func (t *Table) candidate(row, slot int) int {
	if sites := t.table[row].Points; len(sites) > 0 {
		return int(sites[min(slot, len(sites)-1)])
	}
	return min(0, len(t.points)-1)
}
