package columns

import (
	"bytes"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/input/number"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// These are the words for the parts of an angle.
const (
	degreeWords = "d dd deg degs degree degrees grad grados graus gradi graden degrés degres"
	minuteWords = "m mm min mins minute minutes minuten minutos minuti decmin"
	secondWords = "s ss sec secs second seconds sek sekunden seconden seg segundos secondes secondi"
)

// These are the units of an angle other than degrees. The second are Garmin's.
const (
	radianWords     = "rad radian radians"
	semicircleWords = "semicircle semicircles"
)

// stem returns the words that the columns of one coordinate have in common.
func stem(n name) []string {
	return without(slices.Concat(n.before, n.after), degreeWords+" "+minuteWords+" "+secondWords+" "+hemisphereWords+" "+
		sideWords+" "+bothSides[false]+" "+bothSides[true]+" n e w dec decimal")
}

func trimMarks(field []byte) []byte { return bytes.TrimRight(field, " '\"′″’”") }

func isSixtieths(field []byte) bool {
	return numberThat(func(v float64) bool { return 0 <= v && v < 60 })(trimMarks(field))
}

// findPart returns the column of the minutes or seconds that go with a coordinate, or
// none. It is named after the coordinate, or else comes next to the previous part, where
// it may have no name, as under a merged cell.
// That part must be whole numbers, or else lat_min is a minimum.
func (s *survey) findPart(a *axis, previous int, words string) int {
	own := s.names[a.column]
	if s.hasMaximum(own) {
		words = strings.Replace(words, " min ", " ", 1)
	}
	for i, n := range s.names {
		named := n.hasAxis && own.hasAxis && n.axis == own.axis && slices.Equal(stem(n), stem(own))
		next := !n.hasAxis && i == previous+1 && len(without(stem(n), "1 2")) == 0
		nameless := s.header[i] == "" && len(s.words(i)) == 0 && s.mostly(i, isSixtieths)
		if a.takes(i) || !named && !next || !hasWord(s.words(i), words) && !nameless {
			continue
		}
		votes := 0
		for _, fields := range s.sample {
			switch part := trimMarks(fields[i]); {
			case number.IsMissing(part) || number.IsMissing(fields[previous]):
			case numberThat(isWhole)(trimMarks(fields[previous])) && number.IsCoordinate(part):
				votes++
			default:
				votes--
			}
		}
		if votes > 0 || votes == 0 && named {
			return i
		}
	}
	return none
}

// hasMaximum reports whether the header has a lat_max for a lat, which makes lat_min a minimum.
func (s *survey) hasMaximum(n name) bool {
	return n.hasAxis && slices.ContainsFunc(s.names, func(other name) bool {
		return other.hasAxis && other.axis == n.axis && hasWord(slices.Concat(other.before, other.after), "max")
	})
}

// findParts completes a pair of degrees with the other columns that belong to it,
// and with the form of its numbers.
func (s *survey) findParts(p *pair) (err error) {
	for _, a := range [...]*axis{&p.x, &p.y} {
		if a.minutes = s.findPart(a, a.column, minuteWords); a.minutes != none {
			a.seconds = s.findPart(a, a.minutes, secondWords)
		}
		a.scale = scaleOf(s.header[a.column])
	}
	axes := [...]*axis{&p.x, &p.y}
	for k, a := range axes {
		// One nameless column alone may as well be a count.
		if a.minutes != none && s.header[a.minutes] == "" && axes[1-k].minutes == none {
			a.minutes, a.seconds = none, none
		}
	}
	s.findHemispheres(p)
	for k, a := range axes {
		if a.hemisphere != none {
			continue
		}
		if a.sign, err = s.signInName(a, axes[1-k]); err != nil {
			return err
		}
	}
	if s.strayMinutes(&p.x, &p.y) && s.strayMinutes(&p.y, &p.x) {
		p.warnings = append(p.warnings, fmt.Sprintf("columns %s and %s hold whole degrees, and the numbers after each are not read\n"+
			"hint: if those are minutes and seconds, name them like lat_min and lat_sec", s.name(p.x.column), s.name(p.y.column)))
	}
	return s.findForm(p)
}

// strayMinutes reports whether whole degrees are followed by an unread column that could be their minutes.
func (s *survey) strayMinutes(a, other *axis) bool {
	next := a.column + 1
	return a.minutes == none && next < len(s.header) && !other.takes(next) &&
		s.mostly(a.column, numberThat(isWhole)) && s.mostly(next, isSixtieths)
}

var ddmmPattern = regexp.MustCompile(`^\s*[-+]?\d{2,3}[0-5]\d([.,]\d+)?\s*$`)

// findForm recognises degrees that are not written as decimals. Numbers that only
// look like such are refused, since they may as well be on a flat map.
func (s *survey) findForm(p *pair) error {
	x, y := p.x.column, p.y.column
	if p.x.scale != 0 || p.y.scale != 0 {
		return nil
	}
	named := hasWord(s.words(y), "ddmm nmea")
	past := func(limit float64) func([]byte) bool {
		return numberThat(func(v float64) bool { return math.Abs(v) > limit })
	}
	looks := (s.mostly(x, ddmmPattern.Match) || s.mostly(y, ddmmPattern.Match)) && !s.mostly(y, past(9000)) && !s.mostly(x, past(18000))
	columns := s.name(x) + " and " + s.name(y)
	both := func(words string) bool { return hasWord(s.words(x), words) && hasWord(s.words(y), words) }
	switch {
	case both(radianWords) && !s.mostly(y, past(math.Pi/2)): // or else "rad" is a radio or a radar
		p.x.halfTurn, p.y.halfTurn = math.Pi, math.Pi
	case both(semicircleWords):
		p.x.halfTurn, p.y.halfTurn = 1<<31, 1<<31
	case named && (looks || s.blank(y)), looks && p.x.hemisphere != none && p.y.hemisphere != none:
		p.x.ddmm, p.y.ddmm = true, true
	case p.crs != geo.LonLat:
	case looks && s.mostly(y, past(180)):
		return fmt.Errorf("columns %s are not decimal degrees, and may be degrees and minutes as NMEA's ddmm.mmmm\n"+
			"hint: if so, rename them lon_ddmm and lat_ddmm; if they are not degrees, use --crs planar", columns)
	case s.mostly(y, past(1e7)) && s.mostly(y, numberThat(isWhole)):
		return fmt.Errorf("columns %s are not decimal degrees, and may be degrees times a power of ten\n"+
			"hint: for 10^7 rename them lonE7 and latE7, or for 10^6 lonE6 and latE6; if they come from a FIT file, "+
			"lon_semicircles and lat_semicircles; if they are not degrees, use --crs planar", columns)
	}
	return nil
}
