package number

import (
	"regexp"
	"strings"

	"github.com/smcgeo/smcgeo/internal/problem"
)

// A Notation is what is known of how a file writes its numbers.
type Notation struct {
	Degrees     bool // so that no number has thousands
	Mark        byte // the decimal mark that the first records show, or 0
	CommaLikely bool // they show none, but the fields are separated by semicolons
}

// These follow the value and its column in a message.
var (
	errNotNumber = problem.BadInput("is not a finite decimal number").
			Hint("write it like -12.345, or leave both coordinates blank to skip the record")
	errBrackets = problem.BadInput("is in brackets, which may mean that it is negative or that it is unsure").
			Hint("take the brackets off, and give a negative number a minus sign")
	// ErrThousands is the only one that depends on the [Notation].
	ErrThousands = problem.BadInput("may have decimals or thousands").
			Hint("save the numbers with a decimal point and without thousands separators; if they are degrees, use --crs lonlat")
)

var (
	// eitherWay is a number whose one mark may set off decimals or thousands.
	eitherWay = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}[.,]\d{3}$`)
	bracketed = regexp.MustCompile(`^\(\d[\d,]*(\.\d+)?\)$`)
)

// Parse reads a coordinate in any form that people write: with a decimal comma,
// with thousands, or as an angle.
func (n Notation) Parse(field []byte) (float64, Angle, error) {
	field = TrimSpace(field)
	if v, ok := parseCommaOrPoint(field); ok && (n.Degrees || !n.inDoubt(field)) {
		return v, Angle{}, nil
	}
	if len(field) > longest {
		return 0, Angle{}, errNotNumber
	}
	text := []byte(bare(field))
	if bracketed.Match(text) {
		return 0, Angle{}, errBrackets
	}
	if !n.Degrees && n.inDoubt(text) {
		return 0, Angle{}, ErrThousands
	}
	v, ok := parseCommaOrPoint(text)
	if !ok {
		v, ok = parseWith(Point, text)
	}
	if !ok {
		v, ok = parseWith(Comma, text)
	}
	if !ok {
		return parseAngle(string(text))
	}
	return v, Angle{}, nil
}

// inDoubt reports whether a number such as 512,345 has a mark that the file
// does not otherwise use for decimals.
func (n Notation) inDoubt(number []byte) bool {
	if len(number) < 5 || len(number) > 8 {
		return false
	}
	switch number[len(number)-4] {
	case ',':
		return n.Mark != ',' && !n.CommaLikely && eitherWay.Match(number)
	case '.':
		return n.Mark == ',' && eitherWay.Match(number)
	}
	return false
}

// MarkOf returns the decimal mark that a number proves its file to use, or 0.
func MarkOf(field []byte) byte {
	if len(field) > longest {
		return 0
	}
	text := strings.TrimSpace(Tidy(field))
	i := strings.LastIndexAny(text, ".,")
	switch {
	case i < 0 || eitherWay.MatchString(text) || !IsCoordinate(field):
		return 0
	case strings.IndexByte(text, text[i]) == i:
		return text[i]
	case text[i] == ',':
		return '.'
	}
	return ','
}

// IsCoordinate reports whether a field could be a coordinate, and so is no name.
func IsCoordinate(field []byte) bool {
	_, _, err := Notation{Degrees: true}.Parse(field)
	return err == nil
}
