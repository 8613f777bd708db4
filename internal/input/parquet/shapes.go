package parquet

import (
	"math"
	"slices"
	"strings"

	pq "github.com/parquet-go/parquet-go"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/geometry"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// A nativeEncoding is a struct of x and y inside so many lists.
type nativeEncoding struct {
	kind  geometry.Kind
	lists int
}

var nativeEncodings = map[string]nativeEncoding{
	"point": {geometry.Point, 0}, "multipoint": {geometry.Point, 1},
	"linestring": {geometry.Line, 1}, "multilinestring": {geometry.Line, 2},
	"polygon": {geometry.Polygon, 2}, "multipolygon": {geometry.Polygon, 3},
}

// shapes is a column of geometries.
type shapes struct {
	nativeEncoding
	cursors []*cursor // one of WKB, or x and y
}

func (f *file) shapes(name, encoding string) (*shapes, error) {
	var found []*pq.Column
	if c := f.Root().Column(name); c != nil {
		found = leaves(c)
	}
	native, isNative := nativeEncodings[strings.ToLower(encoding)]
	holds := func(c *pq.Column, kind pq.Kind) bool {
		return c.Type().Kind() == kind && c.MaxRepetitionLevel() == native.lists
	}
	axis := func(name string) int {
		return slices.IndexFunc(found, func(c *pq.Column) bool { return c.Name() == name && holds(c, pq.Double) })
	}
	switch x, y := axis("x"), axis("y"); {
	case isNative && x >= 0 && y >= 0:
		return &shapes{native, []*cursor{{file: f, column: found[x]}, {file: f, column: found[y]}}}, nil
	case strings.EqualFold(encoding, "WKB") && len(found) == 1 && holds(found[0], pq.ByteArray):
		return &shapes{cursors: []*cursor{{file: f, column: found[0]}}}, nil
	}
	return nil, problem.BadInput("the column %s does not hold geometries in a known form (%s)", fault.Quote(name), fault.Quote(encoding)).
		Hint("write the file again with geometries as WKB")
}

// each takes one step with every cursor.
func (s *shapes) each(step func(*cursor) error) error {
	for _, c := range s.cursors {
		if err := step(c); err != nil {
			return err
		}
	}
	return nil
}

// add appends the geometry of the row that the cursors have read.
func (s *shapes) add(g *geometry.Geometry) error {
	if len(s.cursors) == 2 {
		return s.addNative(g, s.cursors[0].row, s.cursors[1].row)
	}
	switch v := s.cursors[0].row[0]; {
	case v.IsNull() || len(v.ByteArray()) == 0:
		return nil
	case len(v.ByteArray()) > fault.MaxRecord:
		return fault.ErrTooLarge
	default:
		return g.AddWKB(v.ByteArray())
	}
}

// addNative finds the lines and rings by each vertex's repetition level, which is the depth
// of the list that it adds an item to.
func (s *shapes) addNative(g *geometry.Geometry, xs, ys []pq.Value) error {
	if len(xs) != len(ys) {
		return errRows
	}
	start, hole := 0, false
	for i := range xs {
		if level := xs[i].RepetitionLevel(); level < s.lists {
			g.Mark(s.kind, start, hole)
			start, hole = len(g.Vertices), level == s.lists-1
		}
		x, y := coordinate(xs[i]), coordinate(ys[i])
		isNull := xs[i].IsNull() && ys[i].IsNull()
		isEmptyPoint := s.kind == geometry.Point && math.IsNaN(x) && math.IsNaN(y)
		if isNull || isEmptyPoint {
			continue
		}
		if err := g.Add(s.kind, x, y); err != nil {
			return err
		}
	}
	g.Mark(s.kind, start, hole)
	return nil
}

func coordinate(v pq.Value) float64 {
	if v.IsNull() {
		return math.NaN()
	}
	return v.Double()
}
