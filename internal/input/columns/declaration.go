package columns

import (
	"bytes"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/input/number"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/input/srs"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A declaration is the columns in which records give the system of a pair on a map: a
// [zoning] or a [coding].
type declaration interface {
	// columns returns all that it reads, the main one first.
	columns() []int
	// declared returns the system of the sample, which may be the zero one, and any doubt about it.
	declared() (srs.System, error)
	// check refuses a record that is on another map than those before.
	check(fields [][]byte, northing float64) error
}

// findDeclaration returns that of a pair, or nil. A code says more than a zone.
func (s *survey) findDeclaration(p *pair) declaration {
	if p.crs == geo.LonLat || p.Degrees && s.fitsDegrees(p) {
		return nil
	}
	// Beside what may be degrees, the code of a map is likely to be about other columns.
	if c := s.findCoding(); c != nil && !s.fitsDegrees(p) {
		return c
	}
	if z := s.findZoning(p); z != nil {
		return z
	}
	return nil
}

// declare gives l the declaration of its pair, if there is one and the user has not
// waived it with --crs planar.
func (l *Layout) declare(s *survey, p *pair) error {
	found := s.findDeclaration(p)
	if found == nil {
		return nil
	}
	system, doubt := found.declared()
	if s.CRS == geo.Planar {
		l.unreadSystem = system.Name != ""
		return nil
	}
	l.system, p.Degrees = found, false
	l.declared, l.declaredIn = system, found.columns()[0]
	return doubt
}

func (l *Layout) aboutSystem(a *source.About) {
	a.UnreadSystem = l.unreadSystem
	a.SystemInRecords = a.SystemInRecords || l.unreadSystem || l.system != nil || l.declared.Name != ""
	if name := l.declared.Name; name != "" {
		a.System = l.declared
		a.Facts = append(a.Facts, source.Fact{Name: "system", Value: name + ", from column " + l.header.name(l.declaredIn)})
	}
}

// A coding is a column that gives each record's system by its code.
type coding struct {
	header
	column int
	system srs.System
	text   []byte // of the latest code
}

func isCodingName(name string) bool { return isOneOf(wholeName(name), codingNames) }

// systemOf reads a code such as 27700 or EPSG:27700, or the name of a common system.
// Any other text gives the zero system.
func systemOf(field []byte) srs.System {
	if v, ok := number.Parse(field); ok && isWhole(v) && 2000 <= v && v < 1e6 {
		return srs.OfSRID(int(v))
	}
	if system := srs.OfReference(string(field)); strings.Contains(system.Name, ":") {
		return system
	}
	return srs.System{}
}

// findCoding returns the coding of a table, or nil. One that has only degrees is passed
// over, since it is as likely to be about other columns.
func (s *survey) findCoding() *coding {
	known := func(field []byte) bool { return systemOf(field).Name != "" }
	flat := func(field []byte) bool { return known(field) && systemOf(field).CRS != geo.LonLat }
	for i, name := range s.header {
		if isCodingName(name) && s.half(i, known) {
			if k := slices.IndexFunc(s.sample, func(fields [][]byte) bool { return flat(fields[i]) }); k >= 0 {
				return &coding{header: s.header, column: i, system: systemOf(s.sample[k][i])}
			}
		}
	}
	return nil
}

func (c *coding) columns() []int                { return []int{c.column} }
func (c *coding) declared() (srs.System, error) { return c.system, nil }

// check takes a blank for no other system.
func (c *coding) check(fields [][]byte, _ float64) error {
	field := cell(fields, c.column)
	if bytes.Equal(field, c.text) || number.IsMissing(field) {
		return nil
	}
	if systemOf(field).Name != c.system.Name {
		return problem.BadInput("the system in column %s is not that of the other records, so their coordinates are not on one map", c.name(c.column)).
			Hint("convert them all to one system; only if the column is not about these coordinates, use --crs planar")
	}
	c.text = append(c.text[:0], field...)
	return nil
}
