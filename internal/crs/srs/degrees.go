package srs

import (
	"math"
	"strconv"
	"strings"

	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// slack is how far rounding errors may carry a coordinate past the globe's edge.
const slack = 1e-9

// OnGlobe reports whether p is a longitude and a latitude as it stands.
func OnGlobe(p geo.Place) bool { return -180 <= p.X && p.X <= 180 && -90 <= p.Y && p.Y <= 90 }

// singlePrecisionError is how far single precision may carry a longitude past 180.
const singlePrecisionError = 0.00002

// IsJustPast180 reports whether p lies past longitude 180, east or west, by no more than
// single precision explains.
func IsJustPast180(p geo.Place) bool {
	return 180+slack < math.Abs(p.X) && math.Abs(p.X) <= 180+singlePrecisionError+slack
}

// FitsDegrees reports whether p could be in degrees. Its longitude may run from 0 to 360.
func FitsDegrees(p geo.Place) bool {
	return -180-singlePrecisionError-slack <= p.X && p.X <= 360+slack && math.Abs(p.Y) <= 90+slack
}

// CheckDegrees refuses a place that is not in degrees.
func CheckDegrees(p geo.Place) error {
	if !FitsDegrees(p) {
		return offGlobe(p)
	}
	return nil
}

// CheckPolygonDegrees is CheckDegrees for a vertex of a polygon, which may run on past
// longitude 180 or -180 for up to a whole turn.
func CheckPolygonDegrees(p geo.Place) error {
	if math.Abs(p.X) <= 180+360 && math.Abs(p.Y) <= 90+slack {
		return nil
	}
	return offGlobe(p)
}

// Trim moves a place onto the globe's edge, if only a rounding error took it past.
func Trim(p geo.Place) geo.Place {
	if math.Abs(p.X) <= 180+slack {
		p.X = max(-180, min(p.X, 180))
	}
	p.Y = max(-90, min(p.Y, 90))
	return p
}

// offGlobe explains why p is not in degrees. It suggests a swap only if that would help.
func offGlobe(p geo.Place) error {
	cause := problem.BadInput("longitude %.15g is not between -180 and 360 degrees", p.X)
	if math.Abs(p.Y) > 90+slack {
		cause = problem.BadInput("latitude %.15g is past 90 degrees", p.Y)
	}
	remedy := "correct it, or leave both coordinates blank if it stands for no place"
	if FitsDegrees(geo.Place{X: p.Y, Y: p.X}) {
		remedy = "if the columns are swapped, use --x-column and --y-column with --crs lonlat"
	}
	return cause.Hint("%s; only if none of the coordinates are degrees, use --crs planar, or name their system with --source-crs", remedy)
}

// A PlanarGuess watches the places of a file that is planar only by default.
// If they are really degrees, the default planar grid would move them by
// hundreds of metres.
type PlanarGuess struct {
	step       string // of the planar grid
	decimals   int    // in step
	notDegrees bool   // some place does not fit degrees
	finer      bool   // some coordinate has more decimals than step
}

// NewPlanarGuess watches for a grid of that step, or of the default one for 0.
func NewPlanarGuess(precision float64) (*PlanarGuess, error) {
	grid, err := geo.NewGrid(geo.Planar, precision, nil)
	if err != nil {
		return nil, err
	}
	return &PlanarGuess{step: grid.FormatSteps(1), decimals: decimalsOf(grid.Precision())}, nil
}

// Observe takes in a place of the file.
func (g *PlanarGuess) Observe(p geo.Place) {
	g.notDegrees = g.notDegrees || !FitsDegrees(p)
	if !g.notDegrees {
		g.finer = g.finer || g.isFiner(p.X) || g.isFiner(p.Y)
	}
}

func (g *PlanarGuess) isFiner(v float64) bool {
	scale := math.Pow10(g.decimals)
	return math.Round(v*scale)/scale != v && decimalsOf(v) > g.decimals // the first test is only quicker
}

// Doubt returns an error if the places so far could as well be degrees, and the
// choice matters.
func (g *PlanarGuess) Doubt() error {
	if !g.finer || g.notDegrees {
		return nil
	}
	return problem.BadInput("the coordinates may be degrees: they all fit, and have more decimals than the planar grid's step of %s", g.step).
		Hint("use --crs lonlat if they are degrees, or else --crs planar with a --precision that keeps the decimals you need")
}

// decimalsOf counts the digits after the point in v's shortest decimal.
func decimalsOf(v float64) int {
	_, fraction, _ := strings.Cut(strconv.FormatFloat(v, 'f', -1, 64), ".")
	return len(fraction)
}
