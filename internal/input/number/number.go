// Package number holds the one rule for what is a number, and for what is a
// missing value, in every format. [Parse] reads what programs write, and a
// [Notation] what people type into tables.
package number

import (
	"encoding/binary"
	"math/bits"
	"strconv"
	"strings"
)

// Parse returns the float64 nearest to a finite decimal number, which may have an
// exponent and spaces around it.
//
// It takes the usual case itself: a plain decimal of at most 16 characters after
// its sign. With a point, its digits and their scale are both exact as float64s,
// so their quotient is rounded once, correctly. Without, only the conversion
// rounds. It works on eight characters at a time, since a loop over digits would
// spend most of its time on branches that depend on the number's length.
func Parse(field []byte) (v float64, ok bool) {
	if len(field) == 0 {
		return 0, false
	}
	minus := 0
	if field[0] == '-' {
		minus = 1
	}
	n := len(field) - minus
	if n == 0 || n > 16 {
		return parseOther(field)
	}
	// high and low are the characters, padded to 16 with zeros in front.
	high, low := zeros, zeros
	if text := field[minus:]; n >= 8 {
		high = binary.LittleEndian.Uint64(text)<<(8*uint(16-n)) | zeros>>(8*uint(n-8))
		low = binary.LittleEndian.Uint64(text[n-8:])
	} else {
		for _, c := range text {
			low = low>>8 | uint64(c)<<56
		}
	}
	decimals := 0
	if i := indexPoint(low); i < 8 {
		high, low, decimals = high<<8|'0', dropByte(low, i)|high>>56, 7-i
		if n == 1 {
			return 0, false
		}
	} else if i := indexPoint(high); i < 8 {
		high, decimals = dropByte(high, i)|'0', 15-i
	}
	high, low = high^zeros, low^zeros
	allDigits := (high|low|(high+6*ones)|(low+6*ones))&(0xf0*ones) == 0
	if !allDigits {
		return parseOther(field)
	}
	return float64(int64(eightDigits(high)*1e8+eightDigits(low))) / scales[minus][decimals], true
}

// parseOther is Parse for a number that is padded, long, or not plain.
func parseOther(field []byte) (v float64, ok bool) {
	if trimmed := TrimSpace(field); len(trimmed) < len(field) {
		return Parse(trimmed)
	}
	// ParseFloat alone would also accept hexadecimal, Inf and NaN.
	for _, c := range field {
		isDigit := c-'0' <= 9
		if !isDigit && strings.IndexByte(".-+eE", c) < 0 {
			return 0, false
		}
	}
	v, err := strconv.ParseFloat(string(field), 64)
	return v, err == nil
}

// scales has the powers of ten, and then their negatives.
var scales = [2][16]float64{
	{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15},
	{-1, -1e1, -1e2, -1e3, -1e4, -1e5, -1e6, -1e7, -1e8, -1e9, -1e10, -1e11, -1e12, -1e13, -1e14, -1e15},
}

// These are words of eight bytes, the first in the lowest bits.
const (
	ones  = 0x0101010101010101
	zeros = '0' * uint64(ones)
)

// indexPoint returns the index of the first point in w, or 8.
func indexPoint(w uint64) int {
	w ^= '.' * ones
	return bits.TrailingZeros64((w-ones)&^w&(0x80*ones)) / 8
}

// dropByte removes byte i of w and moves the earlier ones up, leaving the first empty.
func dropByte(w uint64, i int) uint64 {
	before := uint64(1)<<(8*uint(i)&63) - 1
	return w&(^before<<8) | w&before<<8
}

// eightDigits returns the number whose decimal digits are the bytes of w.
func eightDigits(w uint64) uint64 {
	w = (w*10 + w>>8) & 0x00ff00ff00ff00ff
	w = (w*100 + w>>16) & 0x0000ffff0000ffff
	return (w*10000 + w>>32) & 0xffffffff
}
