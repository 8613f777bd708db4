// Package disclosure has what a run shows the peer of a party's data: the [Shape] that is
// announced, and the words for what an [Answer] tells.
package disclosure

// An Answer is what a job's result tells the peer about a party's data.
type Answer struct {
	// Learns completes "The peer will learn", with what follows from the result.
	Learns string
	// Exact names the points whose exact places the peer gets, if there are any, and
	// Safer is the way to give less.
	Exact, Safer string
	Hides        []Secret
}

// A Secret is something that a run says it hides. It completes "it will not learn".
// A run makes no such claim in other words, since the privacy tests check each
// secret of each job.
type Secret string

// The secrets.
const (
	// Count holds only if the shape does not show the count either.
	Count   Secret = "how many points you have"
	Rows    Secret = "your row numbers"
	IDs     Secret = "your ids"
	Shared  Secret = "whether you too have a point at one of its own corners"
	Repeats Secret = "how many of your records have each id"
	Matches Secret = "which of your points are near its own, or how many"
)

// The secrets of most answers.
var (
	Names         = []Secret{Rows, IDs}
	CountAndNames = []Secret{Count, Rows, IDs}
	CountAndRows  = []Secret{Count, Rows}
)

// DenserIsFiner ends an answer that is about each of the peer's points.
const DenserIsFiner = "The more points the peer brings to an area, the more exactly it learns that"
