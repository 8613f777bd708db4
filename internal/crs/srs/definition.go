package srs

import (
	"cmp"
	"fmt"
	"hash/crc32"
	"maps"
	"slices"

	"github.com/smcgeo/smcgeo/internal/crs/geodesy"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A definition is what decides where a system puts x and y, in terms that all
// dialects share. What a file leaves unsaid is zero.
type definition struct {
	crs   geo.CRS
	datum datum
	shift statedShift
	// spelling is the file's name for the method.
	spelling string
	method   geodesy.Method
	// parameters are in metres and degrees, and lack those that have their default.
	parameters map[parameter]float64
	unit       float64 // the metres in one unit of a projection
	axes       geodesy.Axes
	hasAxes    bool
	// sketch means that the file gives no parameters, so that those missing are not defaults.
	sketch bool
	// unclear is a phrase for the first part that is not understood.
	unclear string
}

func (d *definition) markUnclear(part string) { d.unclear = cmp.Or(d.unclear, part) }

// methodParameters lists what each method that can be converted takes, beside a central
// meridian and a false origin.
var methodParameters = map[geodesy.Method][]parameter{
	geodesy.TransverseMercator:   {latitude, scale},
	geodesy.LambertConic1SP:      {latitude, scale},
	geodesy.LambertConic2SP:      {latitude, parallel1, parallel2, scale},
	geodesy.Albers:               {latitude, parallel1, parallel2},
	geodesy.MercatorA:            {scale},
	geodesy.MercatorB:            {parallel1},
	geodesy.WebMercator:          {},
	geodesy.LambertAzimuthal:     {latitude},
	geodesy.ObliqueStereographic: {latitude, scale},
	geodesy.PolarStereographicA:  {latitude, scale},
	geodesy.PolarStereographicB:  {parallel1},
	geodesy.HotineA:              {latitude, scale, azimuth, gridAngle},
	geodesy.HotineB:              {latitude, scale, azimuth, gridAngle},
	geodesy.Krovak:               {latitude, parallel1, scale, azimuth},
	geodesy.Cassini:              {latitude},
	geodesy.Polyconic:            {latitude},
	geodesy.CylindricalEqualArea: {parallel1},
	geodesy.EquidistantCylinder:  {latitude, parallel1},
}

func isKnown(m geodesy.Method) bool { return methodParameters[m] != nil }

func takes(m geodesy.Method, p parameter) bool {
	return isKnown(m) && (p == longitude || p.isLength() || slices.Contains(methodParameters[m], p))
}

func fieldsOf(p *geodesy.Projection) map[parameter]*float64 {
	return map[parameter]*float64{
		easting: &p.Easting, northing: &p.Northing, longitude: &p.Longitude, latitude: &p.Latitude, scale: &p.Scale,
		parallel1: &p.Parallel1, parallel2: &p.Parallel2, azimuth: &p.Azimuth, gridAngle: &p.GridAngle,
	}
}

// listedDefinition returns that of a code, and false if the code is not listed.
func listedDefinition(code int) (_ definition, ok bool) {
	listed, ok := geodesy.ByCode(code)
	p := listed.Projection
	d := definition{
		crs: crsOf(listed), datum: listedDatum(geodesy.DatumOf(code)), spelling: string(p.Method),
		parameters: map[parameter]float64{}, unit: p.Unit, axes: p.Axes, hasAxes: true,
	}
	for name, field := range fieldsOf(&p) {
		if *field != 0 || takes(p.Method, name) {
			d.parameters[name] = *field
		}
	}
	d.normalise()
	return d, ok
}

// projection has an unknown method unless all of d is understood.
func (d definition) projection() geodesy.Projection {
	if d.crs == geo.LonLat {
		if d.unclear != "" {
			return geodesy.Projection{Method: geodesy.Method("degrees with " + d.unclear)}
		}
		return geodesy.Projection{}
	}
	p := geodesy.Projection{Method: cmp.Or(d.method, "unnamed"), Scale: 1, Unit: d.unit, Axes: d.axes}
	for name, field := range fieldsOf(&p) {
		if v, ok := d.parameters[name]; ok {
			*field = v
		}
	}
	switch {
	case !isKnown(d.method):
		p.Method = geodesy.Method(fmt.Sprintf("%.80s", p.Method))
	case d.unclear != "":
		p.Method += geodesy.Method(" with " + d.unclear)
	case d.sketch:
		p.Method += " without parameters"
	case d.unit == 0:
		p.Method += " without a unit"
	}
	return p
}

// checksum tells apart systems that share a name, such as "unknown". It ignores
// the last digits, on which dialects disagree.
func (d definition) checksum() uint32 {
	shape := d.datum.ellipsoid
	text := fmt.Appendf(nil, "%s %s %.9g %.7g %.7g %s %.8g %d",
		d.crs, d.datum.key(), shape.Radius, shape.InverseFlattening, d.datum.meridian, geodesy.NameKey(string(d.method)), d.unit, d.axes)
	for _, p := range slices.Sorted(maps.Keys(d.parameters)) {
		text = fmt.Appendf(text, " %s=%.9g", p, d.parameters[p])
	}
	return crc32.ChecksumIEEE(text)
}
