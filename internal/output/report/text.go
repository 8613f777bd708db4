package report

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Plain returns s made safe to show on one line of a terminal. Control codes
// are spelt out, as in \x1b, and invalid UTF-8 becomes U+FFFD.
func Plain(s string) string {
	if utf8.ValidString(s) && !strings.ContainsFunc(s, isControl) {
		return s
	}
	var plain strings.Builder
	for _, r := range s {
		if isControl(r) {
			plain.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		} else {
			plain.WriteRune(r)
		}
	}
	return plain.String()
}

// isControl reports whether r can move the cursor, start an escape sequence or
// reorder the text around it. All such runes are below U+10000.
func isControl(r rune) bool {
	return unicode.IsControl(r) || r > unicode.MaxLatin1 && unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}
