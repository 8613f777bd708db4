// Package record is one item of a party's data, on its way from a file to a job.
// All that is known of the item is in its Record, so that sorting cannot part them.
package record

import (
	"bytes"
	"cmp"
	"math"
	"slices"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A Record is one point, line or area. Whoever is passed one by pointer may use it only during the
// call, and keeps a [Record.Clone].
type Record struct {
	// Row counts the data records from 1, those without a place too.
	Row int
	// ID is the record's label as the file has it, less a table's padding, or empty. It
	// may hold any bytes.
	ID []byte
	// Point is its place on the grid. The vertices of a line pass one by one, each in the
	// line's Record.
	Point geo.Point
	// Outline, unless it is nil, takes the place of the Point. It is never changed, so copies share it.
	Outline *Outline
	// IsLaterVertex is set for each of those but the first.
	IsLaterVertex bool
	// Unix is its time in whole seconds, if times are read.
	Unix int64
	// Period is when a site holds, if periods are read.
	Period Period
	// Label is its value in the column that merges sites into lines, or whose distinct values are counted.
	Label []byte
	// Number is for a job's own use.
	Number int32
	// Groups has the name of its group in each Split of a table.
	Groups [][]byte
	// Amounts has its value for each sum of a table, and then for each mean.
	Amounts []Amount
	// Values has the text of each column that is kept, which is empty for a null.
	Values [][]byte
}

// Clone returns a copy of r that stays valid.
func (r *Record) Clone() Record {
	c := *r
	c.ID, c.Label, c.Amounts = slices.Clone(r.ID), slices.Clone(r.Label), slices.Clone(r.Amounts)
	c.Groups, c.Values = cloneAll(r.Groups), cloneAll(r.Values)
	return c
}

func cloneAll(texts [][]byte) (copies [][]byte) {
	for _, text := range texts {
		copies = append(copies, slices.Clone(text))
	}
	return copies
}

// Kept returns the Values as text, or nil if there are none.
func (r *Record) Kept() []string {
	if len(r.Values) == 0 {
		return nil
	}
	kept := make([]string, len(r.Values))
	for i, value := range r.Values {
		kept[i] = string(value)
	}
	return kept
}

// Compare orders records as they win ties: by x, y, id and row.
func Compare(a, b Record) int {
	if a.Point != b.Point {
		return a.Point.Compare(b.Point)
	}
	return cmp.Or(bytes.Compare(a.ID, b.ID), cmp.Compare(a.Row, b.Row))
}

// An Outline is the place of a record that is more than a point.
type Outline struct {
	// Polygons make an area by their union. Each is a list of rings, and holds the points that
	// lie on one of them, or inside an odd number of them.
	Polygons [][][]geo.Point
	// Paths are lines, whose edges are straight on the grid. A path of one vertex is a point.
	Paths [][]geo.Point
}

// A Period is some whole seconds of Unix time, with both its ends.
type Period struct{ From, Until int64 }

// Always is the Period whose ends are both open.
var Always = Period{From: math.MinInt64, Until: math.MaxInt64}

// EachVertex yields the points of r's Outline, or else its one Point.
func (r *Record) EachVertex(yield func(geo.Point) bool) {
	if r.Outline == nil {
		yield(r.Point)
		return
	}
	for _, ring := range append(slices.Concat(r.Outline.Polygons...), r.Outline.Paths...) {
		for _, vertex := range ring {
			if !yield(vertex) {
				return
			}
		}
	}
}

// An Amount is a value that is added up.
type Amount struct {
	// Shifted has its decimals shifted away. Its magnitude is at most MaxAmount.
	Shifted   int64
	IsMissing bool
}

// The bound on an Amount.
const (
	AmountBits = 42
	MaxAmount  = 1 << AmountBits
)
