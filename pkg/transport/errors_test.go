package transport

import (
	"errors"
	"strings"
	"testing"

	"github.com/smcgeo/smcgeo/internal/problem"
)

// wantKind checks that err is of that kind and no other, and has its hint in a field.
func wantKind(t *testing.T, err, want error) {
	t.Helper()
	for _, kind := range []error{ErrPeer, ErrWrongCode, problem.ErrMismatch, problem.ErrInput, problem.ErrLimit} {
		if got := errors.Is(err, kind); got != errors.Is(want, kind) {
			t.Errorf("errors.Is(%q, %q) is %v", err, kind, got)
		}
	}
	fields, ok := errors.AsType[*problem.Error](err)
	if !ok {
		t.Fatalf("%q has no fields", err)
	}
	if fields.Hint == "" || strings.Contains(fields.Message, "hint:") {
		t.Errorf("got message %q and hint %q", fields.Message, fields.Hint)
	}
}

func TestErrorsHaveOneKindAndAHint(t *testing.T) {
	t.Parallel()
	_, err := DeriveKey("short")
	wantKind(t, err, problem.ErrInput)

	_, err = listen(t).Accept(t.Context(), Config{Key: testKey, Wait: 1})
	wantKind(t, err, ErrPeer)

	l := listen(t)
	acceptErr, dialErr := together(
		acceptError(t.Context(), l, Config{Key: testKey, Wait: brief}),
		dialError(t.Context(), l, Config{Key: otherKey, Wait: hang}))
	wantKind(t, acceptErr, ErrWrongCode)
	wantKind(t, dialErr, ErrWrongCode)
}

func TestMismatchErrorMatchesItsKind(t *testing.T) {
	wantError(t, "on its own", &MismatchError{"job", "hull", "ann"}, problem.ErrMismatch)
}
