package columns

import (
	"bytes"
	"math"
	"regexp"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

var isDDMM = regexp.MustCompile(`^\s*[-+]?\d{2,3}[0-5]\d([.,]\d+)?\s*$`).Match

// isBareDecimal reports whether a field is a number with a fraction, and no mark of an angle.
func isBareDecimal(field []byte) bool {
	return hasFraction(field) && !bytes.ContainsAny(bytes.TrimSpace(field), "°º˚:dD ")
}

// findForm recognises degrees that are not written as decimals.
func (s *survey) findForm(p *pair) {
	x, y := p.x.column, p.y.column
	p.x.scale, p.y.scale = scaleOf(s.header[x]), scaleOf(s.header[y])
	bothSay := func(list string) bool { return hasWord(s.words(x), list) && hasWord(s.words(y), list) }
	likeDDMM := (s.mostly(x, isDDMM) || s.mostly(y, isDDMM)) && !s.mostly(y, past(9000)) && !s.mostly(x, past(18000))
	switch {
	case p.x.scale != 0 || p.y.scale != 0:
	case bothSay(radianWords) && !s.mostly(y, past(math.Pi/2)): // over larger numbers, "rad" is a radio or a radar
		p.x.halfTurn, p.y.halfTurn = math.Pi, math.Pi
	case bothSay(semicircleWords):
		p.x.halfTurn, p.y.halfTurn = 1<<31, 1<<31
	case hasWord(s.words(y), nmeaWords) && (likeDDMM || s.blank(y)), // programs also keep the name after they convert
		p.x.hemisphere != none && p.y.hemisphere != none && likeDDMM: // as a receiver writes them
		p.x.ddmm, p.y.ddmm = true, true
	case p.crs != geo.LonLat: // on a map, any number is possible
	case bothSay(sexagesimalWords) && p.y.minutes == none && s.mostly(y, isBareDecimal) && !s.mostly(y, past(90)):
		s.suspect(p, fault.Warn("%s are named for degrees and minutes, but hold plain decimals", s.columnsOf(p)).
			WithHint("if 52.3015 stands for 52°30.15' or 52°30'15\", write it so"))
	case likeDDMM && s.mostly(y, past(180)), s.mostly(y, past(1e7)) && s.mostly(y, isWholeNumber):
		p.refuse(problem.BadInput("%s are not decimal degrees, and their names do not say what they are", s.columnsOf(p)).
			Hint("name them like lat_ddmm for NMEA's ddmm.mmmm, latE7 or latE6 for degrees times a power of ten, " +
				"or lat_semicircles for a FIT file; if they are not degrees, use --crs planar"))
	}
}
