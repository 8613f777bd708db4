package geometry

import (
	"encoding/binary"
	"fmt"

	"github.com/twpayne/go-geom/encoding/wkb"
	"github.com/twpayne/go-geom/encoding/wkbcommon"

	"github.com/smcgeo/smcgeo/internal/input/fault"
)

var errShortGeometry = fault.Damaged("a geometry has more parts or vertices than its record holds")

// AddWKB appends a geometry in well-known binary, which must fill body.
func (g *Geometry) AddWKB(body []byte) error {
	if rest, err := skipWKB(body, 1); err != nil {
		return err
	} else if len(rest) > 0 {
		return fault.Damaged("a geometry is shorter than its record")
	}
	t, err := wkb.Unmarshal(body, wkbcommon.WKBOptionEmptyPointHandling(wkbcommon.EmptyPointHandlingNaN))
	if err != nil {
		return fault.Damaged("a geometry is not valid: %s", fault.QuoteUpTo(100, err.Error()))
	}
	return g.addGeom(t, 1)
}

// skipWKB returns what follows a geometry, having held every count against the
// bytes that are there. The decoder's own limits are global to the program, allow
// a few bytes to claim the greatest size, and do not bound nesting.
func skipWKB(b []byte, depth int) ([]byte, error) {
	if depth > fault.MaxDepth {
		return nil, fault.ErrTooDeep
	}
	if len(b) < 9 {
		return nil, errShortGeometry
	}
	var order binary.ByteOrder = binary.LittleEndian
	if b[0] == wkbcommon.XDRID {
		order = binary.BigEndian
	}
	code, count := order.Uint32(b[1:]), order.Uint32(b[5:])
	shape, layout := code%1000, code/1000
	if layout > 3 || shape < wkbcommon.PointID || shape > wkbcommon.GeometryCollectionID {
		return nil, fmt.Errorf("a geometry is a curve, a surface or of an unknown type (%d)\n"+
			"hint: export the layer with straight segments, as ogr2ogr -nlt CONVERT_TO_LINEAR does", code)
	}
	vertexSize := [...]int64{16, 24, 24, 32}[layout]
	skipVertices := func(b []byte, count uint32) ([]byte, error) {
		if size := int64(count) * vertexSize; size <= int64(len(b)) {
			return b[size:], nil
		}
		return nil, errShortGeometry
	}
	switch shape {
	case wkbcommon.PointID:
		return skipVertices(b[5:], 1)
	case wkbcommon.LineStringID:
		return skipVertices(b[9:], count)
	}
	var err error
	for b = b[9:]; count > 0 && err == nil; count-- {
		switch {
		case shape != wkbcommon.PolygonID:
			b, err = skipWKB(b, depth+1)
		case len(b) < 4:
			err = errShortGeometry
		default:
			b, err = skipVertices(b[4:], order.Uint32(b))
		}
	}
	return b, err
}
