package svgmap

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A Zone is the union of its parts. A part is the area inside an odd number of its rings,
// none of which is empty. The zone is shaded by its Count if that is Counted.
type Zone struct {
	Parts [][][]geo.Place
	Total
}

// Zones is a Layer of areas. Where they overlap, the first is on top.
type Zones struct {
	Legend CountLegend
	Each   []Zone
}

const uncountedShade = "#dde2e7"

func (l Zones) trace(_ *Map, visit func(...geo.Place)) {
	for _, zone := range l.Each {
		for _, ring := range slices.Concat(zone.Parts...) {
			visit(ring...)
		}
	}
}

func (l Zones) draw(c *canvas) {
	least, most, vertices := math.MaxInt, 0, 0
	mostNegative := 0
	for _, zone := range l.Each {
		mostNegative = min(mostNegative, zone.Count)
		if zone.Counted && zone.Count > 0 {
			least, most = min(least, zone.Count), max(most, zone.Count)
		}
		for _, ring := range slices.Concat(zone.Parts...) {
			vertices += len(ring)
		}
	}
	if most > 0 {
		r := newRamp(float64(least), float64(most+1))
		for i, at := range r.breaks { // counts are whole
			r.breaks[i] = math.Ceil(at)
		}
		r.breaks, r.legend, r.perArea = slices.Compact(r.breaks), l.Legend.Counted, 1
		c.shaded, c.ramp = true, r
	}
	style := fmt.Sprintf(`stroke="#6b4a1f" stroke-width="%g"`, fade(len(l.Each), 0.9, 0.2))
	keys := map[string]string{}
	c.printf(`<g %s fill-rule="evenodd">`, style)
	for _, zone := range slices.Backward(l.Each) {
		fill := uncountedShade
		switch {
		case !zone.Counted:
			keys[fill] = l.Legend.Uncounted
		case zone.Count <= 0:
			fill, keys[paper] = paper, noneText(mostNegative)
		default:
			fill = c.ramp.shade(float64(zone.Count))
		}
		var dashes string
		if zone.IsPartial {
			dashes = partialStyle
		}
		for _, rings := range zone.Parts {
			c.printf(`<path fill="%s"%s d="%s"/>`, fill, dashes, c.outline(rings, 0.4+float64(vertices)/2e5))
		}
	}
	c.printf(`</g>`)
	for _, fill := range []string{paper, uncountedShade} {
		c.addKey(keys[fill], func(p pixel) string {
			return fmt.Sprintf(`<path %s fill="%s" d="M%sm-6 -6h12v12h-12z"/>`, style, fill, p)
		})
	}
	if slices.ContainsFunc(l.Each, func(zone Zone) bool { return zone.IsPartial }) {
		c.addPartialKey(l.Legend.Partial)
	}
	l.addNames(c)
}

// outline returns path data for rings, without the vertices that lie within so many
// pixels of the one before.
func (c *canvas) outline(rings [][]geo.Place, least float64) string {
	var data strings.Builder
	for _, ring := range rings {
		turn := c.turn(ring[0])
		last := c.project(ring[0], turn)
		data.WriteString("M" + last.String())
		for i, place := range ring {
			if p := c.project(place, turn); math.Hypot(p.x-last.x, p.y-last.y) >= least {
				data.WriteString(" " + p.String() + lineBreak(i))
				last = p
			}
		}
		data.WriteString("z")
	}
	return data.String()
}
