package geodesy

import "math"

// A Shift moves the places of an area from a datum to WGS 84.
type Shift struct {
	// Name is for messages, such as "OSGB36 to WGS 84 (6), EPSG:1314". It is empty for
	// WGS 84 itself.
	Name string
	// Accuracy is as its publisher states it, in metres, and infinite if none is stated.
	Accuracy float64
	Area     Area
	// Offshore means that it is meant for the sea, though its Area may take in the coast.
	Offshore bool
	// Steps apply in order. A datum that is taken for WGS 84 has none.
	Steps []Step
}

// HasAccuracy reports whether the accuracy of s is known.
func (s Shift) HasAccuracy() bool { return !math.IsInf(s.Accuracy, 1) }

// Moves reports whether s does more than take its datum for WGS 84.
func (s Shift) Moves() bool { return len(s.Steps) > 0 }

// A Step leads from one datum to another, by a Helmert transformation or else by an Offset.
type Step struct {
	Helmert
	// Offset is added to the longitude and the latitude, in degrees.
	Offset [2]float64
	// Reversed means that the step is the inverse of the one that the numbers give.
	Reversed bool
	// Target is the ellipsoid of the datum that the step arrives at.
	Target Ellipsoid
}

// IsNull reports whether all the numbers of s are zero, so that only the ellipsoid changes.
func (s Step) IsNull() bool { return s.Helmert == Helmert{} && s.Offset == [2]float64{} }

// A Helmert transformation works on coordinates from the centre of the Earth.
type Helmert struct {
	Translation [3]float64 // in metres
	// Rotation is in seconds of arc, with the signs of the position vector convention,
	// as TOWGS84 has them.
	Rotation [3]float64
	Scale    float64 // the difference from 1, in parts per million
	// Pivot is the centre of the rotation, in metres. Only Molodensky-Badekas shifts have one.
	Pivot [3]float64
}
