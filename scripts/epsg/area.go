package main

import "github.com/smcgeo/smcgeo/internal/crs/geodesy"

// common returns what all the areas share, which may be the zero Area. If two meet at both
// ends, round the back of the globe, it takes the larger part.
func common(areas ...geodesy.Area) geodesy.Area {
	shared := geodesy.World
	for _, area := range areas {
		shared = overlap(shared, area)
	}
	return shared
}

func overlap(a, b geodesy.Area) (largest geodesy.Area) {
	south, north := max(a.South, b.South), min(a.North, b.North)
	if a.Width() < b.Width() {
		a, b = b, a
	}
	if south >= north {
		return largest
	}
	if a.Width() == 360 {
		return geodesy.Area{West: b.West, South: south, East: b.East, North: north}
	}
	for _, west := range []float64{a.West, b.West} {
		for _, east := range []float64{a.East, b.East} {
			part := geodesy.Area{West: west, South: south, East: east, North: north}
			if spans(a, part) && spans(b, part) && part.Size() > largest.Size() {
				largest = part
			}
		}
	}
	return largest
}

// spans reports whether a has all the longitudes of part.
func spans(a, part geodesy.Area) bool {
	const roundingError = 1e-9
	before := geodesy.Area{West: a.West, East: part.West}
	return before.Width()+part.Width() <= a.Width()+roundingError
}
