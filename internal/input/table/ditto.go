package table

import (
	"bytes"
	"slices"

	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/problem"
)

var dittoWarning = fault.Warn("a lone quote is read as text, like a ditto mark, and does not repeat the value above").
	WithHint("write out the values that the marks stand for")

var errDitto = problem.BadInput("a column that is used has a lone quote, which may be a ditto mark").
	Hint("%s", dittoWarning.Hint)

var errSwallowed = problem.BadInput("the text between two quotes spans lines that look like records of their own").
	Hint("remove the stray quotes; if it really is one text, remove its line breaks")

// dittoAhead reports whether line starts with a field that is only a quote, and
// completes the record if that is text. It returns the line, which may have moved.
func (s *csvScanner) dittoAhead(line []byte) (_ []byte, ditto bool) {
	after, alone := s.endOfField(s.skipPadding(line)[1:])
	if !alone || len(s.ends)+1+s.countSeparators(after) != s.width {
		return line, false
	}
	if bytes.Count(after, []byte{'"'})%2 == 1 {
		return line, true // as a quoted separator, it would leave the record short
	}
	line = bytes.Clone(line)
	return line, s.recordFollows()
}

func (s *csvScanner) countSeparators(text []byte) int {
	if s.separator == spaces {
		return len(bytes.Fields(text))
	}
	return bytes.Count(text, []byte{s.separator})
}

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
