package shapefile

import (
	"slices"
	"strconv"
	"strings"
)

// languageDrivers lists the bytes by which a table's header gives each code page that can be
// read. Driver 87 is left out: it stands for whichever one the writer's machine had.
var languageDrivers = map[string][]byte{
	"437": {1, 9, 11, 13, 15, 17, 21, 24, 25, 27}, "850": {2, 10, 14, 16, 18, 20, 22, 26, 29, 37, 55},
	"852": {31, 34, 35, 64, 100, 135}, "860": {36}, "862": {133}, "863": {28, 108}, "865": {8, 23, 102}, "866": {38, 101},
	"874": {80, 124}, "932": {19, 123}, "936": {77, 122}, "949": {78, 121}, "950": {79, 120},
	"1250": {200}, "1251": {201}, "1252": {3, 88, 89}, "1253": {203}, "1254": {202}, "1255": {125}, "1256": {126}, "1257": {204},
	"10000": {4}, "10007": {150},
}

// codePage returns the name that the text of the .cpg file gives, or else the language driver.
func codePage(cpg string, driver byte) string {
	cpg = strings.ToUpper(cpg)
	if n, err := strconv.ParseUint(strings.TrimPrefix(cpg, "LDID/"), 10, 8); err == nil {
		driver = byte(n)
	} else if !slices.Contains([]string{"", "ANSI", "OEM", "SYSTEM"}, cpg) {
		return cpg
	}
	for name, drivers := range languageDrivers {
		if slices.Contains(drivers, driver) {
			return name
		}
	}
	return ""
}
