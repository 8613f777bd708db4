package columns

import (
	"math"
	"regexp"
	"slices"
	"strings"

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

// byWord turns lists of words, parted by spaces, into a table to look them up in.
func byWord[T comparable](lists map[T]string) map[string]T {
	table := map[string]T{}
	for value, list := range lists {
		for word := range strings.FieldsSeq(list) {
			table[word] = value
		}
	}
	return table
}

// axisWords name a coordinate, alone or as a word of a longer name.
var axisWords = byWord(map[meaning]string{
	longitude: "lon lng long longitude longitud longtitude longitudine längengrad laengengrad langengrad lengtegraad " +
		"längdgrad lengdegrad længdegrad pituusaste boylam bujur долгота довгота 经度 經度 経度 경도",
	latitude: "lat latitude latitud lattitude latitudine breitengrad breedtegraad " + //nolint:misspell // as files have it
		"breddgrad breddegrad leveysaste enlem lintang широта 纬度 緯度 위도",
	abscissa: "x easting eastings rechtswert ostwert",
	ordinate: "y northing northings hochwert nordwert",
})

// knownNames are the coordinates of Movebank, GBIF, OurAirports, GTFS, QGIS and
// ArcGIS, without case or punctuation.
var knownNames = byWord(map[meaning]string{
	longitude: "locationlong decimallongitude longitudedeg stoplon shapeptlon",
	latitude:  "locationlat decimallatitude latitudedeg stoplat shapeptlat",
	abscissa:  "xcoord xcoordinate pointx",
	ordinate:  "ycoord ycoordinate pointy",
})

// phrases name a coordinate with words that alone mean something else, such as a length.
var phrases = byWord(map[meaning]string{
	{crs: geo.LonLat, qualifier: "geographic"}:            "geographischelänge geografischelänge geogrlänge długośćgeograficzna zeměpisnádélka",
	{crs: geo.LonLat, qualifier: "geographic", isY: true}: "geographischebreite geografischebreite geogrbreite szerokośćgeograficzna zeměpisnášířka",
	{qualifier: "utm"}:            "utme utmeast utmx eutm xutm utmeste",
	{qualifier: "utm", isY: true}: "utmn utmnorth utmy nutm yutm utmnorte",
})

var (
	// compound is a word that runs a coordinate together with others, as GPSLatitude and latdeg do.
	compound = regexp.MustCompile(`^(?:(.*)(latitude|longitude|easting|northing)(.*)|(gps|dec|dd)?(lat|long|lon|lng)(deg|min|sec|dec|dd|d|m|s|ns|ew|ref|dir|hem)?|(gps|utm)(position|zone))$`)
	// scaled is a name such as latitudeE7, whose degrees are times a power of ten.
	scaled = regexp.MustCompile(`(?i)^(.*(?:lat|lon|lng|long|latitude|longitude))[ _(]*(?:1?e|x?10\^)([5-7])\)?$`)
)

// wordsOf is [source.WordsOf], and also takes compounds apart.
func wordsOf(name string) (words []string) {
	for _, word := range source.WordsOf(name) {
		if m := compound.FindStringSubmatch(word); m != nil {
			words = append(words, slices.DeleteFunc(m[1:], func(w string) bool { return w == "" })...)
		} else {
			words = append(words, word)
		}
	}
	return words
}

// scaleOf returns what a name says that its degrees are multiplied by, or 0.
func scaleOf(name string) float64 {
	if m := scaled.FindStringSubmatch(name); m != nil {
		return math.Pow10(int(m[2][0] - '0'))
	}
	return 0
}

// axisOf finds the last word of a name that is a coordinate, and returns the words around it.
func axisOf(name string) (m meaning, before, after []string, ok bool) {
	words := wordsOf(scaled.ReplaceAllString(name, "$1 times $2"))
	for i, word := range slices.Backward(words) {
		if m, ok := axisWords[word]; ok {
			return m, words[:i], words[i+1:], true
		}
	}
	return meaning{}, nil, words, false
}

// meaningsOf returns the coordinates that a name may be, the likeliest first.
// A well-known name such as stop_lat also goes with one like it, stop_lng.
func meaningsOf(name string) (meanings []meaning) {
	whole := strings.Join(source.WordsOf(name), "")
	if m, ok := axisWords[whole]; ok {
		return []meaning{m}
	}
	for _, names := range [...]map[string]meaning{knownNames, phrases} {
		if m, ok := names[whole]; ok {
			meanings = append(meanings, m)
		}
	}
	if m, before, after, ok := axisOf(name); ok {
		// The E of "Longitude (°E)" must not part it from "Latitude (°N)".
		rest := without(slices.Concat(before, after), positive[m])
		m.qualifier = strings.Join(rest, " ")
		meanings = append(meanings, m)
	}
	return meanings
}

var positive = map[meaning]string{longitude: "e", latitude: "n"}

// hasWord reports whether one of words is in a list parted by spaces.
func hasWord(words []string, list string) bool {
	return slices.ContainsFunc(words, func(w string) bool { return isOneOf(w, list) })
}

func isOneOf(word, list string) bool { return strings.Contains(" "+list+" ", " "+word+" ") }

// without returns words less those in a list parted by spaces.
func without(words []string, list string) []string {
	return slices.DeleteFunc(slices.Clone(words), func(w string) bool { return isOneOf(w, list) })
}
