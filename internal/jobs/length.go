package jobs

import (
	"math"
	"strings"

	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/units"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A Length is a distance in the units of the Metric: metres on the sphere, and the
// grid's own in the plane.
type Length struct {
	Value float64
	// Metres says that Value is in metres whatever the Metric. In the plane that takes
	// the Unit of the Config.
	Metres bool
}

// length returns p as the parameter of a Length. It must come after the metric.
func length(p Parameter, in func(*Config) **Length) *Parameter {
	p.Kind = "D"
	p.complete = func(c *Config) error {
		given := *in(c)
		if given == nil {
			return nil
		}
		value := given.Value
		switch {
		case !(value >= 0) || math.IsInf(value, 0):
			return problem.BadInput("--%s %v is not a distance", p.Name, value).
				Hint("give a number of zero or more")
		case !given.Metres || c.Metric == Sphere:
		case c.Grid.CRS() == geo.LonLat:
			return problem.BadInput("--%s has a unit, but --metric plane measures in degrees", p.Name).
				Hint("leave out --metric, or the unit")
		case c.Unit > 0:
			value /= c.Unit
		default:
			return problem.BadInput("--%s has a unit, but nothing says what unit these flat coordinates are in", p.Name).
				Hint("give a plain number in their own unit; or if they are degrees, add --crs lonlat")
		}
		*in(c) = &Length{Value: value}
		return nil
	}
	return field(p, in, parseLength, func(l *Length) string { return numbers(l.Value) })
}

func parseLength(text string) (*Length, error) {
	number, inMetres := strings.CutSuffix(strings.TrimSpace(text), "m")
	if inKilometres, ok := strings.CutSuffix(number, "k"); ok && inMetres {
		number = strings.TrimSpace(inKilometres) + "e3" // exact, where a product would round
	}
	v, ok := units.ParseNumbers(number, 1)
	if !ok || v[0] < 0 {
		return nil, problem.BadInput("not a distance").
			Hint("give a number of zero or more, with m or km or no unit, as in 500, 500m or 2.5km")
	}
	return &Length{v[0], inMetres}, nil
}

// spell writes a complete Length with its unit, for a disclosure.
func (s Settings) spell(l *Length) string {
	if s.Metric == Sphere {
		return numbers(l.Value) + " m"
	}
	return numbers(l.Value) + " units"
}
