package projection

import (
	"math"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

// Distortion returns the least and the greatest scale of the map at a longitude and
// latitude: the half-axes of Tissot's ellipse. Their product is the scale of areas.
func (p *Projection) Distortion(degrees geo.Place) (least, most float64, ok bool) {
	// The map is differenced over steps of 6 m, which must not reach a pole or the cut.
	const step = 1e-6
	lon := math.Remainder((degrees.X-p.parameters.Longitude)*degree, 2*math.Pi)
	lon = clamp(lon, math.Pi-step)
	lat := clamp(degrees.Y*degree, math.Pi/2-100*step)

	eastX, eastY := p.method.forward(lon+step, lat)
	westX, westY := p.method.forward(lon-step, lat)
	northX, northY := p.method.forward(lon, lat+step)
	southX, southY := p.method.forward(lon, lat-step)
	width := 2 * step * p.ground.parallelRadius(lat)
	height := 2 * step * p.ground.meridianRadius(math.Sin(lat))
	xByEast, yByEast := (eastX-westX)/width, (eastY-westY)/width
	xByNorth, yByNorth := (northX-southX)/height, (northY-southY)/height

	// Any 2×2 matrix is a scaled rotation plus a scaled reflection.
	rotated := length(xByEast+yByNorth, yByEast-xByNorth) / 2
	reflected := length(xByEast-yByNorth, yByEast+xByNorth) / 2
	least, most = math.Abs(rotated-reflected), rotated+reflected
	return least, most, finite(most)
}
