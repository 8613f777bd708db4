package input

import (
	"bufio"
	"bytes"
	"fmt"
	"slices"
	"strconv"
)

// A table is the source for delimited text with one record a line.
type table struct {
	*layout
	records    *csvScanner
	named      int // columns up to the last that has a name
	headerLine int // 0 without a header
	titled     bool
	totals     bool // the latest record is labelled as a row of totals
}

// openTable finds the shape of the text in head, then reads in up to its first record.
func openTable(in *bufio.Reader, head []byte, o Options) (source, error) {
	shape, err := findShape(head, len(head) < headSize, o)
	if err != nil {
		return nil, err
	}
	t := &table{
		layout:  shape.layout,
		records: &csvScanner{in: in, separator: shape.separator, width: len(shape.header)},
		named:   len(shape.header), headerLine: shape.headerLine, titled: shape.titled,
	}
	for t.records.lines < shape.preamble {
		if _, err := t.records.readLine(); err != nil {
			return nil, err
		}
	}
	for t.named-1 > max(t.axes.x, t.axes.y, t.id, t.wkt) && t.header[t.named-1] == "" {
		t.named--
	}
	return t, nil
}

func (t *table) position() string { return "line " + strconv.Itoa(t.records.start) }

func (t *table) facts() []Fact {
	facts := []Fact{{"format", "CSV"}}
	if s := t.records.separator; s != ',' {
		facts = append(facts, Fact{"separator", separatorName(s)})
	}
	if t.headerLine == 0 {
		facts = append(facts, Fact{"header", "none"})
	} else if t.titled {
		facts = append(facts, Fact{"header", "line " + strconv.Itoa(t.headerLine)})
	}
	return append(facts, t.layout.facts()...)
}

func separatorName(separator byte) string {
	switch separator {
	case ',':
		return "comma"
	case ';':
		return "semicolon"
	case '\t':
		return "tab"
	case spaces:
		return "spaces"
	}
	return quote(string(separator))
}

func (t *table) next(f *feature) error {
	if err := t.records.scan(); err != nil {
		return err
	}
	fields := t.records.fields
	if len(fields) != len(t.header) {
		if isBlank(fields) {
			f.vertices = f.vertices[:0]
			return nil
		}
		if err := t.checkWidth(fields); err != nil {
			return err
		}
	}
	t.totals = isTotal(fields[0]) || len(fields) > 1 && isTotal(fields[1])
	err := t.read(fields, f)
	f.id = trimSpace(f.id)
	return err
}

func isTotal(field []byte) bool {
	return len(field) == 5 && field[0]|0x20 == 't' && bytes.EqualFold(field, []byte("total"))
}

func (t *table) remark() string {
	if t.totals {
		return "the last record may be a row of totals\nhint: remove it if it is not a point"
	}
	return t.warning
}

func isBlank(fields [][]byte) bool {
	return !slices.ContainsFunc(fields, func(field []byte) bool { return len(trimSpace(field)) > 0 })
}

// checkWidth refuses a record whose fields may have slid into other columns.
// Stray separators at the end of the header or the record are harmless.
func (t *table) checkWidth(fields [][]byte) error {
	switch {
	case len(fields) < t.named:
		return fmt.Errorf("the record ends after %d of the table's %d fields\n"+
			"hint: give it a field for every column, or remove it", len(fields), t.named)
	case len(fields) > len(t.header) && !isBlank(fields[len(t.header):]):
		return fmt.Errorf("the record has %d fields, and the table only %d\n"+
			"hint: put quotes around any text or number that holds the separator (%s)",
			len(fields), len(t.header), separatorName(t.records.separator))
	}
	return nil
}
