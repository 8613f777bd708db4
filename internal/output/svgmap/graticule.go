package svgmap

import (
	"fmt"
	"math"
	"strings"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A tick is the label of a line of the graticule, and the places it may go.
type tick struct {
	text    string
	choices []pixel
}

// graticule draws lines of round coordinates, and returns their labels.
func (c *canvas) graticule() (ticks []tick) {
	if c.empty {
		return nil
	}
	var data strings.Builder
	if c.pole != 0 {
		ticks = c.polarLines(&data)
	} else {
		ticks = c.straightLines(&data)
	}
	c.printf(`<path stroke="%s" d="%s"/>`, hairline, data.String())
	return ticks
}

func (c *canvas) straightLines(data *strings.Builder) (ticks []tick) {
	seen := c.visible()
	if c.lonLat {
		seen.Min = geo.Place{X: max(seen.Min.X, c.centre.X-200), Y: max(seen.Min.Y, -90)}
		seen.Max = geo.Place{X: min(seen.Max.X, c.centre.X+200), Y: min(seen.Max.Y, 90)}
	}
	step := c.spacing(c.scale * c.stretch)
	for _, x := range multiples(step, seen.Min.X, seen.Max.X) {
		text, at := decimal(x, step), c.project(geo.Place{X: x}, 0)
		if c.lonLat {
			text = degrees(math.Remainder(x, 360), step, "E", "W")
		}
		fmt.Fprintf(data, "M%sv%g", pixel{at.x, frameTop}, c.height)
		ticks = append(ticks, tick{text, []pixel{{at.x + 4, c.bottom() - 6}}})
	}
	step = c.spacing(c.scale)
	for _, y := range multiples(step, seen.Min.Y, seen.Max.Y) {
		text, at := decimal(y, step), c.project(geo.Place{Y: y}, 0)
		if c.lonLat {
			text = degrees(y, step, "N", "S")
		}
		fmt.Fprintf(data, "M%sh%d", pixel{frameLeft, at.y}, frameWidth)
		ticks = append(ticks, tick{text, []pixel{{frameLeft + 5, at.y - 4}}})
	}
	return ticks
}

func (c *canvas) polarLines(data *strings.Builder) (ticks []tick) {
	seen, pole := c.visible(), c.at(geo.Place{Y: 90 * c.pole})
	reach := min(180, math.Hypot(max(-seen.Min.X, seen.Max.X), max(-seen.Min.Y, seen.Max.Y)))
	step := c.spacing(c.scale * 1.5)
	for _, away := range multiples(step, step, reach) {
		r, lat := away*c.scale, c.pole*(90-away)
		fmt.Fprintf(data, "M%sa%s %[2]s 0 1 0 %s 0a%[2]s %[2]s 0 1 0 -%[3]s 0", pixel{pole.x - r, pole.y}, tenths(r), tenths(2*r))
		t := tick{text: degrees(lat, step, "N", "S")}
		for lon := 105.0; lon < 465; lon += 90 {
			t.choices = append(t.choices, c.at(geo.Place{X: lon, Y: lat}))
		}
		ticks = append(ticks, t)
	}
	for lon := -150.0; lon <= 180; lon += 30 {
		fmt.Fprintf(data, "M%s %s", pole, c.at(geo.Place{X: lon, Y: c.pole * (90 - reach)}))
		t := tick{text: degrees(lon, 1, "E", "W")}
		for away := reach; away > reach/4; away -= reach / 100 {
			t.choices = append(t.choices, c.at(geo.Place{X: lon, Y: c.pole * (90 - away)}))
		}
		ticks = append(ticks, t)
	}
	return ticks
}

// spacing returns a round step for lines some 100 to 250 pixels apart.
func (c *canvas) spacing(pixelsPerUnit float64) float64 {
	step := roundDown(250 / pixelsPerUnit)
	switch {
	case c.lonLat && step > 50:
		return 60
	case c.lonLat && step == 50:
		return 30
	default:
		return step
	}
}

// multiples returns the multiples of step from lo to hi, and at most 40.
func multiples(step, lo, hi float64) (values []float64) {
	first := math.Ceil(lo / step)
	for i := 0.0; i < 40 && (first+i)*step <= hi; i++ {
		values = append(values, (first+i)*step)
	}
	return values
}
