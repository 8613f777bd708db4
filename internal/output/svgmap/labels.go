package svgmap

import (
	"cmp"
	"fmt"
	"iter"
	"maps"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A Labelled is a place with its distinct labels.
type Labelled struct {
	At     geo.Place
	Labels []string
}

// Labels is a Layer of places that are told apart by colour and shape. The twelve commonest
// labels have a look of their own, and the others share one. Further labels of a place show
// as rims around the first.
type Labels struct {
	// Legend goes before the labels in the legend.
	Legend string
	Each   iter.Seq[Labelled]
}

// labelColours are Okabe and Ito's. Each serves a disc and then a diamond.
var labelColours = [...]string{blue, vermilion, "#009e73", "#cc79a7", "#e69f00", "#56b4e9"}

// A look is the colour and shape of a label.
type look int

const (
	// sharedLook is that of the labels that have none of their own, and follows theirs.
	sharedLook = look(2 * len(labelColours))
	// maxRims is how many labels of one place are drawn.
	maxRims = 4
)

func (l Labels) trace(_ *Map, visit func(...geo.Place)) {
	for place := range l.Each {
		visit(place.At)
	}
}

// commonest returns the labels that get a look of their own, in order, and how many do not.
func (l Labels) commonest() (labels []string, others int) {
	places := map[string]int{}
	for place := range l.Each {
		for _, label := range place.Labels {
			places[label]++
		}
	}
	labels = slices.SortedFunc(maps.Keys(places), func(a, b string) int {
		return cmp.Or(cmp.Compare(places[b], places[a]), cmp.Compare(a, b))
	})
	labels = labels[:min(len(labels), int(sharedLook))]
	slices.Sort(labels)
	return labels, len(places) - len(labels)
}

// A token is one label of a place. Rim 0 is the innermost.
type token struct {
	at   pixel
	look look
	rim  int
}

// tokens returns those that can be told apart on the page, and whether any is a rim.
func (l Labels) tokens(c *canvas, labels []string) (_ []weighted[token], hasRims bool) {
	tokens := newSieve(2*maxSymbols, func(t token, shift uint) uint64 {
		return t.at.cell(shift)<<16 | uint64(t.look)<<8 | uint64(t.rim)
	})
	for place := range l.Each {
		var looks []look
		for _, label := range place.Labels {
			if i, isCommon := slices.BinarySearch(labels, label); isCommon {
				looks = append(looks, look(i))
			} else {
				looks = append(looks, sharedLook)
			}
		}
		slices.Sort(looks)
		looks = slices.Compact(looks)
		for rim, look := range looks[:min(len(looks), maxRims)] {
			tokens.add(token{c.at(place.At), look, rim}, 1)
		}
		hasRims = hasRims || len(looks) > 1
	}
	return tokens.kept, hasRims
}

func (l Labels) draw(c *canvas) {
	labels, others := l.commonest()
	if len(labels) == 0 {
		return
	}
	tokens, hasRims := l.tokens(c, labels)
	var places [maxRims][sharedLook + 1][]pixel
	for _, kept := range tokens {
		t := kept.item
		places[t.rim][t.look] = append(places[t.rim][t.look], t.at)
	}
	radius := fade(len(tokens), 5.5, 1.2)
	for rim := maxRims - 1; rim >= 0; rim-- {
		for look := sharedLook; look >= 0; look-- {
			if at := places[rim][look]; len(at) > 0 {
				c.printf("%s", look.path(radius*(1+0.7*float64(rim)), at...))
			}
		}
	}

	c.addKey(l.Legend+":", nil)
	for i, label := range labels {
		c.addKey(cmp.Or(shorten(label, 40), "(blank)"), func(p pixel) string { return look(i).path(5.5, p) })
	}
	if others > 0 {
		c.addKey(decimal(float64(others), 1)+" more", func(p pixel) string { return sharedLook.path(5.5, p) })
	}
	if hasRims {
		c.addKey("Several at one point", func(p pixel) string { return look(1).path(8, p) + look(0).path(4.7, p) })
	}
}

// path returns the element that draws the look at each place.
func (l look) path(r float64, places ...pixel) string {
	colour, figure := labelColours[int(l)%len(labelColours)], circleFigure(r)
	switch {
	case l == sharedLook:
		colour, figure = muted, circleFigure(0.8*r)
	case int(l) >= len(labelColours):
		figure = diamondFigure(1.3 * r)
	}
	var data strings.Builder
	for i, p := range places {
		data.WriteString("M" + p.String() + figure + lineBreak(i))
	}
	return fmt.Sprintf(`<path fill="%s" d="%s"/>`, colour, data.String())
}
