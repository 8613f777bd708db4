package fault

import (
	"errors"
	"fmt"
)

type invalidError struct{ error }

// Invalid reports a fault of one record alone: the others can be read without it.
// A doubt about how to read the whole file is not one.
func Invalid(format string, args ...any) error { return invalidError{fmt.Errorf(format, args...)} }

// IsInvalid reports whether err is, or wraps, an error made by [Invalid].
func IsInvalid(err error) bool {
	_, ok := errors.AsType[invalidError](err)
	return ok
}
