package nearby

import (
	"cmp"
	"context"
	"maps"
	"math/bits"
	"slices"

	"github.com/smcgeo/smcgeo/internal/geometry/space"
	"github.com/smcgeo/smcgeo/internal/halt"
	"github.com/smcgeo/smcgeo/internal/join/measure"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A Question is what each point of one party's, the asker, asks of the other's points.
// It is public.
type Question struct {
	Space measure.Space
	// Distance is how far away a point counts, inclusive, in the units of
	// [Space.Distance]. It may be +Inf.
	Distance float64
	// Any asks whether there is such a point, for [Within]. Otherwise the question is
	// which is the nearest, for [Nearest].
	Any bool
	// Timed, with Any, counts only points that are also within Window seconds.
	Timed  bool
	Window int64
	// Narrow trades slots for rows, which suits an engine on which rows are cheap. A table
	// of fewer than 8 slots then has the rows to hold ordinary layouts.
	Narrow bool
	// ByLine, with Any, asks that of each line of the peer's points, for [LinesInReach]. Bands
	// then cuts the Distance at some shorter ones, which rise.
	ByLine bool
	Bands  []float64
	// ByCrossings, with ByLine and without Timed, gives a line slots only where its circles cross a
	// row. That takes far fewer, but they no longer name a site of every line in reach. The lines that
	// it finds are then sets of twins: see [ToTwins].
	ByCrossings bool
}

// MaxSeconds bounds a time plus the Window. Times are seconds from 0.
const MaxSeconds = 1 << TimeBits

// TimeBits is the width of a time.
const TimeBits = 36

// span is the number of seconds in a point's window. Time is cut into bins of that
// length, so that a window is the end of one bin and the start of the next. The first
// of the two is the point's key.
func (q Question) span() uint64 { return 2*uint64(q.Window) + 1 }

func (q Question) keyBits() int {
	switch {
	case q.Timed:
		return max(1, bits.Len64((MaxSeconds-1)/q.span()))
	case q.ByCrossings:
		return q.Space.Domain().CurveBits()
	}
	return 0
}

// keyOf returns the function that gives the key of a point, or nil if points have none.
func (q Question) keyOf(times []int64) func(point int, v space.Vector) uint64 {
	switch domain := q.Space.Domain(); {
	case q.Timed:
		return func(point int, _ space.Vector) uint64 { return uint64(times[point]) / q.span() }
	case q.ByCrossings:
		return func(_ int, v space.Vector) uint64 { return domain.CurveKey(v) }
	}
	return nil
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

// A Holder is one party in a Question. Only a machine that plays the party needs its
// Table.
type Holder struct {
	TableShape
	*Table
}

// source returns the source of h, which is the holder of owner.
func (h Holder) source(m bb.Machine, in measure.Space, owner bb.Party) measure.Source {
	var list *measure.List
	if h.Table != nil {
		list = &h.List
	}
	return measure.NewSource(m, in, owner, h.Points, list)
}

// A Table is one party's points, ready to ask a Question and, once fitted, to answer it.
type Table struct {
	measure.List // under a descent, its rows are the leaves

	question Question
	times    []int64
	lines    []int32 // nil unless the question is ByLine
	descent  *descentPlan
	wideRows []space.Row // those of the fallback, if the shape has one
	// These are of a question ByCrossings.
	twins     *twins
	crossings *space.CrossingTable
	covers    [][]space.Covering // of each row, if it CanList them
}

// NewTable prepares points. It takes their times if the Question is Timed, and the number of
// each one's line, from 0, if it is ByLine. Of equally near points the earlier is the nearest.
func NewTable(ctx context.Context, q Question, points []geo.Point, times []int64, lines []int32) (*Table, error) {
	list, err := measure.NewList(ctx, q.Space, points, q.keyOf(times))
	if err != nil {
		return nil, err
	}
	return &Table{List: list, question: q, times: times, lines: lines}, nil
}

// time is the second at which the window of point i begins, counted from Window seconds
// before 0. The point itself lies Window seconds later. It is 0 for padding.
func (t *Table) time(i int) uint64 { return uint64(measure.At(t.times, i)) }

// Asker returns the point that asks in a lane of an answer, or -1 for padding.
func (h Holder) Asker(lane int) int { return h.Probe(lane, h.Points) }

// Fit readies t to answer under a shape without Depth. It returns space.ErrOverflow if the shape
// is too small: no point that matters is ever dropped.
func (t *Table) Fit(ctx context.Context, shape TableShape) error {
	if t.question.ByCrossings {
		return t.fitCrossings(ctx, shape)
	}
	rows, err := t.pack(ctx, shape)
	if err != nil {
		return err
	}
	var wideRows []space.Row
	if wide, ok := t.question.fallback(shape); ok {
		if wideRows, err = t.pack(ctx, wide); err != nil {
			return err
		}
	}
	t.Rows, t.wideRows, t.descent = rows, wideRows, nil
	return nil
}

// pack returns the rows of t under a shape.
func (t *Table) pack(ctx context.Context, shape TableShape) ([]space.Row, error) {
	q := t.question
	table := space.NewTable(q.Space.Domain(), q.query(), q.size(shape))
	if err := t.eachKey(ctx, table.Add); err != nil {
		return nil, err
	}
	rows := table.Rows()
	if q.ByLine {
		t.sortSlotsByLine(rows)
	}
	return rows, nil
}

func (q Question) query() space.Query {
	limits := q.limits()
	last := len(limits) - 1
	return space.Query{Limit: limits[last], Any: q.Any, ByLine: q.ByLine, Nearer: limits[:last]}
}

// A visitor takes the sites that the probes with one key may need.
type visitor func(ctx context.Context, key uint64, lists ...[]space.Site) error

// eachKey visits every key that has sites, in order.
func (t *Table) eachKey(ctx context.Context, visit visitor) error {
	switch {
	case t.question.Timed:
		return t.eachBinPair(ctx, visit)
	case !t.question.ByLine:
		return visit(ctx, 0, t.distinctSites())
	}
	sites, err := t.sitesByLine(ctx)
	if err != nil {
		return err
	}
	return visit(ctx, 0, sites)
}

func (t *Table) sitesByLine(ctx context.Context) ([]space.Site, error) {
	sites := make([]space.Site, len(t.Places))
	for i := range sites {
		sites[i] = t.site(i, 0)
	}
	return sites, halt.Sort(ctx, sites, byLineAndRank)
}

func (t *Table) site(i int, rank int64) space.Site {
	return space.Site{Vector: t.Vectors[i], Index: int32(i), Line: measure.At(t.lines, i), Rank: rank}
}

func byLineAndRank(a, b space.Site) int {
	return cmp.Or(cmp.Compare(a.Line, b.Line), cmp.Compare(a.Rank, b.Rank))
}

// FitDescent readies t to answer for the nearest point by a descent. It returns the
// Depth that it took: that of shape if it will do, or else one of a few greater ones.
func (t *Table) FitDescent(ctx context.Context, shape TableShape) (depth int, err error) {
	q, sites := t.question, t.distinctSites()
	vectors := make([]space.Vector, len(sites))
	for i, site := range sites {
		vectors[i] = site.Vector
	}
	t.descent, shape.Depth, err = planDescent(ctx, q.Space, vectors, q.Space.Limit(q.Distance), shape.Points, shape.Depth)
	if err != nil {
		return 0, err
	}
	t.Rows = make([]space.Row, q.size(shape).Rows)
	for i, leaf := range t.descent.leaves {
		for _, site := range leaf {
			t.Rows[i].Points = append(t.Rows[i].Points, sites[site].Index)
		}
	}
	return shape.Depth, nil
}

// AtEachPlace yields the points that share a vector, in their order, for each vector in turn.
func (t *Table) AtEachPlace(yield func(points []int32) bool) {
	for rest := t.Order; len(rest) > 0; {
		n := 1
		for n < len(rest) && t.Vectors[rest[n]] == t.Vectors[rest[0]] {
			n++
		}
		if !yield(rest[:n]) {
			return
		}
		rest = rest[n:]
	}
}

// distinctSites returns the first point at each vector, in the order of the points.
func (t *Table) distinctSites() (sites []space.Site) {
	first := make([]bool, len(t.Places))
	for points := range t.AtEachPlace {
		first[points[0]] = true
	}
	for i, v := range t.Vectors {
		if first[i] {
			sites = append(sites, space.Site{Vector: v, Index: int32(i)})
		}
	}
	return sites
}

// A binPair is the points of the two bins that the windows of one key meet. A window holds
// a point in reach if it holds the latest such point of the first bin, or the earliest of
// the second. So that is how each bin is ranked.
type binPair struct{ first, second []space.Site }

// eachBinPair visits every key whose bins have a point.
func (t *Table) eachBinPair(ctx context.Context, visit visitor) error {
	pairs, err := t.bins(ctx)
	if err != nil {
		return err
	}
	for _, key := range slices.Sorted(maps.Keys(pairs)) {
		pair := pairs[key]
		if err := halt.Sort(ctx, pair.first, byLineAndRank); err != nil {
			return err
		}
		if err := halt.Sort(ctx, pair.second, byLineAndRank); err != nil {
			return err
		}
		if err := visit(ctx, key, pair.first, pair.second); err != nil {
			return err
		}
	}
	return nil
}

// bins returns the binPair of each key. Bin k is the first of key k, and the second of
// key k-1.
func (t *Table) bins(ctx context.Context) (map[uint64]binPair, error) {
	pairs := map[uint64]binPair{}
	err := halt.Each(ctx, len(t.Vectors), func(i int) {
		at := t.times[i] + t.question.Window
		bin := uint64(at) / t.question.span()

		pair := pairs[bin]
		pair.first = append(pair.first, t.site(i, -at))
		pairs[bin] = pair

		if bin > 0 {
			before := pairs[bin-1]
			before.second = append(before.second, t.site(i, at))
			pairs[bin-1] = before
		}
	})
	return pairs, err
}
