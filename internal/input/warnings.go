package input

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/source"
)

// A tally counts the records that deserve one kind of warning.
type tally struct {
	count int
	first string // a position
}

func (t *tally) add(r source.Reader) {
	if t.count == 0 {
		t.first = r.Position()
	}
	t.count++
}

func (t *tally) addAt(position string) {
	t.first = cmp.Or(t.first, position)
	t.count++
}

// phrase returns the likes of "2 records with no place, the first at line 3".
func (t tally) phrase(noun, trait string) string {
	if t.count == 1 {
		return fmt.Sprintf("1 %s %s, at %s", noun, trait, t.first)
	}
	return fmt.Sprintf("%d %ss %s, the first at %s", t.count, noun, trait, t.first)
}

// Warnings returns what the user should know about the records read so far.
// They hold no coordinates or ids.
func (f *File) Warnings() (texts []string) {
	all := slices.Concat(f.readerWarnings(), f.recordWarnings(), f.filter.warnings(f.passed))
	for _, warning := range all {
		texts = append(texts, f.name+": "+warning.String())
	}
	return texts
}

// readerWarnings are those of the archives, the format, its system and the times.
func (f *File) readerWarnings() fault.Warnings {
	about := f.reader.About()
	list := fault.Warnings(slices.Concat(f.archives.Warnings, about.Warnings))
	for _, warning := range f.Declared().Warnings() {
		if !slices.Contains(about.Warnings, warning) {
			list = append(list, warning)
		}
	}
	if f.partial.Message != "" && !slices.Contains(list, f.partial) {
		list = append(list, f.partial)
	}
	if f.times != nil {
		list = append(list, f.times.Warnings()...)
	}
	list.AddIf(f.options.PairOrder != "" && !about.Ordered && f.passed > 0,
		"--pair-order is not used, since the places are not two bare numbers",
		"to swap two columns, name them with --x-column and --y-column; a geometry has x or longitude first")
	return list
}

// recordWarnings count the records that were skipped, changed, or kept despite a doubt.
func (f *File) recordWarnings() (list fault.Warnings) {
	list.AddIf(f.skipped.count > 0,
		"skipped "+f.skipped.phrase("record", "with no place"), fault.NoHint)
	list.AddIf(f.zeros.count > 0 && f.extent.farFromOrigin(),
		"kept "+f.zeros.phrase("point", "of exactly 0,0"),
		"if that stands for a missing place, add --skip-invalid; if it is real, --keep-placeholders")
	list.AddIf(f.wrapped.count > 0,
		"subtracted 360 from "+f.wrapped.phrase("longitude", "past 180"), fault.NoHint)
	list.AddIf(f.wrappedWest.count > 0,
		"added 360 to "+f.wrappedWest.phrase("longitude", "past -180"), fault.NoHint)
	list.AddIf(f.clamped.count > 0,
		"took "+f.clamped.phrase("longitude", "just past 180")+", for 180 rounded to single precision", fault.NoHint)
	list.AddIf(f.invalid.count > 0,
		fmt.Sprintf("skipped %s, out of %d", f.invalid.phrase("record", "as invalid"), f.rows), fault.NoHint)
	return list
}
