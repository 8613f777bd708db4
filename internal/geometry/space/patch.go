package space

import "math"

// A patch holds every vector of a Domain that lies in a tile. It is its middle, plus or minus up
// to each of its edges. On a globe it is thin, and leans with the surface.
type patch struct {
	middle triple
	edges  [3]triple
	radius float64 // squared, from the middle to the farthest corner
	bounds box
}

type triple [3]float64

func (a *triple) dot(b *triple) float64 { return a[0]*b[0] + a[1]*b[1] + a[2]*b[2] }

// patchOf reports false if no vector lies in the tile.
func (d Domain) patchOf(t tile) (p patch, ok bool) {
	u, v := t.face.across()
	last := uint32(d.sideOf(t) - 1)
	p.bounds.lo[u], p.bounds.hi[u] = t.u, t.u+last
	p.bounds.lo[v], p.bounds.hi[v] = t.v, t.v+last
	if d.Globe.Exists() && !d.Globe.boundHeight(&p.bounds, t.face) {
		return p, false
	}
	for axis := range p.middle {
		lo, hi := float64(p.bounds.lo[axis]), float64(p.bounds.hi[axis])
		p.middle[axis], p.edges[axis][axis] = (lo+hi)/2, (hi-lo)/2
	}
	if d.Globe.Exists() {
		d.Globe.lean(&p, t.face)
	}
	height := math.Abs(p.edges[0][t.face.axis]) + math.Abs(p.edges[1][t.face.axis]) + math.Abs(p.edges[2][t.face.axis])
	p.radius = p.edges[u][u]*p.edges[u][u] + p.edges[v][v]*p.edges[v][v] + height*height
	return p, true
}

// boundHeight sets the bounds of b along the axis of a face, from those across it. It reports false
// if the face has no vector there.
func (g Globe) boundHeight(b *box, f face) bool {
	centre, stretches := float64(g.Centre), g.stretches()
	least, most := g.shell() // of the squared height
	lowest := 0.0            // since no other coordinate is farther from the centre
	u, v := f.across()
	for _, axis := range [2]int{u, v} {
		lo, hi := float64(b.lo[axis])-centre, float64(b.hi[axis])-centre
		near, far := max(lo, -hi, 0), max(-lo, hi)
		lowest = max(lowest, near)
		near, far = near*stretches[axis], far*stretches[axis]
		least, most = least-far*far, most-near*near
	}
	if most < 0 {
		return false
	}
	lowest = max(lowest, math.Ceil(math.Sqrt(max(least, 0))/stretches[f.axis]))
	highest := min(math.Floor(math.Sqrt(most)/stretches[f.axis]), centre)
	if lowest > highest {
		return false
	}
	if f.isLow {
		lowest, highest = -highest, -lowest
	}
	b.lo[f.axis], b.hi[f.axis] = uint32(centre+lowest), uint32(centre+highest)
	return true
}

// lean tilts an upright patch along the surface, if that makes it thinner.
//
// After the stretch, let m be the middle and m + d a vector, both about the centre of the globe.
// Then 2 m·d = |m + d|² - |m|² - |d|², which the shell and the size of the patch bound.
func (g Globe) lean(p *patch, f face) {
	var normal triple
	var length, size float64 // |m|², and the greatest |d|²
	for axis, stretch := range g.stretches() {
		offset, half := (p.middle[axis]-float64(g.Centre))*stretch, p.edges[axis][axis]*stretch
		normal[axis], length, size = offset*stretch, length+offset*offset, size+half*half
	}
	inner, outer := g.shell()
	least, most, up := (inner-length-size)/2, (outer-length)/2, normal[f.axis]
	thickness := (most - least) / 2 / math.Abs(up)
	if thickness >= p.edges[f.axis][f.axis] {
		return
	}
	u, v := f.across()
	p.middle[f.axis] += (most + least) / 2 / up
	p.edges[f.axis][f.axis] = thickness
	p.edges[u][f.axis] = -p.edges[u][u] * normal[u] / up
	p.edges[v][f.axis] = -p.edges[v][v] * normal[v] / up
}

// distances bounds the squared distance from a site to any vector of p, from below and from above.
func (p *patch) distances(site Vector) (least, most float64) {
	away := triple{p.middle[0] - float64(site[0]), p.middle[1] - float64(site[1]), p.middle[2] - float64(site[2])}
	square := away.dot(&away)
	spread := math.Abs(away.dot(&p.edges[0])) + math.Abs(away.dot(&p.edges[1])) + math.Abs(away.dot(&p.edges[2]))
	if square > spread { // a plane at right angles to away parts the two
		least = (square - spread) * (square - spread) / square
	}
	most = square + 2*spread + p.radius
	return least - slack*most, most + slack*most
}
