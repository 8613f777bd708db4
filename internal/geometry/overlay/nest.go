package overlay

import "slices"

// A Ring is one of those that a format lists without saying which make a polygon.
type Ring struct {
	*Area
	Anticlockwise bool
}

// Nest groups rings into polygons, each a list of indices: its outer ring, and then its holes.
// A ring directly inside an outer ring is a hole, whichever way it winds, and one inside a
// hole begins a new polygon. So does a ring that only overlaps others. A ring that repeats
// another is left out, unless it winds against a hole and so fills it.
func Nest(rings []Ring) (polygons [][]int) {
	around, twins := relate(rings)
	type role struct {
		polygon int
		isHole  bool
		turn    int // counts from 1 the rings that have been given a role
	}
	roles := make([]role, len(rings))
	latest := func(indices []int) (ring int, found bool) {
		for _, i := range indices {
			if roles[i].turn > 0 && (!found || roles[i].turn > roles[ring].turn) {
				ring, found = i, true
			}
		}
		return ring, found
	}

	outermostFirst := sortedIndices(len(rings), func(i int) int { return len(around[i]) })
	for turn, i := range outermostFirst {
		parent, hasParent := latest(around[i])
		isHole := hasParent && !roles[parent].isHole
		if twin, isRepeat := latest(twins[i]); isRepeat {
			fillsHole := roles[twin].isHole && rings[twin].Anticlockwise != rings[i].Anticlockwise
			if !fillsHole {
				continue
			}
			isHole = false
		}
		polygon := roles[parent].polygon
		if !isHole {
			polygon = len(polygons)
			polygons = append(polygons, nil)
		}
		polygons[polygon] = append(polygons[polygon], i)
		roles[i] = role{polygon, isHole, turn + 1}
	}
	slices.SortFunc(polygons, func(a, b []int) int { return a[0] - b[0] })
	return polygons
}

// sloppy takes the place of touching for two rings that wind against each other. The file
// then calls one a hole, and it stays one if simplifying has pushed it a little over the edge.
const sloppy = 0.01

// relate lists for each ring those that lie around it, and the earlier ones that are the same.
func relate(rings []Ring) (around, twins [][]int) {
	areas := make([]*Area, len(rings))
	for i, ring := range rings {
		areas[i] = ring.Area
	}
	around, twins = make([][]int, len(rings)), make([][]int, len(rings))
	for i, j := range nearPairs(areas) {
		a, b := areas[i], areas[j]
		width := min(a.width(), b.width())
		if a.isSameAs(b, touching*width) {
			twins[j] = append(twins[j], i)
			continue
		}
		tolerance := touching * width
		if rings[i].Anticlockwise != rings[j].Anticlockwise {
			tolerance = sloppy * width
		}
		aInB, bInA := a.liesIn(b, tolerance), b.liesIn(a, tolerance)
		if aInB && bInA { // they bound a thin band
			aInB = a.size() < b.size()
		}
		switch {
		case aInB:
			around[i] = append(around[i], j)
		case bInA:
			around[j] = append(around[j], i)
		}
	}
	return around, twins
}
