package srs

import (
	"cmp"
	"fmt"
	"strings"
)

// projectedNames gives names by EPSG code, as Esri and EPSG spell them, parted by "|". A name
// stands in for a missing definition, and chooses between codes that have the same one.
var projectedNames = map[int]string{
	3857:  "WGS 84 Web Mercator Auxiliary Sphere|WGS 84 Web Mercator|WGS 84 / Pseudo-Mercator|Google Maps Global Mercator",
	3395:  "WGS 84 / World Mercator",
	3031:  "WGS 84 / Antarctic Polar Stereographic",
	3413:  "WGS 84 / NSIDC Sea Ice Polar Stereographic North",
	3035:  "ETRS89 LAEA|ETRS89 / LAEA Europe|ETRS89-extended / LAEA Europe",
	3034:  "ETRS89 LCC|ETRS89 / LCC Europe|ETRS89-extended / LCC Europe",
	27700: "British National Grid|OSGB36 / British National Grid",
	2157:  "IRENET95 / Irish Transverse Mercator",
	29902: "TM65 / Irish Grid",
	29903: "TM75 / Irish Grid",
	2154:  "RGF93 / Lambert-93|RGF93 v1 / Lambert-93",
	28992: "RD New|Amersfoort / RD New",
	31370: "Belge Lambert 1972|Belge 1972 / Belgian Lambert 72|BD72 / Belgian Lambert 72",
	2056:  "CH1903+ / LV95",
	21781: "CH1903 / LV03",
	31287: "MGI / Austria Lambert",
	3006:  "SWEREF99 TM",
	3067:  "EUREF-FIN TM35FIN|ETRS89 / TM35FIN(E,N)|EUREF-FIN / TM35FIN(E,N)",
	3301:  "Estonia 1997 Estonia National Grid|Estonian Coordinate System of 1997",
	2180:  "ETRS89 Poland CS92|ETRF2000-PL / CS92",
	5514:  "S-JTSK / Krovak East North",
	23700: "Hungarian 1972 Egyseges Orszagos Vetuleti|HD72 / EOV",
	3763:  "ETRS89 / Portugal TM06",
	2100:  "Greek Grid|GGRS87 / Greek Grid",
	2039:  "Israel TM Grid|Israel 1993 / Israeli TM Grid",
	5070:  "NAD83 Contiguous USA Albers|NAD83 / Conus Albers",
	3310:  "NAD83 California Teale Albers|NAD83 / California Albers",
	3338:  "NAD83 / Alaska Albers",
	3005:  "NAD83 BC Environment Albers|NAD83 / BC Albers",
	3347:  "NAD83 / Statistics Canada Lambert",
	3978:  "NAD83 / Canada Atlas Lambert",
	3577:  "GDA94 Australia Albers|GDA94 / Australian Albers",
	2193:  "NZGD2000 New Zealand Transverse Mercator|NZGD2000 / New Zealand Transverse Mercator 2000",
	3424:  "NAD 1983 StatePlane New Jersey FIPS 2900 Feet|NAD83 / New Jersey (ftUS)",
	2260:  "NAD 1983 StatePlane New York East FIPS 3101 Feet|NAD83 / New York East (ftUS)",
	32111: "NAD 1983 StatePlane New Jersey FIPS 2900|NAD83 / New Jersey",
	32115: "NAD 1983 StatePlane New York East FIPS 3101|NAD83 / New York East",
	3414:  "SVY21 / Singapore TM",
}

// zonedNames are the grids whose code is a base plus the number of a zone.
var zonedNames = []struct {
	names             string
	base, first, last int
}{
	{"WGS 84 / UTM zone %dN", 32600, 1, 60},
	{"WGS 84 / UTM zone %dS", 32700, 1, 60},
	{"ETRS89 / UTM zone %dN", 25800, 28, 37},
	{"ED50 / UTM zone %dN|ED 1950 UTM zone %dN", 23000, 28, 38},
	{"NAD83 / UTM zone %dN", 26900, 1, 23},
	{"NAD83(2011) / UTM zone %dN", 6329, 1, 19},
	{"NAD27 / UTM zone %dN", 26700, 1, 22},
	{"SIRGAS 2000 / UTM zone %dS", 31960, 17, 25},
	{"GDA94 / MGA zone %d", 28300, 48, 58},
	{"GDA2020 / MGA zone %d", 7800, 46, 59},
	{"ETRS89 Poland CS2000 zone %d", 2171, 5, 8},
	{"DHDN 3 Degree Gauss Zone %d|DHDN / 3-degree Gauss-Kruger zone %d", 31464, 2, 5},
}

// gridCodes returns the code of each named grid, by nameKey.
func gridCodes() map[string]int {
	codes := byNameKey(projectedNames)
	for _, z := range zonedNames {
		for zone := z.first; zone <= z.last; zone++ {
			for name := range strings.SplitSeq(z.names, "|") {
				codes[nameKey(fmt.Sprintf(name, zone))] = z.base + zone
			}
		}
	}
	return codes
}

func systemOfName(name string) (s System, ok bool) {
	key := nameKey(name)
	if code := cmp.Or(catalogue().gridCodes[key], catalogue().datumCodes[key]); code != 0 {
		return ofNumber(code), true
	}
	return System{}, false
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
	name = strings.TrimSuffix(strings.TrimPrefix(strings.TrimPrefix(name, "GCS_"), "D_"), "_ENSEMBLE")
	return shortYears.Replace(strings.ReplaceAll(name, "_", ""))
}

var shortYears = strings.NewReplacer("WGS19", "WGS", "ETRS19", "ETRS", "NAD19", "NAD", "GDA19", "GDA", "RGF19", "RGF", "OSGB19", "OSGB")
