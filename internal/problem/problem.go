// Package problem is the errors that reach a user. Each says what is wrong, has a
// hint at the remedy, and is of a kind that a program can test for:
//
//	return problem.BadInput("there is no --role %q", role).Hint("use alice or bob")
//
// Add to such an error with [Wrap], not [fmt.Errorf], so that its fields stay whole.
package problem

import (
	"errors"
	"fmt"
)

// The kinds of error, for [errors.Is]. Package transport has two more.
var (
	// ErrInput is a file, a record or a setting of this side's that cannot be used.
	ErrInput = errors.New("bad input")
	// ErrLimit is sound data that is too large: for the job, for a size that was fixed
	// beforehand, or for the limits of either party.
	ErrLimit = errors.New("over a limit")
	// ErrMismatch is a difference between the two parties' settings.
	ErrMismatch = errors.New("the two sides differ")
)

// An Error says what is wrong, and what to do about it. Both texts are for people, and
// may change between releases. They name the command's flags.
type Error struct {
	Message string
	// Hint is the remedy. It is empty if none is known.
	Hint string

	kind, cause error
}

// Error returns the Message, and the Hint on a line of its own.
func (e *Error) Error() string { return Text(e.Message, e.Hint) }

// Is reports whether e is of a kind, such as [ErrInput].
func (e *Error) Is(kind error) bool { return e.kind == kind }

// Unwrap returns what caused e, or nil.
func (e *Error) Unwrap() error { return e.cause }

// Text returns a message with its hint, as a user sees an error or a warning.
func Text(message, hint string) string {
	if hint == "" {
		return message
	}
	return message + "\nhint: " + hint
}

// A Draft is an error that still lacks its hint.
type Draft struct{ kind, cause error }

// New starts an error of some kind. The format is that of [fmt.Errorf].
func New(kind error, format string, args ...any) Draft {
	return Draft{kind, fmt.Errorf(format, args...)}
}

// BadInput starts an [ErrInput].
func BadInput(format string, args ...any) Draft { return New(ErrInput, format, args...) }

// OverLimit starts an [ErrLimit].
func OverLimit(format string, args ...any) Draft { return New(ErrLimit, format, args...) }

// Hint finishes the error with its remedy.
func (d Draft) Hint(format string, args ...any) error {
	return &Error{Message: d.cause.Error(), Hint: fmt.Sprintf(format, args...), kind: d.kind, cause: d.cause}
}

// Wrap returns err with a context, such as a file's name, and a colon before its message.
func Wrap(err error, format string, args ...any) error {
	wrapped := From(err)
	wrapped.Message = fmt.Sprintf(format, args...) + ": " + wrapped.Message
	return wrapped
}

// From returns a new Error that wraps err and reads the same. The caller may change
// its texts.
func From(err error) *Error {
	// An Error that lies deeper has had its hint written into the message of err.
	if e, ok := err.(*Error); ok { //nolint:errorlint // see above
		return &Error{Message: e.Message, Hint: e.Hint, cause: err}
	}
	return &Error{Message: err.Error(), cause: err}
}

// HasHint reports whether err, or an error that it wraps, gives a remedy.
func HasHint(err error) bool {
	for {
		e, ok := errors.AsType[*Error](err)
		if !ok {
			return false
		}
		if e.Hint != "" {
			return true
		}
		err = e.cause
	}
}
