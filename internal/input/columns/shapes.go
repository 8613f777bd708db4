package columns

import (
	"errors"
	"slices"

	"github.com/smcgeo/smcgeo/internal/crs/srs"
	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/geometry"
	"github.com/smcgeo/smcgeo/internal/input/jsonvalue"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/number"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// shapes is a place in a column of geometries: well-known text, binary in hexadecimal, or GeoJSON.
type shapes struct {
	header
	column int
	usual  bool // the column has a usual name
	// These are of the first geometry.
	form   string // "WKT", "WKB" or "GeoJSON"
	srid   int
	system srs.System
}

// IsShape reports whether a field holds a geometry, in any form.
func IsShape(field []byte) bool { return geometry.IsGeometry(field) || jsonvalue.InField(field) != nil }

// isGeometryName reports whether a name is usual for the column of a record's own geometry.
func isGeometryName(name string) bool { return isOneOf(wholeName(name), geometryNames) }

func (s *survey) newShapes(column int) *shapes {
	p := &shapes{header: s.header, column: column, form: "WKT", usual: isGeometryName(s.header[column])}
	i := slices.IndexFunc(s.sample, p.proves)
	if i < 0 {
		return p
	}
	first := s.sample[i][column]
	if value := jsonvalue.InField(first); value != nil {
		p.form, p.system = "GeoJSON", jsonvalue.SystemIn(value)
		return p
	}
	p.srid, _ = geometry.CutSRID(first)
	if _, srid, ok := geometry.FromHex(first); ok {
		p.form, p.srid = "WKB", srid
	}
	p.system = srs.OfSRID(p.srid)
	return p
}

// allShapes returns the columns that hold geometries, or have a usual name and nothing else.
func (s *survey) allShapes() (all []place) {
	for i, name := range s.header {
		usual, holds := isGeometryName(name), name != "" && s.some(i, IsShape)
		// A usual name over the geometries is their header, and the one that we were given is a title.
		titled := holds && !usual && isGeometryName(string(s.sample[0][i]))
		if holds && !titled || usual && s.blank(i) {
			all = append(all, s.newShapes(i))
		}
	}
	return all
}

func (p *shapes) main() []int                 { return []int{p.column} }
func (p *shapes) columns() []int              { return p.main() }
func (p *shapes) proves(fields [][]byte) bool { return IsShape(fields[p.column]) }

func (p *shapes) rank() rank {
	switch {
	case !p.usual:
		return otherShapes
	case p.form == "GeoJSON":
		return usualGeoJSON
	}
	return usualShapes
}

func (p *shapes) about() source.About {
	hasSRID := p.srid != 0
	hasOwnCRS := p.form == "GeoJSON" && p.system != srs.WGS84
	return source.About{
		System:          p.system,
		SystemInRecords: hasSRID || hasOwnCRS,
		Facts:           []source.Fact{{Name: p.form + " column", Value: p.name(p.column)}},
	}
}

func (p *shapes) read(r Row, g *geometry.Geometry) error {
	field := r.Fields[p.column]
	sameSystem, err := p.decode(field, g)
	switch {
	case errors.Is(err, geometry.ErrNotWKT), errors.Is(err, errNotGeoJSON):
		return p.invalid(field, p.column, err)
	case errors.Is(err, fault.ErrTooDeep):
		return err
	case err != nil:
		return fault.AsInvalid(err)
	case !sameSystem && len(g.Vertices) > 0:
		return problem.BadInput("the geometry does not have the SRID of the first one").
			Hint("export every record in one coordinate system")
	}
	return nil
}

var errNotGeoJSON = problem.BadInput("is not a geometry in GeoJSON").
	Hint(`write it like {"type":"Point","coordinates":[2.35,48.85]}, or leave it blank to skip the record`)

// decode appends a geometry in any form, and reports whether it is in the system of the first.
func (p *shapes) decode(field []byte, g *geometry.Geometry) (sameSystem bool, err error) {
	if value := jsonvalue.InField(field); value != nil {
		return jsonvalue.SystemIn(value) == p.system, jsonvalue.AddField(g, value)
	}
	body, srid, binary := geometry.FromHex(field)
	if !binary {
		srid, body = geometry.CutSRID(field)
	}
	switch {
	case binary:
		err = g.AddWKB(body)
	case number.IsMissing(body):
	case p.form == "GeoJSON" && !geometry.IsWKT(body):
		err = errNotGeoJSON
	default:
		err = g.AddWKT(body)
	}
	if p.form == "GeoJSON" {
		return srs.OfSRID(srid) == p.system, err
	}
	return srid == p.srid, err
}
