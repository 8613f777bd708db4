// Package number holds the one rule for what is a number, and for what is a
// missing value, in every format. [Parse] reads what programs write. What people
// type is read by a [Notation] if it is a coordinate, and otherwise by a [Style].
package number

import (
	"bytes"
	"strconv"
)

// Parse returns the float64 nearest to a finite decimal number, which may have an
// exponent and spaces around it.
func Parse(field []byte) (v float64, ok bool) {
	field = TrimSpace(field)
	// ParseFloat alone would also accept hexadecimal, underscores, Inf and NaN.
	for _, c := range field {
		isDigit := c-'0' <= 9
		if !isDigit && c != '.' && c != '-' && c != '+' && c != 'e' && c != 'E' {
			return 0, false
		}
	}
	if len(field) == 0 {
		return 0, false
	}
	v, err := strconv.ParseFloat(string(field), 64)
	return v, err == nil
}

// IsSame reports whether two numbers that programs wrote have one value, however many digits that has.
func IsSame(a, b []byte) bool {
	return bytes.Equal(bytes.TrimLeft(Shortest(a), "+0"), bytes.TrimLeft(Shortest(b), "+0"))
}

// Shortest returns a number that a program wrote with no needless decimals and no exponent.
// A whole number keeps every digit, since it may be a code. Other text stays as it is.
func Shortest(field []byte) []byte {
	whole, fraction, _ := bytes.Cut(field, []byte("."))
	v, ok := Parse(field)
	isWhole := len(bytes.Trim(fraction, "0")) == 0 && !bytes.ContainsAny(whole, "eE")
	switch {
	case !ok:
		return field
	case v == 0 && len(whole) < len(field):
		return []byte("0") // and never -0
	case isWhole:
		return whole
	}
	return strconv.AppendFloat(nil, v, 'f', -1, 64)
}
