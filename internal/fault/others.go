package fault

import (
	"errors"

	"github.com/smcgeo/smcgeo/internal/problem"
)

// Noise hides one record only if that cannot change what becomes of the others. These errors
// stop a reading in which it could.

// RecordsDecide starts the refusal, under noise, of a file whose records would decide something.
func RecordsDecide(what string) problem.Draft {
	return problem.BadInput("under --noise the records may not decide %s, and here they would", what)
}

// AtOdds marks an invalid record that might be sound beside other records than those of its file.
func AtOdds(invalid error) error {
	cause := problem.From(invalid)
	return invalidError{message: cause.Message, field: BlamedField(invalid), isAtOdds: true}.draft().Hint("%s", cause.Hint)
}

// IsAtOdds reports whether err is, or wraps, one from [AtOdds].
func IsAtOdds(err error) bool {
	invalid, _ := errors.AsType[invalidError](err)
	return invalid.isAtOdds
}
