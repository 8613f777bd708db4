package number

import (
	"bytes"
	"regexp"
	"strings"

	"golang.org/x/text/currency"
)

// A Style is how a column writes numbers that are not coordinates.
type Style struct {
	Mark byte // Point or Comma
	// Accounts makes (2.50) and 250- negative.
	Accounts bool
}

const (
	// money is a sign such as € or US$, a code such as CHF, or a usual abbreviation.
	money = `([A-Z]{0,3}\p{Sc}|[A-Z]{3}|(?:[Kk]r|Rs|Rp|RM|Fr|Ft|zł|Kč|lei|руб|грн)\.?|[円元원])?`
	// opening and closing may stand on either side of it.
	opening, closing = ` *([-+(]?) *`, ` *([-)]?) *`
)

var dressed = regexp.MustCompile(`^` + opening + money + opening + `([\d.,].*?)??` + closing + money + closing + `$`)

// Parse reads a number, and returns too the currency that it names, if any.
func (s Style) Parse(field []byte) (v float64, unit string, ok bool) {
	if v, ok := parseWith(s.Mark, field); ok || len(field) > longest {
		return v, "", ok
	}
	m := dressed.FindStringSubmatch(bare(field))
	if m == nil || !isCurrency(m[2]) || !isCurrency(m[6]) {
		return 0, "", false
	}
	digits, unit, signs := m[4], strings.TrimSpace(m[2]+" "+m[6]), m[1]+m[3]+"n"+m[5]+m[7]
	v, ok = parseWith(s.Mark, []byte(digits))
	switch signs {
	case "n", "+n":
		return v, unit, ok
	case "-n":
		isZero := digits == "" && unit != "" // as a spreadsheet's format for accounts shows it: $ -
		return 0 - v, unit, ok || isZero
	case "(n)", "n-":
		isWhole := strings.HasSuffix(digits, ".") // in Switzerland, 12.- is 12
		return 0 - v, unit, ok && s.Accounts && !isWhole
	}
	return 0, "", false
}

// isCurrency refuses three capitals that are no code of ISO 4217.
func isCurrency(unit string) bool {
	if len(unit) != 3 || strings.Trim(unit, "ABCDEFGHIJKLMNOPQRSTUVWXYZ") != "" {
		return true
	}
	_, err := currency.ParseISO(unit)
	return err == nil
}

// Shows returns the decimal mark that a field proves its column to have, or 0. A number
// such as 1.200 is in doubt: it can be read with either.
func Shows(field []byte) (mark byte, inDoubt bool) {
	if !bytes.ContainsAny(field, ".,．") {
		return 0, false
	}
	if eitherWay.Match(field) { // which spares most of them the slower reading
		return 0, true
	}
	ifPoint, _, fitsPoint := Style{Mark: Point, Accounts: true}.Parse(field)
	ifComma, _, fitsComma := Style{Mark: Comma, Accounts: true}.Parse(field)
	switch {
	case fitsPoint == fitsComma:
		return 0, fitsPoint && ifPoint != ifComma
	case fitsPoint:
		return Point, false
	}
	return Comma, false
}
