// Package table reads delimited text: CSV, TSV and columns parted by spaces.
//
// It guesses the shape of a table from its head. With each separator it looks for a header, and
// takes the shape with the most [merit]. If there is no header, the first record shows the columns.
package table

import (
	"bytes"
	"cmp"
	"slices"
	"strconv"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/number"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// Format is delimited text. It takes any text, so it is the last to try.
var Format = source.Format{Sniff: func([]byte) bool { return true }, Open: open, Tabular: true}

// A table is the reader of delimited text with one record a line.
type table struct {
	shape
	// nextRow returns the next record, or io.EOF. The row has a start even after an error.
	nextRow func() (*row, error)
	latest  *row
	blank   [][]byte // a record with no values
	named   int      // columns up to the last that has a name
	filled  bool     // there has been a record with a value
}

// open finds the shape of the text in its head, then reads up to the first record.
func open(c source.Content, o source.Options) (source.Reader, error) {
	text := c.Head
	if len(text) >= source.HeadSize {
		text = text[:bytes.LastIndexByte(text, '\n')+1]
	} else if len(bytes.TrimSpace(text)) == 0 {
		// More often than not, this is what a failed export or a broken pipe leaves.
		return nil, problem.BadInput("the file is empty").
			Hint("even with no points it needs a header line, such as x,y or lon,lat")
	}
	s := newHead(text).findShape(o)
	switch {
	case !s.isProven() && bytes.ContainsAny(c.Head, "\x00\x01\x02\x03\x04\x05\x06"):
		return nil, fault.Foreign("binary data", fault.ByExport)
	case len(text) == 0:
		return nil, problem.OverLimit("the first line is longer than %d KiB, the limit on titles and the header", source.HeadSize>>10).
			Hint("put the header and each point on lines of their own")
	case s.err != nil:
		return nil, s.err
	}
	scanner := newScanner(c.In, s.separator)
	scanner.width = len(s.header)
	for scanner.end < s.preamble {
		if err := scanner.readLine(); err != nil {
			return nil, err
		}
	}
	return newTable(s, scanner.next), nil
}

func newTable(s shape, nextRow func() (*row, error)) *table {
	return &table{shape: s, nextRow: nextRow, latest: new(row), blank: make([][]byte, len(s.header)), named: max(namedWidth(s.header), s.Last()+1)}
}

func (t *table) Close() error { return nil }

func (t *table) About() source.About {
	facts := []source.Fact{{Name: "format", Value: "CSV"}}
	if t.separator != ',' {
		facts = append(facts, source.Fact{Name: "separator", Value: separatorName(t.separator)})
	}
	if t.headerLine == 0 {
		facts = append(facts, source.Fact{Name: "header", Value: "none"})
	} else if len(t.titles) > 0 {
		facts = append(facts, source.Fact{Name: "header", Value: "line " + strconv.Itoa(t.headerLine)})
	}
	a := t.Layout.About(facts...)
	a.Titles = t.titles
	a.Ordered = a.Ordered || t.byPosition
	if t.warning.Message != "" {
		a.Warnings = append(a.Warnings, t.warning)
	}
	if t.latest.dittos {
		a.Warnings = append(a.Warnings, dittoWarning)
	}
	// The last line of any text may happen to have a word such as "geometry".
	a.Empty = !t.filled && (len(t.titles) == 0 || len(t.header) > 1 && t.separator != spaces)
	return a
}

func (t *table) Position() string { return "line " + strconv.Itoa(t.latest.start) }

func (t *table) FirstFields() [][]byte { return t.latest.fields[:min(len(t.latest.fields), 2)] }

func separatorName(separator byte) string {
	names := map[byte]string{',': "comma", ';': "semicolon", '\t': "tab", spaces: "spaces"}
	return cmp.Or(names[separator], fault.Quote(string(separator)))
}

func (t *table) Next(f *source.Feature) error {
	for {
		r, err := t.nextRow()
		if t.latest = r; err != nil {
			return err
		}
		fields := r.fields
		if r.end > r.start && t.swallows(fields) {
			return errSwallowed
		}
		if len(fields) != len(t.header) {
			if isBlank(fields) {
				return t.Read(t.blank, f)
			}
			if err := t.checkWidth(fields); err != nil {
				if heading, moved := t.Heading(fields); heading || isFence(fields) {
					continue
				} else if moved != nil {
					return moved
				}
				t.filled = true
				t.Label(fields, f)
				return err
			}
		}
		err = t.ReadTyped(fields, r.types, f)
		if len(f.Vertices) > 0 {
			t.filled = true
		} else if heading, _ := t.Heading(fields); heading { // Read has reported any error
			f.Reset()
			continue
		} else if !isBlank(fields) {
			t.filled = true
		}
		f.ID = number.TrimSpace(f.ID)
		for i, value := range f.Values {
			f.Values[i] = number.TrimSpace(value)
			if r.dittos && string(f.Values[i]) == `"` {
				return errDitto
			}
		}
		return err
	}
}

// isFence reports whether a record is the line that ends a block of code in Markdown.
func isFence(fields [][]byte) bool { return len(fields) == 1 && string(fields[0]) == "```" }

func isBlank(fields [][]byte) bool {
	return !slices.ContainsFunc(fields, func(field []byte) bool { return len(number.TrimSpace(field)) > 0 })
}

// checkWidth refuses a record whose fields may have slid into other columns.
// Stray separators at the end of the header or the record are harmless.
func (t *table) checkWidth(fields [][]byte) error {
	switch {
	case len(fields) < t.named:
		return fault.Invalid("the record ends after %d of the table's %d fields", len(fields), t.named).
			Hint("give it a field for every column, or remove it")
	case len(fields) > len(t.header) && !isBlank(fields[len(t.header):]):
		return fault.Invalid("the record has %d fields, and the table only %d", len(fields), len(t.header)).
			Hint("put quotes around any text or number that holds the separator (%s)%s", separatorName(t.separator), hintForR(fields))
	}
	return nil
}
