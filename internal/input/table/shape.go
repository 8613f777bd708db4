package table

import (
	"bufio"
	"bytes"
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/input/columns"
	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/problem"
)

const (
	maxTitles = 100                            // records above the header
	headRows  = maxTitles + columns.SampleSize // records that the shape is judged by
)

// A shape is how a table is written.
type shape struct {
	*columns.Layout
	separator  byte
	preamble   int // lines before the first record
	headerLine int // 0 without a header
	titled     bool
	byPosition bool     // there is no header, and the two columns of numbers were taken in order
	header     []string // the names of the columns, or their numbers
	warning    fault.Warning
}

// A row is a record near the start of a table, split with a trial separator.
type row struct {
	fields     [][]byte
	types      []source.Type // if it is of a grid
	start, end int           // lines
	// These say whether the first two fields are in quotes.
	quoted, quotedSecond bool
}

func (r row) isBlank() bool { return isBlank(r.fields) }

// sepLine is how Excel names the separator.
var sepLine = regexp.MustCompile(`(?i)^"?sep=([[:punct:]\t ]|\\t)"?[,;\t]*\r?(\n|$)`)

// findShape works out the separator, the header and the columns from the start
// of a table. A header counts most if points follow it, since a title may name
// coordinates too.
func findShape(head []byte, whole bool, o source.Options) (shape, error) {
	if i := bytes.LastIndexByte(head, '\n'); !whole {
		if head = head[:i+1]; i < 0 {
			return shape{}, problem.OverLimit("the first line is longer than 256 KiB").
				Hint("put the header and each point on lines of their own")
		}
	}
	// Commas come last without a header, where they may be decimal marks.
	separators, bare, skip := []byte(",;\t| "), []byte("\t;| ,"), 0
	if m := sepLine.FindSubmatch(head); m != nil {
		separators = bytes.Replace(m[1], []byte(`\t`), []byte("\t"), 1)
		bare, skip, head = separators, 1, head[len(m[0]):]
	}

	rows := map[byte][]row{}
	var doubtful, joined shape
	var headerErr, joinedErr, scanErr error
	for _, separator := range separators {
		var err error
		rows[separator], err = splitHead(head, separator, skip)
		scanErr = cmp.Or(scanErr, err)
		s, err := withHeader(rows[separator], separator, o)
		switch {
		case s.Layout != nil && s.Joined():
			// Split at the wrong separator, any two columns are one.
			if joined.Layout == nil || s.Proven && (!joined.Proven || len(s.header) > len(joined.header) && separator != spaces) {
				joined, joinedErr = s, err
			}
		case s.Layout != nil && s.Proven:
			return s, err
		case doubtful.Layout == nil && headerErr == nil:
			doubtful, headerErr = s, err
		}
	}
	if joined.Layout != nil && (joined.Proven || doubtful.Layout == nil) && !joined.splitsFurther(separators, o) {
		return joined, joinedErr
	}
	if doubtful.Layout != nil || headerErr != nil {
		return doubtful, headerErr
	}
	for _, separator := range bare {
		if s, err := withoutHeader(rows[separator], separator, o); s.Layout != nil || err != nil {
			return s, err
		}
	}
	return shape{}, whyNoShape(rows, separators, scanErr, o)
}

// splitsFurther reports whether a table of one column, which holds two numbers, is
// rather one of several columns with another separator.
func (s shape) splitsFurther(separators []byte, o source.Options) bool {
	if len(s.header) > 1 || o.PairOrder != "" {
		return false
	}
	words := source.WordsOf(s.header[0])
	return len(words) > 2 && strings.ContainsAny(s.header[0], string(separators)) || strings.ContainsAny(s.header[0], ";\t|")
}

// splitHead returns the first records, up to any that cannot be split. It
// returns an error only if that leaves none.
func splitHead(head []byte, separator byte, linesBefore int) (rows []row, err error) {
	s := csvScanner{in: bufio.NewReader(bytes.NewReader(head)), separator: separator, lines: linesBefore}
	for len(rows) < headRows {
		s.quoted = [2]bool{}
		if err = s.scan(); err != nil {
			break
		}
		if isBlank(s.fields) {
			continue
		}
		r := row{fields: cloneFields(s.fields), start: s.start, end: s.lines, quoted: s.quoted[0], quotedSecond: s.quoted[1]}
		if separator == spaces && len(r.fields) > 1 && string(r.fields[0]) == "#" {
			r.fields = r.fields[1:] // as NumPy and gnuplot mark a header
		}
		rows, s.width = append(rows, r), len(r.fields)
	}
	if len(rows) > 0 || s.size == 0 {
		return rows, nil
	}
	return nil, fault.Prefix(err, "in the header on line %d,", s.start)
}

func cloneFields(fields [][]byte) [][]byte {
	text, clone := slices.Concat(fields...), make([][]byte, len(fields))
	for i, field := range fields {
		clone[i], text = text[:len(field)], text[len(field):]
	}
	return clone
}

func headerOf(r row) []string {
	h := make([]string, len(r.fields))
	for i, field := range r.fields {
		h[i] = strings.TrimSpace(string(field))
	}
	return h
}

// sampleOf returns the first rows that fill no more than width columns, and have a
// field for the named ones. It makes them all that wide.
func sampleOf(rows []row, named, width int) (sample [][][]byte) {
	for _, r := range rows[:min(len(rows), columns.SampleSize)] {
		switch n := len(r.fields); {
		case n >= width && isBlank(r.fields[width:]):
			sample = append(sample, r.fields[:width])
		case named <= n && n < width:
			sample = append(sample, slices.Concat(r.fields, make([][]byte, width-n)))
		}
	}
	return sample
}
