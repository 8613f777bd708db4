package input

import (
	"errors"
	"strings"
	"testing"

	"github.com/smcgeo/smcgeo/internal/input/when"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// checkKind is checkError for an error that must be of some kind.
func checkKind(t *testing.T, err, kind error, parts ...string) {
	t.Helper()
	checkError(t, err, parts...)
	if !errors.Is(err, kind) {
		t.Errorf("error %q is not %q", err, kind)
	}
}

func TestErrorKinds(t *testing.T) {
	wideLine := strings.Repeat("1,", 1<<17) + "\n"
	for _, c := range []struct {
		name, content string
		kind          error
		want          string
	}{
		{"no coordinates", "a,b\nc,d\n", problem.ErrInput, "no pair of coordinate columns"},
		{"an invalid record", "x,y\n1,2\n3,four\n", problem.ErrInput, "line 3"},
		{"a foreign format", "%PDF-1.7\n", problem.ErrInput, "the file looks like"},
		{"cut short", `<gpx><wpt lat="1" lon="2">`, problem.ErrInput, "cut short"},
		{"too wide", "x,y\n1,2\n" + wideLine, problem.ErrLimit, "65,536 fields"},
		{"too deep", "<gpx>" + strings.Repeat("<a>", 200), problem.ErrLimit, "deep"},
		{"packed too often", gzipOf(t, gzipOf(t, gzipOf(t, gzipOf(t, "x,y\n")))), problem.ErrLimit, "3 times"},
		// The invalid record may be the cause of what follows it.
		{"invalid, then too wide", "x,y\n1,2\n3,four\n" + wideLine, problem.ErrInput, "the reading then stopped"},
	} {
		t.Run(c.name, func(t *testing.T) {
			_, _, err := readAll(strings.NewReader(c.content), Options{})
			checkKind(t, err, c.kind, c.want)
		})
	}
}

func TestErrorsOutsideTheRecords(t *testing.T) {
	_, err := ParseCondition("visible", when.Form{})
	checkKind(t, err, problem.ErrInput, "not a condition")
	_, err = Read("a.csv", strings.NewReader("x,y\n"), Options{Precision: -1})
	checkKind(t, err, problem.ErrInput, "precision")

	f := mustRead(t, "x,y\nNA,NA\n")
	checkKind(t, f.Select(Column{Name: "z", Flag: "--where"}), problem.ErrInput, `"z"`)
	checkKind(t, f.Select(), problem.ErrInput, "too late")
	_, err = drain(f)
	must(t, err)
	checkKind(t, f.RequirePoints(), problem.ErrInput, "no place was found")
	_, err = drain(f)
	checkKind(t, err, problem.ErrInput, "read already")
}

func TestVisitKeepsItsKindAndHint(t *testing.T) {
	full := problem.OverLimit("too many points").Hint("give fewer")
	err := mustRead(t, "x,y\n1,2\n").Each(t.Context(), func(*Feature) error { return full })
	checkKind(t, err, problem.ErrLimit)
	got := problem.From(err)
	if got.Message != "a.csv, line 2: too many points" || got.Hint != "give fewer" {
		t.Errorf("got the message %q and the hint %q", got.Message, got.Hint)
	}
}
