package jsonfile

import (
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/problem"
)

func TestStrictJSON(t *testing.T) {
	// The repeats put each token across the edge of a buffer.
	text := strings.Repeat("\x1e"+`[NaN,"NaN","\"NaN","\\",NaN] `+"\n\n", 5000) + "Na"
	want := strings.Repeat(" "+`[null,"NaN","\"NaN","\\",null] `+"\n\n", 5000) + "Na"
	for _, r := range []io.Reader{strings.NewReader(text), iotest.OneByteReader(strings.NewReader(text))} {
		if got, err := io.ReadAll(strict(r)); err != nil || string(got) != want {
			t.Errorf("got %d bytes starting %.40q and %v, want %d starting %.40q", len(got), got, err, len(want), want)
		}
	}
}

func TestFailedReadWithinAValueIsNoFaultOfSyntax(t *testing.T) {
	var in tokens
	in.reset(io.MultiReader(strings.NewReader(`{"a":[1,`), iotest.ErrReader(fault.ErrTooLarge)))
	if _, err := in.take(); !errors.Is(err, problem.ErrLimit) {
		t.Errorf("got %v, want the error of the read", err)
	}
}
