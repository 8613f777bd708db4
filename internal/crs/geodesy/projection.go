package geodesy

// A Projection flattens an ellipsoid. Its angles are in degrees, with longitudes counted
// from the system's Meridian. Its lengths are in metres.
type Projection struct {
	Method Method
	// Longitude and Latitude are those of the origin: natural, false or at the centre, as
	// the method has it.
	Longitude, Latitude float64
	// Parallel1 and Parallel2 are the standard parallels.
	Parallel1, Parallel2 float64
	// Scale is 1 for a method that has none.
	Scale float64
	// Azimuth is that of the central line, or the co-latitude of the axis of Krovak's cone.
	// GridAngle is the angle from the rectified grid to the skew one.
	Azimuth, GridAngle float64
	// Easting and Northing are the coordinates of the origin.
	Easting, Northing float64
	// Unit is the metres in one unit of the coordinates.
	Unit float64
	Axes Axes
}

// Axes says which way a projection's x and y grow.
type Axes int

// The directions of x and y. Each is a turn or a reflection of EastNorth, false origin and all.
const (
	EastNorth Axes = iota
	WestSouth
	SouthWest
	WestNorth
	NorthWest
)

// A Method is a kind of projection. Any but these holds the name of one that is unknown.
type Method string

// The methods, by their names in the EPSG's Guidance Note 7-2. Each has Longitude, Easting
// and Northing, and the parameters that stand beside it.
const (
	TransverseMercator   Method = "Transverse Mercator"                   // Latitude, Scale
	LambertConic1SP      Method = "Lambert Conic Conformal (1SP)"         // Latitude, Scale
	LambertConic2SP      Method = "Lambert Conic Conformal (2SP)"         // Latitude, Parallel1, Parallel2, Scale
	Albers               Method = "Albers Equal Area"                     // Latitude, Parallel1, Parallel2
	MercatorA            Method = "Mercator (variant A)"                  // Scale
	MercatorB            Method = "Mercator (variant B)"                  // Parallel1
	WebMercator          Method = "Popular Visualisation Pseudo Mercator" //
	LambertAzimuthal     Method = "Lambert Azimuthal Equal Area"          // Latitude
	ObliqueStereographic Method = "Oblique Stereographic"                 // Latitude, Scale
	PolarStereographicA  Method = "Polar Stereographic (variant A)"       // Latitude of ±90, Scale
	PolarStereographicB  Method = "Polar Stereographic (variant B)"       // Parallel1
	HotineA              Method = "Hotine Oblique Mercator (variant A)"   // Latitude, Scale, Azimuth, GridAngle
	HotineB              Method = "Hotine Oblique Mercator (variant B)"   // Latitude, Scale, Azimuth, GridAngle
	Krovak               Method = "Krovak"                                // Latitude, Parallel1, Scale, Azimuth
	Cassini              Method = "Cassini-Soldner"                       // Latitude
	Polyconic            Method = "American Polyconic"                    // Latitude
	CylindricalEqualArea Method = "Lambert Cylindrical Equal Area"        // Parallel1
	EquidistantCylinder  Method = "Equidistant Cylindrical"               // Latitude, Parallel1
)
