package columns

import (
	"errors"
	"strings"

	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/input/geometry"
	"github.com/smcgeo/smcgeo/internal/input/number"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/input/srs"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// shapes is a place in a column of geometries: well-known text, or binary in hexadecimal.
type shapes struct {
	header
	column int
	srid   int    // that the first one names, or 0
	form   string // "WKT" or "WKB"
	usual  bool   // the column has a usual name
}

// isGeometryName reports whether a name is usual for the column of a record's own geometry.
func isGeometryName(name string) bool {
	return isOneOf(strings.Join(source.WordsOf(name), ""), "wkt geometry geom thegeom wktgeom wktgeometry geometrywkt geomwkt wkb ewkb ewkt wkbgeometry geog")
}

func (s *survey) newShapes(column int) *shapes {
	p := &shapes{header: s.header, column: column, form: "WKT", usual: isGeometryName(s.header[column])}
	if _, srid, ok := geometry.FromHex(s.first(column)); ok {
		p.srid, p.form = srid, "WKB"
		return p
	}
	for _, fields := range s.sample {
		if srid, rest := geometry.CutSRID(fields[column]); !number.IsMissing(rest) {
			p.srid = srid
			break
		}
	}
	return p
}

// allShapes returns the columns that hold geometries, or have a usual name and nothing else.
func (s *survey) allShapes() (all []*shapes) {
	for i, name := range s.header {
		switch usual, holds := isGeometryName(name), name != "" && s.some(i, geometry.IsGeometry); {
		case usual && (holds || s.blank(i)),
			holds && !isGeometryName(string(s.sample[0][i])): // or else the header is a title
			all = append(all, s.newShapes(i))
		}
	}
	return all
}

func (p *shapes) main() []int                 { return []int{p.column} }
func (p *shapes) columns() []int              { return p.main() }
func (p *shapes) proves(fields [][]byte) bool { return geometry.IsGeometry(fields[p.column]) }

func (p *shapes) about() source.About {
	return source.About{System: srs.OfSRID(p.srid), Facts: []source.Fact{{Name: p.form + " column", Value: p.name(p.column)}}}
}

func (p *shapes) read(r Row, g *geometry.Geometry) (err error) {
	field := r.Fields[p.column]
	body, srid, binary := geometry.FromHex(field)
	if binary {
		err = g.AddWKB(body)
	} else if srid, body = geometry.CutSRID(field); !number.IsMissing(body) {
		err = g.AddWKT(body)
	}
	switch {
	case errors.Is(err, geometry.ErrNotWKT):
		return p.invalid(field, p.column, err)
	case errors.Is(err, fault.ErrTooDeep):
		return err
	case err != nil:
		return fault.AsInvalid(err)
	case srid != p.srid && len(g.Vertices) > 0:
		return problem.BadInput("the geometry does not have the SRID of the first one").
			Hint("export every record in one coordinate system")
	}
	return nil
}
