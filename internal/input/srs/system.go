package srs

import (
	"cmp"
	"fmt"
	"hash/crc32"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// Named returns s under the name of coded, and with its CRS if s has none.
func (s System) Named(coded System) System {
	return System{cmp.Or(s.CRS, coded.CRS), coded.Name, s.unit}
}

// OfCode returns the system that an authority numbers. Its CRS is empty if
// the code is not a common one.
func OfCode(authority, digits string) (s System, ok bool) {
	authority = strings.ToUpper(authority)
	code, err := strconv.Atoi(digits)
	if err != nil || code <= 0 || authority != "EPSG" && authority != "ESRI" {
		return System{}, false
	}
	if usual, ok := sameAs[code]; ok {
		authority, code = "EPSG", usual
	}
	return System{CRS: knownSystems().crs[code], Name: fmt.Sprintf("%s:%d", authority, code)}, true
}

// OfSRID returns the system that PostGIS numbers srid, which is its EPSG
// code. It is the zero System for 0.
func OfSRID(srid int) System {
	s, _ := OfCode("EPSG", strconv.Itoa(srid))
	return s
}

var (
	codeReference  = regexp.MustCompile(`(?i)\b(EPSG|ESRI)[:/]+(?:[\d.]+[:/])?(\d+)(?:/[a-z0-9]*)*$`)
	ogcReference   = regexp.MustCompile(`(?i)\bCRS:?(84|83|27)h?$`)
	codeOfOGCDatum = map[string]string{"84": "4326", "83": "4269", "27": "4267"}
)

// OfReference reads "EPSG:27700", its forms as a URN or a URL, or a name.
func OfReference(text string) System {
	text = strings.TrimSpace(text[:min(len(text), 256)])
	if m := ogcReference.FindStringSubmatch(text); m != nil {
		text = "EPSG:" + codeOfOGCDatum[m[1]]
	}
	if m := codeReference.FindStringSubmatch(text); m != nil {
		if s, ok := OfCode(m[1], m[2]); ok {
			return s
		}
	}
	if s, ok := systemOfName(text); ok {
		return s
	}
	return System{Name: cleanName(text)}
}

func systemOfName(name string) (s System, ok bool) {
	return OfCode("EPSG", strconv.Itoa(knownSystems().codes[nameKey(name)]))
}

// OfWKT reads a definition in Esri's WKT or either version of the OGC's.
func OfWKT(text string) (System, error) {
	if text == "" || strings.EqualFold(text, "undefined") {
		return System{}, nil
	}
	root := parseWKT(text[:min(len(text), MaxWKT)])
	if root == nil {
		return System{}, fmt.Errorf("the coordinate system %s is not valid WKT\nhint: assign the system in a GIS and export the layer again", fault.Quote(text))
	}
	return ofNode(root, System{})
}

func ofNode(root *wktNode, _ System) (System, error) {
	for root != nil && len(root.children) > 0 && slices.Contains(wrappers, root.keyword) {
		root = root.children[0]
	}
	crs, err := crsOfWKT(root)
	if err != nil || crs == "" {
		return System{}, err
	}
	s := System{CRS: crs}
	unit, hasUnit := root.unit()
	if hasUnit && crs == geo.Planar {
		s.unit = unit
	}
	id := root.child("AUTHORITY", "ID")
	if coded, ok := OfCode(id.value(0), id.value(1)); ok {
		return s.Named(coded), nil
	}
	// Every grid known by name is in metres, and an edited one may keep its name.
	if named, ok := systemOfName(root.value(0)); ok && named.CRS == crs && (crs == geo.LonLat || unit == 1 || !hasUnit) {
		return named, nil
	}
	if crs == geo.LonLat {
		if named, ok := systemOfName(root.child("DATUM").value(0)); ok && named.CRS == crs {
			return named, nil
		}
	}
	s.Name = fmt.Sprintf("%s_%08X", cmp.Or(cleanName(root.value(0)), "UNNAMED"), checksum(append(root.numbers(), unit)))
	return s, nil
}

// wrappers are the nodes whose first child holds the horizontal system.
var wrappers = []string{"COMPD_CS", "COMPOUNDCRS", "BOUNDCRS", "SOURCECRS"}

// crsOfWKT returns "" for a local system, which programs write when they know of none.
func crsOfWKT(root *wktNode) (geo.CRS, error) {
	switch root.keyword {
	case "PROJCS", "PROJCRS", "PROJECTEDCRS":
		return geo.Planar, nil
	case "LOCAL_CS", "ENGCRS", "ENGINEERINGCRS":
		return "", nil
	case "GEOGCS", "GEOGCRS", "GEOGRAPHICCRS", "GEODCRS", "GEODETICCRS":
		if unit, ok := root.unit(); !ok || math.Abs(unit*180/math.Pi-1) < 1e-4 {
			return geo.LonLat, nil
		}
	}
	return "", fmt.Errorf("the coordinate system %s is neither in degrees nor a projection\nhint: export the layer in WGS 84 (EPSG:4326)", fault.Quote(root.value(0)))
}

// checksum tells apart systems that share a name, such as "unknown". It ignores
// what dialects of WKT disagree on: order, zeros, repeats and the last digits.
func checksum(numbers []float64) uint32 {
	var texts []string
	for _, v := range numbers {
		if v != 0 {
			texts = append(texts, strconv.FormatFloat(v, 'g', 9, 64))
		}
	}
	slices.Sort(texts)
	return crc32.ChecksumIEEE([]byte(strings.Join(slices.Compact(texts), " ")))
}

// cleanName keeps a name's ASCII letters and digits, in words joined by underscores.
func cleanName(name string) string {
	words := strings.FieldsFunc(strings.ToUpper(name), func(r rune) bool { return (r < 'A' || r > 'Z') && (r < '0' || r > '9') })
	name = strings.Join(words, "_")
	return name[:min(len(name), 70)]
}

// nameKey drops what spellings of one name differ in.
func nameKey(name string) string {
	name = cleanName(strings.ReplaceAll(name, "+", "PLUS"))
	name = strings.TrimPrefix(strings.TrimPrefix(name, "GCS_"), "D_")
	return shortYears.Replace(strings.ReplaceAll(name, "_", ""))
}

var shortYears = strings.NewReplacer("WGS19", "WGS", "ETRS19", "ETRS", "NAD19", "NAD", "GDA19", "GDA", "RGF19", "RGF", "OSGB19", "OSGB")
