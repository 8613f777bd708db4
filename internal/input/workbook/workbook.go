// Package workbook reads Excel workbooks (.xlsx and .xlsm). It turns a sheet into
// text for package table, so that the rules for headers and columns are the same.
package workbook

import (
	"archive/zip"
	"bufio"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/input/container"
	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/input/table"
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
	source.Reader
	refusal  error // of package table, in place of a Reader
	sheet    sheet
	text     *sheetText
	warnings []fault.Warning
}

// read fails only if the workbook is damaged.
func (b *book) read(s sheet, o source.Options) (*reader, error) {
	text, err := b.text(s)
	if err != nil {
		return nil, err
	}
	c := source.Content{In: bufio.NewReaderSize(text, source.HeadSize)}
	if c.Head, err = c.In.Peek(source.HeadSize); err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	r := &reader{sheet: s, text: text}
	o.Layer = ""
	r.Reader, r.refusal = table.Format.Open(c, o)
	return r, nil
}

func (r *reader) Next(f *source.Feature) error {
	err := r.Reader.Next(f)
	f.ID = withBreaks(f.ID)
	for i, value := range f.Values {
		f.Values[i] = withBreaks(value)
	}
	if strings.Contains(fault.BlamedField(err), uncalculated) {
		return fault.Invalid("a coordinate is a formula whose value was not saved").Hint(recalculate)
	}
	return err
}

const recalculate = "open the workbook in a spreadsheet program, and save it again"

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
		if fact.Name != "separator" {
			facts = append(facts, fact)
		}
	}
	a.Facts, a.Warnings = facts, slices.Concat(a.Warnings, r.warnings)
	a.Warnings = append(a.Warnings, r.text.warnings()...)
	return a
}

// warnings tell of the cells so far that may not be read as the user sees them.
func (t *sheetText) warnings() (warnings []fault.Warning) {
	if n := t.rows.hiddenRows; n > 0 {
		warnings = append(warnings, fault.Warn("rows that are hidden or filtered out were read too: %d", n).
			WithHint("to leave them out, delete them or use --where"))
	}
	if n := t.rows.unsaved; n > 0 {
		warnings = append(warnings, fault.Warn("formulas whose values were not saved were read as %s: %d", uncalculated, n).
			WithHint(recalculate))
	}
	if row := t.rows.mergedFrom; row > 0 && row >= t.numeric { // those above are in the header
		warnings = append(warnings, fault.Warn("cells that are merged over several rows count in their first row only, as in row %d", row).
			WithHint("if they hold ids, places, times or values for --where, unmerge them and fill in every row"))
	}
	if row := t.outside; row > 0 {
		warnings = append(warnings, fault.Warn("cells to the right of the table were not read, the first in row %d", row).
			WithHint("if they hold places, move them to a sheet of their own"))
	}
	return warnings
}
