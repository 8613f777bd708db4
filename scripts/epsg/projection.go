package main

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/smcgeo/smcgeo/internal/crs/geodesy"
)

// The EPSG's codes for the methods that need care.
const (
	conicWithFalseOrigin = 1102
	oldCylinder          = 9842
)

// methods gives the method for each of the EPSG's that is it, or a case of it.
var methods = map[int]geodesy.Method{
	9807:                 geodesy.TransverseMercator,
	9808:                 geodesy.TransverseMercator, // south orientated
	9801:                 geodesy.LambertConic1SP,
	9802:                 geodesy.LambertConic2SP,
	1051:                 geodesy.LambertConic2SP, // Michigan's, with a scale
	conicWithFalseOrigin: geodesy.LambertConic2SP,
	9822:                 geodesy.Albers,
	9804:                 geodesy.MercatorA,
	9805:                 geodesy.MercatorB,
	1024:                 geodesy.WebMercator,
	9820:                 geodesy.LambertAzimuthal,
	9809:                 geodesy.ObliqueStereographic,
	9810:                 geodesy.PolarStereographicA,
	9829:                 geodesy.PolarStereographicB,
	9812:                 geodesy.HotineA,
	9815:                 geodesy.HotineB,
	9819:                 geodesy.Krovak,
	1041:                 geodesy.Krovak, // north orientated
	9806:                 geodesy.Cassini,
	9818:                 geodesy.Polyconic,
	9835:                 geodesy.CylindricalEqualArea,
	1028:                 geodesy.EquidistantCylinder,
	oldCylinder:          geodesy.EquidistantCylinder,
}

// sphericalMethods are cases of a method only if the datum's ellipsoid is a sphere.
var sphericalMethods = map[int]geodesy.Method{
	1027: geodesy.LambertAzimuthal,
	9834: geodesy.CylindricalEqualArea,
	1029: geodesy.EquidistantCylinder,
	9823: geodesy.EquidistantCylinder,
}

func isCovered(method geodesy.Method) bool {
	for _, m := range methods {
		if m == method {
			return true
		}
	}
	return false
}

// axes gives the directions that differ from east and north in more than their order. As in
// PROJ, these keep the order that the EPSG gives them.
var axes = map[string]geodesy.Axes{
	"west south": geodesy.WestSouth,
	"south west": geodesy.SouthWest,
	"west north": geodesy.WestNorth,
	"north west": geodesy.NorthWest,
}

// isXNorthing reports whether the axis that becomes y has the letter X.
func isXNorthing(r record, directions geodesy.Axes) bool {
	letterOfY := r["second_letter"]
	if directions == geodesy.EastNorth && r["first_axis"] == "Northing" {
		letterOfY = r["first_letter"]
	}
	return strings.EqualFold(letterOfY, "X")
}

// readProjection returns false for one of Esri's that a [geodesy.Projection] cannot hold.
func readProjection(db *database, r record, on geodesy.Ellipsoid) (_ geodesy.Projection, ok bool) {
	if text := r["text_definition"]; text != "" {
		return readEsriText(text)
	}
	method := r.integer("method_code")
	p := geodesy.Projection{Method: geodesy.Method(r["method_name"]), Scale: 1, Unit: db.units[r.integer("unit")], Axes: axes[r["axes"]]}
	if known, ok := methods[method]; ok {
		p.Method = known
	} else if known, ok := sphericalMethods[method]; ok && on.InverseFlattening == 0 {
		p.Method = known
	}
	for i := 1; i <= 7; i++ {
		column := fmt.Sprint("param", i)
		code, value, unit := r.integer(column+"_code"), r.number(column+"_value"), r.integer(column+"_uom_code")
		if code != 0 && r[column+"_uom_auth_name"] != "EPSG" {
			return p, false
		}
		setParameter(&p, method, code, db.degrees(value, unit), db.plain(value, unit))
	}
	if p.Method == geodesy.TransverseMercator && p.Scale < 0 { // Esri's way to turn the axes
		p.Scale, p.Axes = -p.Scale, geodesy.WestSouth
	}
	if p.Method == geodesy.MercatorA && p.Latitude != 0 {
		p.Method += " with an origin off the equator"
	}
	return p, r["unit_authority"] == "EPSG"
}

// setParameter takes the value both as an angle and as a length or a scale. It drops the
// parameters that only unknown methods have.
func setParameter(p *geodesy.Projection, method, code int, angle, plain float64) {
	switch {
	case method == conicWithFalseOrigin && code == 8801: // the cone touches at its natural origin
		p.Parallel1, p.Parallel2 = angle, angle
		return
	case method == oldCylinder && code == 8801:
		p.Parallel1 = angle
		return
	}
	switch code {
	case 8801, 8811, 8821:
		p.Latitude = angle
	case 8802, 8812, 8822, 8833:
		p.Longitude = angle
	case 8818, 8823, 8832:
		p.Parallel1 = angle
	case 8824:
		p.Parallel2 = angle
	case 8813, 1036:
		p.Azimuth = angle
	case 8814:
		p.GridAngle = angle
	case 8805, 8815, 8819, 1038:
		p.Scale = plain
	case 8806, 8816, 8826:
		p.Easting = plain
	case 8807, 8817, 8827:
		p.Northing = plain
	}
}

var (
	esriMethod    = regexp.MustCompile(`PROJECTION\["(\w+)"\].*UNIT\["\w+",([\d.]+)\]\]$`)
	esriParameter = regexp.MustCompile(`PARAMETER\["(\w+)",([-\d.]+)\]`)
)

// readEsriText reads a .prj, which is how proj.db keeps a projection whose method is not the
// EPSG's. Such a method is unknown, but its parameters tell one system from another.
func readEsriText(text string) (_ geodesy.Projection, ok bool) {
	found := esriMethod.FindStringSubmatch(text)
	if found == nil || !strings.Contains(text, `UNIT["Degree"`) {
		return geodesy.Projection{}, false
	}
	p := geodesy.Projection{Method: geodesy.Method(found[1]), Scale: 1}
	p.Unit, _ = strconv.ParseFloat(found[2], 64) // the pattern has matched a number
	fields := map[string]*float64{
		"False_Easting": &p.Easting, "False_Northing": &p.Northing, "Scale_Factor": &p.Scale,
		"Central_Meridian": &p.Longitude, "Longitude_Of_Center": &p.Longitude,
		"Latitude_Of_Origin": &p.Latitude, "Latitude_Of_Center": &p.Latitude,
		"Standard_Parallel_1": &p.Parallel1, "Standard_Parallel_2": &p.Parallel2,
	}
	for _, parameter := range esriParameter.FindAllStringSubmatch(text, -1) {
		field := fields[parameter[1]]
		if field == nil {
			return p, false
		}
		*field, _ = strconv.ParseFloat(parameter[2], 64)
	}
	p.Easting *= p.Unit
	p.Northing *= p.Unit
	// Other dialects give Bonne's parallel as the latitude of its origin, and would seem to differ.
	return p, !isCovered(p.Method) && p.Method != "Bonne"
}
