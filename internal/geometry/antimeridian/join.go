package antimeridian

import (
	"cmp"
	"slices"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A chain is a stretch of a ring. Each of its ends is at longitude 180 or -180.
type chain []geo.Place

// An end is the first or the last place of one of some chains.
type end struct {
	chain  int
	isLast bool
}

// join makes closed rings of chains, with new edges along the two sides of the map.
func join(chains []chain) (rings [][]geo.Place) {
	partner := pairEnds(chains)
	used := make([]bool, len(chains))
	for first := range chains {
		var ring []geo.Place
		for at := (end{chain: first}); !used[at.chain]; at = partner[end{at.chain, !at.isLast}] {
			used[at.chain] = true
			start := len(ring)
			ring = append(ring, chains[at.chain]...)
			if at.isLast {
				slices.Reverse(ring[start:])
			}
		}
		if ring != nil {
			rings = append(rings, slices.Compact(append(ring, ring[0])))
		}
	}
	return rings
}

// pairEnds says which end each is joined to. Going north along a side of the map, the ends
// lead in turn into the polygon and out of it, so each side has an even number of them.
func pairEnds(chains []chain) map[end]end {
	var ends []end
	for i := range chains {
		ends = append(ends, end{i, false}, end{i, true})
	}
	place := func(e end) geo.Place {
		c := chains[e.chain]
		if e.isLast {
			return c[len(c)-1]
		}
		return c[0]
	}
	slices.SortStableFunc(ends, func(a, b end) int {
		return cmp.Or(cmp.Compare(place(a).X, place(b).X), cmp.Compare(place(a).Y, place(b).Y))
	})
	partner := make(map[end]end, len(ends))
	for pair := range slices.Chunk(ends, 2) {
		partner[pair[0]], partner[pair[1]] = pair[1], pair[0]
	}
	return partner
}
