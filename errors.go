package smcgeo

import "github.com/smcgeo/smcgeo/internal/problem"

// An Error has a Message that says what is wrong, and a Hint at the remedy. Get it from
// any error of this package with [errors.As].
type Error = problem.Error

// The kinds of error, for [errors.Is]. Package transport adds ErrPeer, for a peer that is
// lost or misbehaves, and ErrWrongCode.
var (
	// ErrInput is a file, a record or a setting of this side's that cannot be used.
	ErrInput = problem.ErrInput
	// ErrLimit is sound data that is too large: for the job, for a size that was fixed
	// beforehand, or for the limits of either party.
	ErrLimit = problem.ErrLimit
	// ErrMismatch is a difference between the two parties' settings.
	ErrMismatch = problem.ErrMismatch
)
