// Package geodesy describes coordinate systems, and lists those of the EPSG. It does no
// arithmetic on places: package convert does that.
package geodesy

// A System says where a pair of coordinates lies on the Earth. Whatever order its
// authority gives them, x is the easting or the longitude.
type System struct {
	// Name is for messages, such as "EPSG:27700".
	Name      string
	Ellipsoid Ellipsoid
	// Meridian is where longitudes start, in degrees east of Greenwich.
	Meridian float64
	// Shift leads from the system's datum to WGS 84.
	Shift Shift
	// Projection is the zero value for a system of degrees.
	Projection Projection
	// Area is where the system is meant to be used, or the zero value if that is unknown.
	Area Area
}

// InDegrees reports whether the coordinates are a longitude and a latitude.
func (s System) InDegrees() bool { return s.Projection.Method == "" }

// An Ellipsoid is a model of the Earth's shape.
type Ellipsoid struct {
	Radius            float64 // of the equator, in metres
	InverseFlattening float64 // 0 for a sphere
}

// WGS84 is the system of GPS.
var WGS84 = System{
	Name:      "EPSG:4326",
	Ellipsoid: Ellipsoid{Radius: 6378137, InverseFlattening: 298.257223563},
	Shift:     Shift{Known: true},
}

// A Shift moves places from a datum to WGS 84.
type Shift struct {
	// Known is false for a datum that cannot be tied to WGS 84.
	Known bool
	// Name is for messages, such as "OSGB36 to WGS 84 (6), EPSG:1314". It is empty for
	// WGS 84 itself.
	Name string
	// From is the Code of the listed datum that it leaves, or else 0. It is 0 for WGS 84 itself.
	From int
	// Accuracy is as its publisher states it, in metres, or 0 if none is stated.
	Accuracy float64
	// Steps apply in order. A datum that is taken for WGS 84 has none.
	Steps []Helmert
}

// A Helmert is one step of a shift, on coordinates from the centre of the Earth.
type Helmert struct {
	Translation [3]float64 // in metres
	// Rotation is in seconds of arc, with the signs of the position vector convention,
	// as TOWGS84 has them.
	Rotation [3]float64
	Scale    float64 // the difference from 1, in parts per million
	// Pivot is the centre of the rotation, in metres. Only Molodensky-Badekas shifts have one.
	Pivot [3]float64
	// Reversed means that the step is the inverse of the one that the numbers give.
	Reversed bool
	// Target is the ellipsoid of the datum that the step arrives at.
	Target Ellipsoid
}

// An Area is a box of WGS 84 degrees. One that crosses longitude 180 has West above East.
type Area struct{ West, South, East, North float64 }
