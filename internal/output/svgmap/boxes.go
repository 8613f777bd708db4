package svgmap

import (
	"fmt"
	"iter"
	"strings"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

// Boxes is a Layer of rectangles.
type Boxes struct {
	Legend string
	Each   iter.Seq[geo.Box]
}

const (
	maxBoxes = 20_000
	// leastSide is the size in pixels at which a smaller box is drawn.
	leastSide = 4
)

func (l Boxes) trace(_ *Map, visit func(...geo.Place)) {
	for box := range l.Each {
		visit(box.Min, box.Max)
	}
}

func (l Boxes) draw(c *canvas) {
	boxes := newSieve(maxBoxes, func(r rect, shift uint) uint64 { return r.lo.cell(shift)<<32 | r.hi.cell(shift) })
	for box := range l.Each {
		for _, r := range c.rects(box) {
			boxes.add(r, 1)
		}
	}
	n := len(boxes.kept)
	if n == 0 {
		return
	}
	var data strings.Builder
	for i, box := range boxes.kept {
		data.WriteString(box.item.String() + lineBreak(i))
	}
	const style = `stroke="` + ink + `" fill="#e69f00" fill-opacity=".12"`
	c.printf(`<path %s stroke-width="%g" d="%s"/>`, style, fade(n, 1.3, 0.3), data.String())
	c.addKey(l.Legend, func(p pixel) string { return fmt.Sprintf(`<path %s d="M%sm-6 -6h12v12h-12z"/>`, style, p) })
}

// rects returns the parts of box that are in view, each large enough to see.
func (c *canvas) rects(box geo.Box) (parts []rect) {
	frame := rect{pixel{frameLeft - 2, frameTop - 2}, pixel{frameRight + 2, c.bottom() + 2}}
	for _, turn := range c.turns(box.Min, box.Max) {
		a, b := c.project(box.Min, turn), c.project(box.Max, turn)
		dx, dy := max(0, leastSide-(b.x-a.x))/2, max(0, leastSide-(a.y-b.y))/2
		if r := (rect{pixel{a.x - dx, b.y - dy}, pixel{b.x + dx, a.y + dy}}); r.overlaps(frame) {
			parts = append(parts, rect{
				pixel{max(r.lo.x, frame.lo.x), max(r.lo.y, frame.lo.y)},
				pixel{min(r.hi.x, frame.hi.x), min(r.hi.y, frame.hi.y)},
			})
		}
	}
	return parts
}
