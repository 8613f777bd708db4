package locate

import (
	"math"

	"github.com/smcgeo/smcgeo/internal/geometry/space"
)

func (d *Diagram) centre() point {
	c := float64(d.Globe.Centre)
	return point{c, c, c}
}

// isDeepInside reports whether p is near the globe's centre. There all sites are about as
// far, and a search for a rival can skip none.
func (d *Diagram) isDeepInside(p point) bool {
	out := p.minus(d.centre())
	return out.dot(out) < d.Globe.Equatorial*d.Globe.Equatorial/4
}

// A sphereFrame has its origin at a globe's centre, and is stretched to make that a sphere.
// A stretch keeps planes flat, so a half-space of the frame is one of the grid too.
type sphereFrame struct {
	centre  point
	stretch float64
}

// from returns where a point of the grid lies in f.
func (f sphereFrame) from(p point) point {
	p = p.minus(f.centre)
	p.z *= f.stretch
	return p
}

// below returns the points of the grid that in f are at most so high in a direction.
func (f sphereFrame) below(up point, height float64) halfSpace {
	up.z *= f.stretch
	scale := 1 / math.Sqrt(up.dot(up))
	return halfSpace{up.times(scale), (up.dot(f.centre) + height) * scale}
}

// clipToShell clips the polytope in hand to a slab about the globe's surface, for
// as long as that makes it much thinner.
func (b *builder) clipToShell() {
	if !b.Globe.Exists() {
		return
	}
	frame := sphereFrame{b.centre(), b.Globe.Stretch()}
	for round := 0; round < 4 && len(b.vertices) > 0; round++ {
		up := frame.from(b.middle())
		length := math.Sqrt(up.dot(up))
		if length < 1 {
			return
		}
		up = up.times(1 / length)
		lo, hi, aside := math.Inf(1), math.Inf(-1), 0.0
		for i := range b.vertices {
			v := frame.from(b.vertices[i].at)
			height := up.dot(v)
			lo, hi, aside = min(lo, height), max(hi, height), max(aside, v.dot(v)-height*height)
		}
		// A probe that is no further aside than the vertices is at least floor from
		// the centre, upwards or downwards.
		inner, ceiling := max(b.Globe.Equatorial-space.Shell, 0), b.Globe.Equatorial+space.Shell
		floor := math.Sqrt(max(inner*inner-aside, 0))
		slack, clips := (ceiling-floor)/2, b.clips
		if hi > ceiling+slack || lo > ceiling {
			b.clip(frame.below(up, ceiling), unlabelled)
		}
		if floor > inner/2 && lo > -floor/2 && (lo < floor-slack || hi < floor) {
			b.clip(frame.below(up.times(-1), -floor), unlabelled)
		}
		if b.clips == clips {
			return
		}
	}
}
