package srs

import (
	"cmp"
	"maps"
	"math"
	"strings"
)

// A method is a kind of projection: a short name for a common one, or else a nameKey.
type method string

const (
	transverseMercator method = "tm"
	mercator           method = "merc"
	webMercator        method = "web"
	conformalConic     method = "lcc"
	albers             method = "albers"
	polar              method = "polar"
	stereographic      method = "stere"
	krovak             method = "krovak"
)

// methods gives the method for the nameKey of each dialect's spelling.
var methods = byNameKey(map[method]string{
	transverseMercator: "Transverse Mercator|Gauss Kruger|Transverse",
	mercator:           "Mercator|Mercator 1SP|Mercator 2SP|Mercator variant A|Mercator variant B",
	webMercator:        "Mercator Auxiliary Sphere|Popular Visualisation Pseudo Mercator",
	conformalConic: "Lambert Conformal Conic|Lambert Conformal Conic 1SP|Lambert Conformal Conic 2SP|" +
		"Lambert Conic Conformal 1SP|Lambert Conic Conformal 2SP|Lambert",
	albers:        "Albers|Albers Conic Equal Area|Albers Equal Area",
	polar:         "Polar Stereographic|Polar Stereographic variant A|Polar Stereographic variant B|Stereographic North Pole|Stereographic South Pole",
	stereographic: "Stereographic",
	krovak:        "Krovak|Krovak North Orientated",
	"sterea":      "Oblique Stereographic|Double Stereographic",
	"laea":        "Lambert Azimuthal Equal Area|Lambert Azimuthal",
	"aeqd":        "Azimuthal Equidistant|Modified Azimuthal Equidistant",
	"cea":         "Cylindrical Equal Area|Lambert Cylindrical Equal Area|Behrmann",
	"eqc":         "Equirectangular|Equidistant Cylindrical|Plate Carree",
	"cassini":     "Cassini|Cassini Soldner",
	"poly":        "Polyconic|American Polyconic",
	"hotineA":     "Hotine Oblique Mercator|Hotine Oblique Mercator variant A|Hotine Oblique Mercator Azimuth Natural Origin|Rectified Skew Orthomorphic Natural Origin",
	"hotineB":     "Hotine Oblique Mercator Azimuth Center|Hotine Oblique Mercator variant B|Rectified Skew Orthomorphic Center",
})

func methodOf(name string) method { return cmp.Or(methods[nameKey(name)], method(nameKey(name))) }

// A parameter is a short name for a common one, or else a nameKey.
type parameter string

const (
	easting   parameter = "x"
	northing  parameter = "y"
	longitude parameter = "lon"
	latitude  parameter = "lat"
	parallel1 parameter = "lat1"
	parallel2 parameter = "lat2"
	scale     parameter = "k"
	azimuth   parameter = "azimuth"
	gridAngle parameter = "angle"
	turned    parameter = "turned" // 1 if the axes point west or south
)

// parameterNames start with the phrase for messages.
var parameterNames = map[parameter]string{
	easting:  "false easting|Easting at false origin|Easting at projection centre",
	northing: "false northing|Northing at false origin|Northing at projection centre",
	longitude: "central meridian|Longitude of natural origin|Longitude of false origin|Longitude of origin|Longitude of center|" +
		"Longitude of projection centre|Longitude of central meridian|Longitude of center of projection",
	latitude: "latitude of origin|Latitude of natural origin|Latitude of false origin|Latitude of center|Latitude of projection centre|" +
		"Latitude of projection's origin|Latitude of center of projection",
	parallel1: "standard parallel 1|Latitude of 1st standard parallel|Latitude of standard parallel|1st standard parallel|" +
		"Pseudo standard parallel 1|Latitude of pseudo standard parallel",
	parallel2: "standard parallel 2|Latitude of 2nd standard parallel|2nd standard parallel",
	scale: "scale factor|Scale factor at natural origin|Scale factor on initial line|Scale factor at projection centre|" +
		"Scale factor on pseudo standard parallel|Scale factor at central meridian",
	azimuth:   "azimuth|Azimuth of initial line|Azimuth at projection centre|Co-latitude of cone axis",
	gridAngle: "rectified grid angle|Angle from Rectified to Skew Grid|XY Plane Rotation",
	turned:    "direction of the axes",
}

var parameters = byNameKey(parameterNames)

func parameterOf(name string) parameter {
	return cmp.Or(parameters[nameKey(name)], parameter(nameKey(name)))
}

func (p parameter) phrase() string {
	phrase, _, _ := strings.Cut(parameterNames[p], "|")
	return cmp.Or(phrase, string(p))
}

func (p parameter) isLength() bool { return p == easting || p == northing }

func (p parameter) isAngle() bool {
	return parameterNames[p] != "" && !p.isLength() && p != scale && p != turned
}

// tolerance allows for rounding, which moves a place by about a centimetre at most.
func (p parameter) tolerance() float64 {
	switch {
	case p.isLength():
		return 0.01
	case p == scale:
		return 1e-8
	}
	return 1e-7
}

func byNameKey[T comparable](spellings map[T]string) map[string]T {
	index := map[string]T{}
	for value, names := range spellings {
		for name := range strings.SplitSeq(names, "|") {
			index[nameKey(name)] = value
		}
	}
	return index
}

// normalise puts into one form what dialects say in several ways.
func (d *definition) normalise() {
	p := d.parameters
	_, secant := p[parallel2]
	switch {
	case d.method == conformalConic && (!secant || p[parallel1] == p[parallel2]) && p[parallel1] == p[latitude]:
		p[parallel1], p[parallel2] = 0, 0
	case (d.method == conformalConic || d.method == albers) && secant && p[parallel1] > p[parallel2]:
		p[parallel1], p[parallel2] = p[parallel2], p[parallel1]
	case d.method == polar, d.method == stereographic && math.Abs(p[latitude]) == 90:
		d.method, p[latitude], p[parallel1], p[turned] = polar, cmp.Or(p[parallel1], p[latitude]), 0, 0
	case d.method == mercator && d.datum.radius == 6378137 && d.datum.inverseFlattening == 0:
		d.method, d.datum.code = webMercator, 4326
	case d.method == krovak && p["XSCALE"] != 0: // Esri turns the axes by parameters
		if p["XSCALE"] != -1 || p[gridAngle] != 90 {
			p[turned] = 1
		}
		p["XSCALE"], p["YSCALE"], p[gridAngle] = 0, 0, 0
	}
	for _, bearing := range []parameter{azimuth, gridAngle} {
		p[bearing] = math.Mod(p[bearing]+360, 360)
	}
	if near(p[gridAngle], p[azimuth], gridAngle.tolerance()) {
		p[gridAngle] = 0
	}
	maps.DeleteFunc(p, func(key parameter, v float64) bool { return v == 0 || key == scale && v == 1 })
}
