package input

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/smcgeo/smcgeo/internal/crs/srs"
	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/geometry"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/units"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// Select asks for the text of some columns, which each [Feature] then has as its
// Values in the same order. It may be called once, before the records are read. A
// column that the file lacks is an error: here, or after the last record if each
// record names its own.
func (f *File) Select(columns ...Column) error {
	if f.selected || f.started {
		return problem.BadInput("%s: it is too late to select columns", f.name).
			Hint("select them once, before the records are read")
	}
	f.selected, f.kept = true, len(columns)
	columns = f.chooseFields(columns)
	for _, c := range columns {
		if c.Name == "" {
			return problem.BadInput("%s: %s names no column", f.name, c.Flag).
				Hint("give it one of %s", fault.QuoteAll(f.Columns()))
		}
	}
	f.filter = f.newFilter(len(columns))
	columns = slices.Concat(columns, f.filter.columns)
	if f.times != nil {
		columns = append(columns, f.times.Columns()...)
	}
	err := cmp.Or(f.reader.Select(columns), f.checkNames(columns))
	if err == nil {
		err = f.settleCRS()
	}
	if err != nil {
		return problem.Wrap(f.doubtEncoding(err), "%s", f.name)
	}
	return nil
}

// Each calls visit for every record that has a place, and may be called once.
// Records come in file order, except that those just past longitude 180 may come
// last. It stops at an error from visit, which keeps its kind and gains the file's name
// and the line. Invalid records are counted to the end, and make one error. It also stops
// when ctx is done, though not in the middle of a read that blocks.
//
// A file that is only presumed planar, yet looks like degrees, is an error that
// shows after the last record. Act on no record until Each has returned nil.
func (f *File) Each(ctx context.Context, visit func(*Feature) error) error {
	if f.started {
		return problem.BadInput("%s: the records have been read already", f.name).
			Hint("open the file again")
	}
	if !f.selected {
		if err := f.Select(); err != nil {
			return err
		}
	}
	f.started, f.visit = true, visit

	next := new(Feature)
	next.KeepParts = f.options.Parts
	for {
		if f.rows%1024 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		next.Reset()
		err := f.reader.Next(next)
		if err == io.EOF { //nolint:errorlint // a failed read that wraps io.EOF is not the end
			return f.finish()
		}
		if fault.IsPartial(err) {
			return f.finishPartial(err)
		}
		if err == nil && len(f.numbers) > 0 {
			err = f.settleMarks(ctx, next)
		}
		f.rows++
		next.Row = f.rows
		hasValues := err == nil || fault.IsInvalid(err)
		if hasValues && !f.filter.keeps(next, f.reader) {
			continue
		}
		if err == nil {
			err = f.take(next)
		} else {
			err = f.doubtEncoding(err)
		}
		if err != nil && f.isSkippable(err) {
			f.invalid.add(f.reader.Position(), err)
		} else if err != nil {
			return f.failure(f.locate(err))
		}
	}
}

// take checks a record that the reader gave, and passes it on.
func (f *File) take(next *Feature) error {
	if len(next.Vertices) == 0 {
		f.skipped.add(f.reader)
		return nil
	}
	if f.filter.undecided != nil {
		return f.filter.undecided
	}
	if next.Kind != geometry.Point || f.options.Use.Zones {
		if err := f.options.Use.admit(next); err != nil {
			return err
		}
		f.hasOutlines = f.options.Use.TakesWhole(next)
	}
	for _, p := range next.Vertices {
		if p.X == p.Y && next.Kind == geometry.Point {
			if err := f.checkPlaceholder(p.X); err != nil {
				return err
			}
		}
	}
	if f.times != nil {
		if err := f.times.Fill(next); err != nil {
			return f.doubtEncoding(err)
		}
	}
	if err := f.takeFields(next); err != nil {
		return err
	}
	for _, p := range next.Vertices {
		if f.crs == geo.LonLat && !srs.OnGlobe(p) {
			return f.takeOffGlobe(next)
		}
	}
	return f.pass(next)
}

// pass gives a sound record to the caller, unless the file is bound to be refused.
func (f *File) pass(next *Feature) error {
	f.passed++
	if f.invalid.count > 0 && !f.options.SkipInvalid {
		return nil
	}
	for _, p := range next.Vertices {
		if f.guess != nil {
			f.guess.Observe(p)
		}
		if p != (geo.Place{}) {
			f.extent.add(p)
		} else if next.Kind == geometry.Point && !f.options.KeepPlaceholders {
			f.zeros.add(f.reader)
		}
	}
	return f.visit(next)
}

// Rows returns how many records have been read, of any kind.
func (f *File) Rows() int { return f.rows }

// finish refuses a file, read to its end, whose checksum fails, or whose
// conditions, records, CRS or times are in doubt.
func (f *File) finish() error {
	if err := f.passDeferred(); err != nil {
		return err
	}
	if err := f.filter.doubt(); err != nil {
		return problem.Wrap(err, "%s", f.name)
	}
	if f.invalid.count > 0 && (!f.options.SkipInvalid || f.passed == 0) {
		return f.invalidError()
	}
	err := f.archives.Finish()
	if err == nil && f.guess != nil {
		err = f.guess.Doubt()
	}
	if err == nil && f.times != nil {
		err = f.times.Doubt()
	}
	if err != nil {
		return problem.Wrap(err, "%s", f.name)
	}
	return nil
}

// finishPartial is finish for a file that shows that it is not whole.
func (f *File) finishPartial(lack error) error {
	if !f.options.AllowPartial {
		refusal := problem.From(problem.Wrap(lack, "%s", f.name))
		refusal.Hint += "; or add --allow-partial to go on with the places that are here"
		return f.failure(refusal)
	}
	f.partial = fault.WarningOf(lack)
	return f.finish()
}

// RequirePoints refuses a file that has been read and gave no point, unless it is plainly
// empty or the filter emptied it.
func (f *File) RequirePoints() error {
	isPlainlyEmpty := f.rows == 0 && f.reader.About().Empty
	if f.passed > 0 || f.filter.dropped+f.filter.outliers.count > 0 || isPlainlyEmpty {
		return nil
	}
	what := "the file has content, but no records were found in it"
	if f.rows > 0 {
		what = fmt.Sprintf("no place was found in its %s", units.Plural(f.rows, "record"))
	}
	for _, warning := range slices.Concat(f.archives.Warnings, f.reader.About().Warnings) {
		what += "; " + warning.Message
	}
	return problem.BadInput("%s: %s", f.name, what).
		Hint("choose other columns or another --layer, or export the points again; a side with no points can give a file with only a header")
}

func (f *File) locate(err error) error {
	return problem.Wrap(err, "%s, %s", f.name, f.reader.Position())
}
