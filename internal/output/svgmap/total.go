package svgmap

import (
	"fmt"
	"strings"
)

// A Total is what was counted for a zone or a site.
type Total struct {
	// Name, unless it is empty, is written with the count where there is room.
	Name string
	// Count is known only if it is Counted. A negative one is drawn like zero.
	Count   int
	Counted bool
	// IsPartial says that some of the count was left out. A plus sign then follows it.
	IsPartial bool
}

// A CountLegend names what is counted, and explains the totals that are not Counted or are partial.
type CountLegend struct{ Counted, Uncounted, Partial string }

// maxTotals is the most totals of a layer that are offered a place for their text.
const maxTotals = 200

// text returns the name and the count, as far as they are known.
func (t Total) text() string {
	name := shorten(t.Name, 24)
	if !t.Counted {
		return name
	}
	count := decimal(float64(t.Count), 1)
	if t.IsPartial {
		count += "+"
	}
	return strings.TrimPrefix(name+": "+count, ": ")
}

// partialStyle is the dashed outline of a partial total.
const partialStyle = ` stroke-dasharray="4 4" stroke-width="1.6"`

func (c *canvas) addPartialKey(text string) {
	c.addKey(text, func(p pixel) string {
		return fmt.Sprintf(`<path stroke="%s"%s d="M%sm-10 0h20"/>`, ink, partialStyle, p)
	})
}

// noneText names the totals that are drawn as zero, given the least.
func noneText(least int) string {
	if least < 0 {
		return "Count of zero or less"
	}
	return "Count of zero"
}
