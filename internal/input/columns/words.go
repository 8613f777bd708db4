package columns

import (
	"regexp"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

// This file has every word that the package knows. A list is words in lower case, parted by
// spaces. A list of names has whole names, with their words run together.

// axisWords name a coordinate, alone or as a word of a longer name.
var axisWords = byWord(map[meaning]string{
	longitude: "lon lng long longitude longitud longtitude longitudine längengrad laengengrad langengrad lengtegraad " +
		"längdgrad lengdegrad længdegrad pituusaste boylam bujur долгота довгота 经度 經度 経度 경도",
	latitude: "lat latitude latitud lattitude latitudine breitengrad breedtegraad " + //nolint:misspell // as files have it
		"breddgrad breddegrad leveysaste enlem lintang широта 纬度 緯度 위도",
	plainX: "x easting eastings rechtswert ostwert",
	plainY: "y northing northings hochwert nordwert",
})

// axisNames are the coordinates of Movebank, GBIF, OurAirports, GTFS, QGIS and ArcGIS, and
// then those whose words alone mean something else, such as a length.
var axisNames = byWord(map[meaning]string{
	longitude: "locationlong decimallongitude longitudedeg stoplon shapeptlon",
	latitude:  "locationlat decimallatitude latitudedeg stoplat shapeptlat",
	plainX:    "xcoord xcoordinate pointx",
	plainY:    "ycoord ycoordinate pointy",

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
	// latFirst and lonFirst are names of a column with both numbers.
	latFirst = regexp.MustCompile(`lat(itude)?(and)?(lon|lng)|^(gpsposition|geopoint2d)$`)
	lonFirst = regexp.MustCompile(`(lon|long|longitude|lng)(and)?lat`)
)

// Kinds of place.
const (
	geometryNames = "wkt geometry geom thegeom wktgeom wktgeometry geometrywkt geomwkt wkb ewkb ewkt wkbgeometry geog"
	letteredNames = "xcoord xcoordinate"
	xFirstNames   = "xy eastingnorthing"
	positionWords = "location position coordinates coords coordinate point geopoint gps"
	receiverWords = "gps gnss"
	centreWords   = "centroid center centre"
	eastingWords  = "easting eastings"
)

// Parts and units of an angle. Semicircles are Garmin's.
const (
	degreeWords      = "d dd deg degs degree degrees grad grados graus gradi graden degrés degres"
	minuteWords      = "m mm min mins minute minutes minuten minutos minuti decmin"
	secondWords      = "s ss sec secs second seconds sek sekunden seconden seg segundos secondes secondi"
	decimalWords     = "dec decimal"
	sexagesimalWords = "dm ddm dmm dms ddmm ddmmss"
	nmeaWords        = "ddmm nmea"
	radianWords      = "rad radian radians"
	semicircleWords  = "semicircle semicircles"
	// otherUnitWords may also be in a row of units. The last few are types, which some exports list there.
	otherUnitWords = "north south east west n s e w m meter meters metre metres km ft feet foot us " +
		"ddd ddmm dddmm mm mmm mmmm dddd ddddd dms nmea wgs utm 84 arc decdeg number numeric float double real"
)

// hemispheres gives the English letter for each word.
var hemispheres = byWord(map[byte]string{
	'N':     "n north northern nord norte noord с 北 北緯 北纬",
	'S':     "s south southern sud süd sued sur sul zuid zb syd ю 南 南緯 南纬",
	'E':     "e east eastern est este leste l ost oost öst øst ö ø в 东 東 東経 东经",
	'W':     "w west western ouest oeste ovest väst vest wl з 西 西経 西经",
	unclear: "o v z",
})

const (
	// hemisphereWords say that a column holds hemispheres, and sideWords that it may.
	hemisphereWords = "hemisphere hemispheres hem hemi hemis hemisferio hemisfério hémisphère hemisphäre halfrond"
	sideWords       = "dir direction ref reference indicator ind card cardinal sign h"
	// notHemisphereWords are hemispheres in a cell, but "left" and "estimate" in a name.
	notHemisphereWords = "l est"
	// These are names made of the two hemispheres of an axis.
	northSouthNames = "ns sn nors northsouth nz"
	eastWestNames   = "ew we eorw eastwest westeast " + eastAndONames + " " + westAndONames
	eastAndONames   = "eo oe lo"
	westAndONames   = "ow wo"
)

// Coordinate systems.
const (
	// codingNames are whole names, since original_epsg is about other coordinates.
	codingNames = "epsg epsgcode srid wkid crs crscode srs coordinatesystem coordinatereferencesystem projection " +
		"spatialreference spatialreferencewkid"
	datumWords      = "datum geodeticdatum mapdatum gpsmapdatum hdatum"
	otherDatumWords = "vertical vert height elevation altitude original verbatim"
	zoneWords       = "zone zona zóna zon sone strefa fuso huso fuseau vyöhyke зона utm"
	zoneFillers     = "gps grid map mga wgs nad 83 84 number num no nr"
	bandWords       = "band letter utm"
	squareWords     = "square sq grid gridsquare km mgrs myriad tile prefix letters"
)

// byWord turns lists into a table to look their words up in.
func byWord[T comparable](lists map[T]string) map[string]T {
	table := map[string]T{}
	for value, list := range lists {
		for word := range strings.FieldsSeq(list) {
			table[word] = value
		}
	}
	return table
}

func isOneOf(word string, lists ...string) bool {
	return word != "" && slices.ContainsFunc(lists, func(list string) bool { return strings.Contains(" "+list+" ", " "+word+" ") })
}

// hasWord reports whether one of words is in one of the lists.
func hasWord(words []string, lists ...string) bool {
	return slices.ContainsFunc(words, func(w string) bool { return isOneOf(w, lists...) })
}

// without returns words less those in the lists.
func without(words []string, lists ...string) []string {
	return slices.DeleteFunc(slices.Clone(words), func(w string) bool { return isOneOf(w, lists...) })
}
