package convert

import (
	"math"

	"github.com/smcgeo/smcgeo/internal/geodesy"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// FarOutside reports whether a longitude and latitude lie well beyond an area of use: by
// more than 3 degrees of arc, and more than a tenth of the area's width or height. Grids
// are often used a little past their borders. Nothing is outside an unknown area.
func FarOutside(area geodesy.Area, degrees geo.Place) bool {
	const leastMargin = 3
	if area == (geodesy.Area{}) {
		return false
	}
	width, height := area.East-area.West, area.North-area.South
	if width < 0 {
		width += 360
	}
	pastSide := math.Abs(math.Remainder(degrees.X-(area.West+width/2), 360)) - width/2
	pastEnd := max(area.South-degrees.Y, degrees.Y-area.North)
	farToSide := pastSide > width/10 && pastSide*math.Cos(degrees.Y*degree) > leastMargin
	farToEnd := pastEnd > max(height/10, leastMargin)
	return farToSide || farToEnd
}
