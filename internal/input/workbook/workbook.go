// Package workbook reads Excel workbooks (.xlsx and .xlsm). It gives a sheet's typed
// cells to package table, so that the rules for headers and columns are the same.
package workbook

import (
	"archive/zip"
	"bytes"
	"io"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/container"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/input/table"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// Is reports whether a zip is a workbook.
func Is(archive *zip.Reader) bool {
	return slices.ContainsFunc(archive.File, func(member *zip.File) bool { return partName(member.Name) == bookPart })
}

// Format returns the format that reads archive, whose layers are its sheets. It
// has no Sniff, since the first bytes do not tell a workbook from another zip.
func Format(archive *zip.Reader, allowance container.Allowance) source.Format {
	open := func(_ source.Content, o source.Options) (source.Reader, error) {
		b, err := openBook(archive, allowance)
		if err != nil {
			return nil, err
		}
		chosen, warnings, err := b.choose(o)
		if err != nil {
			return nil, err
		}
		r, err := b.read(chosen, o)
		if err != nil {
			return nil, err
		}
		if r.refusal != nil && r.grid.rows.unsaved > 0 {
			r.refusal = problem.BadInput("some formulas were never calculated, and %s", problem.From(r.refusal).Message).Hint(saveAgain)
		}
		if r.refusal != nil {
			return nil, fault.Prefix(r.refusal, "in sheet %s,", fault.Quote(chosen.name))
		}
		r.warnings = warnings
		return r, nil
	}
	return source.Format{Open: open, Layers: true, Tabular: true}
}

// A reader is that of one sheet.
type reader struct {
	table.Reader
	refusal  error // of package table, in place of a Reader
	sheet    sheet
	grid     *grid
	selected []source.Column
	warnings []fault.Warning
}

// read fails only if the workbook is damaged. Package table judges a sheet by rows that the grid has read ahead.
func (b *book) read(s sheet, o source.Options) (*reader, error) {
	g, err := b.openGrid(s)
	if err != nil {
		return nil, err
	}
	r := &reader{sheet: s, grid: g}
	r.Reader, r.refusal = table.OpenGrid(g.next, o)
	return r, nil
}

// Next refuses a record that needs a formula's missing value. That stops the reading
// if it is not part of the place, since --where might otherwise drop its record unseen.
func (r *reader) Next(f *source.Feature) error {
	err := r.Reader.Next(f)
	switch {
	case err == io.EOF: //nolint:errorlint // a failed read that wraps io.EOF is not the end
		return r.end()
	case fault.BlamedField(err) == uncalculated:
		return fault.AsInvalid(fault.Prefix(errUncalculated, "a coordinate"))
	case string(f.ID) == uncalculated && len(f.Vertices) > 0:
		return fault.Prefix(errUncalculated, "the id")
	}
	for i, value := range f.Values {
		if f.TypeOf(i) == source.Number { // outside a coordinate, a W is watts
			f.Values[i], _, _ = bytes.Cut(value, []byte(" "))
		} else if string(value) == uncalculated && len(f.Vertices) > 0 {
			return fault.Prefix(errUncalculated, "the cell in column %s", fault.Quote(r.selected[i].Name))
		}
	}
	return err
}

func (r *reader) Select(columns []source.Column) error {
	r.selected = columns
	return r.Reader.Select(columns)
}

func asRow(line string) string { return strings.Replace(line, "line ", "row ", 1) }

func (r *reader) Position() string {
	return "sheet " + fault.Quote(r.sheet.name) + ", " + asRow(r.Reader.Position())
}

func (r *reader) About() source.About {
	a := r.Reader.About()
	facts := []source.Fact{{Name: "format", Value: "Excel workbook"}, {Name: "sheet", Value: fault.Quote(r.sheet.name)}}
	for _, fact := range a.Facts[1:] {
		if fact.Name == "header" {
			fact.Value = asRow(fact.Value)
		}
		facts = append(facts, fact)
	}
	a.Facts, a.Warnings = facts, slices.Concat(a.Warnings, r.warnings, r.grid.warnings())
	return a
}

// end returns io.EOF, unless a column that was read shows the user more than its cells hold.
// A sheet lists its merged cells only after its rows.
func (r *reader) end() error {
	a, rows := r.Reader.About(), &r.grid.rows
	var needed []int
	if a.IDColumn != "" {
		needed = append(needed, source.FindNameOrNumber(a.Columns, a.IDColumn))
	}
	for _, c := range r.selected {
		needed = append(needed, source.FindNameOrNumber(a.Columns, c.Name))
	}
	for column := range a.Columns {
		if !r.Reads(column) && !slices.Contains(needed, column) {
			continue
		}
		name := fault.Quote(a.Columns[column])
		if row := rows.mergedFrom[column+1]; row > 0 && row >= r.grid.numeric { // those above are in the header
			return problem.BadInput("column %s has cells that are merged over several rows, as in row %d, and only the first has the value", name, row).
				Hint("unmerge them, and fill in every row")
		}
		if r.Reads(column) && rows.unclearSigns[column+1] {
			return problem.BadInput("the number format of column %s may show another sign or hemisphere than its cells hold", name).
				Hint("set the format to General, and give south and west a minus sign")
		}
	}
	return io.EOF
}
