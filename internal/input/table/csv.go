package table

import (
	"bufio"
	"bytes"
	"errors"
	"io"

	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/input/number"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// maxFields bounds the memory that one record can take.
const maxFields = 1 << 16

var (
	errWideRecord = problem.OverLimit("the record has more than 65,536 fields, the limit on one record").
			Hint("put each point on a line of its own")
	errOpenQuote = problem.BadInput("a quote is never closed").
			Hint(`close it, and write a quote inside a quoted field as ""`)
	errAfterQuote = problem.BadInput("a quote is not closed on this line, and text follows the next one").
			Hint(`close it, and write a quote inside a quoted field as ""`)
)

// spaces is the separator that stands for any run of spaces and tabs.
const spaces = ' '

// A csvScanner splits text into records, as RFC 4180 describes. It also accepts
// other separators, LF line ends, spaces around a quoted field, and quotes that
// are plainly just text. Unlike encoding/csv, it does not allocate for each record.
type csvScanner struct {
	in        *bufio.Reader
	separator byte
	width     int // the fields that a record should have, or 0 if unknown

	fields      [][]byte // of the latest record, valid until the next scan
	start       int      // the line where that record starts
	size        int      // its bytes so far
	lines       int      // lines read
	dittos      bool     // some lone quote was taken as text
	quoted      uint64   // gains a bit for each of the first fields that is in quotes
	endsInSpace bool     // the latest record does, and spaces are the separator

	long []byte // a line that outgrew in's buffer
	text []byte // the fields of a record with quotes, end to end
	ends []int  // where each of them ends in text
}

// next is scan for a [table].
func (s *csvScanner) next(r *row) error {
	err := s.scan()
	r.fields, r.start, r.end, r.dittos = s.fields, s.start, s.lines, s.dittos
	return err
}

// scan reads the next record that is not an empty line, or returns io.EOF.
func (s *csvScanner) scan() error {
	for {
		s.fields, s.start, s.size = s.fields[:0], s.lines+1, 0
		line, err := s.readLine()
		switch {
		case err != nil:
			return err
		case s.isEmpty(line):
		case s.separator == spaces:
			s.endsInSpace = line[len(line)-1] == ' '
			return s.splitQuoted(number.TrimSpace(line))
		case bytes.IndexByte(line, '"') >= 0:
			return s.splitQuoted(line)
		default:
			return s.splitPlain(line)
		}
	}
}

// isEmpty reports whether a line holds no field: only spaces, or the Ctrl-Z
// with which old programs end a file.
func (s *csvScanner) isEmpty(line []byte) bool {
	line = s.skipPadding(line)
	return len(line) == 0 || len(line) == 1 && line[0] == 0x1a
}

// skipPadding drops the spaces that start a field.
func (s *csvScanner) skipPadding(b []byte) []byte {
	for len(b) > 0 && (b[0] == ' ' || b[0] == '\t' && s.separator != '\t') {
		b = b[1:]
	}
	return b
}

// readLine returns the next line without its end, valid until the next call.
func (s *csvScanner) readLine() ([]byte, error) {
	line, err := s.in.ReadSlice('\n')
	if err != nil && errors.Is(err, bufio.ErrBufferFull) {
		s.long = append(s.long[:0], line...)
		for errors.Is(err, bufio.ErrBufferFull) && s.size+len(s.long) <= fault.MaxRecord {
			line, err = s.in.ReadSlice('\n')
			s.long = source.Grow(s.long, line)
		}
		line = s.long
	}
	s.lines++
	s.size += len(line)
	switch {
	case s.size > fault.MaxRecord:
		return nil, source.ErrLongRecord
	case err == nil:
		line = line[:len(line)-1]
	case err != io.EOF:
		return nil, fault.Unreadable(err)
	case len(line) == 0:
		return nil, io.EOF
	}
	if n := len(line); n > 0 && line[n-1] == '\r' {
		line = line[:n-1]
	}
	return line, nil
}

// splitPlain splits a line without quotes, in place.
func (s *csvScanner) splitPlain(line []byte) error {
	fields := s.fields
	for len(fields) < maxFields {
		i := bytes.IndexByte(line, s.separator)
		if i < 0 {
			s.fields = append(fields, line)
			return nil
		}
		fields, line = append(fields, line[:i]), line[i+1:]
	}
	return errWideRecord
}
