package antimeridian

import (
	"math"
	"slices"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

// Jumps is HasLongEdge for a line. An edge of 360 degrees counts too, since a line may well
// step from 180 to -180, unless it is the whole line and so a parallel.
func Jumps(line []geo.Place) bool {
	for i := 1; i < len(line) && len(line) > 2; i++ {
		if isWholeTurn(line[i-1], line[i]) {
			return true
		}
	}
	return HasLongEdge(line)
}

// UnwrapLine makes the longitudes of a line that Jumps continuous, so that each edge takes the short way.
func UnwrapLine(line []geo.Place) []geo.Place {
	if !Jumps(line) {
		return line
	}
	return shorten(line, isWholeTurn)
}

// CutLine returns the pieces of a line with continuous longitudes, each from -180 to 180.
func CutLine(line []geo.Place) (pieces [][]geo.Place) {
	if !slices.ContainsFunc(line, func(p geo.Place) bool { return math.Abs(p.X) > 180 }) {
		return [][]geo.Place{line}
	}
	all := stretchesOf(line, sheetOf(line[len(line)-1].X))
	for _, s := range all {
		piece := slices.Compact(s.chain)
		if onlyTouches := len(piece) == 1 && len(all) > 1; !onlyTouches {
			pieces = append(pieces, piece)
		}
	}
	return pieces
}
