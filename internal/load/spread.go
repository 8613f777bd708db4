package load

import "github.com/smcgeo/smcgeo/pkg/geo"

// A sample is some of many places, taken at even steps.
type sample struct {
	places []geo.Place
	// gap places are passed over between two that are kept. toPass of them are still to come.
	gap, toPass int
}

// sampleSize is the most places that a sample has.
const sampleSize = 256

func (s *sample) add(p geo.Place) {
	if s.toPass > 0 {
		s.toPass--
		return
	}
	s.keep(p)
}

// keep adds p. A full sample then drops every other place, p included, and doubles its steps.
func (s *sample) keep(p geo.Place) {
	s.places, s.toPass = append(s.places, p), s.gap
	if len(s.places) < sampleSize {
		return
	}
	for i := range sampleSize / 2 {
		s.places[i] = s.places[2*i]
	}
	s.places, s.gap = s.places[:sampleSize/2], 2*s.gap+1
}

// A spread is a few places that stand for many: a sample, and the outermost.
type spread struct {
	sample                   sample
	west, east, south, north geo.Place
}

func (s *spread) isEmpty() bool { return len(s.sample.places) == 0 }

func (s *spread) add(p geo.Place) {
	if s.isEmpty() {
		s.west, s.east, s.south, s.north = p, p, p, p
	}
	s.sample.add(p)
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

// places returns the outermost places and the sample.
func (s *spread) places() []geo.Place {
	if s.isEmpty() {
		return nil
	}
	return append([]geo.Place{s.west, s.east, s.south, s.north}, s.sample.places...)
}

// size is the longer side of the box around all the places.
func (s *spread) size() float64 { return max(s.east.X-s.west.X, s.north.Y-s.south.Y) }
