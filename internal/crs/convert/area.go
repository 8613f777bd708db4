package convert

import (
	"math"

	"github.com/smcgeo/smcgeo/internal/crs/geodesy"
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
	pastSide, pastEnd := overshoot(area, degrees)
	farToSide := pastSide > area.Width()/10 && pastSide*math.Cos(degrees.Y*degree) > leastMargin
	farToEnd := pastEnd > max((area.North-area.South)/10, leastMargin)
	return farToSide || farToEnd
}

// overshoot returns the degrees of longitude and of latitude by which a place lies beyond
// an area. Both are negative inside it.
func overshoot(area geodesy.Area, degrees geo.Place) (pastSide, pastEnd float64) {
	halfWidth := area.Width() / 2
	pastSide = math.Abs(wrapLongitude(degrees.X-(area.West+halfWidth))) - halfWidth
	return pastSide, max(area.South-degrees.Y, degrees.Y-area.North)
}

// IsMeantFor reports whether a place lies in the area of use of the map's system.
func (m *Map) IsMeantFor(p geo.Place) bool {
	degrees, ok := m.Degrees(p)
	return ok && m.system.Area.Holds(degrees.X, degrees.Y)
}

// PlacesOfUse returns places on the map from all over its system's area of use, or none if that is unknown.
func (m *Map) PlacesOfUse() (places []geo.Place) {
	a := m.system.Area
	if a == (geodesy.Area{}) {
		return nil
	}
	for _, degrees := range Lattice(geo.Box{Min: geo.Place{X: a.West, Y: a.South}, Max: geo.Place{X: a.West + a.Width(), Y: a.North}}) {
		if p, ok := m.fromDegrees(degrees); ok {
			places = append(places, p)
		}
	}
	return places
}

// Lattice returns places at even steps over a box, with its corners and its middle.
func Lattice(box geo.Box) (places []geo.Place) {
	const steps = 8
	for i := range steps + 1 {
		for j := range steps + 1 {
			places = append(places, geo.Place{
				X: box.Min.X + (box.Max.X-box.Min.X)*float64(i)/steps,
				Y: box.Min.Y + (box.Max.Y-box.Min.Y)*float64(j)/steps,
			})
		}
	}
	return places
}
