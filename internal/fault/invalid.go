package fault

import (
	"errors"
	"fmt"

	"github.com/smcgeo/smcgeo/internal/problem"
)

// An invalidError is the cause of every error that blames one record alone.
type invalidError struct {
	message  string
	field    string // the text of the field at fault, if one is
	isAtOdds bool
}

func (e invalidError) Error() string { return e.message }

func (e invalidError) draft() problem.Draft { return problem.BadInput("%w", e) }

// Invalid starts a fault of one record alone: the others can be read without it.
// A doubt about how to read the whole file is not one.
func Invalid(format string, args ...any) problem.Draft {
	return invalidError{message: fmt.Sprintf(format, args...)}.draft()
}

// AsInvalid makes err the fault of one record alone. It keeps nil.
func AsInvalid(err error) error {
	if err == nil {
		return nil
	}
	cause := problem.From(err)
	return Invalid("%s", cause.Message).Hint("%s", cause.Hint)
}

// InvalidField blames one field of a record for what err says of it, such as
// "is not a number". The column's name must be safe to print.
func InvalidField(field, column string, err error) error {
	cause := problem.From(err)
	message := fmt.Sprintf("%s in column %s %s", Quote(field), column, cause.Message)
	return invalidError{message: message, field: field}.draft().Hint("%s", cause.Hint)
}

// IsInvalid reports whether err is, or wraps, the fault of one record alone.
func IsInvalid(err error) bool {
	_, ok := errors.AsType[invalidError](err)
	return ok
}

// BlamedField returns the field that was given to [InvalidField], or "" for any other error.
func BlamedField(err error) string {
	invalid, _ := errors.AsType[invalidError](err)
	return invalid.field
}
