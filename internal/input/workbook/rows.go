package workbook

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/units"
)

// The size of a sheet in Excel.
const (
	maxRows    = 1 << 20
	maxColumns = 1 << 14
)

// A row is one that has some value.
type row struct {
	number int
	cells  []cell // those with a value, from the left
}

type cell struct {
	column int // from 1
	value
}

// A rowReader streams the rows of a sheet.
type rowReader struct {
	*book
	part *part

	number              int // of the latest row
	hiddenRows, unsaved int // so far

	mergedFrom   map[int]int  // by column, the lowest row at which a cell starts that is merged with only those below
	unclearSigns map[int]bool // the columns, from 1, with a number whose format may show another sign
}

// A rowXML is a row, or a range of merged cells.
type rowXML struct {
	Number int       `xml:"r,attr"`
	Hidden bool      `xml:"hidden,attr"`
	Cells  []cellXML `xml:"c"`
	Range  string    `xml:"ref,attr"`
}

type cellXML struct {
	Name    string   `xml:"r,attr"`
	Type    string   `xml:"t,attr"`
	Style   uint     `xml:"s,attr"`
	Formula *string  `xml:"f"`
	Saved   *string  `xml:"v"`
	Inline  richText `xml:"is"`
}

// next returns io.EOF after the last row.
func (r *rowReader) next() (row, error) {
	for {
		e, err := r.part.element()
		if err != nil {
			return row{}, err
		}
		isRow := e.Name.Local == "row" && r.part.depth == 3
		if !isRow && e.Name.Local != "mergeCell" {
			continue
		}
		var stored rowXML
		if err := r.part.decoder.DecodeElement(&stored, &e); err != nil {
			return row{}, damaged(err)
		}
		if !isRow {
			r.noteMerge(stored.Range)
		} else if cells, err := r.cells(stored); len(cells) > 0 || err != nil {
			return row{r.number, cells}, err
		}
	}
}

// noteMerge takes in a range such as A2:A5.
func (r *rowReader) noteMerge(cells string) {
	first, last, _ := strings.Cut(cells, ":")
	left, top := splitReference(first)
	right, bottom := splitReference(last)
	if left == right && top < bottom && top <= r.number {
		r.mergedFrom[left] = max(r.mergedFrom[left], top)
	}
}

// splitReference returns the column and the row of a name such as AB12. A part that it lacks is 0.
func splitReference(name string) (column, row int) {
	name = strings.ToUpper(name)
	for name != "" && 'A' <= name[0] && name[0] <= 'Z' {
		column = min(26*column+int(name[0]-'A')+1, maxColumns+1)
		name = name[1:]
	}
	row, _ = strconv.Atoi(name)
	return column, row
}

// cells moves on to a row, and returns those of its cells that have a value.
func (r *rowReader) cells(stored rowXML) (cells []cell, _ error) {
	above := r.number
	r.number = cmp.Or(stored.Number, above+1)
	if r.number <= above || r.number > maxRows {
		return nil, fault.Damaged("the rows of the sheet are out of order, or past Excel's limit of %s", units.Count(maxRows))
	}
	left, size := 0, 0
	for _, c := range stored.Cells {
		column, _ := splitReference(c.Name)
		column = cmp.Or(column, left+1)
		v, err := r.value(c, column)
		v.text = strings.TrimSpace(v.text)
		size += len(v.text)
		switch {
		case err != nil:
			return nil, err
		case column <= left || column > maxColumns:
			return nil, fault.Damaged("the cells of row %d are out of order, or past Excel's limit of %s", r.number, units.Count(maxColumns))
		case size > fault.MaxRecord:
			return nil, fault.ErrTooLarge
		case v.text != "":
			cells = append(cells, cell{column, v})
		}
		left = column
	}
	if stored.Hidden && len(cells) > 0 {
		r.hiddenRows++
	}
	return cells, nil
}

func (r *rowReader) value(c cellXML, column int) (value, error) {
	stored := c.Inline.String()
	if c.Saved != nil {
		stored = cmp.Or(stored, strings.TrimSpace(*c.Saved))
	}
	// A program that writes formulas and cannot calculate them leaves a blank or a 0.
	gaveEmptyText := c.Saved != nil && c.Type == "str"
	isPlaceholder := stored == "" && !gaveEmptyText || stored == "0" && r.stale
	switch {
	case c.Formula != nil && isPlaceholder:
		r.unsaved++
		return value{text: uncalculated}, nil
	case stored == "":
		return value{}, nil
	}
	switch c.Type {
	case "", "n":
		var format style
		if c.Style < uint(len(r.styles)) {
			format = r.styles[c.Style]
		}
		v, isClear := format.value(stored, r.from1904)
		if !isClear {
			r.unclearSigns[column] = true
		}
		return v, nil
	case "s":
		if i, err := strconv.Atoi(stored); err == nil && 0 <= i && i < len(r.texts) {
			return value{text: r.texts[i]}, nil
		}
	case "str":
		return value{text: unescape(stored)}, nil
	case "inlineStr", "e": // an error such as #N/A is read as in a CSV
		return value{text: stored}, nil
	case "b":
		return value{text: strings.ToUpper(strconv.FormatBool(stored == "1" || stored == "true"))}, nil
	case "d":
		return isoValue(stored), nil
	}
	return value{}, fault.Damaged("a cell of row %d has a type or a text that the workbook lacks", r.number)
}
