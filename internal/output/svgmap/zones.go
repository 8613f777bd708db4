package svgmap

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A Zone is the union of its parts and its paths. A part is the area inside an odd number of its
// rings. A path is a line, or a point if it has one place. No ring or path is empty. The zone is
// shaded by its Count if that is Counted.
type Zone struct {
	Parts [][][]geo.Place
	Paths [][]geo.Place
	Total
}

func (z Zone) ringsAndPaths() [][]geo.Place { return append(slices.Concat(z.Parts...), z.Paths...) }

// Zones is a Layer of areas and lines. Where they overlap, the first area is on top, and lines are above all.
type Zones struct {
	Legend CountLegend
	Each   []Zone
}

const uncountedShade, borderColour = "#dde2e7", "#6b4a1f"

func (l Zones) trace(_ *Map, visit func(...geo.Place)) {
	for _, zone := range l.Each {
		for _, path := range zone.ringsAndPaths() {
			visit(path...)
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
		for _, path := range zone.ringsAndPaths() {
			vertices += len(path)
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
	style := fmt.Sprintf(`stroke="%s" stroke-width="%g"`, borderColour, fade(len(l.Each), 0.9, 0.2))
	keys, fills, leastStep := map[string]string{}, make([]string, len(l.Each)), 0.4+float64(vertices)/2e5
	c.printf(`<g %s fill-rule="evenodd">`, style)
	for i, zone := range slices.Backward(l.Each) {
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
			c.printf(`<path fill="%s"%s d="%s"/>`, fill, dashes, c.pathData(rings, leastStep, "z"))
		}
		fills[i] = fill
	}
	c.printf(`</g>`)
	l.drawPaths(c, fills, leastStep)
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

// pathData returns that of some rings or lines, each followed by an ending. It leaves out the
// vertices that lie within so many pixels of the one before.
func (c *canvas) pathData(paths [][]geo.Place, leastStep float64, ending string) string {
	var data strings.Builder
	for _, path := range paths {
		turn := c.turn(path[0])
		last := c.project(path[0], turn)
		data.WriteString("M" + last.String())
		for i, place := range path {
			if p := c.project(place, turn); math.Hypot(p.x-last.x, p.y-last.y) >= leastStep {
				data.WriteString(" " + p.String() + lineBreak(i))
				last = p
			}
		}
		data.WriteString(ending)
	}
	return data.String()
}
