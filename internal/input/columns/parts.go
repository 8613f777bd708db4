package columns

import (
	"bytes"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/input/number"
)

// These are the words for the parts of an angle.
const (
	degreeWords = "d dd deg degs degree degrees grad grados graus gradi graden degrés degres"
	minuteWords = "m mm min mins minute minutes minuten minutos minuti decmin"
	secondWords = "s ss sec secs second seconds sek sekunden seconden seg segundos secondes secondi"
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
		nameless := next && s.header[i] == "" && len(s.words(i)) == 0 && s.mostly(i, isSixtieths)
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
		p.warnings = append(p.warnings, fault.Warn("columns %s and %s hold whole degrees, and the numbers after each are not read", s.name(p.x.column), s.name(p.y.column)).
			WithHint("if those are minutes and seconds, name them like lat_min and lat_sec"))
	}
	return s.findForm(p)
}

// strayMinutes reports whether whole degrees are followed by an unread column that could be their minutes.
func (s *survey) strayMinutes(a, other *axis) bool {
	next := a.column + 1
	return a.minutes == none && next < len(s.header) && !other.takes(next) &&
		s.mostly(a.column, numberThat(isWhole)) && s.mostly(next, isSixtieths)
}
