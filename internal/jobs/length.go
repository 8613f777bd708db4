package jobs

import (
	"math"
	"math/big"
	"strconv"
	"strings"
	"unicode"

	"github.com/smcgeo/smcgeo/internal/geometry/space"
	"github.com/smcgeo/smcgeo/internal/join/measure"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/units"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A Length is a distance in the units of the Metric: metres on the globe, and the
// grid's own in the plane.
type Length struct {
	Value float64
	// Metres says that Value is in metres whatever the Metric. In the plane that takes
	// the Unit of the Config.
	Metres bool
	// Feet says that Value is in feet: those of the Config's Unit if that is a foot, and
	// otherwise of 0.3048 m.
	Feet bool
}

// length returns p as the parameter of a Length. It must come after the metric.
func length(p Parameter, in func(*Config) **Length) *Parameter {
	p.Kind = "D"
	p.complete = func(c *Config) error {
		if *in(c) == nil {
			return nil
		}
		complete, err := c.completeLength(p.Name, **in(c))
		*in(c) = &complete
		return err
	}
	return field(p, in, parseLength, func(l *Length) string { return numbers(l.Value) })
}

// halfWayRound is a distance in metres within which every place on the globe lies.
const halfWayRound = math.Pi * space.EarthRadius

// completeLength returns the value of a flag in the units of the Metric.
func (c Config) completeLength(flag string, given Length) (Length, error) {
	value, inMetres := given.Value, given.Metres
	if given.Feet && !units.IsFoot(c.Unit) {
		value, inMetres = product(value, units.Foot), true
	}
	switch {
	case !(value >= 0) || math.IsInf(value, 0):
		return given, problem.BadInput("--%s %v is not a distance", flag, value).
			Hint("give a number of zero or more")
	case c.Metric == Ellipsoid && measure.EllipsoidReach < value && value < halfWayRound:
		return given, problem.BadInput("--%s is over %s km, which is too far to judge on the ellipsoid", flag, units.Count(measure.EllipsoidReach/1000)).
			Hint("on both sides, give a shorter one or add --metric sphere")
	case !inMetres || c.Metric.IsOnGlobe():
	case c.Grid.CRS() == geo.LonLat:
		return given, problem.BadInput("--%s has a unit, but --metric plane measures in degrees", flag).
			Hint("leave out --metric, or the unit")
	case c.Unit > 0:
		value = inUnit(value, c.Unit)
	default:
		return given, problem.BadInput("--%s has a unit, but nothing says what unit these flat coordinates are in", flag).
			Hint("give a plain number in their own unit, or name their system with --source-crs; or if they are degrees, add --crs lonlat")
	}
	return Length{Value: value}, nil
}

func valuesOf(lengths []Length) (values []float64) {
	for _, l := range lengths {
		values = append(values, l.Value)
	}
	return values
}

// RunsUnit spells the unit of a plain number, for a list in which other distances have one.
const RunsUnit = "units"

// metresIn gives the units that are a fixed number of metres.
var metresIn = map[string]float64{"m": 1, "km": 1000, "mi": units.Mile, "nmi": units.NauticalMile}

func parseLength(text string) (*Length, error) {
	text = strings.TrimSpace(text)
	number := strings.TrimRightFunc(text, unicode.IsLetter)
	unit := text[len(number):]
	v, ok := units.ParseNumbers(number, 1)
	switch {
	case !ok || v[0] < 0:
	case unit == "" || unit == RunsUnit:
		return &Length{Value: v[0]}, nil
	case unit == "ft":
		return &Length{Value: v[0], Feet: true}, nil
	case metresIn[unit] != 0:
		return &Length{Value: product(v[0], metresIn[unit]), Metres: true}, nil
	}
	return nil, problem.BadInput("not a distance").
		Hint("give a number of zero or more, with m, km, ft, mi, nmi or no unit, as in 500, 500m or 2.5km")
}

// product multiplies two numbers as the decimals that they were written as, so that
// 1.1km is the same as 1100.
func product(a, b float64) float64 {
	x, isFinite := new(big.Rat).SetString(numbers(a))
	if !isFinite {
		return a
	}
	y, _ := new(big.Rat).SetString(numbers(b))
	exact, _ := x.Mul(x, y).Float64()
	return exact
}

// inUnit returns a number of metres in another unit. It drops the last digits, which hold only
// the rounding error of that unit, so that 30m is the same as 98.425 US survey feet.
func inUnit(metres, unit float64) float64 {
	if unit == 1 {
		return metres
	}
	const digits = 13
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(metres/unit, 'g', digits, 64), 64)
	return rounded
}

// UnitName returns the unit in which a complete Config measures distances.
func UnitName(c Config) string {
	switch {
	case c.Metric.IsOnGlobe():
		return "m"
	case c.Grid.CRS() == geo.LonLat:
		return "degrees"
	}
	return units.LengthName(c.Unit)
}

// metresPerDegree is the length of a degree of latitude.
const metresPerDegree = halfWayRound / 180

// A Fineness is the shortest distance that a run asks about. It is infinite if there is none.
type Fineness struct {
	// Steps is in those of the grid. Metres is 0 if the unit is not known.
	Steps, Metres float64
}

// FinenessOf returns that of a complete Config.
func FinenessOf(c Config) Fineness {
	shortest := math.Inf(1)
	for _, l := range []*Length{c.Distance, c.MaxDistance, c.Round} {
		if l != nil {
			shortest = min(shortest, l.Value)
		}
	}
	for _, band := range c.Bands {
		shortest = min(shortest, band.Value)
	}
	steps := shortest / c.Grid.Precision()
	switch {
	case math.IsInf(shortest, 1):
		return Fineness{shortest, shortest}
	case c.Metric.IsOnGlobe():
		return Fineness{steps / metresPerDegree, shortest}
	case c.Grid.CRS() == geo.LonLat:
		return Fineness{steps, shortest * metresPerDegree}
	}
	return Fineness{steps, shortest * c.Unit}
}
