// Package ledger keeps one side's record of its runs, and holds them to a limit.
//
// A ledger is JSON Lines. Each run has a line for its start, which is on disk before private
// data moves, and one for its end, unless it was killed. Lines are only ever appended, under
// a lock.
package ledger

import "time"

// Version is that of the format. It comes first in every line.
const Version = 1

// The events.
const (
	eventStart = "start"
	eventEnd   = "end"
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
	// IsPadded is set if no count of points, zones or lines that this side announced came from its data.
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
