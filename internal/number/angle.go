package number

import (
	"regexp"
	"strings"

	"github.com/smcgeo/smcgeo/internal/problem"
)

// An Angle is what a coordinate says besides its value.
type Angle struct {
	Degrees bool // it is written as only degrees are
	Letter  byte // N, S, E, W or 0
}

const part = `(\d+(?:[.,]\d+)?)`

// anglePattern has groups for a letter, a sign, degrees, minutes, seconds and a letter.
var anglePattern = regexp.MustCompile(`^([NSEW]?) *([-+]?)` + part +
	`(?:(?: *(?:°|DEG|D|:) *| +)(?:` + part + `(?:(?: *[':] *| +)(?:` + part + ` *"?)?)?)?)? *([NSEW]?)$`)

var (
	errSixty = problem.BadInput("has minutes or seconds that are out of range").
			Hint(`write it like 48°51'30"N, or in decimal degrees`)
	errTwoSigns = problem.BadInput("has more than one sign or hemisphere").
			Hint("keep either the sign or one letter")
)

// parseAngle reads degrees with optional minutes, seconds and hemisphere, from
// text that has been through Tidy. Spaces alone do not make an angle.
func parseAngle(text string) (float64, Angle, error) {
	if strings.HasSuffix(text, "e") && !strings.ContainsAny(text, "° ") {
		return 0, Angle{}, errNotNumber // likelier an exponent that was cut off
	}
	text = strings.ToUpper(text)
	m := anglePattern.FindStringSubmatch(text)
	if m == nil || !strings.ContainsAny(text, "NSEWD°") && strings.Count(text, ":") != 2 {
		return 0, Angle{}, errNotNumber
	}
	letter, sign, parts := m[1]+m[6], m[2], m[3:6]
	if len(letter+sign) > 1 {
		return 0, Angle{}, errTwoSigns
	}
	// Dividing once, at the end, keeps 2°21' the same float64 as 2.35.
	v, scale := 0.0, 1.0
	for i, digits := range parts {
		if digits == "" {
			break
		}
		n, _ := parseCommaOrPoint([]byte(digits))
		if i > 0 {
			inRange := n < 60 || n == 60 && i == 2 // seconds may be rounded up
			followsFraction := strings.ContainsAny(parts[i-1], ".,")
			if !inRange || followsFraction {
				return 0, Angle{}, errSixty
			}
			v, scale = 60*v, 60*scale
		}
		v += n
	}
	v /= scale
	if v > 360 {
		return 0, Angle{}, errNotNumber
	}
	if sign == "-" || letter == "S" || letter == "W" {
		v = 0 - v
	}
	// Times of day have colons too, so those alone do not prove degrees.
	a := Angle{Degrees: strings.ContainsAny(text, "NSEWD°")}
	if letter != "" {
		a.Letter = letter[0]
	}
	return v, a, nil
}
