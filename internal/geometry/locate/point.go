package locate

import (
	"math"

	"github.com/smcgeo/smcgeo/internal/geometry/space"
)

// A point is a struct because an array would not stay in registers.
type point struct{ x, y, z float64 }

func pointOf(v space.Vector) point { return point{float64(v[0]), float64(v[1]), float64(v[2])} }

func pointAt(axes [3]float64) point { return point{axes[0], axes[1], axes[2]} }

func (p point) axes() [3]float64 { return [3]float64{p.x, p.y, p.z} }

func (p point) dot(q point) float64 { return p.x*q.x + p.y*q.y + p.z*q.z }

func (p point) plus(q point) point { return point{p.x + q.x, p.y + q.y, p.z + q.z} }

func (p point) minus(q point) point { return point{p.x - q.x, p.y - q.y, p.z - q.z} }

func (p point) times(f float64) point { return point{p.x * f, p.y * f, p.z * f} }

// A halfSpace is the points p with normal·p <= offset. The normal has length 1.
type halfSpace struct {
	normal point
	offset float64
}

func (t Test) halfSpace() halfSpace {
	normal := point{float64(t.Normal[0]), float64(t.Normal[1]), float64(t.Normal[2])}
	scale := 1 / math.Sqrt(normal.dot(normal))
	return halfSpace{normal.times(scale), t.Offset.Float() * scale}
}
