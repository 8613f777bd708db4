package number

import (
	"bytes"
	"regexp"
	"strings"
)

// The decimal marks. Zero stands for one that is not known.
const (
	Point = '.'
	Comma = ','
)

// longest bounds the text that is matched against patterns.
const longest = 100

var (
	// These have thousands, or India's lakhs, and then a decimal point or comma if any.
	groupedPoint = regexp.MustCompile(`^[-+]?[1-9](\d{0,2}((,\d{3})+|( \d{3})+|('\d{3})+)|\d?(,\d\d)+,\d{3})(\.\d+)?$`)
	groupedComma = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}((\.\d{3})+|( \d{3})+|('\d{3})+)(,\d+)?$`)

	ungroupPoint = strings.NewReplacer(",", "", " ", "", "'", "")
	ungroupComma = strings.NewReplacer(".", "", " ", "", "'", "", ",", ".")
)

// parseWith reads a number that has that decimal mark if any, and perhaps thousands.
func parseWith(mark byte, text []byte) (float64, bool) {
	other, grouped, ungroup := byte(Comma), groupedPoint, ungroupPoint
	if mark == Comma {
		other, grouped, ungroup = Point, groupedComma, ungroupComma
	}
	if v, ok := parseCommaOrPoint(text); ok && bytes.IndexByte(text, other) < 0 {
		return v, true
	}
	if len(text) > longest || !grouped.Match(text) {
		return 0, false
	}
	return Parse([]byte(ungroup.Replace(string(text))))
}

// parseCommaOrPoint is Parse for either decimal mark.
func parseCommaOrPoint(number []byte) (float64, bool) {
	i := bytes.IndexByte(number, Comma)
	if i < 0 {
		return Parse(number)
	}
	if i == len(number)-1 {
		return 0, false
	}
	var buffer [32]byte
	pointed := append(buffer[:0], number...)
	pointed[i] = Point
	return Parse(pointed)
}

var tidy = strings.NewReplacer(
	"\u2212", "-", "\u2012", "-", "\u2013", "-", "\u2010", "-", "\u2011", "-", "\uff0d", "-",
	"\u00a0", " ", "\u202f", " ", "\u2007", " ", "\u2009", " ", "\u200b", "", "\u200e", "", "\u200f", "", "\ufeff", "",
	"０", "0", "１", "1", "２", "2", "３", "3", "４", "4", "５", "5", "６", "6", "７", "7", "８", "8", "９", "9", "．", ".",
	"º", "°", "˚", "°", "′′", `"`, "’’", `"`, "''", `"`, "′", "'", "’", "'", "‘", "'", "´", "'", "″", `"`, "”", `"`, "“", `"`,
)

// Tidy unifies the signs, spaces and wide digits that word processors put in numbers.
func Tidy(text []byte) string { return tidy.Replace(string(text)) }

var (
	// guarded is a decimal that is marked as text, so that a spreadsheet leaves it alone.
	guarded = regexp.MustCompile(`^(?:'([-+]?\d+[.,]\d+)|="([-+]?\d+[.,]\d+)")$`)
	// minusLast has decimals, since 65- may be a range.
	minusLast = regexp.MustCompile(`^(\d[\d.,]*[.,]\d+)-$`)
)

// bare returns a field tidy, unguarded, and with its sign in front.
func bare(field []byte) string {
	text := guarded.ReplaceAllString(strings.TrimSpace(Tidy(field)), "$1$2")
	return minusLast.ReplaceAllString(text, "-$1")
}
