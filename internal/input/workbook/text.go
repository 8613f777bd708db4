package workbook

import (
	"bytes"
	"strings"

	"github.com/smcgeo/smcgeo/internal/input/container"
	"github.com/smcgeo/smcgeo/internal/input/number"
	"github.com/smcgeo/smcgeo/internal/input/source"
)

// lineBreak stands for one inside a cell, so that each line is the row of its number.
const lineBreak = '\v'

var quoted = strings.NewReplacer(`"`, `""`, "\r\n", string(lineBreak), "\n", string(lineBreak), "\r", string(lineBreak))

// A sheetText is a sheet as CSV, with the same number of fields on each line.
type sheetText struct {
	rows      rowReader
	allowance container.Allowance
	ahead     []row // read to learn the width
	err       error // that follows those
	buffer    bytes.Buffer
	lines     int

	width   int
	numeric int // the first row with two numbers, if it is early, so that the sheet may have places under any header
	outside int // the first row with a cell past the width, or 0
}

func (b *book) text(s sheet) (*sheetText, error) {
	p, err := b.openPart(s.part)
	if err != nil {
		return nil, err
	}
	t := &sheetText{rows: rowReader{book: b, part: p}, allowance: b.allowance}
	for size := 0; size < source.HeadSize; {
		var r row
		if r, t.err = t.rows.next(); t.err != nil {
			break
		}
		numbers := 0
		for _, c := range r.cells {
			t.width, size = max(t.width, c.column), size+len(c.text)+1
			if number.IsCoordinate([]byte(c.text)) {
				numbers++
			}
		}
		if t.ahead = append(t.ahead, r); numbers > 1 && t.numeric == 0 {
			t.numeric = r.number
		}
	}
	return t, nil
}

func (t *sheetText) Read(p []byte) (int, error) {
	for t.buffer.Len() == 0 {
		var r row
		if len(t.ahead) > 0 {
			r, t.ahead = t.ahead[0], t.ahead[1:]
		} else if t.err != nil {
			return 0, t.err
		} else if r, t.err = t.rows.next(); t.err != nil {
			return 0, t.err
		}
		t.write(r)
		// One shared text may fill any number of cells.
		if err := t.allowance.Spend(int64(t.buffer.Len())); err != nil {
			t.ahead, t.err = nil, err
			t.buffer.Reset()
		}
	}
	return t.buffer.Read(p)
}

// write quotes every cell, so that no character of one is taken for a separator.
func (t *sheetText) write(r row) {
	for t.lines++; t.lines < r.number; t.lines++ {
		t.buffer.WriteByte('\n')
	}
	for column := 1; column <= t.width; column++ {
		if column > 1 {
			t.buffer.WriteByte(',')
		}
		if len(r.cells) > 0 && r.cells[0].column == column {
			t.buffer.WriteString(`"` + quoted.Replace(r.cells[0].text) + `"`)
			r.cells = r.cells[1:]
		}
	}
	t.buffer.WriteByte('\n')
	if len(r.cells) > 0 && t.outside == 0 {
		t.outside = r.number
	}
}

// withBreaks restores the line breaks of a field.
func withBreaks(field []byte) []byte {
	if bytes.IndexByte(field, lineBreak) < 0 {
		return field
	}
	return bytes.ReplaceAll(field, []byte{lineBreak}, []byte{'\n'})
}
