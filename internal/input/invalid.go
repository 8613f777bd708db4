package input

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/units"
)

// invalids gathers the records that are at fault each on its own.
type invalids struct {
	tally
	shown []string // the first few, each with its position
	hint  string   // of the first
}

const mostShown = 4

func (v *invalids) add(position string, err error) {
	if v.addAt(position); v.count > mostShown {
		return
	}
	cause, hint, _ := strings.Cut(err.Error(), "\nhint: ")
	v.shown, v.hint = append(v.shown, position+": "+cause), cmp.Or(v.hint, hint)
}

// invalidError counts the invalid records, and shows the first few.
func (f *File) invalidError() error {
	v := &f.invalid
	text := f.name + ", " + strings.Join(v.shown, "; also ")
	if v.count > 1 {
		text += fmt.Sprintf("; in all, %s of %s are invalid", units.Count(v.count), units.Plural(f.rows, "record"))
	}
	text += "\nhint: " + v.hint
	// Where most records fail, those that pass are likely to be misread too.
	if v.count <= f.passed {
		text += "; or add --skip-invalid to go on without such records"
	}
	return fault.Invalid("%s", text)
}

// failure returns an error that ends the reading, or else the invalid records before it,
// which may be its cause.
func (f *File) failure(err error) error {
	if f.invalid.count > 0 && !f.options.SkipInvalid {
		return fmt.Errorf("%w; the reading then stopped at %s", f.invalidError(), strings.ReplaceAll(err.Error(), "\nhint: ", "; "))
	}
	return err
}

// doubtEncoding adds to the hint of a reader's error that the code page was a guess. A wrong
// one garbles names, and in Shift JIS or GBK turns halves of letters into backslashes and bars.
func (f *File) doubtEncoding(err error) error {
	if !f.decoding.Guessed || errors.Is(err, fault.ErrForeign) {
		return err
	}
	return fmt.Errorf("%w; the text is not UTF-8, so if it is not Windows-1252 either, name its code page with --encoding", err)
}
