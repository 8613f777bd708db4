package svgmap

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A Circle is a site and its total.
type Circle struct {
	At geo.Place
	Total
}

// Circles is a Layer of sites, each with an area in proportion to its count. Of more
// than 10,000, the largest in each neighbourhood is drawn.
type Circles struct {
	Legend CountLegend
	Each   []Circle
}

const (
	countedStyle   = `fill="#fe9929" fill-opacity=".7"`
	noneStyle      = `fill="#fff"`
	uncountedStyle = `fill="#9aa5b0"`
)

func (l Circles) trace(_ *Map, visit func(...geo.Place)) {
	for _, circle := range l.Each {
		visit(circle.At)
	}
}

func (l Circles) draw(c *canvas) {
	if len(l.Each) == 0 {
		return
	}
	falling := slices.SortedStableFunc(slices.Values(l.Each), func(a, b Circle) int { return cmp.Compare(b.Count, a.Count) })
	circles := newSieve(maxSymbols, func(circle Circle, shift uint) uint64 { return c.at(circle.At).cell(shift) })
	for _, circle := range falling {
		circles.add(circle, 1)
	}
	n, most := len(circles.kept), max(falling[0].Count, 1)
	radius := func(count int) float64 {
		if count <= 0 {
			return fade(n, 3.5, 1)
		}
		return max(fade(n, 2.5, 1), fade(n, 32, 4)*math.Sqrt(float64(count)/float64(most)))
	}

	var names []name
	c.printf(`<g stroke="%s" stroke-width="%g">`, ink, fade(n, 0.9, 0.2))
	for _, kept := range circles.kept {
		circle := kept.item
		at, r := c.at(circle.At), radius(circle.Count)
		c.printf(`<path %s d="M%s%s"/>`, circle.style(), at, circleFigure(r))
		if len(names) < maxTotals {
			names = append(names, name{at, circle.text(), r + 4})
			c.taken = append(c.taken, squareAround(at, 0.8*r))
		}
	}
	c.printf(`</g>`)
	slices.Reverse(names) // the last get the first choice
	c.names = append(c.names, names...)

	if falling[0].Count > 0 {
		c.sizes = &sizes{l.Legend.Counted, most, radius}
	}
	l.addKeys(c, falling[len(falling)-1].Count)
}

func (circle Circle) style() string {
	style := countedStyle
	switch {
	case !circle.Counted:
		style = uncountedStyle
	case circle.Count <= 0:
		style = noneStyle
	}
	if circle.IsPartial {
		style += partialStyle
	}
	return style
}

func (l Circles) addKeys(c *canvas, least int) {
	add := func(text, style string) {
		c.addKey(text, func(p pixel) string {
			return fmt.Sprintf(`<path stroke="%s" %s d="M%s%s"/>`, ink, style, p, circleFigure(3.5))
		})
	}
	if slices.ContainsFunc(l.Each, func(circle Circle) bool { return circle.Counted && circle.Count <= 0 }) {
		add(noneText(least), noneStyle)
	}
	if slices.ContainsFunc(l.Each, func(circle Circle) bool { return !circle.Counted }) {
		add(l.Legend.Uncounted, uncountedStyle)
	}
	if slices.ContainsFunc(l.Each, func(circle Circle) bool { return circle.IsPartial }) {
		c.addPartialKey(l.Legend.Partial)
	}
}

// sizes is the legend of Circles.
type sizes struct {
	legend string
	most   int
	radius func(count int) float64
}

// drawSizes draws the largest circle and two of round counts, and returns how far down they reach.
func (c *canvas) drawSizes(at pixel) (bottom float64) {
	s := c.sizes
	c.text(at, 13, ink, "", s.legend)
	counts := []int{s.most}
	for _, share := range []float64{3, 15} {
		counts = append(counts, int(roundDown(max(1, float64(s.most)/share))))
	}
	x, y := at.x, at.y+10+s.radius(s.most)
	for _, count := range slices.Compact(counts) {
		r, text := s.radius(count), decimal(float64(count), 1)
		c.printf(`<path stroke="%s" stroke-width=".9" %s d="M%s%s"/>`, ink, countedStyle, pixel{x + r, y}, circleFigure(r))
		c.text(pixel{x + 2*r + 6, y + 4}, 12, ink, "", text)
		x += 2*r + textWidth(text, 12) + 26
	}
	return y + s.radius(s.most)
}
