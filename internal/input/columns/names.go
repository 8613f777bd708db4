package columns

import (
	"math"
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
	plainX    = meaning{}
	plainY    = meaning{isY: true}
)

// partner returns the meaning of the other coordinate of a pair.
func (m meaning) partner() meaning { return meaning{!m.isY, m.crs, m.qualifier} }

// A name is that of a column, taken apart.
type name struct {
	meanings      []meaning // the likeliest first
	axis          meaning   // without a qualifier, if hasAxis
	hasAxis       bool
	before, after []string // the words around that of the axis; all come after if there is none
}

// parseName takes the last word that is a coordinate for the axis. A well-known name such
// as stop_lat has a second meaning, so that it also goes with one like it, stop_lng.
func parseName(text string) name {
	words := wordsOf(scaled.ReplaceAllString(text, "$1 times $2"))
	n := name{after: words}
	for i, word := range words {
		if m, ok := axisWords[word]; ok {
			n = name{axis: m, hasAxis: true, before: words[:i], after: words[i+1:]}
		}
	}
	whole := wholeName(text)
	if m, ok := axisWords[whole]; ok {
		n.meanings = []meaning{m}
		return n
	}
	if m, ok := axisNames[whole]; ok {
		n.meanings = []meaning{m}
	}
	if n.hasAxis {
		// The E of "Longitude (°E)" must not part it from "Latitude (°N)".
		positive := map[meaning]string{longitude: "e", latitude: "n"}[n.axis]
		qualifier := strings.Join(without(n.rest(), positive), " ")
		n.meanings = append(n.meanings, meaning{n.axis.isY, n.axis.crs, qualifier})
	}
	return n
}

func (n name) sameAxis(other name) bool { return n.hasAxis && other.hasAxis && n.axis == other.axis }

// rest returns the words other than that of the axis.
func (n name) rest() []string { return slices.Concat(n.before, n.after) }

// stem returns the words that the columns of one coordinate have in common.
func (n name) stem() []string {
	return without(n.rest(), degreeWords, minuteWords, secondWords, decimalWords,
		hemisphereWords, sideWords, eastWestNames, northSouthNames, "n e w")
}

// wholeName returns a name without its case and punctuation.
func wholeName(text string) string { return strings.Join(source.WordsOf(text), "") }

// wordsOf is [source.WordsOf], and also takes compounds apart.
func wordsOf(text string) (words []string) {
	for _, word := range source.WordsOf(text) {
		if m := compound.FindStringSubmatch(word); m != nil {
			words = append(words, slices.DeleteFunc(m[1:], func(w string) bool { return w == "" })...)
		} else {
			words = append(words, word)
		}
	}
	return words
}

// AxisHeadings returns the columns of x and y among the facts of a file, in quotes. Both are
// empty unless its places are a pair of columns.
func AxisHeadings(facts []source.Fact) (x, y string) {
	for _, fact := range facts {
		switch fact.Name {
		case "x column":
			x = fact.Value
		case "y column":
			y = fact.Value
		}
	}
	return x, y
}

// NamedByLetter reports whether only the letter X says which column of a file is x, as in
// "X" or "x_coord". ArcGIS's POINT_X is always the easting.
func NamedByLetter(facts []source.Fact) bool {
	x, _ := AxisHeadings(facts)
	words := wordsOf(x)
	hasLetter := slices.Contains(words, "x") || isOneOf(wholeName(x), letteredNames)
	return hasLetter && !hasWord(words, eastingWords) && wholeName(x) != "pointx"
}

// scaleOf returns what a name says that its degrees are multiplied by, or 0.
func scaleOf(text string) float64 {
	if m := scaled.FindStringSubmatch(text); m != nil {
		return math.Pow10(int(m[2][0] - '0'))
	}
	return 0
}

// pairAcrossHemispheres lets "Lat S" go with "Long W", by giving a name that has no
// partner its meaning without the hemisphere too. The s of lat_s and lon_s stays.
func pairAcrossHemispheres(names []name) {
	taken := map[meaning]bool{}
	for _, n := range names {
		for _, m := range n.meanings {
			taken[m] = true
		}
	}
	for i, n := range names {
		if n.axis.crs != geo.LonLat {
			continue
		}
		bare := n.axis
		after := slices.DeleteFunc(slices.Clone(n.after), func(w string) bool { return namedSign(w, bare.isY) != 0 })
		bare.qualifier = strings.Join(slices.Concat(n.before, after), " ")
		hasPartner := taken[n.meanings[len(n.meanings)-1].partner()]
		if !hasPartner && !taken[bare] {
			names[i].meanings = append(n.meanings, bare)
		}
	}
}
