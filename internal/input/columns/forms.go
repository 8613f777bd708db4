package columns

import (
	"bytes"
	"math"
	"regexp"

	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/input/number"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// These are the units of an angle other than decimal degrees. Semicircles are Garmin's.
const (
	sexagesimalWords = "dm ddm dmm dms ddmm ddmmss"
	radianWords      = "rad radian radians"
	semicircleWords  = "semicircle semicircles"
)

// isBareDecimal reports whether a field is a number with a fraction, and no mark of an angle.
func isBareDecimal(field []byte) bool {
	return numberThat(func(v float64) bool { return !isWhole(v) })(field) && !bytes.ContainsAny(number.TrimSpace(field), "°º˚:dD ")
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
	case both(sexagesimalWords) && p.y.minutes == none && s.mostly(y, isBareDecimal) && !s.mostly(y, past(90)):
		p.warnings = append(p.warnings, fault.Warn("columns %s are named for degrees and minutes, but are read as decimal degrees", columns).
			WithHint("if 52.3015 stands for 52°30.15' or 52°30'15\", write it so; if not, rename them lon and lat"))
	case looks && s.mostly(y, past(180)):
		return problem.BadInput("columns %s are not decimal degrees, and may be degrees and minutes as NMEA's ddmm.mmmm", columns).
			Hint("if so, rename them lon_ddmm and lat_ddmm; if they are not degrees, use --crs planar")
	case s.mostly(y, past(1e7)) && s.mostly(y, numberThat(isWhole)):
		return problem.BadInput("columns %s are not decimal degrees, and may be degrees times a power of ten", columns).
			Hint("for 10^7 rename them lonE7 and latE7, or for 10^6 lonE6 and latE6; if they come from a FIT file, lon_semicircles and lat_semicircles; if they are not degrees, use --crs planar")
	}
	return nil
}
