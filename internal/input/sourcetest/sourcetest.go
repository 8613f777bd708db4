// Package sourcetest holds what the tests of the formats share.
package sourcetest

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"math"
	"strings"
	"testing"
	"testing/iotest"
	"unicode"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// Transcript gives what a newly opened reader yields, as "id:kind x,y x,y; ...",
// ending with any error, and closes it. It also holds the reader to its contract.
func Transcript(t *testing.T, r source.Reader, err error) string {
	t.Helper()
	if err != nil {
		CheckMessage(t, err)
		return "! " + err.Error()
	}
	defer func() {
		if err := r.Close(); err != nil {
			t.Errorf("Close: %v", err)
		}
	}()
	var lines []string
	for f := new(source.Feature); ; f.Reset() {
		if err := r.Next(f); err == io.EOF { //nolint:errorlint // the contract is io.EOF unwrapped
			return strings.Join(lines, "; ")
		} else if err != nil {
			CheckMessage(t, err)
			return strings.Join(append(lines, "! "+r.Position()+": "+err.Error()), "; ")
		}
		if (f.Kind == "") != (len(f.Vertices) == 0) {
			t.Errorf("kind %q with %d vertices", f.Kind, len(f.Vertices))
		}
		line := []string{string(f.ID) + ":" + string(f.Kind)}
		for _, v := range f.Vertices {
			if math.IsNaN(v.X*0 + v.Y*0) {
				t.Errorf("vertex %v is not finite", v)
			}
			line = append(line, fmt.Sprintf("%g,%g", v.X, v.Y))
		}
		lines = append(lines, strings.Join(line, " "))
	}
}

// CheckMessage checks that err is a [problem.Error] of one kind, has a hint, and is safe to print.
func CheckMessage(t *testing.T, err error) {
	t.Helper()
	e := CheckProblem(t, err)
	if len(e.Message) > 1500 || strings.ContainsFunc(e.Message+e.Hint, unicode.IsControl) {
		t.Errorf("error %q is not safe to print", err)
	}
}

// CheckProblem checks that err itself is a [problem.Error], with its hint in the field
// and not in the message, and is either a bad input or over a limit. It returns the fields.
func CheckProblem(t *testing.T, err error) *problem.Error {
	t.Helper()
	e := problem.From(err) // only a problem.Error gives it a Hint
	if e.Hint == "" {
		t.Errorf("error %q, a %T, has no Hint", err, err)
	}
	if strings.Contains(e.Message+e.Hint, "\n") {
		t.Errorf("error %q has a field of more than one line", err)
	}
	if errors.Is(err, problem.ErrInput) == errors.Is(err, problem.ErrLimit) {
		t.Errorf("error %q is not exactly one of a bad input and over a limit", err)
	}
	return e
}

// Expect compares transcripts. One that ends in an error need only start as wanted.
func Expect(t *testing.T, got, want string) {
	t.Helper()
	if got != want && (!strings.Contains(want, "! ") || !strings.HasPrefix(got, want)) {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

// Open opens a format of text on r. It gives no Head.
func Open(format source.Format, r io.Reader, o source.Options) (source.Reader, error) {
	return format.Open(source.Content{In: bufio.NewReader(r)}, o)
}

func read(t *testing.T, format source.Format, text io.Reader, o source.Options) string {
	t.Helper()
	r, err := Open(format, text, o)
	return Transcript(t, r, err)
}

// A Case is a text, the column of its ids or "", and its transcript.
type Case = struct{ Name, Text, ID, Want string }

// Run checks every case. The first must be one whole document, which is also read
// cut at every length, and followed by a failed read: none of those may pass.
func Run(t *testing.T, format source.Format, cases []Case) {
	for _, c := range cases {
		t.Run(c.Name, func(t *testing.T) {
			Expect(t, read(t, format, strings.NewReader(c.Text), source.Options{IDColumn: c.ID}), c.Want)
		})
	}
	whole := cases[0].Text
	for n := range len(whole) {
		if got := read(t, format, strings.NewReader(whole[:n]), source.Options{}); !strings.Contains(got, "! ") {
			t.Errorf("cut to %d bytes, it gave %q", n, got)
		}
	}
	failing := io.MultiReader(strings.NewReader(whole), iotest.ErrReader(errors.New("bad checksum")))
	if got := read(t, format, failing, source.Options{}); !strings.Contains(got, "cannot read the file: bad checksum") {
		t.Errorf("before a failed read, it gave %q", got)
	}
}

// Fuzz starts from the cases, and relies on [Transcript] to check the contract.
func Fuzz(f *testing.F, format source.Format, cases []Case) {
	for _, c := range cases {
		if len(c.Text) < 2000 {
			f.Add(c.Text)
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		format.Sniff([]byte(text))
		read(t, format, strings.NewReader(text), source.Options{})
		read(t, format, strings.NewReader(text), source.Options{Times: true, Parts: true})
		read(t, format, strings.NewReader(text), source.Options{Parts: true, Routes: true})
	})
}

// Lines returns warnings as a user sees them, one after another.
func Lines(warnings []fault.Warning) string {
	var texts []string
	for _, warning := range warnings {
		texts = append(texts, warning.String())
	}
	return strings.Join(texts, "\n")
}
