package svgmap

import (
	"math"

	"github.com/smcgeo/smcgeo/internal/output/globe"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

const (
	radians         = math.Pi / 180
	metresPerDegree = globe.Radius * radians
)

// A view projects places onto the page. Longitude and latitude are drawn
// equirectangular, true at the middle latitude, or equidistant from a pole.
type view struct {
	lonLat, empty bool
	west          float64   // the meridian at which the world is opened
	pole          float64   // 1 or -1 when looking down on that pole, else 0
	stretch       float64   // the length of a unit of x, in units of y
	centre        geo.Place // flattened
	scale         float64   // pixels to a unit of y
	height        float64   // of the frame
}

func newView(m *Map) view {
	v := view{lonLat: m.CRS == geo.LonLat, west: -180, stretch: 1}
	if v.lonLat {
		v.orient(m)
	}
	lo, hi := geo.Place{X: math.Inf(1), Y: math.Inf(1)}, geo.Place{X: math.Inf(-1), Y: math.Inf(-1)}
	m.trace(func(path ...geo.Place) {
		for _, p := range path {
			p = v.flatten(p, v.turn(p))
			lo, hi = geo.Place{X: min(lo.X, p.X), Y: min(lo.Y, p.Y)}, geo.Place{X: max(hi.X, p.X), Y: max(hi.Y, p.Y)}
		}
	})
	if v.empty = lo.X > hi.X; v.empty {
		lo, hi = geo.Place{}, geo.Place{}
	}
	v.centre = geo.Place{X: (lo.X + hi.X) / 2, Y: (lo.Y + hi.Y) / 2}
	if v.lonLat && v.pole == 0 {
		v.stretch = max(math.Cos(v.centre.Y*radians), 1e-6)
	}
	width, height := (hi.X-lo.X)*v.stretch, hi.Y-lo.Y
	if width == 0 && height == 0 { // a lone place gets a kilometre, or 100 units
		if width = 100; v.lonLat {
			width = 1000 / metresPerDegree
		}
	}
	v.scale = min((frameWidth-2*padding)/width, (maxHeight-2*padding)/height)
	v.height = math.Round(max(minHeight, height*v.scale+2*padding))
	return v
}

func (m *Map) trace(visit func(path ...geo.Place)) {
	for _, layer := range m.Layers {
		layer.trace(m, visit)
	}
}

// orient opens the world in the widest stretch of longitude with nothing in it,
// or chooses a pole if the data goes round one.
func (v *view) orient(m *Map) {
	var used [360]bool // by degree east of -180
	south, north := 90.0, -90.0
	m.trace(func(path ...geo.Place) {
		for i, b := range path {
			a := path[max(i-1, 0)]
			for lon := math.Floor(min(a.X, b.X)); lon <= max(a.X, b.X); lon++ {
				used[(int(lon)+900)%360] = true
			}
			south, north = min(south, b.Y), max(north, b.Y)
		}
		if m.GreatCircles && len(path) > 3 && path[0].Y == path[len(path)-1].Y && math.Abs(path[0].X-path[len(path)-1].X) > 359 {
			v.pole = float64(globe.Turns(path))
		}
	})
	widest, run := 0, 0
	for i := range 2 * len(used) {
		if run++; used[i%360] {
			run = 0
		}
		// Longitude 180 is given up only for a gap of some size.
		if run > widest && run <= 360 {
			if widest = run; run > 60 {
				v.west = math.Mod(float64(i+1)-float64(run)/2, 360) - 180
			}
		}
	}
	switch spread := m.GreatCircles && widest < 270; {
	case spread && south > 55:
		v.pole = 1
	case spread && north < -55:
		v.pole = -1
	}
}

// turn returns the multiple of 360 that brings p into the opened world.
func (v *view) turn(p geo.Place) float64 {
	if !v.lonLat || v.pole != 0 || v.west <= p.X && p.X <= v.west+360 {
		return 0
	}
	return -360 * math.Floor((p.X-v.west)/360)
}

// turns returns the one or two turns at which a path from a to b is drawn.
func (v *view) turns(a, b geo.Place) []float64 {
	if v.turn(a) == v.turn(b) {
		return []float64{v.turn(a)}
	}
	return []float64{v.turn(a), v.turn(b)}
}

func (v *view) flatten(p geo.Place, turn float64) geo.Place {
	if v.pole == 0 {
		return geo.Place{X: p.X + turn, Y: p.Y}
	}
	sin, cos := math.Sincos(p.X * radians)
	r := 90 - v.pole*p.Y
	return geo.Place{X: r * sin, Y: -v.pole * r * cos}
}

// project returns where p is drawn, when moved east by turn.
func (v *view) project(p geo.Place, turn float64) pixel {
	p = v.flatten(p, turn)
	return pixel{
		x: pageWidth/2 + (p.X-v.centre.X)*v.stretch*v.scale,
		y: frameTop + v.height/2 - (p.Y-v.centre.Y)*v.scale,
	}
}

func (v *view) at(p geo.Place) pixel { return v.project(p, v.turn(p)) }

func (v *view) bottom() float64 { return frameTop + v.height }

// visible returns the flattened places at the frame's corners.
func (v *view) visible() geo.Box {
	dx, dy := frameWidth/2/v.scale/v.stretch, v.height/2/v.scale
	return geo.Box{
		Min: geo.Place{X: v.centre.X - dx, Y: v.centre.Y - dy},
		Max: geo.Place{X: v.centre.X + dx, Y: v.centre.Y + dy},
	}
}
