package fault

import (
	"errors"
	"fmt"

	"github.com/smcgeo/smcgeo/internal/problem"
)

// A partialError is the cause of every error from [Partial].
type partialError struct{ error }

// Partial starts the error that a reader gives in place of io.EOF, if the records
// were sound but the file shows that there are more, which were not read.
func Partial(format string, args ...any) problem.Draft {
	return problem.BadInput("%w", partialError{fmt.Errorf(format, args...)})
}

// IsPartial reports whether err is, or wraps, an error from [Partial].
func IsPartial(err error) bool {
	_, ok := errors.AsType[partialError](err)
	return ok
}
