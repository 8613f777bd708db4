package columns

import (
	"bytes"
	"cmp"
	"regexp"

	"github.com/smcgeo/smcgeo/internal/crs/srs"
	"github.com/smcgeo/smcgeo/internal/input/geometry"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/number"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// joined is a place with both numbers in one column.
type joined struct {
	header
	column int
	order  source.PairOrder // empty if nothing says
	crs    geo.CRS
}

// hasDecimals is true of two numbers with the decimals of a place.
var hasDecimals = regexp.MustCompile(`\d[.,]\d{2,}\D+\d+[.,]\d{2}`).Match

// orderInName returns the order that a column's name gives its two numbers, if any.
func orderInName(name string) (source.PairOrder, geo.CRS) {
	switch whole := wholeName(name); {
	case latFirst.MatchString(whole):
		return source.LatLon, geo.LonLat
	case lonFirst.MatchString(whole):
		return source.LonLat, geo.LonLat
	case isOneOf(whole, xFirstNames):
		return source.LonLat, ""
	}
	return "", geo.LonLat
}

func isPair(field []byte) bool {
	first, second, ok := number.CutPair(field)
	return ok && number.IsCoordinate(first) && number.IsCoordinate(second)
}

func (s *survey) newJoined(column int) *joined {
	p := &joined{header: s.header, column: column}
	p.order, p.crs = orderInName(s.header[column])
	first, _, _ := number.CutPair(s.first(column))
	switch _, angle, _ := asDegrees.Parse(first); angle.Letter {
	case 'N', 'S':
		p.order = source.LatLon
	case 'E', 'W':
		p.order = source.LonLat
	}
	p.order = cmp.Or(s.PairOrder, p.order)
	return p
}

func (s *survey) allJoined() (all []place) {
	for i, name := range s.header {
		if s.isJoined(i, name) {
			all = append(all, s.newJoined(i))
		}
	}
	return all
}

// isJoined reports whether a column holds both numbers of a place.
func (s *survey) isJoined(column int, name string) bool {
	switch order, _ := orderInName(name); {
	case name == "" || isPair([]byte(name)): // the header has lost a name, or is a record
		return false
	case order != "" && (s.some(column, isPair) || len(s.sample) == 0): // "lat, lon" has no other meaning
		return true
	case !isPair(s.first(column)) || !s.mostly(column, isPair): // under any other name, a stray pair is chance
		return false
	case bytes.Contains(s.first(column), []byte("/")): // as dates and fractions have
		return false
	}
	// Counts and ranges seldom have two decimals. A name makes up for round numbers.
	return s.some(column, hasDecimals) || hasWord(s.names[column].after, positionWords)
}

// doubt returns an error if the order of the numbers is unknown.
func (p *joined) doubt() error {
	if p.order != "" {
		return nil
	}
	return problem.BadInput("column %s holds two numbers, and does not say which comes first", p.name(p.column)).
		Hint("give --pair-order latlon if it is the latitude, as in most apps and web maps, or else --pair-order lonlat")
}

func (p *joined) main() []int                 { return []int{p.column} }
func (p *joined) columns() []int              { return p.main() }
func (p *joined) proves(fields [][]byte) bool { return isPair(fields[p.column]) }

func (p *joined) rank() rank {
	if p.order == "" {
		return unorderedJoined
	}
	return orderedJoined
}

func (p *joined) about() source.About {
	return source.About{
		System: srs.System{CRS: p.crs}, Ordered: true,
		Facts: []source.Fact{{Name: "pair column", Value: p.name(p.column) + ", as " + string(p.order)}},
	}
}

var errNotPair = problem.BadInput("is not two coordinates").
	Hint(`write it like "48.85, 2.35", or leave it blank to skip the record`)

func (p *joined) read(r Row, g *geometry.Geometry) error {
	field := r.Fields[p.column]
	x, y, ok := number.CutPair(field)
	if number.IsMissing(bytes.Trim(field, "()[]{}, ")) || ok && number.IsMissing(x) && number.IsMissing(y) {
		return nil
	}
	if p.order != source.LonLat {
		x, y = y, x
	}
	var place [2]float64
	for i, text := range [...][]byte{x, y} {
		v, a, err := number.Notation{Degrees: p.crs == geo.LonLat}.Parse(text)
		if err != nil {
			return p.invalid(field, p.column, errNotPair)
		} else if a.Letter != 0 && signOf(a.Letter, i == 1) == 0 {
			return p.invalid(field, p.column, errWrongAxis)
		}
		place[i] = v
	}
	return g.Add(geometry.Point, place[0], place[1])
}
