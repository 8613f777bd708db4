package workbook

import (
	"encoding/xml"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/smcgeo/smcgeo/internal/input/fault"
)

// uncalculated stands for a formula whose value was not saved, which must not pass for a blank.
const uncalculated = "#UNCALCULATED"

// A row is one that has some value.
type row struct {
	number int
	cells  []cell // those with a value, from the left
}

type cell struct {
	column int // from 1
	text   string
}

// A rowReader streams the rows of a sheet. That of excelize will not do: it ends
// without an error where the XML is broken, and does not tell a date from a number.
type rowReader struct {
	*book
	part *part

	number              int // of the latest row
	hiddenRows, unsaved int // so far
	mergedFrom          int // the lowest row at which a cell starts that is merged with those below, or 0
}

// next returns io.EOF after the last row.
func (r *rowReader) next() (row, error) {
	for {
		e, err := r.part.element()
		if err != nil {
			return row{}, err
		}
		if e.Name.Local == "mergeCell" {
			r.noteMerge(attribute(e, "ref"))
		}
		if e.Name.Local != "row" || r.part.depth != 3 {
			continue
		}
		previous := r.number
		if r.number++; attribute(e, "r") != "" {
			r.number, _ = strconv.Atoi(attribute(e, "r")) // a failure is out of range
		}
		if r.number <= previous || r.number > excelize.TotalRows {
			return row{}, fault.Damaged("the rows of the sheet are out of order, or too many")
		}
		cells, err := r.cells()
		if err != nil {
			return row{}, err
		}
		if len(cells) > 0 {
			if hidden, _ := strconv.ParseBool(attribute(e, "hidden")); hidden {
				r.hiddenRows++
			}
			return row{r.number, cells}, nil
		}
	}
}

// noteMerge takes in a range such as A2:A5.
func (r *rowReader) noteMerge(cells string) {
	first, last, _ := strings.Cut(cells, ":")
	_, top, _ := excelize.SplitCellName(first) // a failure gives no row
	if _, bottom, _ := excelize.SplitCellName(last); top < bottom && top <= r.number {
		r.mergedFrom = max(r.mergedFrom, top)
	}
}

func (r *rowReader) cells() (cells []cell, err error) {
	column, size := 0, 0
	err = r.part.children(func(e xml.StartElement) error {
		if e.Name.Local != "c" {
			return nil
		}
		previous := column
		if column++; attribute(e, "r") != "" {
			column, _ = excelize.ColumnNameToNumber(strings.TrimRight(attribute(e, "r"), "0123456789")) // a failure is out of range
		}
		if column <= previous || column > excelize.MaxColumns {
			return fault.Damaged("the cells of row %d are out of order, or too many", r.number)
		}
		text, err := r.value(e)
		if text = strings.TrimSpace(text); text != "" {
			cells = append(cells, cell{column, text})
		}
		if size += len(text); size > fault.MaxRecord {
			return fault.ErrTooLarge
		}
		return err
	})
	return cells, err
}

// value reads a cell to its end, and returns its text.
func (r *rowReader) value(c xml.StartElement) (string, error) {
	var stored string
	var formula, saved bool
	err := r.part.children(func(e xml.StartElement) (err error) {
		switch e.Name.Local {
		case "f":
			formula = true
		case "v":
			saved = true
			stored, err = r.part.text()
		case "is":
			stored, err = r.part.richText()
		}
		return err
	})
	kind := attribute(c, "t")
	switch stored = strings.TrimSpace(stored); {
	case err != nil:
		return "", err
	case stored == "" && formula && (kind != "str" || !saved):
		r.unsaved++
		return uncalculated, nil
	case stored == "":
		return "", nil
	}
	switch kind {
	case "s":
		i, err := strconv.Atoi(stored)
		if err != nil || i < 0 || i >= len(r.texts) {
			return "", fault.Damaged("a cell of row %d refers to a text that the workbook lacks", r.number)
		}
		return r.texts[i], nil
	case "b":
		return strings.ToUpper(strconv.FormatBool(stored == "1" || stored == "true")), nil
	case "str":
		return unescape(stored), nil
	case "", "n":
		var s style
		if i, _ := strconv.Atoi(attribute(c, "s")); 0 <= i && i < len(r.styles) { // the first is the default
			s = r.styles[i]
		}
		return s.text(stored, r.from1904), nil
	}
	return stored, nil
}
