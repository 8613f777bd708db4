package fault

import (
	"fmt"

	"github.com/smcgeo/smcgeo/internal/problem"
)

// A Warning is a doubt that does not stop the reading. The zero value stands for none.
type Warning struct {
	Message string
	// Hint is the remedy. It is empty if there is nothing to do.
	Hint string
}

// Warn returns a warning that has no hint yet.
func Warn(format string, args ...any) Warning {
	return Warning{Message: fmt.Sprintf(format, args...)}
}

// WarningOf returns a warning with the message and the hint of err.
func WarningOf(err error) Warning {
	e := problem.From(err)
	return Warning{e.Message, e.Hint}
}

// WithHint returns w with a remedy.
func (w Warning) WithHint(format string, args ...any) Warning {
	w.Hint = fmt.Sprintf(format, args...)
	return w
}

// String returns w as a user sees it.
func (w Warning) String() string { return problem.Text(w.Message, w.Hint) }

// Warnings gathers those that apply.
type Warnings []Warning

// NoHint is for a warning that needs none.
const NoHint = ""

// AddIf adds a warning if it applies.
func (w *Warnings) AddIf(applies bool, message, hint string) {
	if applies {
		*w = append(*w, Warning{Message: message, Hint: hint})
	}
}
