package svgmap

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"github.com/smcgeo/smcgeo/internal/output/globe"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A Node is a box of a tree, and the number of points in it.
type Node struct {
	Box    geo.Box
	Count  int
	Parent int // its parent's place in the order, or -1
}

// A Density is a Layer that shades each box of a tree by the points that are in
// it but in none of its children, over the area that those leave.
type Density struct {
	// Legend names what is counted. The unit of area is added to it.
	Legend string
	// Each gives the nodes depth first, each before its children.
	Each iter.Seq[Node]
}

// shades come from ColorBrewer's YlOrBr, whose order shows in lightness alone.
var shades = []string{"#fff7bc", "#fee391", "#fec44f", "#fe9929", "#ec7014", "#cc4c02", "#8c2d04"}

// trace keeps the leaves in view. The root may be far larger than the data.
func (l Density) trace(_ *Map, visit func(...geo.Place)) {
	var previous Node
	i := 0
	for node := range l.Each {
		if i > 0 && node.Parent != i-1 {
			visit(previous.Box.Min, previous.Box.Max)
		}
		previous = node
		i++
	}
	if i > 0 {
		visit(previous.Box.Min, previous.Box.Max)
	}
}

// A patch is a box less its children.
type patch struct {
	box         geo.Box
	count, area float64
	divisible   bool // large enough on the page to show its children
}

func (p patch) density() float64 {
	if p.count <= 0 || p.area <= 0 {
		return 0
	}
	return p.count / p.area
}

// patches returns the boxes that can be told apart on the page, in order.
func (l Density) patches(c *canvas) (patches []patch) {
	drawn := map[int]int{} // from a node's place to its patch's
	i := -1
	for node := range l.Each {
		i++
		parent, found := drawn[node.Parent]
		if node.Parent >= 0 && (!found || !patches[parent].divisible) {
			continue
		}
		area := c.area(node.Box)
		if found {
			patches[parent].count -= float64(node.Count)
			patches[parent].area -= area
		}
		// A box that is drawn larger than it is spreads its points over that much.
		width, height := (node.Box.Max.X-node.Box.Min.X)*c.stretch*c.scale, (node.Box.Max.Y-node.Box.Min.Y)*c.scale
		area *= max(1, leastSide/width) * max(1, leastSide/height)
		drawn[i] = len(patches)
		patches = append(patches, patch{node.Box, float64(node.Count), area, max(width, 2*leastSide)*height > 8*leastSide*leastSide})
	}
	return patches
}

// area is in square kilometres on the globe, else in square units.
func (c *canvas) area(b geo.Box) float64 {
	width, height := b.Max.X-b.Min.X, b.Max.Y-b.Min.Y
	if !c.lonLat {
		return width * height
	}
	const km = globe.Radius / 1000
	return km * km * width * radians * 2 * math.Cos((b.Min.Y+height/2)*radians) * math.Sin(height/2*radians)
}

func (l Density) draw(c *canvas) {
	patches := l.patches(c)
	var densities []float64
	for _, p := range patches {
		if p.density() > 0 {
			densities = append(densities, p.density())
		}
	}
	if densities == nil {
		return
	}
	slices.Sort(densities)
	// The sparsest few are the wide margins of the tree, and would waste shades.
	r := newRamp(densities[min(len(densities)/8, 40)], densities[len(densities)-1])
	c.printf(`<g stroke="#6b4a1f" stroke-opacity="%g" stroke-width=".6">`, fade(len(patches), 0.5, 0.12))
	for _, p := range patches {
		fill := paper
		if p.density() > 0 {
			fill = r.shade(p.density())
		}
		for _, part := range c.rects(p.box) {
			c.printf(`<path fill="%s" d="%s"/>`, fill, part)
		}
	}
	c.printf(`</g>`)

	// The legend counts in a square that is large enough to spare it leading zeros.
	side := math.Pow(10, math.Ceil(max(0, -math.Log10(5*r.breaks[0])/2)))
	one, many := c.m.unitNames()
	one = "square " + one
	if c.lonLat {
		one, many = "km²", "km"
	}
	r.legend, r.perArea = l.Legend+" per "+one, side*side
	if side > 1 {
		r.legend = l.Legend + " per " + figure(side) + " × " + figure(side) + " " + many
	}
	c.shaded, c.ramp = true, r
}

// A ramp sorts densities into shades.
type ramp struct {
	legend  string
	breaks  []float64 // between the shades, rising
	perArea float64   // the area that the legend counts points in
}

// newRamp returns round breaks, evenly spread in the logarithm, from about lo to hi.
func newRamp(lo, hi float64) *ramp {
	r := new(ramp)
	for i := 1; i < len(shades); i++ {
		r.breaks = append(r.breaks, roundNear(lo*math.Pow(hi/lo, float64(i)/float64(len(shades)))))
	}
	r.breaks = slices.CompactFunc(r.breaks, func(a, b float64) bool { return figure(a) == figure(b) })
	return r
}

// roundNear returns the nearest of 1, 1.5, 2, 3, 5 and 7 times a power of ten.
func roundNear(v float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(v)))
	return power * slices.MinFunc([]float64{1, 1.5, 2, 3, 5, 7, 10}, func(a, b float64) int {
		return cmp.Compare(math.Abs(math.Log(a*power/v)), math.Abs(math.Log(b*power/v)))
	})
}

func (r *ramp) shade(density float64) string {
	class := 0
	for class < len(r.breaks) && density >= r.breaks[class] {
		class++
	}
	return r.colour(class)
}

// colour spreads the classes over the shades, leaving out the palest if they are few.
func (r *ramp) colour(class int) string {
	darkest := len(shades) - 1
	return shades[darkest-(len(r.breaks)-class)*darkest/max(3, len(r.breaks))]
}
