package columns

import (
	"bytes"
	"cmp"
	"regexp"

	"github.com/smcgeo/smcgeo/internal/input/geometry"
	"github.com/smcgeo/smcgeo/internal/input/number"
	"github.com/smcgeo/smcgeo/internal/input/rule"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/input/srs"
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

// A column is one of a survey.
type column struct {
	*survey
	index int
}

// joinedRules say whether a column holds both numbers of a place.
var joinedRules = rule.List[column, bool]{
	// The header is then a record, or has lost a name.
	{Name: "no name", Then: false, If: func(c column) bool { return c.header[c.index] == "" || isPair([]byte(c.header[c.index])) }},
	// A name such as "lat, lon" has no other meaning.
	{Name: "order in the name", Then: true, If: func(c column) bool {
		order, _ := orderInName(c.header[c.index])
		return order != "" && (c.some(c.index, isPair) || len(c.sample) == 0)
	}},
	// Under any other name, a stray pair is chance.
	{Name: "few pairs", Then: false, If: func(c column) bool { return !isPair(c.first(c.index)) || !c.mostly(c.index, isPair) }},
	// Dates and fractions have slashes.
	{Name: "a slash", Then: false, If: func(c column) bool { return bytes.Contains(c.first(c.index), []byte("/")) }},
	// Counts and ranges seldom have two decimals.
	{Name: "decimals", Then: true, If: func(c column) bool { return c.some(c.index, hasDecimals) }},
	// The name makes up for round numbers.
	{Name: "named as a place", Then: true, If: func(c column) bool { return hasWord(c.names[c.index].after, positionWords) }},
}

func (s *survey) allJoined() (all []place) {
	for i := range s.header {
		if joinedRules.Decide(column{s, i}) {
			all = append(all, s.newJoined(i))
		}
	}
	return all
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
