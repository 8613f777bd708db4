// Package reach plans the search for the lines that are near a point. One party does that alone, in
// the plain, and in floats: its answers are good to a few steps of the grid.
//
// Paths become [Edge]s, which a [Surface] cuts into short straight [Segment]s among the vectors.
// [Plan] then cuts the Morton order of the grid into rows, each with the few segments that matter there.
package reach

import "math"

// A Vector is a space.Vector before it is rounded.
type Vector [3]float64

func (v Vector) minus(w Vector) Vector { return Vector{v[0] - w[0], v[1] - w[1], v[2] - w[2]} }
func (v Vector) dot(w Vector) float64  { return v[0]*w[0] + v[1]*w[1] + v[2]*w[2] }

// square returns the squared distance to w.
func (v Vector) square(w Vector) float64 {
	apart := v.minus(w)
	return apart.dot(apart)
}

// toward returns the point that lies some share of the way from v to w.
func (v Vector) toward(w Vector, share float64) Vector {
	return Vector{v[0] + share*(w[0]-v[0]), v[1] + share*(w[1]-v[1]), v[2] + share*(w[2]-v[2])}
}

// A Segment is straight among the vectors. It may have no length.
type Segment struct{ From, To Vector }

// Length returns that of s.
func (s Segment) Length() float64 { return math.Sqrt(s.From.square(s.To)) }

// foot returns the point of s that is nearest to p. If that is an end, it is exactly that end.
func (s Segment) foot(p Vector) Vector {
	way := s.To.minus(s.From)
	along, whole := p.minus(s.From).dot(way), way.dot(way)
	switch {
	case along <= 0:
		return s.From
	case along >= whole:
		return s.To
	}
	return s.From.toward(s.To, along/whole)
}

// square returns the squared distance from s to p.
func (s Segment) square(p Vector) float64 { return p.square(s.foot(p)) }
