package srs

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/crs/geodesy"
	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/number"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/units"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// keywordForm matches the .prj of ArcInfo: lines such as "Projection UTM" and "Zone 31",
// then "Parameters" and lines such as "29 30 0.0 /* 1st standard parallel".
var keywordForm = regexp.MustCompile(`(?im)^\s*projection[ \t]+\w`)

var (
	// keywordUnits are in metres. The FEET of ArcInfo are survey feet.
	keywordUnits  = map[string]float64{"": 1, "METERS": 1, "METER": 1, "METRES": 1, "FEET": units.SurveyFoot, "KILOMETERS": 1000}
	keywordDatums = map[string]int{"NARC": 4269, "NASC": 4267, "EURM": 4230, "OGBM": 4277, "WGE": 4326}
)

// keywords are those that are understood, or that do not bear on x and y.
var keywords = []string{"PROJECTION", "ZONE", "FIPSZONE", "DATUM", "SPHEROID", "UNITS", "ZUNITS", "XSHIFT", "YSHIFT", "PARAMETERS"}

func ofKeywords(text string) (System, error) {
	words, listed := readKeywords(text)
	d := definition{crs: geo.Planar, datum: keywordDatum(words), spelling: words["PROJECTION"], parameters: listed}
	unit, zone := words["UNITS"], sexagesimal(words["ZONE"])
	switch d.spelling {
	case "UNKNOWN":
		return System{}, nil
	case "GEOGRAPHIC":
		if unit != "" && unit != "DD" && !strings.HasPrefix(unit, "DEGREE") {
			return System{}, errNeither("GEOGRAPHIC in " + unit)
		}
		d.crs, d.spelling = geo.LonLat, ""
	case "UTM":
		if zone != math.Trunc(zone) || zone == 0 || math.Abs(zone) > 60 {
			return System{}, problem.BadInput("the UTM zone %s is not one from 1 to 60", fault.Quote(words["ZONE"])).
				Hint("assign the system in a GIS and export the layer again")
		}
		d.spelling, d.parameters = string(geodesy.TransverseMercator), utmParameters(zone)
	default:
		for _, keyword := range []string{"ZONE", "FIPSZONE"} {
			if v := sexagesimal(words[keyword]); v != 0 {
				d.parameters[parameter(keyword)] = v
			}
		}
	}
	if d.crs == geo.Planar {
		d.readKeywordUnit(unit)
	}
	d.parameters[easting] += sexagesimal(words["XSHIFT"]) * cmp.Or(d.unit, 1)
	d.parameters[northing] += sexagesimal(words["YSHIFT"]) * cmp.Or(d.unit, 1)
	for _, keyword := range slices.Sorted(maps.Keys(words)) {
		isUsualQuadrant := keyword == "QUADRANT" && words[keyword] == "NE"
		if !slices.Contains(keywords, keyword) && !isUsualQuadrant {
			d.markUnclear("the keyword " + cleanName(keyword))
		}
	}
	d.normalise()
	return d.identify(words["PROJECTION"], nil), nil
}

func keywordDatum(words map[string]string) datum {
	name := words["DATUM"]
	if name == "" && words["SPHEROID"] == "WGS84" {
		name = "WGS84"
	}
	named := geodesy.DatumsNamed(name)
	if code, ok := keywordDatums[geodesy.NameKey(name)]; ok {
		named = []geodesy.Datum{geodesy.DatumOf(code)}
	}
	if len(named) == 0 {
		return datum{name: words["DATUM"] + " " + words["SPHEROID"]}
	}
	return listedDatum(named[0])
}

// readKeywordUnit takes the name of a unit, or how many of it make a metre.
func (d *definition) readKeywordUnit(unit string) {
	d.unit = keywordUnits[unit]
	if perMetre := sexagesimal(unit); perMetre > 0 {
		d.unit = 1 / perMetre
	}
	if d.unit == 0 {
		d.parameters[parameter(unit)] = 1 // so that the checksum tells unknown units apart
	}
}

// utmParameters takes a zone in the south as a negative number.
func utmParameters(zone float64) map[parameter]float64 {
	p := map[parameter]float64{longitude: 6*math.Abs(zone) - 183, scale: 0.9996, easting: 500000}
	if zone < 0 {
		p[northing] = 10000000
	}
	return p
}

// readKeywords returns the value of each keyword, in upper case, and the parameters,
// which are known by their comments or else by their places in the list.
func readKeywords(text string) (words map[string]string, listed map[parameter]float64) {
	words, listed = map[string]string{}, map[parameter]float64{}
	for _, line := range strings.FieldsFunc(strings.ToUpper(text), func(r rune) bool { return r == '\n' || r == '\r' }) {
		line, comment, _ := strings.Cut(line, "/*")
		fields := strings.Fields(line)
		if len(fields) == 0 {
			continue
		}
		if _, isNumber := number.Parse([]byte(fields[0])); !isNumber {
			words[fields[0]] = strings.Join(fields[1:], " ")
			continue
		}
		comment, _, _ = strings.Cut(comment, "(")
		p := parameters()[geodesy.NameKey(comment)]
		if _, repeated := listed[p]; p == "" || repeated {
			p = parameter(fmt.Sprint("number ", len(listed)+1))
		}
		listed[p] = sexagesimal(line)
	}
	return words, listed
}

// sexagesimal reads a number, or degrees, minutes and seconds. It is 0 for other text.
func sexagesimal(text string) (v float64) {
	fields := strings.Fields(text)
	for i, field := range fields {
		part, ok := number.Parse([]byte(field))
		if !ok || i > 2 {
			return 0
		}
		v += math.Abs(part) / math.Pow(60, float64(i))
	}
	if len(fields) > 0 && fields[0][0] == '-' {
		return -v
	}
	return v
}
