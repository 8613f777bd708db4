package jobs

import (
	"github.com/smcgeo/smcgeo/internal/join/measure"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/units"
)

// refuseTooFar refuses a result that rests on a chord longer than the ellipsoid allows. It
// looks only at what its party has learned, whose shape is own.
func (s Settings) refuseTooFar(r Result, own, peer shape) error {
	hasTooFar := r.farthest() > measure.EllipsoidReach
	hadChoice := own.Size+peer.Size > 2
	if s.Job == Nearest {
		hadChoice = peer.Size > 1
	}
	restsOnChord := hadChoice || s.Reveal == RevealDistance
	if s.Metric != Ellipsoid || !hasTooFar || !restsOnChord {
		return nil
	}
	return problem.BadInput("a point's nearest is over %s km away, which is too far to judge on the ellipsoid", units.Count(measure.EllipsoidReach/1000)).
		Hint("check that neither file has longitude and latitude swapped; if the points are that far apart, add --metric sphere on both sides")
}

// farthest returns the greatest distance in r, or 0.
func (r Result) farthest() (distance float64) {
	if r.Distance != nil {
		distance = *r.Distance
	}
	for _, n := range r.Neighbors {
		distance = max(distance, n.Distance)
	}
	for _, m := range r.Matches {
		distance = max(distance, m.Distance)
	}
	return distance
}
