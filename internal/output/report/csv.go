package report

import (
	"encoding/csv"
	"io"
	"regexp"
	"strings"
)

func (t Table) writeCSV(w io.Writer) error {
	out := csv.NewWriter(w)
	var record []string
	for _, name := range t.Columns {
		record = append(record, Text(name).csv())
	}
	if err := out.Write(record); err != nil {
		return err
	}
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

// laterFormula matches what would start a formula in a spreadsheet that splits on semicolons.
var laterFormula = regexp.MustCompile(`;([\s\p{Z}"]*[-=+@＝＋－＠])`)

// csv returns the cell's text, with an apostrophe wherever a spreadsheet would
// otherwise find a formula.
func (c Cell) csv() string {
	if c.bare {
		return c.value
	}
	text := Plain(c.value)
	if strings.Contains(text, ";") {
		text = laterFormula.ReplaceAllString(text, ";'$1")
	}
	start := strings.TrimSpace(text)
	if strings.IndexAny(start, "=+-@＝＋－＠") == 0 && !signedNumber.MatchString(start) {
		return "'" + text
	}
	return text
}
