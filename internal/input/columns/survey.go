package columns

import (
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/input/number"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A survey is all that a layout is judged by.
type survey struct {
	header
	source.Options
	sample    [][][]byte
	units     [][]byte // a row of units under the header, or nil
	separator byte
	names     []name // of each column
}

// A name is that of a column, taken apart.
type name struct {
	meanings      []meaning
	axis          meaning // without a qualifier, if hasAxis
	hasAxis       bool
	before, after []string // the words around that of the axis; all come after if there is none
}

func newSurvey(h header, sample [][][]byte, separator byte, o source.Options) *survey {
	s := &survey{header: h, Options: o, sample: sample, separator: separator, names: make([]name, len(h))}
	for i, text := range h {
		if n := &s.names[i]; text != "" {
			n.meanings = meaningsOf(text)
			n.axis, n.before, n.after, n.hasAxis = axisOf(text)
		}
	}
	s.pairAcrossHemispheres()
	return s
}

// pairAcrossHemispheres lets "Lat S" go with "Long W", by giving a name that has no
// partner its meaning without the hemisphere too. The s of lat_s and lon_s stays.
func (s *survey) pairAcrossHemispheres() {
	taken := map[meaning]bool{}
	for _, n := range s.names {
		for _, m := range n.meanings {
			taken[m] = true
		}
	}
	for i, n := range s.names {
		if n.axis.crs != geo.LonLat || n.meanings == nil {
			continue
		}
		partner, bare := n.meanings[len(n.meanings)-1], n.axis
		partner.isY = !partner.isY
		after := slices.DeleteFunc(slices.Clone(n.after), func(w string) bool { return namedSign(w, bare.isY) != 0 })
		if bare.qualifier = strings.Join(slices.Concat(n.before, after), " "); !taken[partner] && !taken[bare] {
			s.names[i].meanings = append(n.meanings, bare)
		}
	}
}

// words returns those of a column's name and of its unit, less the one for its axis.
func (s *survey) words(column int) []string {
	return slices.Concat(s.names[column].before, s.names[column].after, wordsOf(string(cell(s.units, column))))
}

// count returns how many of a column's values in the sample are good, and how many it has.
func (s *survey) count(column int, good func([]byte) bool) (goods, values int) {
	for _, fields := range s.sample {
		if number.IsMissing(fields[column]) {
			continue
		}
		if values++; good(fields[column]) {
			goods++
		}
	}
	return goods, values
}

// mostly reports whether more than half of a column's values in the sample are good.
func (s *survey) mostly(column int, good func([]byte) bool) bool {
	goods, values := s.count(column, good)
	return 2*goods > values
}

// half is mostly, and also true of exactly half, so that one odd value in two does not hide a column.
func (s *survey) half(column int, good func([]byte) bool) bool {
	goods, values := s.count(column, good)
	return goods > 0 && 2*goods >= values
}

// some reports whether a column has a good value in the sample.
func (s *survey) some(column int, good func([]byte) bool) bool {
	goods, _ := s.count(column, good)
	return goods > 0
}

// blank reports whether a column has no value in the sample.
func (s *survey) blank(column int) bool { return !s.some(column, func([]byte) bool { return true }) }

// first returns a column's first value in the sample, or nil.
func (s *survey) first(column int) []byte {
	for _, fields := range s.sample {
		if !number.IsMissing(fields[column]) {
			return fields[column]
		}
	}
	return nil
}

// numberThat returns a test for a field that is a number, and a good one.
func numberThat(good func(float64) bool) func([]byte) bool {
	return func(field []byte) bool {
		v, _, err := number.Notation{Degrees: true}.Parse(field)
		return err == nil && good(v)
	}
}

// cell returns a record's field, which is empty if the record ends before it.
func cell(fields [][]byte, column int) []byte {
	if column == none || column >= len(fields) {
		return nil
	}
	return fields[column]
}
