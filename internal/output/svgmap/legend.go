package svgmap

import (
	"math"
	"strconv"
	"strings"
)

// scaleWidth is the room kept for the scale bar, to the right of the legend.
const scaleWidth = 230

// A key is one entry of the legend. One without a swatch heads those that follow.
type key struct {
	text   string
	swatch func(centre pixel) string
}

// addKey adds an entry to the legend, unless text is empty.
func (c *canvas) addKey(text string, swatch func(pixel) string) {
	if text != "" {
		c.keys = append(c.keys, key{text, swatch})
	}
}

// drawLegend flows the keys under the frame, and returns how far down they reach.
func (c *canvas) drawLegend() float64 {
	const size, indent, gap, leading = 13, 26, 22, 24
	at := pixel{margin, c.bottom() + 28}
	if c.ramp != nil {
		at.y = c.drawRamp(at) + leading + 2
	}
	if c.sizes != nil {
		at.y = c.drawSizes(at) + leading + 2
	}
	c.printf(`<g fill="none" stroke-linecap="round" stroke-linejoin="round">`)
	for _, k := range c.keys {
		width := indent + textWidth(k.text, size)
		if at.x > margin && at.x+width > frameRight-scaleWidth {
			at = pixel{margin, at.y + leading}
		}
		if k.swatch == nil {
			c.text(at, size, ink, "", k.text)
			at.x += textWidth(k.text, size)
			continue
		}
		c.printf("%s", k.swatch(pixel{at.x + 9, at.y - 4.5}))
		c.text(pixel{at.x + indent, at.y}, size, ink, "", k.text)
		at.x += width + gap
	}
	c.printf(`</g>`)
	if len(c.keys) == 0 {
		return at.y - leading
	}
	return at.y
}

func (c *canvas) drawRamp(at pixel) (bottom float64) {
	const step = 64
	c.text(at, 13, ink, "", c.ramp.legend)
	for class := range len(c.ramp.breaks) + 1 {
		x := at.x + float64(class)*step
		c.printf(`<path fill="%s" stroke="#b6bfc8" stroke-width=".6" d="%s"/>`,
			c.ramp.colour(class), rect{pixel{x, at.y + 9}, pixel{x + step, at.y + 21}})
		if class > 0 {
			c.text(pixel{x, at.y + 36}, 11, muted, `text-anchor="middle"`, figure(c.ramp.breaks[class-1]*c.ramp.perArea))
		}
	}
	return at.y + 36
}

// drawScale draws the scale bar under the frame, and returns how far down it reaches.
func (c *canvas) drawScale() float64 {
	y := c.bottom() + 32
	if c.empty {
		return y
	}
	oneUnit, unit := c.m.unitNames()
	perPixel, note := 1/c.scale, shorten(c.m.System, 28)
	if c.lonLat {
		perPixel, unit, note = metresPerDegree/c.scale, "m", ""
	}
	length := roundDown(perPixel * (scaleWidth - 50))
	width := length / perPixel
	switch seen := c.visible(); {
	case !c.lonLat && length == 1:
		unit = oneUnit
	case c.pole != 0:
		note = "along the meridians"
	case c.lonLat && seen.Max.Y-seen.Min.Y > 5:
		note = "at latitude " + degrees(math.Round(c.centre.Y), 1, "N", "S")
	}
	if c.lonLat && length >= 1000 {
		length, unit = length/1000, "km"
	}
	c.printf(`<path fill="none" stroke="%s" stroke-width="1.5" d="M%sv6h%sv-6"/>`, ink, pixel{frameRight - 1 - width, y - 4}, tenths(width))
	c.text(pixel{frameRight - width/2, y - 7}, 12, ink, `text-anchor="middle"`, figure(length)+" "+unit)
	if note == "" {
		return y
	}
	c.text(pixel{frameRight, y + 19}, 11, muted, `text-anchor="end"`, note)
	return y + 19
}

// roundDown returns the greatest of 1, 2, 5, 10, 20, ... or 0.5, 0.2, ... that
// is at most v.
func roundDown(v float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(v)))
	for _, m := range []float64{5, 2} {
		if m*power <= v {
			return m * power
		}
	}
	return power
}

// figure writes a round positive number briefly.
func figure(v float64) string {
	v, _ = strconv.ParseFloat(strconv.FormatFloat(v, 'g', 3, 64), 64) // what was formatted parses
	if v < 1e-5 || v >= 1e8 {
		return strconv.FormatFloat(v, 'g', -1, 64)
	}
	return decimal(v, v/1000)
}

// decimal writes v to the digit of step, with commas between thousands.
func decimal(v, step float64) string {
	digits := max(0, int(math.Ceil(-math.Log10(step)-1e-9)))
	whole, fraction, _ := strings.Cut(strconv.FormatFloat(math.Abs(v), 'f', digits, 64), ".")
	for i := len(whole) - 3; i > 0; i -= 3 {
		whole = whole[:i] + "," + whole[i:]
	}
	text := strings.TrimSuffix(whole+"."+strings.TrimRight(fraction, "0"), ".")
	if v < 0 && text != "0" {
		return "−" + text
	}
	return text
}

// degrees writes an angle with its hemisphere.
func degrees(v, step float64, positive, negative string) string {
	switch text := decimal(math.Abs(v), step); {
	case text == "0" || text == "180":
		return text + "°"
	case v < 0:
		return text + "°" + negative
	default:
		return text + "°" + positive
	}
}
