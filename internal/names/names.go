// Package names holds the one rule for when two names are the same: when they look it.
package names

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Normal returns the one spelling of all names that look like this one. It is composed (NFC)
// and trimmed, has plain spaces, and lacks the characters that do not show. Letter case stays.
// It may share memory with name. Bytes that are not UTF-8 are left as they are.
func Normal[T string | []byte](name T) T {
	if isPlain(name) || !utf8.ValidString(string(name)) {
		return name
	}
	var previous rune
	shown := strings.Map(func(r rune) rune {
		switch {
		case isInvisible(r), isJoiner(r) && previous < firstJoiningScript:
			return -1
		case unicode.Is(unicode.Zs, r) && r != ideographicSpace:
			r = ' '
		}
		previous = r
		return r
	}, string(name))
	trimmed := strings.TrimFunc(shown, func(r rune) bool { return isPadding(r) || isJoiner(r) })
	return T(norm.NFC.String(trimmed))
}

const (
	ideographicSpace = '\u3000' // which is visibly wider
	// A joiner changes the shapes of Arabic, of Indic scripts and of emoji, and of nothing before them.
	firstJoiningScript = '\u0600'
)

// isPlain reports whether a name is ASCII with nothing to trim, as most are.
func isPlain[T string | []byte](name T) bool {
	for i := range len(name) {
		if name[i] >= utf8.RuneSelf {
			return false
		}
	}
	return len(name) == 0 || name[0] > ' ' && name[len(name)-1] > ' '
}

// isInvisible is true of zero-width spaces, soft hyphens and marks of direction.
func isInvisible(r rune) bool {
	return strings.ContainsRune("\u00ad\u180e\u200b\u2060\ufeff", r) || unicode.Is(unicode.Bidi_Control, r)
}

// isPadding is true of spaces, and of the zero bytes that fill a field of fixed width.
func isPadding(r rune) bool { return unicode.IsSpace(r) || r == 0 }

func isJoiner(r rune) bool { return unicode.Is(unicode.Join_Control, r) }
