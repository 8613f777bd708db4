package space

// A Globe is a sphere or an ellipsoid among the vectors, with its poles along the last axis.
// The zero Globe stands for none.
type Globe struct {
	// Centre is the same on every axis.
	Centre uint32
	// Equatorial and Polar are its radii.
	Equatorial, Polar float64
}

// Exists reports whether g is a globe.
func (g Globe) Exists() bool { return g.Centre > 0 }

// Stretch returns the factor along the last axis that makes g a sphere of its Equatorial radius.
func (g Globe) Stretch() float64 { return g.Equatorial / g.Polar }

// Shell is how far from that sphere a point of the globe may lie, once it is rounded to a
// vector and stretched. Half a unit on each axis comes to 0.866, and on WGS 84 to 0.867.
const Shell = 0.875

// meets reports whether b may hold a vector that a point of g rounds to.
func (g Globe) meets(b *box) bool {
	var nearest, farthest float64 // squared distances from the centre, after the stretch
	for axis, stretch := range g.stretches() {
		lo := (float64(b.lo[axis]) - float64(g.Centre)) * stretch
		hi := (float64(b.hi[axis]) - float64(g.Centre)) * stretch
		near, far := max(lo, -hi, 0), max(-lo, hi)
		nearest, farthest = nearest+near*near, farthest+far*far
	}
	inner, outer := g.shell()
	return nearest <= outer && farthest >= inner
}

// shell returns the least and the greatest squared length that a stretched vector of g has about its centre.
func (g Globe) shell() (inner, outer float64) {
	return (g.Equatorial - Shell) * (g.Equatorial - Shell), (g.Equatorial + Shell) * (g.Equatorial + Shell)
}

func (g Globe) stretches() triple { return triple{1, 1, g.Stretch()} }
