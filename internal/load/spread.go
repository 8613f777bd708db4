package load

import "github.com/smcgeo/smcgeo/pkg/geo"

// A spread is a few places that stand for many: an even sample, and the outermost.
type spread struct {
	count int
	// sample has every place whose number is a multiple of stride, a power of two.
	sample                   []geo.Place
	stride                   int
	west, east, south, north geo.Place
}

// sampleSize is the most places that a spread's sample has.
const sampleSize = 256

func (s *spread) add(p geo.Place) {
	if s.count == 0 {
		*s = spread{stride: 1, west: p, east: p, south: p, north: p}
	}
	if s.count&(s.stride-1) == 0 {
		s.keep(p)
	}
	s.count++
	if p.X < s.west.X {
		s.west = p
	}
	if p.X > s.east.X {
		s.east = p
	}
	if p.Y < s.south.Y {
		s.south = p
	}
	if p.Y > s.north.Y {
		s.north = p
	}
}

// keep adds p to the sample, and drops every other place of a full one.
func (s *spread) keep(p geo.Place) {
	s.sample = append(s.sample, p)
	if len(s.sample) < sampleSize {
		return
	}
	for i := range sampleSize / 2 {
		s.sample[i] = s.sample[2*i]
	}
	s.sample, s.stride = s.sample[:sampleSize/2], 2*s.stride
}

// places returns the sample and the outermost places.
func (s *spread) places() []geo.Place {
	if s.count == 0 {
		return nil
	}
	return append([]geo.Place{s.west, s.east, s.south, s.north}, s.sample...)
}

// size is the longer side of the box around all the places.
func (s *spread) size() float64 { return max(s.east.X-s.west.X, s.north.Y-s.south.Y) }
