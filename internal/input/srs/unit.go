package srs

import (
	"slices"
	"strconv"
	"strings"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

// surveyFoot is the US survey foot, in metres.
const surveyFoot = 1200.0 / 3937

// inSurveyFeet are the EPSG codes of much used US State Plane zones.
var inSurveyFeet = []int{2227, 2229, 2230, 2248, 2249, 2263, 2264, 2272, 2276, 2277, 2278, 2285, 2926, 3435}

// Unit returns the metres in one unit of a projection, by its definition or else
// by its code. It is 0 if neither tells.
func (s System) Unit() float64 {
	if s.unit > 0 {
		return s.unit
	}
	digits, coded := strings.CutPrefix(s.Name, "EPSG:")
	switch code, _ := strconv.Atoi(digits); {
	case coded && knownSystems().crs[code] == geo.Planar:
		return 1 // as is every grid known by name
	case coded && slices.Contains(inSurveyFeet, code):
		return surveyFoot
	}
	return 0
}
