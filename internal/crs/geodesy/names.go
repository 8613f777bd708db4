package geodesy

import "strings"

// NameKey drops what the spellings of one name differ in: case, punctuation, Esri's
// prefixes and the century of a year. The tables of names are sorted by it.
func NameKey(name string) string {
	name = strings.ToUpper(strings.ReplaceAll(name, "+", "PLUS"))
	words := strings.FieldsFunc(name, func(r rune) bool { return !isLetterOrDigit(r) })
	if len(words) > 1 && (words[0] == "GCS" || words[0] == "D") {
		words = words[1:]
	}
	if last := len(words) - 1; last > 0 && words[last] == "ENSEMBLE" {
		words = words[:last]
	}
	return shortYears.Replace(strings.Join(words, ""))
}

func isLetterOrDigit(r rune) bool { return 'A' <= r && r <= 'Z' || '0' <= r && r <= '9' }

var shortYears = strings.NewReplacer("WGS19", "WGS", "ETRS19", "ETRS", "NAD19", "NAD", "GDA19", "GDA", "RGF19", "RGF", "OSGB19", "OSGB")

// CodesNamed lists the systems that the EPSG or Esri call name, or once did. The most
// usual comes first.
func CodesNamed(name string) []int { return systemNames.find(NameKey(name)).integers() }

// DatumsNamed lists the datums that the EPSG or Esri call name, or once did. Esri gives
// one name to datums that differ only in their meridian.
func DatumsNamed(name string) []Datum {
	var named []Datum
	for _, code := range datumNames.find(NameKey(name)).integers() {
		named = append(named, datumByCode(code))
	}
	return named
}
