package input

import (
	"regexp"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A meaning is what a column's name says about the coordinate in it.
type meaning struct {
	isY bool
	crs geo.CRS // empty if the name does not tell
	// qualifier is the rest of a name that is not well known: the "pickup" of
	// pickup_lon. Two columns make a pair only if they have the same one.
	qualifier string
}

var (
	longitude = meaning{crs: geo.LonLat}
	latitude  = meaning{crs: geo.LonLat, isY: true}
	abscissa  = meaning{}
	ordinate  = meaning{isY: true}
)

// axisWords name a coordinate, alone or as a word of a longer name.
var axisWords = map[string]meaning{
	"lon": longitude, "lng": longitude, "long": longitude, "longitude": longitude, "longitud": longitude,
	"lat": latitude, "latitude": latitude, "latitud": latitude,
	"x": abscissa, "easting": abscissa,
	"y": ordinate, "northing": ordinate,
}

// knownNames are the coordinates of common exports, without case or punctuation.
var knownNames = map[string]meaning{
	"locationlong": longitude, "locationlat": latitude, // Movebank
	"decimallongitude": longitude, "decimallatitude": latitude, // GBIF
	"longitudedeg": longitude, "latitudedeg": latitude, // OurAirports
	"stoplon": longitude, "stoplat": latitude, // GTFS
	"shapeptlon": longitude, "shapeptlat": latitude, // GTFS
	"xcoord": abscissa, "ycoord": ordinate, // QGIS
	"xcoordinate": abscissa, "ycoordinate": ordinate,
	"pointx": abscissa, "pointy": ordinate, // ArcGIS
}

// meaningsOf returns the coordinates that a name may be, the likeliest first.
// A well-known name such as stop_lat also goes with one like it, stop_lng.
func meaningsOf(name string) (meanings []meaning) {
	words := wordsOf(name)
	whole := strings.Join(words, "")
	if m, ok := axisWords[whole]; ok {
		return []meaning{m}
	}
	if m, ok := knownNames[whole]; ok {
		meanings = append(meanings, m)
	}
	for i, word := range slices.Backward(words) {
		if m, ok := axisWords[word]; ok {
			// The E of "Longitude (°E)" must not part it from "Latitude (°N)".
			rest := slices.DeleteFunc(slices.Delete(words, i, i+1), func(w string) bool { return w == positive[m] })
			m.qualifier = strings.Join(rest, " ")
			return append(meanings, m)
		}
	}
	return meanings
}

var positive = map[meaning]string{longitude: "e", latitude: "n"}

var (
	// idNames are the usual names of a label, the most likely first.
	idNames = []string{"id", "eventid", "stopid", "gbifid", "occurrenceid", "ident", "fid", "objectid", "uuid", "name", "label"}
	// idEndings are the last words of less likely ones.
	idEndings = []string{"id", "name", "code", "site", "station"}
)

// idRank reports whether a name may be that of a label. A lower rank is likelier.
func idRank(name string) (rank int, ok bool) {
	words := wordsOf(name)
	if i := slices.Index(idNames, strings.Join(words, "")); i >= 0 {
		return i, true
	}
	return len(idNames), len(words) > 0 && slices.Contains(idEndings, words[len(words)-1])
}

var wordPattern = regexp.MustCompile(`\p{Lu}+[\p{Ll}\p{Lo}]*|[\p{Ll}\p{Lo}]+|\pN+`)

// wordsOf splits a name into lower-case words, at punctuation, around digits
// and where camelCase has a hump. It finds none in a name too long to be one.
func wordsOf(name string) []string {
	if len(name) > 256 {
		return nil
	}
	words := wordPattern.FindAllString(name, -1)
	for i, w := range words {
		words[i] = strings.ToLower(w)
	}
	return words
}
