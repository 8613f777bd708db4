package geodesy

import "math"

// An Area is a box of WGS 84 degrees. One that crosses longitude 180 has West above East.
type Area struct{ West, South, East, North float64 }

// World is the whole globe.
var World = Area{West: -180, South: -90, East: 180, North: 90}

// Width is in degrees of longitude.
func (a Area) Width() float64 {
	if a.West > a.East {
		return a.East - a.West + 360
	}
	return a.East - a.West
}

// Size is in proportion to the surface of a. That of the [World] is 720.
func (a Area) Size() float64 {
	return a.Width() * (math.Sin(a.North*math.Pi/180) - math.Sin(a.South*math.Pi/180))
}

// Holds reports whether a place is in a or on its border. The longitude is from -180 to 180.
func (a Area) Holds(lon, lat float64) bool {
	if lat < a.South || lat > a.North {
		return false
	}
	if a.West > a.East {
		return lon >= a.West || lon <= a.East
	}
	return lon >= a.West && lon <= a.East
}
