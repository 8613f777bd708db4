package svgmap

import (
	"cmp"
	"math"
	"slices"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A span is a level stretch of the page that lies inside a zone.
type span struct {
	middle pixel
	width  float64
}

// addNames offers a place to the text of each named zone that is about wide enough for it,
// or else beside a path.
func (l Zones) addNames(c *canvas) {
	const mostBesidePaths = 20 // more would hide the lines
	falling := slices.SortedStableFunc(slices.Values(l.Each), func(a, b Zone) int { return cmp.Compare(b.Count, a.Count) })
	var names []name
	for _, zone := range falling {
		if zone.Name == "" || len(names) == maxTotals {
			continue
		}
		var widest span
		for _, rings := range zone.Parts {
			if s := c.widestSpan(rings); s.width > widest.width {
				widest = s
			}
		}
		switch text := zone.text(); {
		case widest.width > 0.6*textWidth(text, nameSize):
			names = append(names, name{at: widest.middle, text: text})
		case len(zone.Paths) > 0 && len(names) < mostBesidePaths:
			names = append(names, name{at: c.middleOfLongest(zone.Paths), text: text, gap: 10})
		}
	}
	slices.Reverse(names) // the last get the first choice
	c.names = append(c.names, names...)
}

// middleOfLongest returns the middle of the path that has the most vertices.
func (c *canvas) middleOfLongest(paths [][]geo.Place) pixel {
	path := slices.MaxFunc(paths, func(a, b []geo.Place) int { return cmp.Compare(len(a), len(b)) })
	a, b := path[(len(path)-1)/2], path[len(path)/2]
	return c.at(geo.Place{X: (a.X + b.X) / 2, Y: (a.Y + b.Y) / 2})
}

// widestSpan returns the widest that is inside the rings, halfway up them. Unlike a
// centroid, it is never in a hole or a bay.
func (c *canvas) widestSpan(rings [][]geo.Place) (widest span) {
	top, bottom := math.Inf(1), math.Inf(-1)
	for _, place := range slices.Concat(rings...) {
		y := c.at(place).y
		top, bottom = min(top, y), max(bottom, y)
	}
	y := (top + bottom) / 2
	var crossings []float64
	for _, ring := range rings {
		turn := c.turn(ring[0])
		a := c.project(ring[len(ring)-1], turn)
		for _, place := range ring {
			b := c.project(place, turn)
			if (a.y < y) != (b.y < y) {
				crossings = append(crossings, a.x+(b.x-a.x)*(y-a.y)/(b.y-a.y))
			}
			a = b
		}
	}
	slices.Sort(crossings)
	for ends := range slices.Chunk(crossings, 2) {
		if width := ends[1] - ends[0]; width > widest.width {
			widest = span{pixel{ends[0] + width/2, y}, width}
		}
	}
	return widest
}
