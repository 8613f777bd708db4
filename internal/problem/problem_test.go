package problem

import (
	"errors"
	"fmt"
	"io"
	"testing"
)

func TestWrappingKeepsTheFieldsTheKindAndTheCause(t *testing.T) {
	err := Wrap(Wrap(BadInput("cut short: %w", io.EOF).Hint("copy %s again", "it"), "line %d", 3), "a.csv")
	e, ok := errors.AsType[*Error](err)
	if !ok || e.Message != "a.csv: line 3: cut short: EOF" || e.Hint != "copy it again" {
		t.Fatalf("got %#v", e)
	}
	if want := e.Message + "\nhint: " + e.Hint; err.Error() != want {
		t.Errorf("it reads %q, want %q", err, want)
	}
	if !errors.Is(err, ErrInput) || !errors.Is(err, io.EOF) || errors.Is(err, ErrLimit) {
		t.Errorf("%v is not just a bad input that wraps its cause", err)
	}
}

func TestAHintIsFoundBehindAnyWrapper(t *testing.T) {
	hinted := OverLimit("too large").Hint("split it")
	for err, want := range map[error]bool{
		hinted: true, Wrap(fmt.Errorf("zip: %w", hinted), "a.zip"): true,
		io.EOF: false, Wrap(io.EOF, "a.zip"): false,
	} {
		if HasHint(err) != want {
			t.Errorf("%q: HasHint is %v", err, !want)
		}
	}
}
