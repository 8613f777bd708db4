package columns

import (
	"cmp"
	"slices"

	"github.com/smcgeo/smcgeo/internal/crs/srs"
	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/geometry"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/number"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A place is one way in which a table gives its places: as a [pair] of columns,
// as both numbers [joined] in one, or as a column of [shapes].
type place interface {
	// read appends a record's vertices to g, if it has any.
	read(r Row, g *geometry.Geometry) error
	// proves reports whether a record holds a place, though perhaps one that read refuses.
	proves(fields [][]byte) bool
	// main returns the columns that stand for the place, and columns all that it reads, or none.
	main() []int
	columns() []int
	rank() rank
	// about returns what is known of it, as the facts, the system and the warnings of a file.
	about() source.About
}

// A pair is a place with a column for each coordinate.
type pair struct {
	header
	number.Notation
	x, y     axis
	crs      geo.CRS // that the names or the numbers imply, if any
	known    bool    // the names are well known, not just alike
	err      error   // a doubt about how to read it
	warnings []fault.Warning
}

// newPair learns how two columns are written.
func (s *survey) newPair(x, y int, crs geo.CRS) *pair {
	p := &pair{header: s.header, x: bareAxis(x, false), y: bareAxis(y, true), crs: crs}
	for _, fields := range s.sample {
		for _, field := range [...][]byte{fields[x], fields[y]} {
			p.Mark = cmp.Or(p.Mark, number.MarkOf(field))
			if _, a, err := asDegrees.Parse(field); err == nil && a.Degrees {
				p.crs = geo.LonLat
			}
		}
	}
	p.CommaLikely = p.Mark == 0 && s.separator == ';'
	p.Degrees = cmp.Or(s.CRS, p.crs) == geo.LonLat
	if s.CRS == geo.Planar {
		return p
	}
	whole := *p
	s.findParts(&whole)
	// Whatever their names, numbers with a hemisphere each are degrees.
	hasSides := whole.x.hemisphere != none && whole.y.hemisphere != none && (whole.x.ddmm || s.fitsDegrees(p))
	if !p.Degrees && !hasSides {
		return p
	}
	whole.Degrees = true
	if s.CRS == "" {
		whole.crs = geo.LonLat
	}
	return &whole
}

func (p *pair) rank() rank {
	if p.known {
		return knownPair
	}
	return alikePair
}

// plain reports whether whatever [number.Parse] accepts is a coordinate as it stands.
func (p *pair) plain() bool {
	return p.x == bareAxis(p.x.column, false) && p.y == bareAxis(p.y.column, true) && (p.Degrees || p.Mark != ',')
}

func (p *pair) main() []int    { return []int{p.x.column, p.y.column} }
func (p *pair) columns() []int { return slices.Concat(p.main(), p.x.parts(), p.y.parts()) }

func (p *pair) proves(fields [][]byte) bool {
	return number.IsCoordinate(fields[p.x.column]) && number.IsCoordinate(fields[p.y.column])
}

func (p *pair) read(r Row, g *geometry.Geometry) error {
	x, hasX, errX := p.x.read(p.header, p.Notation, r)
	y, hasY, errY := p.y.read(p.header, p.Notation, r)
	switch {
	case errX != nil || errY != nil:
		return cmp.Or(errX, errY)
	case hasX && hasY:
		return g.Add(geometry.Point, x, y)
	case hasX || hasY:
		lacking := p.x.column
		if hasX {
			lacking = p.y.column
		}
		return fault.Invalid("the record has only one coordinate: column %s has no value", p.name(lacking)).
			Hint("fill it in, or leave both coordinates blank to skip the record")
	}
	return nil
}

func (p *pair) about() source.About {
	return source.About{System: srs.System{CRS: p.crs}, Warnings: p.warnings, Facts: []source.Fact{
		{Name: "x column", Value: p.x.describe(p.header, "west")},
		{Name: "y column", Value: p.y.describe(p.header, "south")},
	}}
}

// describe tells the user how a is read. Negative is the name of its negative side.
func (a *axis) describe(h header, negative string) string {
	text := h.name(a.column)
	roles := [...]string{"minutes", "seconds", "hemisphere"}
	for i, column := range a.parts() {
		if column != none {
			text += ", " + roles[i] + " in " + h.name(column)
		}
	}
	switch {
	case a.ddmm:
		text += ", as ddmm.mmmm"
	case a.scale != 0 || a.halfTurn != 0:
		text += ", scaled to degrees"
	case a.sign < 0:
		text += ", counted " + negative
	}
	return text
}
