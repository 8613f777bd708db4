package srs

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"strings"

	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/input/number"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// keywordForm matches the .prj of ArcInfo: lines such as "Projection UTM" and "Zone 31",
// then "Parameters" and lines such as "29 30 0.0 /* 1st standard parallel".
var keywordForm = regexp.MustCompile(`(?im)^\s*projection[ \t]+\w`)

var (
	// keywordUnits are in metres. The FEET of ArcInfo are survey feet.
	keywordUnits  = map[string]float64{"": 1, "METERS": 1, "METER": 1, "METRES": 1, "FEET": surveyFoot, "KILOMETERS": 1000}
	keywordDatums = map[string]int{"NARC": 4269, "NASC": 4267, "EURM": 4230, "OGBM": 4277, "WGE": 4326}
)

func ofKeywords(text string) (System, error) {
	words, listed := readKeywords(text)
	d := definition{crs: geo.Planar, method: methodOf(words["PROJECTION"]), parameters: listed}
	d.datum.name = nameKey(words["DATUM"] + " " + words["SPHEROID"])
	name := nameKey(words["DATUM"])
	if name == "" && words["SPHEROID"] == "WGS84" {
		name = "WGS84"
	}
	if code := cmp.Or(keywordDatums[name], catalogue().datumCodes[name]); code != 0 {
		d.datum = catalogue().byCode[code].datum
	}
	value := func(keyword string) float64 { return sexagesimal(words[keyword]) }
	units, zone := words["UNITS"], value("ZONE")
	switch d.method {
	case "UNKNOWN":
		return System{}, nil
	case "GEOGRAPHIC":
		if units != "" && units != "DD" && !strings.HasPrefix(units, "DEGREE") {
			return System{}, errNeither("GEOGRAPHIC in " + units)
		}
		d.crs, d.method = geo.LonLat, ""
	case "UTM":
		if zone != math.Trunc(zone) || zone == 0 || math.Abs(zone) > 60 {
			return System{}, problem.BadInput("the UTM zone %s is not one from 1 to 60", fault.Quote(words["ZONE"])).
				Hint("assign the system in a GIS and export the layer again")
		}
		d.method, d.parameters = transverseMercator, utmParameters(int(math.Abs(zone)), zone < 0)
	default:
		d.parameters["ZONE"], d.parameters["FIPSZONE"] = zone, value("FIPSZONE")
	}
	if d.unit = keywordUnits[units]; d.crs == geo.LonLat {
		d.unit = 0
	} else if perMetre := value("UNITS"); perMetre > 0 {
		d.unit = 1 / perMetre
	} else if d.unit == 0 {
		d.parameters[parameter(units)] = 1
	}
	d.parameters[easting] += value("XSHIFT") * cmp.Or(d.unit, 1)
	d.parameters[northing] += value("YSHIFT") * cmp.Or(d.unit, 1)
	d.normalise()
	return d.identify(claim{name: words["PROJECTION"]}), nil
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
		p := parameters[nameKey(comment)]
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
