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

// addNames offers a place to the text of each named zone that is about wide enough for it.
func (l Zones) addNames(c *canvas) {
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
		if text := zone.text(); widest.width > 0.6*textWidth(text, nameSize) {
			names = append(names, name{at: widest.middle, text: text})
		}
	}
	slices.Reverse(names) // the last get the first choice
	c.names = append(c.names, names...)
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
