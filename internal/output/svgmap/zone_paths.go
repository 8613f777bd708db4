package svgmap

import (
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

// maxPaths is the most that a layer draws. Of more, the first in each neighbourhood is.
const maxPaths = 60_000

// A pen draws paths as bands of one fill, on a border. A band with round ends and no length is a dot.
type pen struct {
	fill             string
	isDot, isPartial bool
}

// drawPaths draws those of each zone in its fill.
func (l Zones) drawPaths(c *canvas, fills []string, leastStep float64) {
	type stroke struct {
		pen
		path []geo.Place
	}
	strokes := newSieve(maxPaths, func(s stroke, shift uint) uint64 {
		cell := func(i int) uint64 { return c.at(s.path[i]).cell(shift) }
		return cell(0)<<32 ^ cell(len(s.path)/2)<<15 ^ cell(len(s.path)-1)
	})
	for i, zone := range l.Each {
		for _, path := range zone.Paths {
			strokes.add(stroke{pen{fills[i], len(path) == 1, zone.IsPartial}, path}, 1)
		}
	}
	var pens []pen
	data := map[pen][]string{}
	for _, kept := range slices.Backward(strokes.kept) {
		s := kept.item
		if data[s.pen] == nil {
			pens = append(pens, s.pen)
		}
		data[s.pen] = append(data[s.pen], c.pathData([][]geo.Place{s.path}, leastStep, "h0"))
	}
	lineWidth := fade(len(strokes.kept), 4.5, 1)
	draw := func(p pen, colour string, widening float64, dashes string) {
		width := lineWidth
		if p.isDot {
			width *= 2.5
		}
		c.printf(`<path stroke="%s" stroke-width="%.3g"%s d="%s"/>`, colour, width+widening, dashes, strings.Join(data[p], "\n"))
	}
	for _, p := range pens { // all borders come first, so that lines which meet are joined
		var dashes string
		if p.isPartial {
			dashes = ` stroke-dasharray="4 10"`
		}
		draw(p, borderColour, 0.35*lineWidth, dashes)
	}
	for _, p := range pens {
		draw(p, p.fill, 0, "")
	}
}
