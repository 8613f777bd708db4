package input

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/units"
)

// invalids gathers the records that are at fault each on its own.
type invalids struct {
	tally
	shown       []string // the first few, each with its position
	hint        string   // of the first
	failedFixes int
}

const mostShown = 4

func (v *invalids) add(position string, err error) {
	v.addAt(position)
	if errors.Is(err, errZero) || errors.Is(err, errNines) {
		v.failedFixes++
	}
	if v.count > mostShown {
		return
	}
	invalid := problem.From(err)
	v.shown = append(v.shown, position+": "+invalid.Message)
	v.hint = cmp.Or(v.hint, invalid.Hint)
}

// invalidError counts the invalid records, and shows the first few.
func (f *File) invalidError() error {
	v := &f.invalid
	message := f.name + ", " + strings.Join(v.shown, "; also ")
	if v.count > 1 {
		message += fmt.Sprintf("; in all, %s of %s are invalid", units.Count(v.count), units.Plural(f.rows, "record"))
	}
	hint := v.hint
	// Where most records cannot be read, those that pass are likely to be misread too.
	if f.passed > 0 && v.count-v.failedFixes <= f.passed {
		hint += "; or add --skip-invalid to go on without such records"
	}
	return fault.Invalid("%s", message).Hint("%s", hint)
}

// failure returns an error that ends the reading, or else the invalid records before it,
// which may be its cause.
func (f *File) failure(err error) error {
	if f.invalid.count == 0 || f.options.SkipInvalid {
		return err
	}
	last := problem.From(err)
	refusal := problem.From(f.invalidError())
	refusal.Hint += "; the reading then stopped at " + last.Message
	if last.Hint != "" {
		refusal.Hint += "; " + last.Hint
	}
	return refusal
}

// doubtEncoding adds to the hint of a reader's error that the text is in some code page. That
// hides the names of columns, and in Shift JIS or GBK halves of letters pass for backslashes and bars.
func (f *File) doubtEncoding(err error) error {
	if !f.notUTF8 || errors.Is(err, fault.ErrForeign) {
		return err
	}
	doubted := problem.From(err)
	doubted.Hint += "; the text is not UTF-8, so name its code page with --encoding, such as windows-1252"
	return doubted
}
