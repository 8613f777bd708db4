package svgmap

import (
	"fmt"
	"iter"
	"math"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A Symbol is how a Mark looks.
type Symbol int

// The symbols.
const (
	Dot     Symbol = iota // one of this side's points
	Disc                  // one of this side's points that the result singles out
	Diamond               // one of the peer's points
	Ring                  // around a point, for something about the peer
	Nothing               // only the name
)

// A Mark is one place. Its Name is written beside it if the layer has few marks
// and there is room.
type Mark struct {
	At     geo.Place
	Name   string
	others int // further points that it stands for
}

// Marks is a Layer of places.
type Marks struct {
	Legend string
	Symbol Symbol
	// Faint makes dots grey, so that they do not compete with the colours of [Labels].
	Faint bool
	Each  iter.Seq[Mark]
}

// MaxNames is the most names that a layer may have and still show them.
const MaxNames = 30

const (
	maxDots    = 60_000
	maxSymbols = 10_000
)

func (l Marks) trace(_ *Map, visit func(...geo.Place)) {
	for mark := range l.Each {
		visit(mark.At)
	}
}

func (l Marks) draw(c *canvas) {
	limit := maxSymbols
	if l.Symbol == Dot && !c.shaded {
		limit = maxDots
	}
	marks := newSieve(limit, pixel.cell)
	var names []name
	for mark := range l.Each {
		marks.add(c.at(mark.At), 1+mark.others)
		if mark.Name != "" && len(names) <= MaxNames {
			names = append(names, name{c.at(mark.At), shorten(mark.Name, 40), l.Symbol.radius(1) + 4})
		}
	}
	n := len(marks.kept)
	if n == 0 {
		return
	}
	if len(names) <= MaxNames {
		c.names = append(c.names, names...)
	}
	if l.Symbol == Nothing {
		return
	}
	colour, radius, legend := paleBlue, l.Symbol.radius(n), l.Legend
	switch {
	case c.shaded:
		if colour = ink; marks.shift > 0 {
			legend += ", thinned"
		}
		c.printf(`<g opacity="%g">%s</g>`, fade(n, 0.9, 0.4), l.Symbol.path(fade(n, 2.8, 0.55), colour, marks.kept))
	case l.Faint:
		colour = "#c3cad1"
		c.printf("%s", l.Symbol.path(radius, colour, marks.kept))
	case l.Symbol == Dot && n > 5000:
		if c.drawCrowd(marks) {
			legend += ", darker where they crowd"
		}
	default:
		c.printf("%s", l.Symbol.path(radius, colour, marks.kept))
	}
	if n <= MaxNames {
		for _, mark := range marks.kept {
			c.taken = append(c.taken, squareAround(mark.item, radius))
		}
	}
	c.addKey(legend, func(p pixel) string {
		return l.Symbol.path(min(l.Symbol.radius(1), 8), colour, []weighted[pixel]{{item: p}})
	})
}

// drawCrowd draws many dots, and reports whether some are darker for standing
// for more points than is usual.
func (c *canvas) drawCrowd(dots *sieve[pixel]) (darker bool) {
	shades := []string{"#8db6d2", paleBlue, "#2f6f9b", "#0f4468"}
	byShade := make([][]weighted[pixel], len(shades))
	weights := make([]int, len(dots.kept))
	for i, dot := range dots.kept {
		weights[i] = dot.weight
	}
	slices.Sort(weights)
	usual, most := float64(weights[len(weights)/2]), float64(weights[len(weights)-1])
	step := max(math.Log(2.5), math.Log(most/usual)/float64(len(shades)))
	for _, dot := range dots.kept {
		shade := min(len(shades)-1, int(max(0, math.Log(float64(dot.weight)/usual))/step))
		byShade[shade] = append(byShade[shade], dot)
		darker = darker || shade > 0
	}
	for shade, group := range byShade {
		c.printf("%s", Dot.path(max(1.1, float64(int(1)<<dots.shift)/4), shades[shade], group))
	}
	return darker
}

// radius returns the size of each of n symbols.
func (s Symbol) radius(n int) float64 {
	switch s {
	case Dot:
		return fade(n, 3.6, 0.9)
	case Disc:
		return fade(n, 5.5, 1.2)
	default:
		return fade(n, 7, 1.5)
	}
}

// path returns the element that draws s at each place. Only a Dot takes colour.
func (s Symbol) path(r float64, colour string, places []weighted[pixel]) string {
	circle := circleFigure(r)
	rim := max(0, r-2.5) / 3 // small symbols would be lost in theirs
	var figure, style string
	switch s {
	case Dot:
		figure, style = "h.01", fmt.Sprintf(`stroke="%s" stroke-width="%g"`, colour, 2*r)
	case Disc:
		figure, style = circle, fmt.Sprintf(`fill="%s" stroke="#fff" stroke-width="%.1f"`, blue, rim)
	case Diamond:
		figure = diamondFigure(r)
		style = fmt.Sprintf(`fill="%s" stroke="#fff" stroke-width="%.1f"`, vermilion, rim)
	case Ring:
		figure, style = circle, fmt.Sprintf(`stroke="%s" stroke-width="%.1f"`, vermilion, max(0.7, r/4))
	}
	var data strings.Builder
	for i, p := range places {
		data.WriteString("M" + p.item.String() + figure + lineBreak(i))
	}
	return fmt.Sprintf(`<path %s d="%s"/>`, style, data.String())
}

// circleFigure returns path data for a circle around the current point.
func circleFigure(r float64) string {
	r = math.Round(100*r) / 100
	return fmt.Sprintf("m-%[1]g 0a%[1]g %[1]g 0 1 0 %[2]g 0a%[1]g %[1]g 0 1 0 -%[2]g 0", r, 2*r)
}

// diamondFigure returns path data for a diamond around the current point.
func diamondFigure(r float64) string {
	r = math.Round(100*r) / 100
	return fmt.Sprintf("m%g 0l%g %[1]g %[2]g %[2]g %[1]g %[2]gz", -r, r)
}

// lineBreak keeps the lines of a long path short enough for an editor.
func lineBreak(i int) string {
	if i%50 == 49 {
		return "\n"
	}
	return ""
}
