package columns

import (
	"bytes"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/input/number"
	"github.com/smcgeo/smcgeo/internal/input/source"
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
	words := source.WordsOf(name)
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

// holdsLetters reports whether a column holds one of two letters wherever the
// sample has a value in it, and has some.
func holdsLetters(sample [][][]byte, column int, letters string) (some bool) {
	for _, fields := range sample {
		if column >= len(fields) {
			return false
		}
		if field := bytes.ToUpper(number.TrimSpace(fields[column])); len(field) == 1 && strings.IndexByte(letters, field[0]) >= 0 {
			some = true
		} else if !number.IsMissing(field) {
			return false
		}
	}
	return some
}
