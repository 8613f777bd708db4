package svgmap

import (
	"cmp"
	"math"
	"slices"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A name is text that belongs a gap away from a mark, or without a gap is centred there.
type name struct {
	at   pixel
	text string
	gap  float64
}

const nameSize = 12

// drawNames writes the names, those of the top layer first.
func (c *canvas) drawNames() {
	const size = nameSize
	for _, n := range slices.Backward(c.names) {
		x, y, width := n.at.x, n.at.y+size/3, textWidth(n.text, size)
		if n.gap == 0 {
			c.label(n.text, size, ink, pixel{x - width/2, y})
			continue
		}
		sides := []pixel{{x + n.gap, y}, {x - n.gap - width, y}, {x - width/2, y + n.gap + size/2}, {x - width/2, y - n.gap - size/2}}
		// The sides that face away from the middle of the map come first.
		dx, dy := (x-pageWidth/2)/frameWidth, (n.at.y-frameTop)/c.height-0.5
		outward := func(p pixel) float64 {
			return dx*(p.x+width/2-x)/(n.gap+width/2) + dy*(p.y-y)/(n.gap+size/2)
		}
		slices.SortStableFunc(sides, func(p, q pixel) int { return cmp.Compare(outward(q), outward(p)) })
		c.label(n.text, size, ink, sides...)
	}
}

// A Callout is a Layer that writes Text beside a Link, and circles the link if it
// is short enough to be missed.
type Callout struct {
	Link Link
	Text string
}

func (l Callout) trace(m *Map, visit func(...geo.Place)) { visit(m.route(l.Link)...) }

func (l Callout) draw(c *canvas) {
	route := c.m.route(l.Link)
	p, q := route[(len(route)-1)/2], route[len(route)/2]
	middle := c.at(geo.Place{X: (p.X + q.X) / 2, Y: (p.Y + q.Y) / 2})
	a, b, radius := c.at(l.Link[0]), c.at(l.Link[1]), 4.0
	if length := math.Hypot(a.x-b.x, a.y-b.y); length < 40 {
		radius = length/2 + 18
		c.printf(`<circle cx="%s" cy="%s" r="%s" stroke="%s" stroke-width="1.5"/>`, tenths(middle.x), tenths(middle.y), tenths(radius), ink)
	}
	c.names = append(c.names, name{middle, l.Text, radius + 5})
}
