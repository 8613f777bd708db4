package antimeridian

import (
	"maps"
	"math"
	"slices"

	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A Polygon holds the places on its rings, and those inside an odd number of them.
type Polygon = [][]geo.Place

// Cut returns polygons with longitudes from -180 to 180, whose union is the given one. If
// it circles the globe, it holds the pole that is nearer to the first ring that does so.
//
// A ring that does not cross 180 gains no vertex. The others are split there into chains,
// and the chains of all rings are joined together, so that no new edge runs through a hole.
// The result is one polygon, unless a ring is wider than the globe and so may cover itself.
func Cut(polygon Polygon) ([]Polygon, error) {
	poles, err := polesIn(polygon)
	if err != nil {
		return nil, err
	}
	return cut(polygon, poles)
}

// CutOutside is Cut for the rest of the globe: what lies on the other side of the rings.
// No ring may be wider than the globe.
func CutOutside(polygon Polygon) ([]Polygon, error) {
	inside, err := polesIn(polygon)
	if err != nil {
		return nil, err
	}
	outside := slices.DeleteFunc([]float64{-90, 90}, func(pole float64) bool { return slices.Contains(inside, pole) })
	return cut(polygon, outside)
}

// polesIn returns the latitude of the pole that a polygon holds by circling it, if it does.
func polesIn(polygon Polygon) ([]float64, error) {
	allLaps := 0
	for _, ring := range polygon {
		allLaps += laps(ring)
	}
	if allLaps%2 == 0 {
		return nil, nil
	}
	firstCircling := polygon[slices.IndexFunc(polygon, CirclesGlobe)]
	pole, err := nearerPole(firstCircling)
	return []float64{pole}, err
}

// cut closes the polygon along the given poles.
func cut(polygon Polygon, poles []float64) ([]Polygon, error) {
	c := cutter{layers: map[int]*layer{}, layered: slices.ContainsFunc(polygon, isWiderThanGlobe)}
	if c.layered && slices.ContainsFunc(polygon, CirclesGlobe) {
		return nil, errTooWide
	}
	for _, ring := range polygon {
		c.add(ring)
	}
	for _, pole := range poles {
		c.layerOf(0).addChain(chain{{X: -180, Y: pole}, {X: 180, Y: pole}})
	}

	var polygons []Polygon
	for _, sheet := range slices.Sorted(maps.Keys(c.layers)) {
		l := c.layers[sheet]
		polygons = append(polygons, append(join(l.chains), l.rings...))
	}
	return polygons, nil
}

var (
	errTooWide = problem.BadInput("one ring of a polygon circles the globe, and another is wider than 360 degrees").
			Hint("cut the zone at longitude 180, as ogr2ogr -wrapdateline does")
	errNoNearerPole = problem.BadInput("a ring circles the globe, and is as near to one pole as to the other").
			Hint("draw it from longitude -180 to 180, and close it along latitude 90 or -90")
)

// nearerPole returns 90 or -90, by the mean latitude of a ring that circles the globe.
func nearerPole(ring []geo.Place) (float64, error) {
	sum := 0.0
	for i := 1; i < len(ring); i++ {
		a, b := ring[i-1], ring[i]
		sum += (b.X - a.X) * (a.Y + b.Y) / 2
	}
	mean := sum / (360 * float64(laps(ring)))
	if math.Abs(mean) < 1e-9 {
		return 0, errNoNearerPole
	}
	return math.Copysign(90, mean), nil
}

// sheetOf numbers the copies of the map that lie side by side. Sheet 0 runs from just east
// of -180 up to 180, and sheet 1 from there up to 540.
func sheetOf(longitude float64) int {
	sheet := int(math.Round(longitude / 360))
	if longitude <= eastEdge(sheet-1) {
		return sheet - 1
	}
	return sheet
}

func eastEdge(sheet int) float64 { return 180 + 360*float64(sheet) }

func longitudeRange(ring []geo.Place) (west, east float64) {
	west, east = math.Inf(1), math.Inf(-1)
	for _, p := range ring {
		west, east = min(west, p.X), max(east, p.X)
	}
	return west, east
}

// SpansHalfGlobe reports whether a ring covers 180 degrees of longitude or more.
func SpansHalfGlobe(ring []geo.Place) bool {
	west, east := longitudeRange(ring)
	return east-west >= 180
}

func isWiderThanGlobe(ring []geo.Place) bool {
	west, east := longitudeRange(ring)
	return east-west > 360 && !CirclesGlobe(ring)
}

// A cutter moves the pieces of rings from their sheets onto the map.
type cutter struct {
	layers map[int]*layer
	// layered gives each sheet a layer of its own. Otherwise they share one.
	layered bool
}

// A layer is what will make one polygon.
type layer struct {
	rings  [][]geo.Place
	chains []chain
}

func (l *layer) addChain(c chain) { l.chains = append(l.chains, c) }

func (l *layer) addRing(ring ...geo.Place) { l.rings = append(l.rings, ring) }

func (c *cutter) layerOf(sheet int) *layer {
	if !c.layered {
		sheet = 0
	}
	if c.layers[sheet] == nil {
		c.layers[sheet] = new(layer)
	}
	return c.layers[sheet]
}

func (c *cutter) add(ring []geo.Place) {
	west, east := longitudeRange(ring)
	sheet := sheetOf(east)
	if west == -180 && east == -180 {
		sheet = 0 // it is on the map as it stands
	}
	if west < eastEdge(sheet-1) || CirclesGlobe(ring) {
		c.split(ring)
		c.mirrorBorder(ring)
		return
	}
	moved := make([]geo.Place, len(ring))
	for i, p := range ring {
		moved[i] = Shift(p, -sheet)
	}
	c.layerOf(sheet).addRing(moved...)
}

// split adds the chains of a ring that crosses from sheet to sheet.
func (c *cutter) split(ring []geo.Place) {
	lastSheet := sheetOf(ring[0].X) + laps(ring) // even if rounding has put the two ends a little apart
	all := stretchesOf(ring, lastSheet)
	if last := &all[len(all)-1]; len(all) > 1 { // it leads into the first
		last.chain, all = append(last.chain, all[0].chain...), all[1:]
	}
	for _, s := range all {
		c.layerOf(s.sheet).addChain(s.chain)
	}
}

// A stretch is a piece of a path that lies on one sheet, moved onto the map.
type stretch struct {
	chain []geo.Place
	sheet int
}

// stretchesOf splits a path wherever it crosses from sheet to sheet.
func stretchesOf(path []geo.Place, lastSheet int) (all []stretch) {
	sheet := sheetOf(path[0].X)
	piece := []geo.Place{Shift(path[0], -sheet)}
	for i := 1; i < len(path); i++ {
		a, b := path[i-1], path[i]
		target := sheetOf(b.X)
		if i == len(path)-1 {
			target = lastSheet
		}
		for sheet != target {
			step := 1
			if target < sheet {
				step = -1
			}
			latitude := latitudeAt(a, b, eastEdge(min(sheet, sheet+step)))
			all = append(all, stretch{append(piece, geo.Place{X: 180 * float64(step), Y: latitude}), sheet})
			sheet += step
			piece = []geo.Place{{X: -180 * float64(step), Y: latitude}}
		}
		piece = append(piece, Shift(b, -sheet))
	}
	return append(all, stretch{piece, sheet})
}

// latitudeAt returns where an edge meets a meridian. Two zones that share the edge get
// the same answer, whichever way each runs along it.
func latitudeAt(a, b geo.Place, longitude float64) float64 {
	if a.X > b.X {
		a, b = b, a
	}
	switch {
	case longitude <= a.X:
		return a.Y
	case longitude >= b.X:
		return b.Y
	}
	return a.Y + (b.Y-a.Y)*(longitude-a.X)/(b.X-a.X)
}

// mirrorBorder repeats at -180 the vertices and edges of a ring that split leaves only at
// 180. They become rings without an area.
func (c *cutter) mirrorBorder(ring []geo.Place) {
	for i := 1; i < len(ring); i++ {
		a, b := ring[i-1], ring[i]
		sheet := sheetOf(a.X)
		if a.X != eastEdge(sheet) {
			continue
		}
		switch {
		case b.X == a.X:
			c.layerOf(sheet+1).addRing(geo.Place{X: -180, Y: a.Y}, geo.Place{X: -180, Y: b.Y})
		case b.X < a.X:
			c.layerOf(sheet + 1).addRing(geo.Place{X: -180, Y: a.Y})
		}
	}
}
