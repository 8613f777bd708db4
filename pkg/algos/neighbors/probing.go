package neighbors

import (
	"github.com/smcgeo/smcgeo/internal/geometry/space"
	"github.com/smcgeo/smcgeo/pkg/algos"
	"github.com/smcgeo/smcgeo/pkg/algos/internal/morton"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// center returns the point in a slot of an interval. A spare slot repeats the
// first point, so every slot is a real point unless there are none.
func (s *Set) center(interval, slot int) int {
	if discs := s.intervals[interval].Points; slot < len(discs) {
		return int(discs[slot])
	}
	return 0
}

// probe returns the point in a lane of the Morton order, or -1 for the padding,
// which comes first.
func (s Side) probe(lane int) int {
	if i := lane - (s.Points - len(s.points)); i >= 0 {
		return int(s.morton[i])
	}
	return -1
}

// of returns element i of list, or the zero value if there is none.
func of[T space.Vector | geo.Point](list []T, i int) (element T) {
	if i >= 0 && i < len(list) {
		element = list[i]
	}
	return element
}

// A probing is the peer's points, each matched with its interval of the asker's.
type probing struct {
	probes   vector
	real     bb.Bit // the probe is not padding
	matching *algos.Matching
	first    bb.Bit // the probe is its interval's first
}

func newProbing(m bb.Machine, in Space, asker bb.Party, sides [2]Side) probing {
	own, peer := sides[asker], sides[asker.Peer()]
	intervals, _ := own.table()
	starts := in.inputVectors(m, asker, intervals, func(i int) space.Vector { return own.intervals[i].Start })
	g := probing{
		probes: in.inputVectors(m, asker.Peer(), peer.Points, func(i int) space.Vector { return of(peer.vectors, peer.probe(i)) }),
		real:   bb.InputBit(m, asker.Peer(), peer.Points, func(i int) bool { return peer.probe(i) >= 0 }),
	}
	g.matching, g.first = algos.Match(m, morton.Key(starts...), morton.Key(g.probes...))
	return g
}
