package table

import (
	"bytes"
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/columns"
	"github.com/smcgeo/smcgeo/internal/input/source"
)

const (
	maxTitles = 100                            // records above the header
	headRows  = maxTitles + columns.SampleSize // records that the shape is judged by
)

// A shape is how a table is written.
type shape struct {
	*columns.Layout
	separator  byte
	preamble   int      // lines before the first record
	headerLine int      // 0 without a header
	titles     []string // the lines above it
	byPosition bool     // there is no header, and the two columns of numbers were taken in order
	header     []string // the names of the columns, or their numbers
	warning    fault.Warning
	err        error // a doubt that stops the reading, with or without a Layout
}

func (s shape) isFound() bool  { return s.Layout != nil || s.err != nil }
func (s shape) isProven() bool { return s.Layout != nil && s.Proven }
func (s shape) isJoined() bool { return s.Layout != nil && s.Joined() }

// A row is a record of a table, or a title or a header.
type row struct {
	fields     [][]byte
	types      []source.Type // if it is of a grid
	start, end int           // lines
	firstLine  []byte        // as it was written, if it is of a text
	dittos     bool          // some lone quote so far was taken as text
}

func (r row) isBlank() bool { return isBlank(r.fields) }

// Separators are tried in these orders. Without a header, commas come last, since they may be decimal marks.
const (
	headerSeparators = ",;\t| "
	bareSeparators   = "\t;| ,"
)

// A head is the start of a table.
type head struct {
	text             []byte // empty for a grid, which is already split at commas
	linesBefore      int
	separators, bare []byte         // to try with a header, and without
	rows             map[byte][]row // by the separators that have been tried
	err              error          // the first that left a separator no rows
}

func newHead(text []byte) *head {
	h := &head{text: text, separators: []byte(headerSeparators), bare: []byte(bareSeparators), rows: map[byte][]row{}}
	if m := sepLine.FindSubmatch(text); m != nil && !bytes.Equal(m[1], quote) {
		h.separators = bytes.Replace(m[1], []byte(`\t`), []byte("\t"), 1)
		h.bare, h.linesBefore, h.text = h.separators, 1, text[len(m[0]):]
	}
	return h
}

// sepLine is how Excel names the separator.
var sepLine = regexp.MustCompile(`(?i)^"?sep=([[:punct:]\t ]|\\t)"?[,;\t]*\r?(\n|$)`)

// A merit says how sure a shape is to have the right separator. The highest wins.
type merit int

const (
	nothingFound merit = iota
	joinedNameAlone
	namesAlone
	joinedPlaces
	places
)

func (h *head) meritOf(s shape, o source.Options) merit {
	switch {
	case s.isProven() && !s.isJoined(): // nothing is surer than names with places under them
		return places
	case s.isJoined() && o.PairOrder == "" && h.splitsFurther(s.header): // at the wrong separator, any two columns are one
		return nothingFound
	case s.isProven(): // a title may name coordinates too, but no places follow it
		return joinedPlaces
	case s.isJoined() && s.separator == spaces: // any sentence splits at spaces, and one of its words may be latlon
		return nothingFound
	case s.isJoined(): // over no places, "lat,lon" is likelier two names than one
		return joinedNameAlone
	case s.isFound(): // the places may begin after the head, or the table may be empty
		return namesAlone
	}
	return nothingFound
}

// splitsFurther reports whether a header of one column is rather one of several columns with another separator.
func (h *head) splitsFurther(header []string) bool {
	name := header[0]
	splits := strings.ContainsAny(name, ";\t|") || len(source.WordsOf(name)) > 2 && strings.ContainsAny(name, string(h.separators))
	return len(header) == 1 && splits
}

// findShape works out the separator, the header and the columns.
func (h *head) findShape(o source.Options) shape {
	var best shape
	var bestMerit merit
	for _, separator := range h.separators {
		h.split(separator)
		s := withHeader(h.rows[separator], separator, o)
		m := h.meritOf(s, o)
		if m == places {
			return s
		}
		wider := m == joinedPlaces && separator != spaces && len(s.header) > len(best.header)
		if m > bestMerit || wider {
			best, bestMerit = s, m
		}
	}
	for _, separator := range h.bare {
		if !best.isFound() {
			best = withoutHeader(h.rows[separator], separator, o)
		}
	}
	if !best.isFound() {
		best.err = h.whyNoShape(o)
	}
	return best
}

// split finds the first records that a separator gives, up to any that cannot be split.
func (h *head) split(separator byte) {
	s := newScanner(bytes.NewReader(h.text), separator)
	s.end = h.linesBefore
	for len(h.rows[separator]) < headRows {
		if _, err := s.next(); err != nil {
			if len(h.rows[separator]) == 0 && s.size > 0 {
				h.err = cmp.Or(h.err, fault.Prefix(err, "in the header on line %d,", s.start))
			}
			return
		}
		if isBlank(s.fields) {
			continue
		}
		r := s.clone()
		if separator == spaces && len(r.fields) > 1 && string(r.fields[0]) == "#" {
			r.fields = r.fields[1:] // as NumPy and gnuplot mark a header
		}
		h.rows[separator] = append(h.rows[separator], r)
		s.width = len(r.fields)
	}
}

// clone returns a copy of r that stays valid.
func (r row) clone() row {
	r.fields, r.types, r.firstLine = slices.Clone(r.fields), slices.Clone(r.types), slices.Clone(r.firstLine)
	for i, field := range r.fields {
		r.fields[i] = slices.Clone(field)
	}
	return r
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
