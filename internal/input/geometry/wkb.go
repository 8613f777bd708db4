package geometry

import (
	"encoding/binary"

	"github.com/twpayne/go-geom"
	"github.com/twpayne/go-geom/encoding/ewkb"
	"github.com/twpayne/go-geom/encoding/wkb"
	"github.com/twpayne/go-geom/encoding/wkbcommon"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/problem"
)

var errShortGeometry = fault.Damaged("a geometry has more parts or vertices than its record holds")

// These are the flags that PostGIS's extended form adds to a geometry's type.
const (
	hasZ    = 1 << 31
	hasM    = 1 << 30
	hasSRID = 1 << 29
	flags   = hasZ | hasM | hasSRID
)

func orderOf(b []byte) binary.ByteOrder {
	if b[0] == wkbcommon.XDRID {
		return binary.BigEndian
	}
	return binary.LittleEndian
}

func decodeWKB(body []byte) (geom.T, error) {
	if orderOf(body).Uint32(body[1:])&flags != 0 {
		return ewkb.Unmarshal(body)
	}
	return wkb.Unmarshal(body, wkbcommon.WKBOptionEmptyPointHandling(wkbcommon.EmptyPointHandlingNaN))
}

// AddWKB appends a geometry in well-known binary, plain or extended, which must fill body.
func (g *Geometry) AddWKB(body []byte) error {
	if rest, err := skipWKB(body, 1); err != nil {
		return err
	} else if len(rest) > 0 {
		return fault.Damaged("a geometry is shorter than its record")
	}
	t, err := decodeWKB(body)
	if err != nil {
		return fault.Damaged("a geometry is not valid: %s", fault.QuoteUpTo(100, err.Error()))
	}
	return g.addGeom(t)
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
	order := orderOf(b)
	code := order.Uint32(b[1:])
	if code&hasSRID != 0 {
		b = b[4:]
		if len(b) < 9 {
			return nil, errShortGeometry
		}
	}
	count := order.Uint32(b[5:])
	shape, layout := code&^flags%1000, code&^flags/1000
	if code&flags != 0 {
		shape, layout = code&^flags, code>>30
	}
	if layout > 3 || shape < wkbcommon.PointID || shape > wkbcommon.GeometryCollectionID {
		return nil, problem.BadInput("a geometry is a curve, a surface or of an unknown type (%d)", code).
			Hint("export the layer with straight segments, as ogr2ogr -nlt CONVERT_TO_LINEAR does")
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
