package columns

import (
	"bytes"
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/smcgeo/smcgeo/internal/crs/srs"
	"github.com/smcgeo/smcgeo/internal/number"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A zone is one of UTM's.
type zone struct {
	number int // from 1 to 60, or 0 if unknown
	// side is N or S, or 0 if the record does not say. It is bandS for an S that
	// could be the south, or the band from 32 to 40 degrees north.
	side byte
	band string // or hemisphere, as written but in capitals; it may be empty
}

const bandS = 's'

var zonePattern = regexp.MustCompile(`^(?:UTM)?[ _]*(?:ZONE)?[ _]*(-?)(\d\d?)(?:\.0+)?[ _]*([C-HJ-NP-X]|NORTH|SOUTH)?$`)

// parseZone reads a zone such as 10, 10N, 33 U or -56, at a northing.
func parseZone(text []byte, northing float64) (z zone, ok bool) {
	m := zonePattern.FindSubmatch(bytes.ToUpper(bytes.TrimSpace(text)))
	if m == nil {
		return zone{}, false
	}
	z.number, _ = strconv.Atoi(string(m[2])) // two digits
	z.band = string(m[3])
	minus, southernBand := len(m[1]) > 0, "C" <= z.band && z.band <= "M"
	switch {
	case z.band == "S" && 3.53e6 < northing && northing < 4.44e6:
		z.side = bandS
	case minus, southernBand, z.band == "S", z.band == "SOUTH":
		z.side = 'S'
	case z.band != "":
		z.side = 'N'
	}
	return z, 1 <= z.number && z.number <= 60
}

func (z zone) contradicts(other zone) bool {
	opposite := z.side == 'N' && other.side == 'S' || z.side == 'S' && other.side == 'N'
	return opposite || z.number != 0 && other.number != z.number
}

// A zoning is the columns that give the UTM zone of a pair, and the zone so far.
type zoning struct {
	header
	column, letter int // the second is that of a band or hemisphere, or none
	zone
	text []byte // of the latest zone
}

// hasEastings reports whether most x of a pair fit a UTM zone.
func (s *survey) hasEastings(p *pair) bool {
	return s.mostly(p.x.column, func(field []byte) bool {
		v, _, err := p.Parse(field)
		return err == nil && 1e5 <= v && v <= 9e5
	})
}

func isZone(field []byte) bool {
	_, ok := parseZone(field, 0)
	return ok
}

// isBand reports whether a field is what may follow the number of a zone.
func isBand(field []byte) bool {
	return isZone(append([]byte("1"), field...)) && !number.IsCoordinate(field)
}

// findZoning looks for the UTM zone of a pair of eastings and northings.
func (s *survey) findZoning(p *pair) *declaration {
	z := &zoning{header: s.header, column: none, letter: none}
	eastings := s.blank(p.x.column) || s.hasEastings(p)
	datum, shared := "", strings.Join(s.names[p.x.column].stem(), " ")
	for i, name := range s.header {
		words := wordsOf(name)
		rest := without(words, zoneWords, zoneFillers, shared)
		namedAsBand := hasWord(words, bandWords, hemisphereWords) || isOneOf(strings.Join(rest, ""), northSouthNames)
		switch {
		case isDatumName(name): // each datum has its own codes for the zones
			if system := systemOf(s.first(i)); system.CRS == geo.LonLat {
				datum = cmp.Or(datum, system.Name)
			}
		case namedAsBand && s.mostly(i, isBand): // the number of a zone does not tell north from south
			z.letter = i
		case !hasWord(words, zoneWords): // many things are numbered from 1 to 60
		case !hasWord(words, "utm") && (len(rest) > 0 || !eastings): // a time_zone, or a zone beside small numbers
		case s.half(i, isZone) || s.blank(i) && len(rest) == 0: // the values may begin after the sample
			if z.column == none || hasWord(words, "utm") && !s.blank(i) {
				z.column = i
			}
		}
	}
	if z.column == none {
		return nil
	}
	for _, fields := range s.sample {
		if y, ok, _ := p.y.read(s.header, p.Notation, Row{Fields: fields}); ok {
			_ = z.check(fields, geo.Place{Y: y}) // reading the record reports it
		}
	}
	return z.declare(datum)
}

// datums gives the EPSG code of a datum's zone 0, and the zones that it has codes for. They
// are NAD83, NAD27, ETRS89, ED50, GDA94 and GDA2020.
var datums = map[string]struct{ base, first, last int }{
	"EPSG:4269": {26900, 1, 23}, "EPSG:4267": {26700, 1, 22}, "EPSG:4258": {25800, 28, 37}, "EPSG:4230": {23000, 28, 38},
	"EPSG:4283": {28300, 48, 58}, "EPSG:7844": {7800, 46, 59},
}

// declare names the system of the sample's zone: on WGS 84 and in the north, unless the table says otherwise.
func (z *zoning) declare(datum string) *declaration {
	d := &declaration{datum: srs.WGS84.Name, columns: []int{z.column, z.letter}, check: z.check}
	base := 32600
	if codes, ok := datums[datum]; ok && codes.first <= z.number && z.number <= codes.last {
		base, d.datum = codes.base, datum
	} else if z.side == 'S' {
		base = 32700
	}
	if z.number != 0 {
		d.system = srs.OfSRID(base + z.number)
	}
	// Only in these zones is there much land at such northings in the south.
	if z.side == bandS && 18 <= z.number && z.number <= 21 {
		d.doubt = problem.BadInput("the S in column %s may be the south, or UTM's band from 32 to 40 degrees north", z.name(z.column)).
			Hint("write it as South or North, or give --source-crs EPSG:%d for the south or %s for the band", 32700+z.number, d.system.Name)
	}
	return d
}

// check refuses a record whose zone is not that of the others. A blank is no other zone.
func (z *zoning) check(fields [][]byte, p geo.Place) error {
	field := cell(fields, z.column)
	if number.IsMissing(field) {
		return nil
	}
	text := field
	if letter := number.TrimSpace(cell(fields, z.letter)); !number.IsMissing(letter) && number.IsCoordinate(field) && !bytes.ContainsAny(field, "NSEWD") {
		text = slices.Concat(field, letter)
	}
	if bytes.Equal(text, z.text) && z.side != bandS {
		return nil
	}
	next, ok := parseZone(text, p.Y)
	switch {
	case !ok:
		return z.invalid(text, z.column, errNotZone)
	case z.contradicts(next):
		return z.otherMap(z.column)
	case z.side == 0 || z.side == bandS && next.side != 0:
		z.zone = next
	}
	z.text = append(z.text[:0], text...)
	return nil
}

var errNotZone = problem.BadInput("is not a UTM zone").
	Hint("write it like 33N, or use --crs planar if the column means something else")
