package shapefile

import (
	"encoding/binary"
	"math"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/geometry"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// Offsets and sizes within a record.
const (
	afterType = 4
	afterBox  = afterType + 32
	pointSize = 16
)

// addShape appends the vertices of one .shp record. Heights and measures follow
// the vertices in every type of shape, and are not read.
func addShape(g *geometry.Geometry, record []byte) error {
	size := int64(len(record))
	// A count beyond the record reads as one too large for it.
	count := func(at int64) int64 {
		if at+4 > size {
			return size + 1
		}
		return int64(binary.LittleEndian.Uint32(record[at:]))
	}
	if size < afterType {
		return fault.Damaged("a shape has no type")
	}
	var kind geometry.Kind
	var start, points int64
	switch shapeType := count(0); shapeType {
	case 0:
		return nil
	case 1, 11, 21:
		kind, start, points = geometry.Point, afterType, 1
	case 8, 18, 28:
		kind, start, points = geometry.Point, afterBox+4, count(afterBox)
	case 3, 13, 23:
		kind, start, points = geometry.Line, afterBox+8+4*count(afterBox), count(afterBox+4)
	case 5, 15, 25:
		kind, start, points = geometry.Polygon, afterBox+8+4*count(afterBox), count(afterBox+4)
	case 31: // a multipatch gives each part a type as well as a start
		if g.KeepParts {
			return problem.BadInput("the shape is a multipatch, a surface in three dimensions").
				Hint("export its footprint as polygons")
		}
		kind, start, points = geometry.Polygon, afterBox+8+8*count(afterBox), count(afterBox+4)
	default:
		return fault.Damaged("a shape has the unknown type %d", shapeType)
	}
	if start+points*pointSize > size {
		return fault.Damaged("a shape has more vertices than its record holds")
	}
	vertices := record[start : start+points*pointSize]
	if kind != geometry.Point && g.KeepParts {
		return addParts(g, kind, record[afterBox+8:start], vertices)
	}
	return addVertices(g, kind, vertices)
}

var errParts = fault.Damaged("the parts of a shape do not follow one another")

// addParts appends the lines or rings that begin at the listed vertices. The format
// tells a hole only by its running anticlockwise, and puts rings in any order.
func addParts(g *geometry.Geometry, kind geometry.Kind, starts, vertices []byte) error {
	if len(vertices) > 0 && (len(starts) == 0 || binary.LittleEndian.Uint32(starts) != 0) {
		return errParts
	}
	for from := int64(0); len(starts) > 0; starts = starts[4:] {
		to := int64(len(vertices))
		if len(starts) > 4 {
			to = pointSize * int64(binary.LittleEndian.Uint32(starts[4:]))
		}
		if to < from || to > int64(len(vertices)) {
			return errParts
		}
		first := len(g.Vertices)
		if err := addVertices(g, kind, vertices[from:to]); err != nil {
			return err
		}
		if kind == geometry.Polygon {
			g.MarkLooseRing(first)
		} else {
			g.Mark(kind, first, false)
		}
		from = to
	}
	return nil
}

func addVertices(g *geometry.Geometry, kind geometry.Kind, b []byte) error {
	for ; len(b) > 0; b = b[pointSize:] {
		if err := g.AddUnlessEmpty(kind, shapeNumber(b), shapeNumber(b[8:])); err != nil {
			return err
		}
	}
	return nil
}

// shapeNumber gives NaN for the format's "no data", a finite value below -1e38.
func shapeNumber(b []byte) float64 {
	v := math.Float64frombits(binary.LittleEndian.Uint64(b))
	if v < -1e38 && !math.IsInf(v, 0) {
		return math.NaN()
	}
	return v
}
