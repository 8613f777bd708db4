package table

import (
	"bytes"
	"errors"
	"io"

	"github.com/smcgeo/smcgeo/internal/input/number"
	"github.com/smcgeo/smcgeo/internal/input/source"
)

// splitQuoted splits the record that starts with line, and may go on past it.
func (s *csvScanner) splitQuoted(line []byte) (err error) {
	s.text, s.ends = s.text[:0], s.ends[:0]
	for {
		if len(s.ends) == maxFields {
			return errWideRecord
		}
		if line, err = s.copyField(line); err != nil {
			return err
		}
		s.ends = append(s.ends, len(s.text))
		if s.separator == spaces {
			line = number.SkipSpace(line)
		}
		if len(line) == 0 {
			break
		}
		if s.separator != spaces {
			line = line[1:]
		}
	}
	start := 0
	for _, end := range s.ends {
		s.fields, start = append(s.fields, s.text[start:end]), end
	}
	return nil
}

// copyField appends the first field of line to s.text. What it returns of the
// line is empty or starts with the separator.
func (s *csvScanner) copyField(line []byte) (rest []byte, err error) {
	rest = s.skipPadding(line)
	if len(rest) == 0 || rest[0] != '"' {
		return s.copyBare(line), nil
	}
	if len(rest) == 1 || rest[1] <= ' ' || rest[1] == s.separator {
		var ditto bool
		line, ditto = s.dittoAhead(line)
		if ditto {
			s.dittos = true
			return s.copyBare(line), nil
		}
		rest = s.skipPadding(line)
	}
	s.quoted |= 1 << len(s.ends)
	start := len(s.text)
	rest, closed := s.copyToQuote(rest[1:])
	if closed {
		if rest, ok := s.endOfField(rest); ok {
			return rest, nil
		}
	}
	if closed || s.fillsRecord(line) {
		s.text = s.text[:start]
		rest = s.copyBare(line)
		if closed || len(rest) > 0 || s.recordFollows() {
			return rest, nil
		}
		// The quote opens a last field of several lines after all.
		bare := bytes.Clone(s.skipPadding(s.text[start:]))
		s.text = s.text[:start]
		s.copyToQuote(bare[1:])
	}
	return s.copyMoreLines()
}

// copyBare is copyField for a field in which quotes are text.
func (s *csvScanner) copyBare(line []byte) (rest []byte) {
	var end int
	if s.separator == spaces {
		end = bytes.IndexAny(line, " \t")
	} else {
		end = bytes.IndexByte(line, s.separator)
	}
	if end < 0 {
		end = len(line)
	}
	s.text = append(s.text, line[:end]...)
	return line[end:]
}

// copyToQuote appends line to s.text up to a closing quote, and returns what
// follows that quote, if there is one.
func (s *csvScanner) copyToQuote(line []byte) (rest []byte, closed bool) {
	for {
		switch i := bytes.IndexByte(line, '"'); {
		case i < 0:
			s.text = source.Grow(s.text, line)
			return nil, false
		case i+1 < len(line) && line[i+1] == '"':
			s.text, line = append(s.text, line[:i+1]...), line[i+2:]
		default:
			s.text = append(s.text, line[:i]...)
			return line[i+1:], true
		}
	}
}

// copyMoreLines finishes a quoted field that is open at the end of a line.
func (s *csvScanner) copyMoreLines() (rest []byte, err error) {
	for closed := false; !closed; rest, closed = s.copyToQuote(rest) {
		s.text = append(s.text, '\n')
		if rest, err = s.readLine(); errors.Is(err, io.EOF) {
			return nil, errOpenQuote
		} else if err != nil {
			return nil, err
		}
	}
	rest, ok := s.endOfField(rest)
	if !ok {
		return nil, errAfterQuote
	}
	return rest, nil
}

// endOfField reports whether the text after a closing quote ends the field.
func (s *csvScanner) endOfField(text []byte) (rest []byte, ok bool) {
	if s.separator == spaces {
		return text, len(text) == 0 || number.IsSpace(text[0])
	}
	rest = s.skipPadding(text)
	return rest, len(rest) == 0 || rest[0] == s.separator
}

// fillsRecord reports whether the rest of a line with tabs completes the record
// as it stands. Most such files have no quoting, so an unclosed quote is text.
func (s *csvScanner) fillsRecord(line []byte) bool {
	return s.separator == '\t' && len(s.ends)+1+bytes.Count(line, []byte{'\t'}) == s.width
}

// recordFollows reports whether the file ends here, or its next line has all
// the separators of a record. It invalidates the current line.
func (s *csvScanner) recordFollows() bool {
	ahead, _ := s.in.Peek(min(s.in.Size(), 64<<10)) // the next read fails in the same way
	line, _, _ := bytes.Cut(bytes.TrimLeft(ahead, "\r\n"), []byte{'\n'})
	return len(line) == 0 || 1+s.countSeparators(line) >= s.width
}
