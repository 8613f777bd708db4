package columns

import (
	"bytes"
	"math"
	"regexp"

	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/input/rule"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// angles is a pair whose numbers may be angles in another form than decimal degrees.
type angles struct {
	*survey
	x, y *axis
	crs  geo.CRS
}

type form int

const (
	asDecimals form = iota
	asRadians
	asSemicircles
	asDDMM
	suspectMinutes
	refuseDDMM
	refuseScaled
)

var formRules = rule.List[angles, form]{
	// Over larger numbers, "rad" is a radio or a radar.
	{Name: "radians", Then: asRadians, If: func(a angles) bool { return a.bothSay(radianWords) && !a.mostly(a.y.column, past(math.Pi/2)) }},
	// The word has no other meaning.
	{Name: "semicircles", Then: asSemicircles, If: func(a angles) bool { return a.bothSay(semicircleWords) }},
	// Programs also keep the name after they convert, so the numbers must not contradict it.
	{Name: "named ddmm", Then: asDDMM, If: func(a angles) bool {
		return hasWord(a.words(a.y.column), nmeaWords) && (a.lookLikeDDMM() || a.blank(a.y.column))
	}},
	// That is how a receiver writes them in NMEA.
	{Name: "ddmm beside hemispheres", Then: asDDMM, If: func(a angles) bool {
		return a.x.hemisphere != none && a.y.hemisphere != none && a.lookLikeDDMM()
	}},
	// On a map, any number is possible.
	{Name: "not named as degrees", Then: asDecimals, If: func(a angles) bool { return a.crs != geo.LonLat }},
	// 52.3015 may stand for 52°30'15", and nothing shows whether it does.
	{Name: "decimals named dms", Then: suspectMinutes, If: func(a angles) bool {
		decimals := a.mostly(a.y.column, isBareDecimal) && !a.mostly(a.y.column, past(90))
		return decimals && a.bothSay(sexagesimalWords) && a.y.minutes == none
	}},
	// They may as well be metres under the wrong names.
	{Name: "only like ddmm", Then: refuseDDMM, If: func(a angles) bool { return a.lookLikeDDMM() && a.mostly(a.y.column, past(180)) }},
	// Nothing says what they are multiplied by.
	{Name: "huge whole numbers", Then: refuseScaled, If: func(a angles) bool {
		return a.mostly(a.y.column, past(1e7)) && a.mostly(a.y.column, isWholeNumber)
	}},
}

func (a angles) bothSay(list string) bool {
	return hasWord(a.words(a.x.column), list) && hasWord(a.words(a.y.column), list)
}

var isDDMM = regexp.MustCompile(`^\s*[-+]?\d{2,3}[0-5]\d([.,]\d+)?\s*$`).Match

func (a angles) lookLikeDDMM() bool {
	x, y := a.x.column, a.y.column
	return (a.mostly(x, isDDMM) || a.mostly(y, isDDMM)) && !a.mostly(y, past(9000)) && !a.mostly(x, past(18000))
}

// isBareDecimal reports whether a field is a number with a fraction, and no mark of an angle.
func isBareDecimal(field []byte) bool {
	return hasFraction(field) && !bytes.ContainsAny(bytes.TrimSpace(field), "°º˚:dD ")
}

// findForm recognises degrees that are not written as decimals.
func (s *survey) findForm(p *pair) error {
	p.x.scale, p.y.scale = scaleOf(s.header[p.x.column]), scaleOf(s.header[p.y.column])
	if p.x.scale != 0 || p.y.scale != 0 {
		return nil
	}
	switch formRules.Decide(angles{s, &p.x, &p.y, p.crs}) {
	case asRadians:
		p.x.halfTurn, p.y.halfTurn = math.Pi, math.Pi
	case asSemicircles:
		p.x.halfTurn, p.y.halfTurn = 1<<31, 1<<31
	case asDDMM:
		p.x.ddmm, p.y.ddmm = true, true
	case suspectMinutes:
		p.suspect(fault.Warn("%s are named for degrees and minutes, but hold plain decimals", s.columnsOf(p)).
			WithHint("if 52.3015 stands for 52°30.15' or 52°30'15\", write it so"))
	case refuseDDMM:
		return problem.BadInput("%s are not decimal degrees, and may be degrees and minutes as NMEA's ddmm.mmmm", s.columnsOf(p)).
			Hint("if so, rename them lon_ddmm and lat_ddmm; if they are not degrees, use --crs planar")
	case refuseScaled:
		return problem.BadInput("%s are not decimal degrees, and may be degrees times a power of ten", s.columnsOf(p)).
			Hint("for 10^7 rename them lonE7 and latE7, or for 10^6 lonE6 and latE6; if they come from a FIT file, lon_semicircles and lat_semicircles; if they are not degrees, use --crs planar")
	}
	return nil
}
