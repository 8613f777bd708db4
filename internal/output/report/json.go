package report

import (
	"fmt"
	"io"
	"unicode/utf8"
)

// writeArray writes one element a line between opening and closing.
func (t Table) writeArray(w io.Writer, opening, closing string, appendRow func([]byte, Row) []byte) error {
	if _, err := io.WriteString(w, opening); err != nil {
		return err
	}
	var line []byte
	separator := "\n"
	err := t.Rows(func(row Row) error {
		line = appendRow(append(line[:0], separator...), row)
		separator = ",\n"
		_, err := w.Write(line)
		return err
	})
	if err != nil {
		return err
	}
	_, err = io.WriteString(w, "\n"+closing+"\n")
	return err
}

// appendObject appends row as an object whose keys keep the columns' order.
func (t Table) appendObject(b []byte, row Row) []byte {
	b = append(b, '{')
	for i, cell := range row.Cells {
		if i > 0 {
			b = append(b, ',')
		}
		b = append(appendString(b, t.Columns[i]), ':')
		switch {
		case cell.value == "":
			b = append(b, "null"...)
		case cell.bare:
			b = append(b, cell.value...)
		default:
			b = appendString(b, cell.value)
		}
	}
	return append(b, '}')
}

// appendString appends s as a JSON string. Unlike encoding/json, it escapes
// every control code that a terminal obeys.
func appendString(b []byte, s string) []byte {
	b = append(b, '"')
	for _, r := range s {
		switch {
		case r == '"' || r == '\\':
			b = append(b, '\\', byte(r))
		case isControl(r):
			b = fmt.Appendf(b, `\u%04x`, r)
		default:
			b = utf8.AppendRune(b, r)
		}
	}
	return append(b, '"')
}
