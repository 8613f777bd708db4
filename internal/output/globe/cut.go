package globe

import (
	"slices"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

// CutArc returns an [Arc] in one piece, or in two that meet at the antimeridian
// (RFC 7946, section 3.1.9). Every longitude is from -180 to 180.
func CutArc(arc []geo.Place) (pieces [][]geo.Place) {
	for _, shift := range []float64{0, -360, 360} {
		piece := window(arc, shift)
		if len(piece) > 1 && !onAntimeridian(piece) {
			pieces = append(pieces, piece)
		}
	}
	if pieces == nil {
		return [][]geo.Place{arc}
	}
	return pieces
}

// CutRing is like [CutArc] for a [Ring]. The pieces are counter-clockwise and
// not closed. A ring round a pole becomes one piece as wide as the world.
func CutRing(ring []geo.Place) (pieces [][]geo.Place) {
	if turns := float64(Turns(ring)); turns != 0 {
		laps := slices.Concat(shifted(ring, -360*turns), ring[1:], shifted(ring[1:], 360*turns))
		return [][]geo.Place{append(window(laps, 0),
			geo.Place{X: 180 * turns, Y: 90 * turns}, geo.Place{X: -180 * turns, Y: 90 * turns})}
	}
	for _, shift := range []float64{0, -360, 360} {
		piece := window(ring, shift)
		if onAntimeridian(piece) {
			continue
		}
		if last := len(piece) - 1; piece[0] == piece[last] {
			piece = piece[:last]
		}
		pieces = append(pieces, piece)
	}
	return pieces
}

// window moves path east by shift, and returns what then lies from -180 to 180.
func window(path []geo.Place, shift float64) (inside []geo.Place) {
	path = shifted(path, shift)
	for i, b := range path {
		a := path[max(i-1, 0)]
		for _, edge := range []float64{-180, 180} {
			if min(a.X, b.X) < edge && edge < max(a.X, b.X) {
				inside = append(inside, geo.Place{X: edge, Y: round(a.Y+(b.Y-a.Y)*(edge-a.X)/(b.X-a.X), 1e9)})
			}
		}
		if -180 <= b.X && b.X <= 180 {
			inside = append(inside, b)
		}
	}
	return slices.Compact(inside)
}

// shifted returns path moved east, less the error of adding 360 to a float64.
func shifted(path []geo.Place, shift float64) []geo.Place {
	moved := make([]geo.Place, len(path))
	for i, p := range path {
		moved[i] = geo.Place{X: round(p.X+shift, 1e12), Y: p.Y}
	}
	return moved
}

// onAntimeridian reports whether no place of piece lies off one edge of the map.
func onAntimeridian(piece []geo.Place) bool {
	return !slices.ContainsFunc(piece, func(p geo.Place) bool { return p.X != piece[0].X || p.X != 180 && p.X != -180 })
}
