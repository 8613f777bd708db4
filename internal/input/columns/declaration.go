package columns

import (
	"bytes"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/crs/srs"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/number"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A declaration is how records give the system of a pair on a map: by its code, or by a UTM zone.
type declaration struct {
	system  srs.System // that of the sample, which may be the zero one
	doubt   error
	datum   string // of a zone, the name of the system in degrees that it is on
	columns []int  // the main one first
	check   check  // that a record is on the same map as those before
}

// declare gives l the declaration of its pair, and returns it, if there is one and the
// user has not waived it with --crs planar.
func (l *Layout) declare(s *survey, p *pair) (*declaration, error) {
	if p.crs == geo.LonLat || p.Degrees && s.fitsDegrees(p) {
		return nil, nil
	}
	// A code says more than a zone. But beside what may be degrees, it is likely to be about other columns.
	d := s.findCoding()
	if d == nil || s.fitsDegrees(p) {
		d = s.findZoning(p)
	}
	if d == nil || s.CRS == geo.Planar {
		l.about.UnreadSystem = d != nil && d.system.Name != ""
		l.about.SystemInRecords = l.about.UnreadSystem
		return nil, nil
	}
	p.Degrees = false
	l.watch(d.check, d.columns...)
	l.setSystem(d.system, d.columns[0])
	return d, d.doubt
}

func (l *Layout) setSystem(system srs.System, column int) {
	l.about.SystemInRecords = true
	if system.Name != "" {
		l.about.System = system
		l.about.Facts = append(l.about.Facts, source.Fact{Name: "system", Value: system.Name + ", from column " + l.header.name(column)})
	}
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

// findCoding looks for a column that gives each record's system by its code. One that has only degrees is passed
// over, since it is as likely to be about other columns.
func (s *survey) findCoding() *declaration {
	known := func(field []byte) bool { return systemOf(field).Name != "" }
	flat := func(field []byte) bool { return known(field) && systemOf(field).CRS != geo.LonLat }
	for i, name := range s.header {
		if isCodingName(name) && s.half(i, known) {
			if k := slices.IndexFunc(s.sample, func(fields [][]byte) bool { return flat(fields[i]) }); k >= 0 {
				return s.newCoding(i, systemOf(s.sample[k][i]))
			}
		}
	}
	return nil
}

// newCoding takes a blank for no other system.
func (h header) newCoding(column int, system srs.System) *declaration {
	var latest []byte
	return &declaration{system: system, columns: []int{column}, check: func(fields [][]byte, _ geo.Place) error {
		field := cell(fields, column)
		if !bytes.Equal(field, latest) && !number.IsMissing(field) && systemOf(field).Name != system.Name {
			return h.otherMap(column)
		}
		latest = append(latest[:0], field...)
		return nil
	}}
}

func (h header) otherMap(column int) error {
	return problem.BadInput("the zone or system in column %s is not that of the other records, so their coordinates are not on one map", h.name(column)).
		Hint("convert them all to one zone, one system or degrees; only if the column is not about these coordinates, use --crs planar")
}
