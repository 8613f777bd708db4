package table

import (
	"bufio"
	"bytes"
	"encoding/csv"
	"errors"
	"io"
	"slices"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/number"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// maxFields bounds the memory that one record can take.
const maxFields = 1 << 16

var (
	errWideRecord = problem.OverLimit("the record has more than 65,536 fields, the limit on one record").
			Hint("put each point on a line of its own")
	errOpenQuote = problem.BadInput("a quote is never closed, or text follows it").
			Hint(`close it just before the separator, and write a quote inside a quoted field as ""`)
)

// spaces is the separator that stands for any run of spaces and tabs.
const spaces = ' '

var quote = []byte{'"'}

// A csvScanner splits text into records. It hands encoding/csv one line at a time, since
// that package has no limit on a record, and cannot take back a quote that proves to be text.
type csvScanner struct {
	in        *bufio.Reader
	separator []byte
	width     int // the fields that a record should have, or 0 if unknown

	row         // the latest record, valid until the next scan
	size int    // its bytes so far
	line []byte // the latest that was read
	text []byte // that the fields are cut from

	parser     *csv.Reader
	unread     []byte // of the line that the parser is at
	multiline  bool   // it may have more lines
	inQuotes   bool   // at the end of those that it has had
	separators int    // in them, outside quotes
}

func newScanner(in io.Reader, separator byte) *csvScanner {
	s := &csvScanner{in: bufio.NewReader(in), separator: []byte{separator}}
	s.parser = csv.NewReader(s)
	s.parser.Comma, s.parser.TrimLeadingSpace = rune(separator), separator != '\t'
	s.parser.FieldsPerRecord, s.parser.ReuseRecord = -1, true
	return s
}

// next returns the next record that is not an empty line, or io.EOF.
func (s *csvScanner) next() (*row, error) {
	for {
		s.start, s.size = s.end+1, 0
		if err := s.readLine(); err != nil {
			return &s.row, err
		}
		s.firstLine, s.line = s.line, s.firstLine
		const ctrlZ = "\x1a" // with which old programs end a file
		switch text := number.TrimSpace(s.firstLine); {
		case string(text) == ctrlZ:
		case len(text) == 0 && (s.separator[0] != '\t' || !slices.Contains(s.firstLine, '\t')):
		case bytes.Contains(text, quote):
			return &s.row, s.splitQuoted()
		default:
			return &s.row, s.splitBare()
		}
	}
}

// readLine sets s.line, without its end.
func (s *csvScanner) readLine() error {
	s.line = s.line[:0]
	s.end++
	for more := true; more; {
		piece, err := s.in.ReadSlice('\n')
		more = errors.Is(err, bufio.ErrBufferFull)
		s.size += len(piece)
		switch {
		case s.size > fault.MaxRecord:
			return source.ErrLongRecord
		case err == io.EOF && len(s.line)+len(piece) == 0:
			return io.EOF
		case err != nil && err != io.EOF && !more:
			return fault.Unreadable(err)
		}
		s.line = append(s.line, piece...)
	}
	s.line = bytes.TrimSuffix(bytes.TrimSuffix(s.line, []byte("\n")), []byte("\r"))
	return nil
}

// tidy returns the record's first line, with no tab or padding if spaces are the separator.
func (s *csvScanner) tidy() []byte {
	if s.separator[0] != spaces {
		return s.firstLine
	}
	return bytes.ReplaceAll(number.TrimSpace(s.firstLine), []byte("\t"), s.separator)
}

// splitBare splits the record's first line at every separator.
func (s *csvScanner) splitBare() error {
	s.fields = s.fields[:0]
	for field := range bytes.SplitSeq(s.tidy(), s.separator) {
		if len(s.fields) == maxFields {
			return errWideRecord
		}
		if len(field) > 0 || s.separator[0] != spaces {
			s.fields = append(s.fields, field)
		}
	}
	return nil
}
