package xmlwalk

import (
	"errors"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/transform"
)

// Package xml refuses a whole file for one byte that is not UTF-8, though the run may not need it.
// So such a byte goes through it as one of the last 128 characters of Unicode, which no text has.
const standIns = utf8.MaxRune - 0xff

// badByteHider puts the stand-in for each bad byte.
type badByteHider struct{ transform.NopResetter }

func (badByteHider) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	for {
		n, _, err := encoding.UTF8Validator.Transform(dst[written:], src[read:], atEOF)
		written, read = written+n, read+n
		if !errors.Is(err, encoding.ErrInvalidUTF8) {
			return written, read, err
		}
		if len(dst)-written < utf8.UTFMax {
			return written, read, transform.ErrShortDst
		}
		written += utf8.EncodeRune(dst[written:], standIns+rune(src[read]))
		read++
	}
}

// withBadBytes returns text as the file has it.
func withBadBytes(text string) string {
	isStandIn := func(r rune) bool { return r >= standIns+utf8.RuneSelf }
	if !strings.ContainsFunc(text, isStandIn) {
		return text
	}
	var original []byte
	for _, r := range text {
		if isStandIn(r) {
			original = append(original, byte(r-standIns))
		} else {
			original = utf8.AppendRune(original, r)
		}
	}
	return string(original)
}
