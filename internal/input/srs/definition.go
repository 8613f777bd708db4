package srs

import (
	"cmp"
	"fmt"
	"hash/crc32"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A definition is what decides where a system puts x and y, in terms that all
// dialects share. What a file leaves unsaid is zero.
type definition struct {
	crs    geo.CRS
	datum  datum
	method method
	// parameters are in metres and degrees, and lack those that have their default.
	parameters map[parameter]float64
	unit       float64 // the metres in one unit of a projection
	// sketch means that the file gives no parameters, so that those missing are not defaults.
	sketch bool
}

// A datum ties longitude and latitude to the ground.
type datum struct {
	code              int    // of its geographic system, if it is a common one
	name              string // a nameKey
	radius            float64
	inverseFlattening float64
	meridian          float64 // east of Greenwich
}

// A claim is the code that a file gives its system, outright or by a common name.
type claim struct {
	system System
	name   string
}

// identify names the system that d defines. A claim stands unless d contradicts it.
func (d definition) identify(c claim) System {
	var doubt fault.Warning
	if claimed := c.system.Name; claimed != "" {
		common, isCommon := catalogue().byCode[c.system.code()]
		part := d.differenceFromZone(c.name)
		if isCommon {
			part = d.difference(common)
		}
		switch {
		case part == "" && isCommon:
			return ofNumber(c.system.code())
		case part == "":
			return System{CRS: d.crs, Name: claimed, unit: d.unit}
		}
		doubt = fault.Warn("the coordinate system has the name or code of %s, but differs from it in its %s, so it is known by its parameters", claimed, part).
			WithHint("if the coordinates are in %s, assign that system in a GIS and export the layer again", claimed)
	}
	s, ok := d.match()
	if !ok {
		s = System{CRS: d.crs, unit: d.unit, Name: fmt.Sprintf("%s_%08X", cmp.Or(cleanName(c.name), "UNNAMED"), d.checksum())}
	}
	s.doubt = doubt
	return s
}

// match returns the first common system that d defines in full.
func (d definition) match() (_ System, ok bool) {
	if d.datum.code == 0 || d.crs == geo.Planar && (d.sketch || d.method == "" || d.unit == 0) {
		return System{}, false
	}
	for _, code := range catalogue().byDatum[d.datum.code] {
		if d.difference(catalogue().byCode[code]) == "" {
			return ofNumber(code), true
		}
	}
	return System{}, false
}

// difference names a part in which d contradicts a common system, or is empty.
func (d definition) difference(common definition) string {
	web := common.method == webMercator // which is written on a sphere or not
	switch own, theirs := d.datum, common.datum; {
	case d.crs != common.crs:
		return "kind"
	case own.code != 0 && own.code != theirs.code:
		return "datum"
	case own.radius != 0 && (!near(own.radius, theirs.radius, 0.01) || !web && !near(own.inverseFlattening, theirs.inverseFlattening, 1e-4)):
		return "ellipsoid"
	case own.meridian != 0:
		return "prime meridian"
	case d.method != common.method && (d.method != "" || !d.sketch):
		return "projection"
	case d.unit != 0 && !near(d.unit/common.unit, 1, 1e-7):
		return "unit"
	}
	keys := slices.Sorted(maps.Keys(d.parameters))
	if !d.sketch {
		keys = append(keys, slices.Sorted(maps.Keys(common.parameters))...)
	}
	for _, p := range keys {
		if !near(d.parameters[p], common.parameters[p], p.tolerance()) {
			return "parameters (" + p.phrase() + ")"
		}
	}
	return ""
}

// differenceFromZone is all that can be checked of an uncommon code: that a system
// named as a UTM zone has that zone's central meridian.
func (d definition) differenceFromZone(name string) string {
	var zone int
	_, rest, _ := strings.Cut(cleanName(name), "UTM_ZONE_")
	if _, err := fmt.Sscanf(rest, "%d", &zone); err != nil || d.sketch || near(d.parameters[longitude], zoneMeridian(zone), 1e-6) {
		return ""
	}
	return "parameters (" + longitude.phrase() + ")"
}

func zoneMeridian(zone int) float64 { return float64(6*zone - 183) }

func near(a, b, tolerance float64) bool { return math.Abs(a-b) <= tolerance }

// checksum tells apart systems that share a name, such as "unknown". It ignores
// the last digits, on which dialects disagree.
func (d definition) checksum() uint32 {
	name := d.datum.name
	if d.datum.code != 0 {
		name = fmt.Sprint(d.datum.code)
	}
	text := fmt.Appendf(nil, "%s %s %.9g %.7g %.7g %s %.8g", d.crs, name, d.datum.radius, d.datum.inverseFlattening, d.datum.meridian, d.method, d.unit)
	for _, p := range slices.Sorted(maps.Keys(d.parameters)) {
		text = fmt.Appendf(text, " %s=%.9g", p, d.parameters[p])
	}
	return crc32.ChecksumIEEE(text)
}
