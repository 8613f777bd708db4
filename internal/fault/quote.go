package fault

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

// Quote makes text from a file safe to print: quoted, short and escaped.
func Quote(text string) string { return QuoteUpTo(40, text) }

// QuoteUpTo is [Quote] for at most that many characters.
func QuoteUpTo(most int, text string) string {
	if utf8.RuneCountInString(text) > most {
		return fmt.Sprintf("%.*q...", most, text)
	}
	return strconv.Quote(text)
}

// Printable returns a file's name as it is, or quoted if a terminal might act on it.
func Printable(name string) string {
	if !utf8.ValidString(name) || strings.ContainsFunc(name, func(r rune) bool { return !strconv.IsPrint(r) }) {
		return strconv.Quote(name)
	}
	return name
}

// QuoteAll lists the first few names, safe to print.
func QuoteAll(names []string) string {
	const most = 24
	var quoted []string
	for _, name := range names[:min(len(names), most)] {
		quoted = append(quoted, QuoteUpTo(64, name))
	}
	if len(names) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(quoted, ", "), len(names)-most)
	}
	return strings.Join(quoted, ", ")
}
