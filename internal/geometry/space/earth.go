package space

// EarthRadius is the Earth's mean radius in metres.
const EarthRadius = 6_371_008.8

// The ellipsoid of WGS 84. Its radii are in metres.
const (
	EquatorialRadius    = 6_378_137.0
	Flattening          = 1 / 298.257223563
	PolarRadius         = EquatorialRadius * (1 - Flattening)
	EccentricitySquared = Flattening * (2 - Flattening)
)
