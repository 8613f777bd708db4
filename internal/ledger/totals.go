package ledger

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"io"

	"github.com/smcgeo/smcgeo/internal/noise"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// totals are those of the runs in which the peer learned something.
type totals struct {
	runs    int
	epsilon noise.Epsilon
	// unbounded counts the runs without noise.
	unbounded int
	// showedTotal is set once a run has announced a true size. The peer has then seen it, even
	// if it got no result or refused the run.
	showedTotal bool
}

// add counts a run in, or for a sign of -1 out again.
func (t *totals) add(r *Run, sign int) error {
	if !r.IsPadded {
		t.showedTotal = true
	}
	if !r.PeerLearns {
		return nil
	}
	t.runs += sign
	if r.Epsilon == "" {
		t.unbounded += sign
		return nil
	}
	epsilon, err := noise.ParseEpsilon(r.Epsilon)
	t.epsilon += noise.Epsilon(sign) * epsilon
	return err
}

// A reading is what is known of a ledger, up to some line.
type reading struct {
	totals
	limits   Limits
	hasLines bool
	open     map[string]*Run // the runs that have not ended, by their ids
	// firstTorn is the number of the first of the torn lines that were read last, or 0.
	firstTorn    int
	lacksNewline bool
}

func read(r io.Reader) (reading, error) {
	state, lines := reading{open: map[string]*Run{}}, bufio.NewReader(r)
	for number := 1; ; number++ {
		text, err := lines.ReadBytes('\n')
		if err != nil && !errors.Is(err, io.EOF) {
			return state, cannot("read", err)
		}
		if len(text) == 0 {
			return state, nil
		}
		state.lacksNewline = err != nil
		if err := state.take(bytes.TrimSpace(bytes.TrimPrefix(text, byteOrderMark)), number); err != nil {
			return state, err
		}
	}
}

var byteOrderMark = []byte("\ufeff")

// take reads one line. Nothing that might stand for a run is passed over.
func (r *reading) take(text []byte, number int) error {
	if len(text) == 0 {
		return nil
	}
	r.hasLines = true
	var head struct{ Version int }
	isJSON := json.Unmarshal(text, &head) == nil
	switch {
	case !isJSON && isCutShort(text):
		r.runs++
		r.unbounded++
		r.firstTorn = cmp.Or(r.firstTorn, number)
		return nil
	case head.Version > Version:
		return problem.BadInput("line %d is of version %d, and this smcgeo reads up to version %d", number, head.Version, Version).
			Hint("install the release of smcgeo that wrote it")
	}

	var l line
	isSound := json.Unmarshal(text, &l) == nil && l.Version >= 1
	l.migrate()
	switch {
	case isSound && l.Event == eventTorn:
		r.firstTorn = 0
		return nil
	case r.firstTorn > 0:
		return damaged(r.firstTorn)
	case isSound && l.Event == eventLimits && l.Limits != nil:
		if r.limits, isSound = l.Limits.parse(); isSound {
			return nil
		}
	case isSound && l.Event == eventMet && l.Announced != nil:
		r.showedTotal = r.showedTotal || !l.Announced.IsPadded
		return nil
	case isSound && l.Event == eventStart && l.Run != nil && hasVerdict(text):
		r.open[l.ID] = l.Run
		if r.add(l.Run, 1) == nil {
			return nil
		}
	case isSound && l.Event == eventEnd && r.open[l.ID] != nil:
		run := r.open[l.ID]
		delete(r.open, l.ID)
		if l.Outcome == NotBegun {
			return r.add(run, -1)
		}
		return nil
	}
	return damaged(number)
}

// hasVerdict reports whether a line says if the peer learns something. Silence is not a no.
func hasVerdict(text []byte) bool {
	var verdict struct {
		PeerLearns *bool `json:"peer_learns"`
	}
	return json.Unmarshal(text, &verdict) == nil && verdict.PeerLearns != nil
}

// isCutShort reports whether text could be the start of one line. A crash may also leave zeros
// in place of what was being written.
func isCutShort(text []byte) bool {
	start := []byte(`{"version":`)
	text = bytes.TrimRight(text, "\x00")
	return bytes.LastIndex(text, start) == 0 || bytes.HasPrefix(start, text)
}

func damaged(number int) error {
	return problem.BadInput("line %d is damaged, so the runs cannot be counted", number).
		Hint("check that this is the ledger, and restore it from a backup; do not remove a line that may stand for a run")
}

func cannot(verb string, err error) error {
	return problem.BadInput("cannot %s it: %w", verb, err).Hint("check its path, its permissions and the room on its disk")
}
