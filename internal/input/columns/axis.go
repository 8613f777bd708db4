package columns

import (
	"math"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/number"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// An axis is the columns that hold one coordinate, and how they add up to it.
type axis struct {
	isY                          bool
	column                       int
	minutes, seconds, hemisphere int // columns, or none

	sign      float64 // -1 if the name says west or south, else 0
	needsSide bool    // the hemisphere column has west or south, so a blank in it says too little
	letterO   byte    // the hemisphere that O stands for
	scale     float64 // that the degrees are multiplied by, or 0
	halfTurn  float64 // 180 degrees in the column's unit, or 0 if that is degrees
	ddmm      bool    // the degrees and minutes are run together, as NMEA has them

	watched    int   // a column that may hold hemispheres, and is not read, or none
	errWatched error // for a record in which that has west or south
}

func bareAxis(column int, isY bool) axis {
	return axis{isY: isY, column: column, minutes: none, seconds: none, hemisphere: none, watched: none}
}

// parts returns the columns beside the main one.
func (a *axis) parts() []int { return []int{a.minutes, a.seconds, a.hemisphere} }

// takes reports whether a column holds one of the numbers of a.
func (a *axis) takes(column int) bool {
	return column == a.column || column == a.minutes || column == a.seconds
}

// These follow the value and its column in a message.
var (
	errWrongAxis = problem.BadInput("has the hemisphere of the other axis").
			Hint("give the longitudes as --x-column and the latitudes as --y-column, or for one column the other --pair-order")
	errNotHemisphere = problem.BadInput("is not a hemisphere").Hint("write N, S, E or W")
	errNoHemisphere  = problem.BadInput("has no hemisphere, though others have").
				Hint("fill in N, S, E or W")
	errOtherSign = problem.BadInput("has a sign that contradicts its hemisphere").
			Hint("correct one of them")
	errNotSixtieths = problem.BadInput("is not minutes or seconds from 0 to 60, after a whole number").
			Hint("correct it, or give decimal degrees and leave it blank")
	errNotDDMM = problem.BadInput("is not degrees and minutes as ddmm.mmmm, like the others").
			Hint("write 52°04.866' as 5204.866")
	errNotScaled = problem.BadInput("is not a whole number, as its name says it is").
			Hint("if the column holds plain degrees, take the power of ten out of its name")
)

// read returns a record's coordinate, if it has one.
func (a *axis) read(h header, n number.Notation, r Row) (v float64, present bool, err error) {
	field := r.Fields[a.column]
	if number.IsMissing(field) {
		return 0, false, nil
	}
	v, angle, err := r.parse(a.column, n)
	own := signOf(angle.Letter, a.isY) // the sign that the field itself gives
	if math.Signbit(v) {
		own = -1
	}
	switch {
	case err != nil:
	case angle.Letter != 0 && signOf(angle.Letter, a.isY) == 0:
		err = errWrongAxis
	case a.scale != 0:
		v, err = unscale(v, a.scale)
	case a.halfTurn != 0:
		v = tidyDegrees(v / a.halfTurn * 180)
	case a.ddmm:
		v, err = fromDDMM(v)
	}
	if err != nil {
		return 0, false, h.invalid(field, a.column, err)
	}
	if a.minutes != none {
		if v, err = a.addSixtieths(h, n, r.Fields, math.Copysign(v, own)); err != nil {
			return 0, false, err
		}
	}
	switch side, err := a.side(h, r.Fields); {
	case err != nil:
		return 0, false, err
	case v == 0:
	case v > 0 && a.watched != none && isNegativeSide(cell(r.Fields, a.watched), a.isY):
		return 0, false, a.errWatched
	case side == 0 && own == 0 && v > 0 && a.needsSide:
		return 0, false, fault.AtOdds(h.invalid(field, a.column, errNoHemisphere))
	case side*own < 0:
		return 0, false, h.invalid(field, a.column, errOtherSign)
	case side != 0:
		v = math.Copysign(v, side)
	}
	return v, true, nil
}

// side returns the sign that the name or a record's hemisphere column gives, or 0.
func (a *axis) side(h header, fields [][]byte) (float64, error) {
	field := number.TrimSpace(cell(fields, a.hemisphere))
	if a.hemisphere == none || number.IsMissing(field) {
		return a.sign, nil
	}
	letter := letterOf(field, a.isY)
	if !a.isY && letter == unclear && (field[0] == 'O' || field[0] == 'o') {
		letter = a.letterO
	}
	switch sign := signOf(letter, a.isY); {
	case sign != 0:
		return sign, nil
	case letter == unclear && !a.isY:
		return 0, problem.BadInput("column %s has a hemisphere that is east in some languages and west in others", h.name(a.hemisphere)).
			Hint("write the hemispheres as N, S, E and W")
	case letter != 0 && letter != unclear:
		return 0, h.invalid(field, a.hemisphere, errWrongAxis)
	}
	return 0, h.invalid(field, a.hemisphere, errNotHemisphere)
}

// addSixtieths adds a record's minutes and seconds to its degrees. Under one degree,
// the minus sign may be on either of them.
func (a *axis) addSixtieths(h header, n number.Notation, fields [][]byte, degrees float64) (float64, error) {
	sum, scale, negative := math.Abs(degrees), 1.0, math.Signbit(degrees)
	for _, column := range [...]int{a.minutes, a.seconds} {
		field, v := trimMarks(cell(fields, column)), 0.0
		if !number.IsMissing(field) {
			var err error
			v, _, err = n.Parse(field)
			afterFraction := v != 0 && !isWhole(sum)
			againstSign := v < 0 && sum != 0 && !negative
			if err != nil || math.Abs(v) > 60 || afterFraction || againstSign {
				return 0, h.invalid(field, column, errNotSixtieths)
			}
		}
		if v == 0 && !isWhole(sum) {
			continue // so that decimal degrees stay exactly as they are
		}
		sum, scale = 60*sum+math.Abs(v), 60*scale
		negative = negative || v < 0
	}
	if negative {
		sum = 0 - sum
	}
	return sum / scale, nil
}

func isWhole(v float64) bool { return v == math.Trunc(v) }

func fromDDMM(v float64) (float64, error) {
	degrees := math.Trunc(v / 100)
	minutes := v - 100*degrees
	if math.Abs(minutes) > 60 {
		return 0, errNotDDMM
	}
	return tidyDegrees(degrees + minutes/60), nil
}

// tidyDegrees keeps twelve decimals, which drops the error of a conversion and nothing of the place.
func tidyDegrees(v float64) float64 { return math.Round(v*1e12) / 1e12 }

func unscale(v, scale float64) (float64, error) {
	if !isWhole(v) {
		return 0, errNotScaled
	}
	// Some of Google's exports write a negative number as an unsigned one of 32 bits.
	if scale == 1e7 && v > 360*scale && v < 1<<32 {
		v -= 1 << 32
	}
	return v / scale, nil
}
