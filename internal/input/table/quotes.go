package table

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"errors"
	"io"
	"regexp"
)

// paddedEnd is spaces after a closing quote, which encoding/csv does not allow.
var paddedEnd = regexp.MustCompile(`" +([,;|\t]|$)`)

// splitQuoted reads the record as one line of RFC 4180, or else as one with stray quotes, or else as several lines.
func (s *csvScanner) splitQuoted() error {
	s.parser.LazyQuotes, s.multiline = false, false
	err := s.parse()
	if err == nil && len(s.fields) >= s.width {
		return nil
	}
	if s.splitBare() == nil && s.quotesAreText() {
		s.unquote()
		return nil
	}
	if errors.Is(err, csv.ErrQuote) {
		s.firstLine = paddedEnd.ReplaceAll(s.firstLine, []byte(`"$1`))
	}
	s.parser.LazyQuotes, s.multiline = errors.Is(err, csv.ErrBareQuote), true
	err = s.parse()
	if _, isSyntax := errors.AsType[*csv.ParseError](err); isSyntax {
		return errOpenQuote
	}
	return err
}

// parse has the parser split the record, from its first line.
func (s *csvScanner) parse() error {
	s.inQuotes, s.separators = false, 0
	if err := s.offer(s.tidy()); err != nil {
		return err
	}
	record, err := s.parser.Read()
	s.fields, s.text = s.fields[:0], s.text[:0]
	for _, field := range record {
		s.text = append(s.text, field...)
		s.fields = append(s.fields, s.text[len(s.text)-len(field):])
	}
	return err
}

// offer gives the parser a line, unless the record would then have too many fields.
func (s *csvScanner) offer(line []byte) error {
	for stretch := range bytes.SplitSeq(line, quote) {
		if !s.inQuotes || s.parser.LazyQuotes {
			s.separators += bytes.Count(stretch, s.separator)
		}
		s.inQuotes = !s.inQuotes
	}
	s.inQuotes = !s.inQuotes // no quote follows the last stretch
	if s.separators >= maxFields {
		return errWideRecord
	}
	s.unread = append(line, '\n') //nolint:gocritic // in the room of the line's own end
	return nil
}

// Read serves the parser, which asks for a further line only inside quotes.
func (s *csvScanner) Read(p []byte) (int, error) {
	if len(s.unread) == 0 {
		if !s.multiline {
			return 0, errOpenQuote
		}
		if err := s.readLine(); errors.Is(err, io.EOF) {
			return 0, errOpenQuote
		} else if err := cmp.Or(err, s.offer(s.line)); err != nil {
			return 0, err
		}
	}
	n := copy(p, s.unread)
	s.unread = s.unread[n:]
	return n, nil
}
