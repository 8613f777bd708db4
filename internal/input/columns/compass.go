package columns

import (
	"bytes"
	"strings"
)

// unclear stands for a letter that is east in one language and west in another.
const unclear = '?'

// hemispheres gives the English letter for each word.
var hemispheres = byWord(map[byte]string{
	'N':     "n north northern nord norte noord с 北 北緯 北纬",
	'S':     "s south southern sud süd sued sur sul zuid syd ю 南 南緯 南纬",
	'E':     "e east eastern est este leste l ost oost öst øst ö ø в 东 東 東経 东经",
	'W':     "w west western ouest oeste ovest väst vest з 西 西経 西经",
	unclear: "o v z",
})

// letterOf returns the hemisphere of one axis, or of the other, that a field names, or 0.
func letterOf(field []byte, isY bool) byte {
	if field = bytes.Trim(field, " \t.°'\u00a0"); len(field) > 12 {
		return 0
	}
	word := strings.ToLower(string(field))
	if isY && word == "z" {
		return 'S' // zuid
	}
	return hemispheres[word]
}

// signOf returns 1 or -1 for a hemisphere of the axis, and otherwise 0.
func signOf(letter byte, isY bool) float64 {
	switch {
	case isY && letter == 'N', !isY && letter == 'E':
		return 1
	case isY && letter == 'S', !isY && letter == 'W':
		return -1
	}
	return 0
}

// namedSign is signOf for a word of a column's name.
func namedSign(word string, isY bool) float64 {
	if word == "l" || word == "est" { // left, and estimate
		return 0
	}
	return signOf(hemispheres[word], isY)
}

const (
	// hemisphereWords say that a column holds hemispheres, and sideWords that it may.
	hemisphereWords = "hemisphere hemispheres hem hemi hemis hemisferio hemisfério hémisphère hemisphäre halfrond"
	sideWords       = "dir direction ref reference indicator ind card cardinal sign h"
)

// bothSides are names made of the two hemispheres of x, and of y.
var bothSides = map[bool]string{false: "ew we eorw eastwest westeast eo oe ow wo lo", true: "ns sn nors northsouth nz"}
