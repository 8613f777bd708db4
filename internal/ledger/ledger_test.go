package ledger

import (
	"bytes"
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	"github.com/smcgeo/smcgeo/internal/noise"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// newLedger returns one that has stored some limits, for a run that gives none.
func newLedger(t *testing.T, limits Limits) Ledger {
	path := filepath.Join(t.TempDir(), "runs.jsonl")
	must(t, Ledger{path, NewLimits{&limits.Runs, &limits.Epsilon}}.StoreLimits(t.Context()))
	return Ledger{Path: path}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func epsilon(t *testing.T, text string) *noise.Epsilon {
	e, err := noise.ParseEpsilon(text)
	must(t, err)
	return &e
}

func noisy(epsilon string) *Run {
	return &Run{Job: "tally", PeerLearns: true, Epsilon: epsilon, IsPadded: true}
}

func TestOnlyAsManyRunsAtOnceGoOnAsThereIsRoomFor(t *testing.T) {
	l := newLedger(t, Limits{Runs: 3})
	var started atomic.Int32
	var runs sync.WaitGroup
	names := []string{l.Path, l.Path + ".link"}
	must(t, os.Link(names[0], names[1]))
	for i := range 12 {
		l := Ledger{Path: names[i%2]}
		runs.Go(func() {
			if _, err := l.Start(t.Context(), noisy("")); err == nil {
				started.Add(1)
			} else if !errors.Is(err, problem.ErrLimit) {
				t.Error(err)
			}
		})
	}
	if runs.Wait(); started.Load() != 3 {
		t.Errorf("%d runs started", started.Load())
	}
}

func TestTotalsCountWhatThePeerLearns(t *testing.T) {
	l := newLedger(t, Limits{Epsilon: *epsilon(t, "0.3")})
	for _, step := range []struct {
		run     *Run
		outcome Outcome // empty for a run that is killed
		refusal string
	}{
		{noisy(""), "", "has no noise"},
		{&Run{PeerLearns: true, Epsilon: "0.1"}, "", "--pad"},
		{noisy("0.3"), NotBegun, ""},
		{noisy("0.1"), Failed, ""},
		{&Run{IsPadded: true}, Done, ""},
		{noisy("0.2"), "", ""},
		{noisy("0.000000001"), "", "used an epsilon of 0.3"},
	} {
		id, err := l.Start(t.Context(), step.run)
		if (err == nil) != (step.refusal == "") || err != nil && !strings.Contains(err.Error(), step.refusal) {
			t.Fatalf("%+v: %v, want %q", step.run, err, step.refusal)
		}
		if step.outcome != "" {
			if err := l.End(t.Context(), id, step.outcome); err != nil {
				t.Fatal(err)
			}
		}
	}
}

func TestARunWithoutPaddingEndsEveryBoundOnEpsilon(t *testing.T) {
	for _, outcome := range []Outcome{Done, Failed, NotBegun} {
		l := newLedger(t, Limits{})
		id, err := l.Start(t.Context(), &Run{PeerLearns: false, IsPadded: false})
		if err := errors.Join(err, l.End(t.Context(), id, outcome)); err != nil {
			t.Fatal(err)
		}
		l.Given.Epsilon = epsilon(t, "1")
		if err := l.Check(t.Context(), noisy("0.1")); err == nil || !strings.Contains(err.Error(), "without padding") {
			t.Errorf("after a run that is %s, the next gets %v", outcome, err)
		}
	}
}

func TestEachLimitHoldsUntilARunGivesANewOne(t *testing.T) {
	tenth := *epsilon(t, "0.1")
	later := newLedger(t, Limits{Runs: 2})
	for _, step := range []struct {
		given NewLimits
		want  Limits
	}{
		{NewLimits{}, Limits{Runs: 2}},
		{NewLimits{Epsilon: &tenth}, Limits{Runs: 2, Epsilon: tenth}},
		{NewLimits{Runs: new(5)}, Limits{Runs: 5, Epsilon: tenth}},
		{NewLimits{Runs: new(0)}, Limits{Epsilon: tenth}},
	} {
		must(t, Ledger{later.Path, step.given}.StoreLimits(t.Context()))
		if got, err := later.Summarise(t.Context()); err != nil || got.Limits != step.want {
			t.Errorf("the limits are %+v (%v), want %+v", got.Limits, err, step.want)
		}
	}
}

func TestARunThatWaitedKeepsToItsOwnLimitAndToANewOne(t *testing.T) {
	for _, limits := range []struct{ own, stored int }{{1, 5}, {5, 1}} {
		l := newLedger(t, Limits{Runs: limits.stored})
		l.Given.Runs = &limits.own
		_, err := l.Start(t.Context(), noisy(""))
		must(t, err)
		if _, err := l.Start(t.Context(), noisy("")); !errors.Is(err, problem.ErrLimit) {
			t.Errorf("with %+v, a second run gets %v", limits, err)
		}
		if err := l.Meet(t.Context(), noisy("")); !errors.Is(err, problem.ErrLimit) {
			t.Errorf("with %+v, the meeting of a second run gets %v", limits, err)
		}
	}
}

func TestALimitStoredWhileARunWaitedKeepsItsTotalBack(t *testing.T) {
	l, unpadded := newLedger(t, Limits{}), &Run{}
	must(t, l.Check(t.Context(), unpadded))
	must(t, Ledger{l.Path, NewLimits{Epsilon: epsilon(t, "1")}}.StoreLimits(t.Context()))
	if err := l.Meet(t.Context(), unpadded); err == nil || !strings.Contains(err.Error(), "needs --pad") {
		t.Errorf("the meeting gets %v", err)
	}
	must(t, l.Check(t.Context(), noisy("1"))) // no total is on record as shown
}

func TestGroupsOfVersion1AreFixedOnlyUnderNoise(t *testing.T) {
	const padded = `"event":"start","run":"a","peer_learns":true,"padded":true`
	for fields, showedTotal := range map[string]bool{
		`"version":1,"own_sizes":{"points":9}`:                                              false,
		`"version":1,"own_sizes":{"groups":2}`:                                              true,
		`"version":1,"own_sizes":{"groups":2},"epsilon":"0.5"`:                              false,
		`"version":1,"disclosure":["It learns that for each group of your column \"age\""]`: true,
		`"version":2,"own_sizes":{"groups":2}`:                                              false,
	} {
		state, err := read(strings.NewReader("{" + fields + "," + padded + "}"))
		if err != nil || state.showedTotal != showedTotal {
			t.Errorf("%s counts as %+v (%v)", fields, state.totals, err)
		}
	}
}

func TestTheWaitForALockCanBeGivenUp(t *testing.T) {
	l := newLedger(t, Limits{})
	held, err := openLocked(t.Context(), l.Path)
	must(t, err)
	ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
	defer cancel()
	if err := l.Check(ctx, noisy("")); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("while the lock is held: %v", err)
	}
	must(t, held.Close())
	for range 2 { // the wait that was given up may get the lock before or after the first
		must(t, l.Check(t.Context(), noisy("")))
	}
}

// A brokenDisk takes every write, and then fails to store it.
type brokenDisk struct{ bytes.Buffer }

func (*brokenDisk) Sync() error { return syscall.EIO }

func TestAnEntryThatIsNotOnDiskStopsARun(t *testing.T) {
	err := appendTo(new(brokenDisk), func(reading) (*line, error) { return &line{Event: eventStart, ID: "a", Run: noisy("1")}, nil })
	if !errors.Is(err, syscall.EIO) {
		t.Errorf("got %v", err)
	}
}

// A smallDisk is a file that has room for so many more bytes.
type smallDisk struct {
	io.Reader
	content *[]byte
	room    int
}

func (d smallDisk) Sync() error { return nil }

func (d smallDisk) Write(p []byte) (int, error) {
	n := min(len(p), d.room)
	if *d.content = append(*d.content, p[:n]...); n < len(p) {
		return n, syscall.ENOSPC
	}
	return n, nil
}

// Two writes in turn are cut short at every length. Each must fail, and leave a ledger that
// still counts every run that started.
func TestAFullDiskStopsARunAndHidesNone(t *testing.T) {
	start := func(content *[]byte, room int) error {
		return appendTo(smallDisk{bytes.NewReader(*content), content, room}, func(reading) (*line, error) {
			return &line{Event: eventStart, ID: "a", Run: noisy("1")}, nil
		})
	}
	var one []byte
	if err := start(&one, 1000); err != nil {
		t.Fatal(err)
	}
	for first := range len(one) {
		for _, second := range []int{0, 1, 2, 30, 70, len(one) - 1} {
			content := bytes.Clone(one)
			if start(&content, first) == nil || start(&content, second) == nil {
				t.Fatalf("a run started with %d or %d bytes of room", first, second)
			}
			err := start(&content, 1000)
			state, readErr := read(bytes.NewReader(content))
			isTorn := 0 < first && first < len(one)-1
			if err != nil || readErr != nil || state.runs < 2 || isTorn && state.unbounded == 0 {
				t.Fatalf("%s counts as %+v (%v, %v)", content, state.totals, err, readErr)
			}
		}
	}
}

func TestWhatCannotBeCountedStopsARun(t *testing.T) {
	const run = `{"version":1,"event":"start","run":"a","peer_learns":true}` + "\n"
	for content, want := range map[string]string{
		"damaged\n" + run:                              "line 1 is damaged",
		run[:30] + "\n" + run:                          "line 1 is damaged",
		strings.Repeat(strings.TrimSpace(run)+"\r", 3): "line 1 is damaged",
		"lon,lat\n":                                    "line 1 is damaged",
		run + `{"version":1,"event":"start","run":"b","job":"hull"}`:        "line 2 is damaged",
		run + `{"version":1,"event":"end","run":"b","outcome":"not begun"}`: "line 2 is damaged",
		run + `{"version":3,"event":["new"]}`:                               "version 3",
		run + `{"version":2,"event":"limits"}`:                              "line 2 is damaged",
		run + `{"version":2,"event":"limits","limits":{"max_runs":-1}}`:     "line 2 is damaged",
		run + `{"version":2,"event":"limits","limits":{"max_epsilon":"x"}}`: "line 2 is damaged",
		run + run[:30]:       "holds 2 runs",
		run + "\x00\x00\x00": "holds 2 runs",
		"\ufeff" + strings.Repeat(strings.TrimSpace(run)+"\r\n", 2): "holds 2 runs",
	} {
		l := newLedger(t, Limits{})
		l.Given.Runs = new(2)
		if err := os.WriteFile(l.Path, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
		_, err := l.Start(t.Context(), noisy(""))
		if after, _ := os.ReadFile(l.Path); err == nil || !strings.Contains(err.Error(), want) || string(after) != content {
			t.Errorf("%q gives %v, want %s", content, err, want)
		}
	}
	if err := (Ledger{Path: t.TempDir()}).Check(t.Context(), noisy("")); err == nil {
		t.Error("a folder passes for a ledger")
	}
}
