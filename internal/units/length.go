package units

import "math"

// Some lengths, in metres.
const (
	Foot         = 0.3048
	SurveyFoot   = 1200.0 / 3937
	Mile         = 1609.344
	NauticalMile = 1852
)

// IsFoot reports whether a unit of so many metres is a foot. Those of surveyors differ
// from the international one by less than one part in 10,000.
func IsFoot(metres float64) bool { return math.Abs(metres/Foot-1) < 1e-4 }

// LengthName returns the symbol of a unit of so many metres. It is "units" for one that
// has none here, and for 0.
func LengthName(metres float64) string {
	switch {
	case metres == 1:
		return "m"
	case metres == 1000:
		return "km"
	case math.Abs(metres/SurveyFoot-1) < 1e-7:
		return "US ft"
	case IsFoot(metres):
		return "ft"
	}
	return "units"
}
