package jobs

import (
	"slices"

	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/units"
	"github.com/smcgeo/smcgeo/pkg/algos/neighbors"
)

// refuseTooFar refuses a result that rests on a chord longer than the ellipsoid allows. It
// looks only at what its party has learned, whose shape is own.
func (s Settings) refuseTooFar(r Result, own, peer shape) error {
	isTooFar := func(n Neighbor) bool { return n.Distance > neighbors.EllipsoidReach }
	hasTooFar := slices.ContainsFunc(r.Neighbors, isTooFar) || r.Distance != nil && *r.Distance > neighbors.EllipsoidReach
	hadChoice := own.size+peer.size > 2
	if s.Job == Nearest {
		hadChoice = peer.size > 1
	}
	restsOnChord := hadChoice || s.Reveal == RevealDistance
	if s.Metric != Ellipsoid || !hasTooFar || !restsOnChord {
		return nil
	}
	return problem.BadInput("a point's nearest is over %s km away, which is too far to judge on the ellipsoid", units.Count(neighbors.EllipsoidReach/1000)).
		Hint("check that neither file has longitude and latitude swapped; if the points are that far apart, add --metric sphere on both sides")
}
