package workbook

import (
	"encoding/xml"
	"strconv"
	"strings"

	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/problem"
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

	mergedFrom     map[int]int  // by column, the lowest row at which a cell starts that is merged with only those below
	unknownFormats map[int]bool // the columns, from 1, in which a number is shown with text that was not understood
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
		r.number++
		if given := attribute(e, "r"); given != "" {
			r.number, _ = strconv.Atoi(given) // a failure is out of order
		}
		switch {
		case r.number <= previous:
			return row{}, fault.Damaged("the rows of the sheet are out of order")
		case r.number > maxRows:
			return row{}, problem.OverLimit("the sheet passes Excel's limit of %s rows", units.Count(maxRows)).Hint("save it as CSV")
		}
		cells, err := r.cells()
		if err != nil {
			return row{}, err
		}
		if len(cells) > 0 {
			if isTrue(attribute(e, "hidden")) {
				r.hiddenRows++
			}
			return row{r.number, cells}, nil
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

func (r *rowReader) cells() (cells []cell, err error) {
	column, size := 0, 0
	err = r.part.children(func(e xml.StartElement) error {
		if e.Name.Local != "c" {
			return nil
		}
		previous := column
		column++
		if given := attribute(e, "r"); given != "" {
			column, _ = splitReference(given)
		}
		v, err := r.value(e)
		v.text = strings.TrimSpace(v.text)
		size += len(v.text)
		if v.kind == source.Number && r.styleOf(e).hasUnknownText() {
			r.unknownFormats[column] = true
		}
		switch {
		case column <= previous:
			return fault.Damaged("the cells of row %d are out of order", r.number)
		case column > maxColumns:
			return problem.OverLimit("row %d passes Excel's limit of %s columns", r.number, units.Count(maxColumns)).Hint("save the sheet as CSV")
		case size > fault.MaxRecord:
			return fault.ErrTooLarge
		case v.text != "":
			cells = append(cells, cell{column, v})
		}
		return err
	})
	return cells, err
}

// value reads a cell to its end.
func (r *rowReader) value(c xml.StartElement) (value, error) {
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
	if err != nil {
		return value{}, err
	}
	stored = strings.TrimSpace(stored)
	kind := attribute(c, "t")
	// A program that writes formulas and cannot calculate them leaves a blank or a 0.
	gaveEmptyText := saved && kind == "str"
	isPlaceholder := stored == "" && !gaveEmptyText || stored == "0" && r.stale
	switch {
	case formula && isPlaceholder:
		r.unsaved++
		return value{text: uncalculated}, nil
	case stored == "":
		return value{}, nil
	}
	switch kind {
	case "", "n":
		return r.styleOf(c).value(stored, r.from1904), nil
	case "s":
		i, err := strconv.Atoi(stored)
		if err != nil || i < 0 || i >= len(r.texts) {
			return value{}, fault.Damaged("a cell of row %d refers to a text that the workbook lacks", r.number)
		}
		return value{text: r.texts[i]}, nil
	case "str":
		return value{text: unescape(stored)}, nil
	case "inlineStr", "e": // an error such as #N/A is read as in a CSV
		return value{text: stored}, nil
	case "b":
		return value{text: strings.ToUpper(strconv.FormatBool(isTrue(stored)))}, nil
	case "d":
		return isoValue(stored), nil
	}
	return value{}, problem.BadInput("a cell of row %d has the type %s, which is not known", r.number, fault.Quote(kind)).Hint(saveAgain)
}

func (r *rowReader) styleOf(c xml.StartElement) style {
	i, _ := strconv.Atoi(attribute(c, "s")) // the first is the default
	if i < 0 || i >= len(r.styles) {
		return nil
	}
	return r.styles[i]
}
