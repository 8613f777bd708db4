package table

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/input/columns"
	"github.com/smcgeo/smcgeo/internal/input/number"
	"github.com/smcgeo/smcgeo/internal/input/source"
)

const maxTitles = 100 // records above the header

// A shape is how a table is written.
type shape struct {
	*columns.Layout
	separator  byte
	preamble   int // lines before the first record
	headerLine int // 0 without a header
	titled     bool
	header     []string // the names of the columns, or their numbers
	warning    string
}

// A row is a record near the start of a table, split with a trial separator.
type row struct {
	fields     [][]byte
	start, end int // lines
}

// sepLine is how Excel names the separator.
var sepLine = regexp.MustCompile(`(?i)^"?sep=([[:punct:]\t ]|\\t)"?[,;\t]*\r?(\n|$)`)

// findShape works out the separator, the header and the columns from the start
// of a table. A header counts most if points follow it, since a title may name
// coordinates too.
func findShape(head []byte, whole bool, o source.Options) (shape, error) {
	if i := bytes.LastIndexByte(head, '\n'); !whole {
		if head = head[:i+1]; i < 0 {
			return shape{}, errors.New("the first line is longer than 256 KiB\nhint: put the header and each point on lines of their own")
		}
	}
	// Commas come last without a header, where they may be decimal marks.
	separators, bare, skip := []byte(",;\t| "), []byte("\t;| ,"), 0
	if m := sepLine.FindSubmatch(head); m != nil {
		separators = bytes.Replace(m[1], []byte(`\t`), []byte("\t"), 1)
		bare, skip, head = separators, 1, head[len(m[0]):]
	}

	rows := map[byte][]row{}
	var doubtful shape
	var headerErr, scanErr error
	for _, separator := range separators {
		var err error
		rows[separator], err = splitHead(head, separator, skip)
		scanErr = cmp.Or(scanErr, err)
		s, err := withHeader(rows[separator], separator, o)
		if s.Layout != nil && s.Proven {
			return s, err
		}
		if doubtful.Layout == nil && headerErr == nil {
			doubtful, headerErr = s, err
		}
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

// splitHead returns the first records, up to any that cannot be split. It
// returns an error only if that leaves none.
func splitHead(head []byte, separator byte, linesBefore int) (rows []row, err error) {
	s := csvScanner{in: bufio.NewReader(bytes.NewReader(head)), separator: separator, lines: linesBefore}
	for len(rows) < maxTitles+columns.SampleSize {
		if err = s.scan(); err != nil {
			break
		}
		if isBlank(s.fields) {
			continue
		}
		r := row{fields: cloneFields(s.fields), start: s.start, end: s.lines}
		if separator == spaces && len(r.fields) > 1 && string(r.fields[0]) == "#" {
			r.fields = r.fields[1:] // as NumPy and gnuplot mark a header
		}
		rows, s.width = append(rows, r), len(r.fields)
	}
	if len(rows) > 0 || s.size == 0 {
		return rows, nil
	}
	return nil, fmt.Errorf("in the header on line %d, %w", s.start, err)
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

// sampleOf returns the first rows that have a field for each of width columns.
func sampleOf(rows []row, width int) (sample [][][]byte) {
	for _, r := range rows[:min(len(rows), columns.SampleSize)] {
		if len(r.fields) >= width && isBlank(r.fields[width:]) {
			sample = append(sample, r.fields[:width])
		}
	}
	return sample
}

// withHeader takes the first row that names coordinates as the header. It
// returns a zero shape if none does.
func withHeader(rows []row, separator byte, o source.Options) (shape, error) {
	for i, r := range rows[:min(len(rows), maxTitles+1)] {
		h := headerOf(r)
		width := len(h)
		for width > 1 && h[width-1] == "" {
			width--
		}
		if o.IDColumn != "" || o.XColumn != "" || o.YColumn != "" {
			width = len(h)
		}
		sample := sampleOf(rows[i+1:], width)
		l, err := columns.NewLayout(h[:width], sample, separator, o)
		if _, ok := errors.AsType[columns.NotFoundError](err); ok {
			continue
		} else if err != nil {
			return shape{Layout: l}, err
		}
		// Columns that the flags give by number are found in any row.
		if l.Proves(r.fields) {
			return shape{}, nil
		}
		if x, y, paired := l.Axes(); paired && h[x] == "" && h[y] == "" {
			continue
		} else if paired && (number.IsCoordinate(r.fields[x]) || number.IsCoordinate(r.fields[y])) {
			return shape{}, nil
		}
		for _, title := range rows[:i] {
			if len(title.fields) == len(h) && l.Proves(title.fields) {
				return shape{}, fmt.Errorf("line %d looks like a point, but the header is below it, on line %d\n"+
					"hint: move the header to the top, or remove that line", title.start, r.start)
			}
		}
		return shape{Layout: l, header: h, separator: separator, preamble: r.end, headerLine: r.start, titled: i > 0}, nil
	}
	return shape{}, nil
}

// whyNoShape blames the row that looks most like a header: the widest.
func whyNoShape(rows map[byte][]row, separators []byte, scanErr error, o source.Options) error {
	var widest row
	for _, separator := range separators {
		if separator == spaces && len(widest.fields) > 1 {
			break
		}
		for _, r := range rows[separator][:min(len(rows[separator]), 10)] {
			if len(r.fields) > len(widest.fields) {
				widest = r
			}
		}
	}
	switch {
	case scanErr != nil:
		return scanErr
	case widest.fields == nil:
		return errors.New("the file is empty\nhint: even with no points it needs a header line, such as x,y or lon,lat")
	}
	_, err := columns.NewLayout(headerOf(widest), nil, ',', o)
	return cmp.Or(err, fmt.Errorf("found no header and no points in the chosen columns\nhint: check --x-column and --y-column against line %d", widest.start))
}
