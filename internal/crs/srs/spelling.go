package srs

import (
	"cmp"
	"strings"
	"sync"

	"github.com/smcgeo/smcgeo/internal/crs/geodesy"
)

// Methods that cannot be converted as they are, but that have cases which can.
const (
	stereographic     geodesy.Method = "Stereographic"
	sphericalCylinder geodesy.Method = "Equidistant Cylindrical (Spherical)"
)

// methodNames gives each dialect's spellings, parted by "|". The variants of a method are
// listed under one of them, since it is the parameters that tell them apart.
var methodNames = map[geodesy.Method]string{
	geodesy.TransverseMercator: "Transverse Mercator|Gauss Kruger|Transverse|Transverse Mercator South Orientated",
	geodesy.MercatorA:          "Mercator|Mercator 1SP|Mercator 2SP|Mercator variant A|Mercator variant B",
	geodesy.WebMercator:        "Mercator Auxiliary Sphere|Popular Visualisation Pseudo Mercator",
	geodesy.LambertConic2SP: "Lambert|Lambert Conformal Conic|Lambert Conformal Conic 1SP|Lambert Conformal Conic 2SP|" +
		"Lambert Conic Conformal 1SP|Lambert Conic Conformal 1SP variant B|Lambert Conic Conformal 2SP|Lambert Conic Conformal 2SP Michigan",
	geodesy.Albers: "Albers|Albers Conic Equal Area|Albers Equal Area",
	geodesy.PolarStereographicA: "Polar Stereographic|Polar Stereographic variant A|Polar Stereographic variant B|" +
		"Stereographic North Pole|Stereographic South Pole",
	geodesy.Krovak:               "Krovak|Krovak North Orientated",
	geodesy.ObliqueStereographic: "Oblique Stereographic|Double Stereographic",
	geodesy.LambertAzimuthal:     "Lambert Azimuthal Equal Area|Lambert Azimuthal",
	geodesy.CylindricalEqualArea: "Cylindrical Equal Area|Lambert Cylindrical Equal Area|Behrmann",
	geodesy.EquidistantCylinder:  "Equidistant Cylindrical|Equidistant Cylindrical Ellipsoidal",
	geodesy.Cassini:              "Cassini|Cassini Soldner",
	geodesy.Polyconic:            "Polyconic|American Polyconic",
	geodesy.HotineA: "Hotine Oblique Mercator|Hotine Oblique Mercator variant A|Hotine Oblique Mercator Azimuth Natural Origin|" +
		"Rectified Skew Orthomorphic Natural Origin",
	geodesy.HotineB:         "Hotine Oblique Mercator Azimuth Center|Hotine Oblique Mercator variant B|Rectified Skew Orthomorphic Center",
	stereographic:           "Stereographic",
	sphericalCylinder:       "Equirectangular|Plate Carree|Equidistant Cylindrical Spherical",
	"Azimuthal Equidistant": "Azimuthal Equidistant|Modified Azimuthal Equidistant",
}

var methods = byNameKey(methodNames)

// methodOf returns an unknown method as it is spelt.
func methodOf(spelling string) geodesy.Method {
	if spelling == "Equidistant_Cylindrical" { // Esri's is on a sphere, unlike the EPSG's of that name
		return sphericalCylinder
	}
	return cmp.Or(methods()[geodesy.NameKey(spelling)], geodesy.Method(spelling))
}

// A parameter is one of these, which are phrases for messages, or else a [geodesy.NameKey].
type parameter string

const (
	easting   parameter = "false easting"
	northing  parameter = "false northing"
	longitude parameter = "central meridian"
	latitude  parameter = "latitude of origin"
	parallel1 parameter = "standard parallel 1"
	parallel2 parameter = "standard parallel 2"
	scale     parameter = "scale factor"
	azimuth   parameter = "azimuth"
	gridAngle parameter = "rectified grid angle"
	// otherAxes is 1 if the axes point in ways that [geodesy.Axes] cannot say.
	otherAxes parameter = "direction of the axes"
)

var parameterNames = map[parameter]string{
	easting:  "False easting|Easting at false origin|Easting at projection centre",
	northing: "False northing|Northing at false origin|Northing at projection centre",
	longitude: "Central meridian|Longitude of natural origin|Longitude of false origin|Longitude of origin|Longitude of center|" +
		"Longitude of projection centre|Longitude of central meridian|Longitude of center of projection",
	latitude: "Latitude of origin|Latitude of natural origin|Latitude of false origin|Latitude of center|Latitude of projection centre|" +
		"Latitude of projection's origin|Latitude of center of projection",
	parallel1: "Standard parallel 1|Latitude of 1st standard parallel|Latitude of standard parallel|1st standard parallel|" +
		"Pseudo standard parallel 1|Latitude of pseudo standard parallel",
	parallel2: "Standard parallel 2|Latitude of 2nd standard parallel|2nd standard parallel",
	scale: "Scale factor|Scale factor at natural origin|Scale factor on initial line|Scale factor at projection centre|" +
		"Scale factor on pseudo standard parallel|Scale factor at central meridian|Ellipsoid scaling factor",
	azimuth:   "Azimuth|Azimuth of initial line|Azimuth at projection centre|Co-latitude of cone axis",
	gridAngle: "Rectified grid angle|Angle from Rectified to Skew Grid|XY Plane Rotation",
}

var parameters = byNameKey(parameterNames)

// parameterOf takes the spellings of a parameter and of its method.
func parameterOf(name, method string) parameter {
	key := geodesy.NameKey(name)
	if key == "LATITUDEOFNATURALORIGIN" && geodesy.NameKey(method) == "LAMBERTCONICCONFORMAL1SPVARIANTB" {
		return parallel1 // where the cone touches; this variant has a false origin too
	}
	return cmp.Or(parameters()[key], parameter(key))
}

func (p parameter) isKnown() bool { return parameterNames[p] != "" }

func (p parameter) isLength() bool { return p == easting || p == northing }

func (p parameter) isAngle() bool { return p.isKnown() && !p.isLength() && p != scale }

// phrase is short and safe to print.
func (p parameter) phrase() string {
	if p.isKnown() || p == otherAxes {
		return string(p)
	}
	return cleanName(string(p))
}

// byNameKey indexes spellings when they are first needed.
func byNameKey[T ~string](spellings map[T]string) func() map[string]T {
	return sync.OnceValue(func() map[string]T {
		index := map[string]T{}
		for value, names := range spellings {
			for name := range strings.SplitSeq(names, "|") {
				index[geodesy.NameKey(name)] = value
			}
		}
		return index
	})
}
