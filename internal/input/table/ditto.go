package table

import (
	"bytes"
	"regexp"
	"slices"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/number"
	"github.com/smcgeo/smcgeo/internal/problem"
)

var dittoWarning = fault.Warn("a lone quote is read as text, like a ditto mark, and does not repeat the value above").
	WithHint("write out the values that the marks stand for")

var errDitto = problem.BadInput("a column that is used has a lone quote, which may be a ditto mark").
	Hint("%s", dittoWarning.Hint)

var errSwallowed = problem.BadInput("the text between two quotes spans lines that look like records of their own").
	Hint("remove the stray quotes; if it really is one text, remove its line breaks")

// quotesAreText reports whether the line is a record as [csvScanner.splitBare] left it. It is if
// no field leaves a quote open. A ditto mark may do so, and so may any field among tabs, where
// most programs quote nothing, as long as this line and the next are whole records.
func (s *csvScanner) quotesAreText() bool {
	var ditto, open bool
	for _, field := range s.fields {
		field = number.TrimSpace(field)
		if bytes.Equal(field, quote) {
			ditto = true
		} else if bytes.HasPrefix(field, quote) && bytes.Count(field, quote)%2 == 1 {
			open = true
		}
	}
	if !open && !ditto {
		return true
	}
	mayBeStray := !open || s.separator[0] == '\t'
	isText := mayBeStray && len(s.fields) == s.width && s.recordFollows()
	s.dittos = s.dittos || isText && ditto
	return isText
}

// recordFollows reports whether the file ends here, or its next line has all the separators of a record.
func (s *csvScanner) recordFollows() bool {
	ahead, _ := s.in.Peek(min(s.in.Size(), 64<<10)) // the next read fails in the same way
	line, _, _ := bytes.Cut(bytes.TrimLeft(ahead, "\r\n"), []byte{'\n'})
	return len(line) == 0 || 1+bytes.Count(line, s.separator) >= s.width
}

// unquote takes the quotes off those fields of a line with stray ones that are properly quoted.
func (s *csvScanner) unquote() {
	for i, field := range s.fields {
		if m := quotedField.FindSubmatch(field); m != nil {
			s.fields[i] = bytes.ReplaceAll(m[1], []byte(`""`), quote)
		}
	}
}

var quotedField = regexp.MustCompile(`^\s*"((?:[^"]|"")*)"\s*$`)

// swallows reports whether two or more of the lines of a record would each be a
// record with a place, if its quotes were text.
func (t *table) swallows(fields [][]byte) bool {
	separator := []byte{t.separator}
	var line [][]byte
	whole := 0
	endLine := func() {
		if len(line) == len(t.header) && t.Proves(line) {
			whole++
		}
		line = line[:0]
	}
	for _, field := range fields {
		if !slices.Contains(field, '\n') {
			line = append(line, field)
			continue
		}
		for text := range bytes.Lines(field) {
			line = append(line, bytes.SplitN(bytes.TrimSuffix(text, []byte{'\n'}), separator, len(t.header)+1)...)
			if text[len(text)-1] == '\n' {
				endLine()
			}
		}
	}
	endLine()
	return whole > 1
}
