// Package geodesy describes coordinate systems, and lists those of the EPSG. It does no
// arithmetic on places: package convert does that.
//
// # Which shift a place takes
//
// A system's shifts are the first of these that exist for any of its area:
//   - The EPSG's shifts to WGS 84: Helmert transformations, geographic offsets, and the chains that
//     it publishes, less any that it has replaced. Esri's shifts serve Esri's datums.
//   - The shortest chains of shifts. A modern datum, such as CGCS2000, may instead be taken for WGS
//     84. That counts as 2 m, or 4 m for a version of NAD83.
//   - The file's own TOWGS84 or BOUNDCRS, whose accuracy is unknown.
//
// Each place takes the most accurate one whose area holds it, and of equals the one with the
// smallest area. An area is a box of degrees, so a shift for the sea never displaces one that
// covers more of the system. A place in no area takes the nearest shift. A system that the EPSG
// does not list takes the shifts of its datum.
//
// # The tables
//
// They were read from the proj.db of PROJ 9.9.0. "go run ./scripts/epsg PATH/proj.db" rebuilds
// them. Run the tests afterwards, since a newer dataset can change the shifts or the ties between
// datums.
package geodesy

// A System says where a pair of coordinates lies on the Earth. Whatever order its
// authority gives them, x is the easting or the longitude.
type System struct {
	// Name is for messages, such as "EPSG:27700".
	Name      string
	Ellipsoid Ellipsoid
	// Meridian is where longitudes start, in degrees east of Greenwich.
	Meridian float64
	// DatumCode is the Code of its [Datum], or 0 if that is not listed.
	DatumCode int
	DatumName string
	// Shifts lead from the datum to WGS 84, the one that covers most of the system first.
	// There are none if the datum cannot be tied to WGS 84.
	Shifts []Shift
	// Projection is the zero value for a system of degrees.
	Projection Projection
	// Area is where the system is meant to be used, or the zero value if that is unknown.
	Area Area
	// XIsNorthing means that the authority gives the letter X to what is y here.
	XIsNorthing bool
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
	DatumCode: 4326,
	Shifts:    []Shift{{Area: World}},
}
