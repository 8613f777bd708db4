package columns

import (
	"math"
	"slices"

	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/number"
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

func newSurvey(h header, sample [][][]byte, separator byte, o source.Options) *survey {
	s := &survey{header: h, Options: o, sample: sample, separator: separator, names: make([]name, len(h))}
	for i, text := range h {
		if text != "" {
			s.names[i] = parseName(text)
		}
	}
	pairAcrossHemispheres(s.names)
	if len(sample) > 0 && s.areUnits(sample[0]) {
		s.units, s.sample = sample[0], sample[1:]
	}
	return s
}

// words returns those of a column's name and of its unit, less the one for its axis.
func (s *survey) words(column int) []string {
	return append(s.names[column].rest(), wordsOf(string(cell(s.units, column)))...)
}

// proven reports whether some record of the sample has the place.
func (s *survey) proven(p place) bool { return slices.ContainsFunc(s.sample, p.proves) }

// A test is a question about one field.
type test = func(field []byte) bool

// count returns how many of a column's values in the sample are good, and how many it has.
func (s *survey) count(column int, good test) (goods, values int) {
	for _, fields := range s.sample {
		if number.IsMissing(fields[column]) {
			continue
		}
		values++
		if good(fields[column]) {
			goods++
		}
	}
	return goods, values
}

// mostly reports whether more than half of a column's values in the sample are good.
func (s *survey) mostly(column int, good test) bool {
	goods, values := s.count(column, good)
	return 2*goods > values
}

// half is mostly, and also true of exactly half, so that one odd value in two does not hide a column.
func (s *survey) half(column int, good test) bool {
	goods, values := s.count(column, good)
	return goods > 0 && 2*goods >= values
}

// some reports whether a column has a good value in the sample.
func (s *survey) some(column int, good test) bool {
	goods, _ := s.count(column, good)
	return goods > 0
}

// blank reports whether a column has no value in the sample.
func (s *survey) blank(column int) bool { return s.first(column) == nil }

// first returns a column's first value in the sample, or nil.
func (s *survey) first(column int) []byte {
	for _, fields := range s.sample {
		if !number.IsMissing(fields[column]) {
			return fields[column]
		}
	}
	return nil
}

// describe tells what the header and the sample show.
func (s *survey) describe(p place, id int) source.About {
	const longestExample = 40
	a := p.about()
	a.Columns, a.Examples = s.header, make([]string, len(s.header))
	for i := range s.header {
		if value := number.TrimSpace(s.first(i)); len(value) <= longestExample {
			a.Examples[i] = string(value)
		}
	}
	for _, unit := range s.units {
		a.Units = append(a.Units, string(unit))
	}
	if s.separator == ';' {
		a.Notation.Mark = ','
	}
	idFact := source.Fact{Name: "id column", Value: "none"}
	if id != none {
		idFact.Value, a.IDColumn = s.name(id), s.label(id)
	}
	a.Facts = append(a.Facts, idFact)
	return a
}

// asDegrees reads a number in any form, and has no doubt about thousands.
var asDegrees = number.Notation{Degrees: true}

// numberThat returns a test for a field that is a number, and a good one.
func numberThat(good func(float64) bool) test {
	return func(field []byte) bool {
		v, _, err := asDegrees.Parse(field)
		return err == nil && good(v)
	}
}

func within(limit float64) test {
	return numberThat(func(v float64) bool { return math.Abs(v) <= limit })
}
func past(limit float64) test { return numberThat(func(v float64) bool { return math.Abs(v) > limit }) }

var (
	isNegative    = numberThat(func(v float64) bool { return v < 0 })
	isPositive    = numberThat(func(v float64) bool { return v > 0 })
	isWholeNumber = numberThat(isWhole)
	hasFraction   = numberThat(func(v float64) bool { return !isWhole(v) })
)
