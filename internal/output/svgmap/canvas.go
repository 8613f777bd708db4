package svgmap

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/smcgeo/smcgeo/internal/output/report"
)

// A pixel is a position on the page, from its top left corner.
type pixel struct{ x, y float64 }

// String writes p to a tenth of a pixel.
func (p pixel) String() string { return tenths(p.x) + " " + tenths(p.y) }

func tenths(v float64) string { return strconv.FormatFloat(math.Round(v*10)/10, 'f', -1, 64) }

// cell numbers the square that holds p, whose side is 2^shift half pixels. The
// number fits 32 bits.
func (p pixel) cell(shift uint) uint64 {
	return uint64(uint16(max(0, 2*p.x))>>shift)<<16 | uint64(uint16(max(0, 2*p.y))>>shift)
}

// A rect is an upright rectangle on the page.
type rect struct{ lo, hi pixel }

func squareAround(p pixel, radius float64) rect {
	return rect{pixel{p.x - radius, p.y - radius}, pixel{p.x + radius, p.y + radius}}
}

func (r rect) overlaps(s rect) bool {
	return r.lo.x < s.hi.x && s.lo.x < r.hi.x && r.lo.y < s.hi.y && s.lo.y < r.hi.y
}

// String writes r as path data.
func (r rect) String() string {
	return fmt.Sprintf("M%sH%sV%sH%sz", r.lo, tenths(r.hi.x), tenths(r.hi.y), tenths(r.lo.x))
}

// A canvas is a Map being drawn.
type canvas struct {
	view
	m   *Map
	svg bytes.Buffer

	shaded bool   // a Density lies under whatever is drawn next
	keys   []key  // of the legend
	ramp   *ramp  // the legend of a Density
	sizes  *sizes // the legend of Circles
	names  []name // still to be written beside their marks
	taken  []rect // by labels and large marks
}

// printf writes one line of SVG. Text from outside must pass through [escape].
func (c *canvas) printf(format string, args ...any) {
	fmt.Fprintf(&c.svg, format+"\n", args...)
}

// text writes s on a baseline that starts at p.
func (c *canvas) text(p pixel, size float64, colour, attributes, s string) {
	c.printf(`<text x="%s" y="%s" font-size="%g" fill="%s" %s>%s</text>`, tenths(p.x), tenths(p.y), size, colour, attributes, escape(s))
}

// label writes s at the first choice that is inside the frame and clear of other
// labels, or not at all.
func (c *canvas) label(s string, size float64, colour string, choices ...pixel) {
	for _, p := range choices {
		r := rect{pixel{p.x - 1, p.y - size}, pixel{p.x + textWidth(s, size) + 1, p.y + size/4}}
		if r.lo.x < frameLeft || r.hi.x > frameRight || r.lo.y < frameTop || r.hi.y > c.bottom() || slices.ContainsFunc(c.taken, r.overlaps) {
			continue
		}
		c.taken = append(c.taken, r)
		c.text(p, size, paper, `stroke="`+paper+`" stroke-width="3" stroke-linejoin="round" opacity=".85" aria-hidden="true"`, s)
		c.text(p, size, colour, "", s)
		return
	}
}

// escape returns s as XML text without control codes.
func escape(s string) string {
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(report.Plain(s))) // a Builder cannot fail
	return escaped.String()
}

// textWidth guesses high, since the viewer chooses the font.
func textWidth(s string, size float64) (width float64) {
	for _, r := range report.Plain(s) {
		switch {
		case strings.ContainsRune(" ,.:;'’()fijlrt", r):
			width += 0.36
		case r >= 0x2e80 || strings.ContainsRune("mwMW", r):
			width++
		default:
			width += 0.64
		}
	}
	return width * size
}

// shorten cuts s to n characters.
func shorten(s string, n int) string {
	for i := range s {
		if n--; n < 0 {
			return s[:i] + "…"
		}
	}
	return s
}

// fade returns a value that falls from few to many as n grows from 20 to 20,000.
func fade(n int, few, many float64) float64 {
	t := min(1, math.Log10(max(1, float64(n)/20))/3)
	return math.Round(100*few*math.Pow(many/few, t)) / 100
}
