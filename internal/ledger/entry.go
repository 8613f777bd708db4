// Package ledger keeps one side's record of its runs, and holds them to a limit.
//
// A ledger is JSON Lines. A run has a line for any new limits, one for the meeting, which is on
// disk before its sizes move, one for its start, which is on disk before private data moves, and
// one for its end, unless it was killed. Lines are only ever appended, under a lock.
package ledger

import (
	"slices"
	"strings"
	"time"
)

// Version is that of the lines that are written, and comes first in each. Version 1 had no
// limits, and a program that reads only that refuses these lines.
const Version = 2

// The events.
const (
	eventLimits = "limits"
	eventMet    = "met"
	eventStart  = "start"
	eventEnd    = "end"
	// eventTorn follows lines that a crash cut short, which would otherwise be damage.
	eventTorn = "torn"
)

// A line is one event.
type line struct {
	Version int       `json:"version"`
	Event   string    `json:"event"`
	Time    time.Time `json:"time"`
	// ID ties the end of a run to its start.
	ID string `json:"run,omitempty"`
	*Run
	Outcome Outcome `json:"outcome,omitempty"`
	// Limits replace all earlier ones.
	Limits    *storedLimits `json:"limits,omitempty"`
	Announced *announcement `json:"announced,omitempty"`
}

// An announcement is what the peer is told at a meeting, whether or not a run follows.
type announcement struct {
	Sizes    map[string]int `json:"sizes"`
	IsPadded bool           `json:"padded"`
}

// migrate gives a line of version 1 today's meaning. That version called a run padded even if
// its groups came from the data, and did not say whether they had. Only noise proves that they
// had not, since it needs --groups.
func (l *line) migrate() {
	if l.Version != 1 || l.Run == nil || l.Epsilon != "" {
		return
	}
	// The sizes leave out a count of 0 groups, which showed that there were no records.
	tellsOfGroups := func(sentence string) bool { return strings.Contains(sentence, "for each group of your column") }
	if l.OwnSizes["groups"] > 0 || slices.ContainsFunc(l.Disclosure, tellsOfGroups) {
		l.IsPadded = false
	}
}

// A Run is what a ledger says of one. It has no place, id, code or result.
type Run struct {
	Job      string            `json:"job"`
	Title    string            `json:"title,omitempty"`
	Role     string            `json:"role"`
	Settings map[string]string `json:"settings"`
	Inputs   []Input           `json:"inputs"`
	// IDColumns name the columns whose values the peer can learn as ids.
	IDColumns []string `json:"id_columns,omitempty"`
	// OwnSizes and PeerSizes are what the two sides announced.
	OwnSizes   map[string]int `json:"own_sizes"`
	PeerSizes  map[string]int `json:"peer_sizes"`
	Disclosure []string       `json:"disclosure"`
	// PeerLearns is unset if the peer gets no part of the result.
	PeerLearns bool `json:"peer_learns"`
	// Epsilon is a decimal, and is empty for a run without noise.
	Epsilon string `json:"epsilon,omitempty"`
	// IsPadded is set if no count of points, zones, lines or groups that this side announced came from its data.
	IsPadded bool `json:"padded"`
}

// An Input is a file that a run read.
type Input struct {
	Name   string `json:"name"`
	SHA256 string `json:"sha256"`
}

// An Outcome is how a run ended.
type Outcome string

// The outcomes. All but NotBegun count.
const (
	Done   Outcome = "done"
	Failed Outcome = "failed"
	// NotBegun is that of a run which the peer did not accept, so that no private data moved.
	NotBegun Outcome = "not begun"
)
