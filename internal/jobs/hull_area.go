package jobs

import (
	"github.com/smcgeo/smcgeo/internal/geometry/plane"
	"github.com/smcgeo/smcgeo/internal/problem"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// areaBits is how many significant bits of an area are revealed. An exact one would pin
// down a lone corner of the peer's.
const areaBits = 11

// areaMetric is the hull's --metric. Only an area depends on it, by either method.
var areaMetric = withFallback(oneOf(Parameter{
	Name:  "metric",
	Usage: "what an area is measured on (default ellipsoid for lonlat, and otherwise plane)",
	complete: func(s *Config) error {
		if s.Grid.CRS() != geo.LonLat {
			return metric.complete(s)
		}
		if s.Metric == Plane {
			return problem.BadInput("a hull of longitudes and latitudes is not measured with --metric plane").
				Hint("leave it out, or to take degrees as flat add --crs planar")
		}
		return choose(s.Job, "--metric", &s.Metric, []Metric{Ellipsoid, Sphere})
	},
}, func(c *Config) *Metric { return &c.Metric }, Ellipsoid, Sphere, Plane))

// earth returns what the Metric measures an area on.
func (s Settings) earth() plane.Earth {
	if s.Metric == Sphere {
		return plane.Sphere
	}
	return plane.Ellipsoid
}

// measureIn has t compute on the grid of a projection, and give areas in square metres.
func (t *hullTask) measureIn(projection plane.EqualArea) {
	t.bits, t.project, t.cell = 32, projection.Project, projection.Cell
}

// revealArea rounds twice an area inside the circuit, and shows it to the audience.
func (t *hullTask) revealArea(m bb.Machine, ch *choice, twice bb.Word) (outcomes [2]outcome) {
	twice = blankRoundPole(m, ch, twice)
	// Two words of 33 bits hold any area, however it is rounded.
	rounded := bb.Call(m, "round", func(c *bb.Builder) bb.Word { return significant(c, twice, areaBits).Resize(66) })
	for _, p := range t.To.members() {
		halves := bb.Reveal(m, p, bb.Concat(m, rounded[:33], rounded[33:]))
		outcomes[p] = t.tell(m, p, ch, func(frame) (Result, error) {
			return Result{Area: (float64(halves[1])*(1<<33) + float64(halves[0])) / 2 * t.cell}, nil
		})
	}
	return outcomes
}

// significant returns w rounded to the nearest number of so many significant bits, or up
// if it is halfway.
func significant(c *bb.Builder, w bb.Word, bits int) bb.Word {
	// A bit is dropped if there is a one that many places above it, or more.
	dropped, half := make(bb.Word, len(w)+1), make(bb.Word, len(w))
	for i := len(w) - bits - 1; i >= 0; i-- {
		dropped[i] = c.Or(dropped[i+1], w[i+bits])
		half[i] = c.Xor(dropped[i], dropped[i+1])
	}
	sum := c.Add(w, half)
	for i := range sum {
		sum[i] = c.And(sum[i], c.Not(dropped[i]))
	}
	return sum
}
