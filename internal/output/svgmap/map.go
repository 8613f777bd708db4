// Package svgmap draws points and results as one self-contained SVG picture,
// with a title, a legend and a scale bar.
//
// A layer may hold any amount of data. What would overlap is merged, so neither
// the file nor the memory grows past a few megabytes. No text need be trusted.
package svgmap

import (
	"io"
	"math"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A Map is a picture to be drawn.
type Map struct {
	Title, Subtitle string
	// Notes are lines at the foot of the page.
	Notes []string
	CRS   geo.CRS
	// System names a planar coordinate system, if it is known.
	System string
	// Unit names that of its lengths. The default is "units".
	Unit string
	// GreatCircles says that links and outlines follow the globe. It rules out
	// boxes, and lets the map look down on a pole.
	GreatCircles bool
	// Layers are drawn in order, the last on top.
	Layers []Layer
}

// A Layer is [Marks], [Labels], [Circles], [Links], an [Outline], [Boxes], [Zones], a
// [Density] or a [Callout].
type Layer interface {
	// trace passes on each path that must be in view. A place is a path of one.
	trace(m *Map, visit func(path ...geo.Place))
	draw(c *canvas)
}

// The page, in pixels.
const (
	pageWidth  = 960
	margin     = 24
	frameLeft  = margin
	frameTop   = 84
	frameWidth = pageWidth - 2*margin
	frameRight = frameLeft + frameWidth
	// The frame's height follows the data, between these two.
	minHeight, maxHeight = 380, 680
	// padding keeps the data clear of the frame and of the labels along it.
	padding = 44
)

// The colours. Blue and vermilion are Okabe and Ito's, which stay apart under
// every kind of colour blindness; the two sides also differ in shape.
const (
	ink       = "#1c2733"
	muted     = "#5b6773"
	hairline  = "#dde2e7"
	paper     = "#f8fafb"
	blue      = "#0072b2"
	paleBlue  = "#5b93b8"
	vermilion = "#d55e00"
)

// Write draws m to w.
func (m Map) Write(w io.Writer) error {
	c := &canvas{m: &m, view: newView(&m)}
	c.printf(`<rect x="%d" y="%d" width="%d" height="%g" fill="%s"/>`, frameLeft, frameTop, frameWidth, c.height, paper)
	c.printf(`<g clip-path="url(#frame)" fill="none" stroke-linecap="round" stroke-linejoin="round">`)
	ticks := c.graticule()
	for _, layer := range m.Layers {
		layer.draw(c)
	}
	c.printf(`</g>`)
	for _, t := range ticks {
		c.label(t.text, 11, muted, t.choices...)
	}
	c.drawNames()
	if c.empty {
		c.text(pixel{pageWidth / 2, frameTop + c.height/2}, 16, muted, `text-anchor="middle"`, "No places to show")
	}
	c.printf(`<rect x="%d" y="%d" width="%d" height="%g" fill="none" stroke="#b6bfc8"/>`, frameLeft, frameTop, frameWidth, c.height)
	c.text(pixel{margin, 42}, sizeToFit(m.Title, 22), ink, `font-weight="bold"`, m.Title)
	c.text(pixel{margin, 67}, sizeToFit(m.Subtitle, 14), muted, "", m.Subtitle)
	foot := max(c.drawLegend(), c.drawScale())
	for _, note := range m.Notes {
		foot += 22
		c.text(pixel{margin, foot}, sizeToFit(note, 14), ink, "", note)
	}
	height := math.Ceil(foot + margin)

	var page canvas
	page.printf(`<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%g" viewBox="0 0 %[1]d %[2]g" role="img" `+
		`font-family="Helvetica, Arial, sans-serif">`, pageWidth, height)
	page.printf(`<title>%s</title><desc>%s</desc>`, escape(m.Title), escape(m.Subtitle))
	page.printf(`<clipPath id="frame"><rect x="%d" y="%d" width="%d" height="%g"/></clipPath>`, frameLeft, frameTop, frameWidth, c.height)
	page.printf(`<rect width="%d" height="%g" fill="#fff"/>`, pageWidth, height)
	c.printf(`</svg>`)
	_, err := io.Copy(w, io.MultiReader(&page.svg, &c.svg))
	return err
}

// unitNames returns the name of a planar map's unit, for one and for several.
func (m *Map) unitNames() (one, many string) {
	if m.Unit == "" || m.Unit == "units" {
		return "unit", "units"
	}
	return m.Unit, m.Unit
}

// sizeToFit returns the greatest size of type, up to some most, in which a line is no wider than the frame.
func sizeToFit(line string, most float64) float64 {
	return min(most, math.Floor(frameWidth/textWidth(line+" ", 1)))
}
