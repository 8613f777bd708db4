package svgmap

import (
	"fmt"
	"iter"
	"strings"

	"github.com/smcgeo/smcgeo/internal/output/globe"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A Link joins two places.
type Link [2]geo.Place

// Links is a Layer of lines.
type Links struct {
	Legend string
	// Peer gives the lines the peer's colour.
	Peer bool
	Each iter.Seq[Link]
}

const (
	maxLinks = 20_000
	// maxBends is shared out among the links of a layer.
	maxBends = 60_000
)

func (m *Map) route(link Link) []geo.Place {
	if m.GreatCircles {
		return globe.Arc(link[0], link[1])
	}
	return link[:]
}

func (l Links) trace(m *Map, visit func(...geo.Place)) {
	for link := range l.Each {
		visit(m.route(link)...)
	}
}

func (l Links) draw(c *canvas) {
	links := newSieve(maxLinks, func(link Link, shift uint) uint64 {
		a, b := c.at(link[0]).cell(shift), c.at(link[1]).cell(shift)
		return min(a, b)<<32 | max(a, b)
	})
	for link := range l.Each {
		links.add(link, 1)
	}
	n := len(links.kept)
	if n == 0 {
		return
	}
	colour := blue
	if l.Peer {
		colour = vermilion
	}
	var data strings.Builder
	for i, link := range links.kept {
		route := c.m.route(link.item)
		for _, turn := range c.turns(route[0], route[len(route)-1]) {
			data.WriteString(c.polyline(route, turn, maxBends/n) + lineBreak(i))
		}
	}
	c.printf(`<path stroke="%s" stroke-width="%g" opacity="%g" d="%s"/>`, colour, fade(n, 1.8, 0.4), fade(n, 0.9, 0.5), data.String())
	c.addKey(l.Legend, func(p pixel) string {
		return fmt.Sprintf(`<path stroke="%s" stroke-width="2" d="M%sm-8 4l16 -8"/>`, colour, p)
	})
}

// polyline returns path data for route, through at most that many bends.
func (c *canvas) polyline(route []geo.Place, turn float64, bends int) string {
	last := len(route) - 1
	pieces := min(last, bends+1)
	var data strings.Builder
	data.WriteString("M" + c.project(route[0], turn).String())
	for i := range pieces {
		data.WriteString(" " + c.project(route[(i+1)*last/pieces], turn).String() + lineBreak(i))
	}
	return data.String()
}

// An Outline is a Layer of one convex polygon, which may have fewer than three
// corners.
type Outline struct {
	Legend  string
	Corners []geo.Place // counter-clockwise
}

func (l Outline) route(m *Map) []geo.Place {
	switch n := len(l.Corners); {
	case n < 2:
		return nil
	case n == 2:
		return m.route(Link(l.Corners))
	case m.GreatCircles:
		return globe.Ring(l.Corners)
	default:
		return append(l.Corners[:n:n], l.Corners[0])
	}
}

func (l Outline) trace(m *Map, visit func(...geo.Place)) { visit(l.route(m)...) }

func (l Outline) draw(c *canvas) {
	route := l.route(c.m)
	if route == nil {
		return
	}
	style := `stroke="` + ink + `" stroke-width="1.6"`
	if len(l.Corners) > 2 {
		style += ` fill="#e69f00" fill-opacity=".09"`
	}
	c.printf(`<path %s d="%s"/>`, style, c.polyline(route, c.turn(route[0]), maxBends))
	c.addKey(l.Legend, func(p pixel) string {
		return fmt.Sprintf(`<path %s d="M%sm-8 5l3 -11 10 1 3 8z"/>`, style, p)
	})
}
