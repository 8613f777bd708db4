package report

import (
	"encoding/csv"
	"io"
	"regexp"
	"strings"
)

func (t Table) writeCSV(w io.Writer) error {
	out := csv.NewWriter(w)
	if err := out.Write(t.Columns); err != nil {
		return err
	}
	var record []string
	err := t.Rows(func(row Row) error {
		record = record[:0]
		for _, cell := range row.Cells {
			record = append(record, cell.csv())
		}
		return out.Write(record)
	})
	if err != nil {
		return err
	}
	out.Flush()
	return out.Error()
}

var signedNumber = regexp.MustCompile(`^[+-](\d+\.?\d*|\.\d+)([eE][+-]?\d+)?$`)

// csv returns the cell's text, behind an apostrophe if a spreadsheet would
// otherwise take it for a formula.
func (c Cell) csv() string {
	if c.bare {
		return c.value
	}
	text := Plain(c.value)
	start := strings.TrimSpace(text)
	if strings.IndexAny(start, "=+-@＝＋－＠") == 0 && !signedNumber.MatchString(start) {
		return "'" + text
	}
	return text
}
