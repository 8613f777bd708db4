package record

import "github.com/smcgeo/smcgeo/pkg/geo"

// A Side is a party as one of them sees it, and says whose a point is.
type Side string

// The two sides.
const (
	Own  Side = "own"
	Peer Side = "peer"
)

// A Site is a point in a result. Of the peer's it has only what was revealed.
type Site struct {
	Side  Side
	Row   int // as given to Add; 0 for the peer's
	ID    string
	Point geo.Point
	// Kept has the values of the columns that LoadOptions.Keep names. It is nil without any,
	// and for the peer's.
	Kept []string
}

// Site returns one of a party's own records as a result shows it.
func (r Record) Site() Site { return Site{Own, r.Row, string(r.ID), r.Point, r.Kept()} }
