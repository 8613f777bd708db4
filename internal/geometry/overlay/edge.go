package overlay

import (
	"math"
	"slices"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

type edge struct{ from, to geo.Place }

func (e edge) box() box { return box{e.from, e.from}.union(box{e.to, e.to}) }

// at returns the place that lies a share of the way along e.
func (e edge) at(share float64) geo.Place {
	return geo.Place{X: e.from.X + share*(e.to.X-e.from.X), Y: e.from.Y + share*(e.to.Y-e.from.Y)}
}

// side is above zero if p lies to the left of e. It is twice the area of their triangle.
func (e edge) side(p geo.Place) float64 {
	return (e.to.X-e.from.X)*(p.Y-e.from.Y) - (e.to.Y-e.from.Y)*(p.X-e.from.X)
}

// nearest returns the share of the way along e at which it comes closest to p.
func (e edge) nearest(p geo.Place) float64 {
	if e.from == e.to {
		return 0
	}
	dx, dy := e.to.X-e.from.X, e.to.Y-e.from.Y
	share := ((p.X-e.from.X)*dx + (p.Y-e.from.Y)*dy) / (dx*dx + dy*dy)
	return max(0, min(share, 1))
}

func (e edge) distance(p geo.Place) float64 {
	q := e.at(e.nearest(p))
	return math.Hypot(q.X-p.X, q.Y-p.Y)
}

// splits returns shares of the way along e, in order from 0 to 1. Among them are all at
// which one of the other edges crosses or touches it.
func (e edge) splits(others *node, tolerance float64) []float64 {
	shares := []float64{0, 1}
	for other := range others.near(e.box().grown(tolerance)) {
		if e.distance(other.from) <= tolerance {
			shares = append(shares, e.nearest(other.from))
		}
		before, after := other.side(e.from), other.side(e.to)
		if before*after < 0 && e.side(other.from)*e.side(other.to) <= 0 {
			shares = append(shares, before/(before-after))
		}
	}
	slices.Sort(shares)
	return shares
}
