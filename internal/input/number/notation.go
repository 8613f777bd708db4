package number

import (
	"bytes"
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
	errThousands = problem.BadInput("may have decimals or thousands").
			Hint("save the numbers with a decimal point and without thousands separators; if they are degrees, use --crs lonlat")
)

var tidy = strings.NewReplacer(
	"\u2212", "-", "\u2013", "-", "\u2010", "-", "\u2011", "-", "\uff0d", "-",
	"\u00a0", " ", "\u202f", " ", "\u2009", " ", "\u200b", "", "\u200e", "", "\u200f", "", "\ufeff", "",
	"０", "0", "１", "1", "２", "2", "３", "3", "４", "4", "５", "5", "６", "6", "７", "7", "８", "8", "９", "9", "．", ".",
	"º", "°", "˚", "°", "′′", `"`, "’’", `"`, "''", `"`, "′", "'", "’", "'", "‘", "'", "´", "'", "″", `"`, "”", `"`, "“", `"`,
)

var (
	// eitherWay is a number whose one mark may set off decimals or thousands.
	eitherWay = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}[.,]\d{3}$`)
	// These have thousands, and a decimal point or comma if any.
	groupedPoint = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}((,\d{3})+|( \d{3})+|('\d{3})+)(\.\d+)?$`)
	groupedComma = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}((\.\d{3})+|( \d{3})+|('\d{3})+)(,\d+)?$`)

	// guarded is a decimal that is marked as text, so that a spreadsheet leaves it alone.
	guarded = regexp.MustCompile(`^(?:'([-+]?\d+[.,]\d+)|="([-+]?\d+[.,]\d+)")$`)
	// Accounts write a negative number in either of these ways. Only the first has no other meaning.
	minusLast = regexp.MustCompile(`^(\d[\d.,]*[.,]\d+)-$`)
	bracketed = regexp.MustCompile(`^\(\d[\d,]*(\.\d+)?\)$`)

	ungroupPoint = strings.NewReplacer(",", "", " ", "", "'", "")
	ungroupComma = strings.NewReplacer(".", "", " ", "", "'", "", ",", ".")
)

// Parse reads a coordinate in any form that people write: with a decimal comma,
// with thousands, or as an angle.
func (n Notation) Parse(field []byte) (float64, Angle, error) {
	field = TrimSpace(field)
	if v, ok := parseCommaOrPoint(field); ok && (n.Degrees || !n.inDoubt(field)) {
		return v, Angle{}, nil
	}
	if len(field) > 100 {
		return 0, Angle{}, errNotNumber
	}
	text := guarded.ReplaceAllString(strings.TrimSpace(Tidy(field)), "$1$2")
	text = minusLast.ReplaceAllString(text, "-$1")
	if bracketed.MatchString(text) {
		return 0, Angle{}, errBrackets
	}
	if !n.Degrees && n.inDoubt([]byte(text)) {
		return 0, Angle{}, errThousands
	}
	v, ok := parseCommaOrPoint([]byte(text))
	switch {
	case ok:
	case groupedPoint.MatchString(text):
		v, ok = Parse([]byte(ungroupPoint.Replace(text)))
	case groupedComma.MatchString(text):
		v, ok = Parse([]byte(ungroupComma.Replace(text)))
	default:
		return parseAngle(text)
	}
	if !ok {
		return 0, Angle{}, errNotNumber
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

// parseCommaOrPoint is Parse for either decimal mark.
func parseCommaOrPoint(number []byte) (float64, bool) {
	i := bytes.IndexByte(number, ',')
	if i < 0 {
		return Parse(number)
	}
	if i == len(number)-1 {
		return 0, false
	}
	var buffer [32]byte
	pointed := append(buffer[:0], number...)
	pointed[i] = '.'
	return Parse(pointed)
}

// MarkOf returns the decimal mark that a number proves its file to use, or 0.
func MarkOf(field []byte) byte {
	if len(field) > 100 {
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

// Tidy unifies the signs, spaces and wide digits that word processors put in numbers.
func Tidy(text []byte) string { return tidy.Replace(string(text)) }
