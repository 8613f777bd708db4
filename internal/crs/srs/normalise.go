package srs

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/crs/geodesy"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

const webMercatorCode = 3857

// normalise finds d's method, and puts into one form what dialects say in several ways.
func (d *definition) normalise() {
	key := geodesy.NameKey(d.spelling)
	d.method = methodOf(d.spelling)
	if d.datum.isSphere() {
		d.dropSpherical()
	}
	switch d.method {
	case geodesy.TransverseMercator:
		d.normaliseTransverse(strings.HasSuffix(key, "SOUTHORIENTATED"))
	case geodesy.LambertConic2SP:
		d.normaliseConic()
	case geodesy.Albers:
		d.sortParallels()
	case geodesy.MercatorA, geodesy.WebMercator:
		d.normaliseMercator()
	case geodesy.PolarStereographicA:
		d.normalisePolar()
	case stereographic:
		if math.Abs(d.parameters[latitude]) == 90 {
			d.normalisePolar()
		}
	case geodesy.HotineA, geodesy.HotineB:
		d.normaliseHotine()
	case geodesy.Krovak:
		d.normaliseKrovak()
	case geodesy.CylindricalEqualArea:
		if key == "BEHRMANN" {
			d.parameters[parallel1] = cmp.Or(d.parameters[parallel1], 30)
		}
	}
	d.dropDefaults()
}

// dropSpherical turns the spherical form of a method into the general one, which is the same on a sphere.
func (d *definition) dropSpherical() {
	if general, ok := strings.CutSuffix(geodesy.NameKey(string(d.method)), "SPHERICAL"); ok {
		d.method = cmp.Or(methods()[general], d.method)
	}
}

// normaliseTransverse reads the grids of southern Africa, which Esri writes with a negative scale.
func (d *definition) normaliseTransverse(southOrientated bool) {
	p := d.parameters
	if p[scale] < 0 {
		p[scale], southOrientated = -p[scale], true
	}
	if southOrientated && d.axes == geodesy.EastNorth {
		d.axes = geodesy.WestSouth
	}
	d.hasAxes = d.hasAxes || !d.sketch // the method tells
}

func (d *definition) normaliseConic() {
	p := d.parameters
	if _, given := p[parallel1]; !given {
		p[parallel1] = p[latitude]
	}
	if _, given := p[parallel2]; !given {
		p[parallel2] = p[parallel1]
	}
	d.sortParallels()
	tolerance := latitude.tolerance()
	touchesAtOrigin := near(p[parallel1], p[latitude], tolerance) && near(p[parallel2], p[latitude], tolerance)
	if touchesAtOrigin {
		d.method, p[parallel1], p[parallel2] = geodesy.LambertConic1SP, 0, 0
	}
}

func (d *definition) sortParallels() {
	p := d.parameters
	p[parallel1], p[parallel2] = min(p[parallel1], p[parallel2]), max(p[parallel1], p[parallel2])
}

// normaliseMercator turns a standard parallel into a scale, and finds Web Mercator by its sphere.
func (d *definition) normaliseMercator() {
	p := d.parameters
	if d.datum.ellipsoid == (geodesy.Ellipsoid{Radius: geodesy.WGS84.Ellipsoid.Radius}) {
		d.method, d.datum = geodesy.WebMercator, listedDatum(geodesy.DatumOf(webMercatorCode))
	}
	if d.method == geodesy.WebMercator {
		if p["AUXILIARYSPHERETYPE"] == 0 { // the sphere has the radius of the equator
			delete(p, "AUXILIARYSPHERETYPE")
		}
		return
	}
	if cmp.Or(p[scale], 1) == 1 {
		sin, cos := math.Sincos(p[parallel1] * math.Pi / 180)
		p[scale], p[parallel1] = cos/math.Sqrt(1-d.datum.eccentricitySquared()*sin*sin), 0
	}
}

// normalisePolar chooses the variant by where the scale is given: at the pole, or on a parallel.
func (d *definition) normalisePolar() {
	p := d.parameters
	given := cmp.Or(p[parallel1], p[latitude])
	pole := math.Copysign(90, given)
	if p[latitude] == given || p[latitude] == pole {
		p[latitude] = 0
	}
	if given == pole && p[latitude] == 0 {
		d.method, p[latitude], p[parallel1] = geodesy.PolarStereographicA, pole, 0
	} else {
		d.method, p[parallel1] = geodesy.PolarStereographicB, given
	}
}

func (d *definition) normaliseHotine() {
	p := d.parameters
	if _, given := p[gridAngle]; !given {
		p[gridAngle] = p[azimuth]
	}
	p[azimuth] = math.Remainder(p[azimuth], 360)
	p[gridAngle] = math.Remainder(p[gridAngle], 360)
}

// krovakAxes gives the axes for Esri's X_Scale, Y_Scale and XY_Plane_Rotation.
var krovakAxes = map[[3]float64]geodesy.Axes{{1, 1, 0}: geodesy.SouthWest, {-1, 1, 90}: geodesy.EastNorth}

func (d *definition) normaliseKrovak() {
	p := d.parameters
	if axes, ok := krovakAxes[[3]float64{p["XSCALE"], p["YSCALE"], p[gridAngle]}]; ok {
		d.axes, d.hasAxes = axes, true
		delete(p, "XSCALE")
		delete(p, "YSCALE")
		delete(p, gridAngle)
	}
}

// dropDefaults deletes the parameters that have their default, and notes what is not understood.
func (d *definition) dropDefaults() {
	for _, p := range slices.Sorted(maps.Keys(d.parameters)) {
		isDefault := d.parameters[p] == p.defaultValue()
		if !p.isKnown() || !isDefault && !takes(d.method, p) {
			d.markUnclear("the parameter " + p.phrase())
		}
		if isDefault {
			delete(d.parameters, p)
		}
	}
	// Programs differ on whether a false origin turns with the axes.
	hasFalseOrigin := d.parameters[easting] != 0 || d.parameters[northing] != 0
	if d.axes != geodesy.EastNorth && (hasFalseOrigin || d.crs == geo.LonLat) {
		d.markUnclear("axes that point west or south")
	}
}
