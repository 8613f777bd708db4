package jobs

import (
	"cmp"

	"github.com/smcgeo/smcgeo/internal/join/measure"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

var metric = withFallback(oneOf(Parameter{
	Name:  "metric",
	Usage: "ellipsoid (WGS 84) or sphere for metres on the globe, plane to take coordinates as flat (default ellipsoid for lonlat)",
	complete: func(s *Config) error {
		if s.Grid.CRS() != geo.LonLat {
			if s.Metric.IsOnGlobe() {
				return problem.BadInput("--metric %s needs longitude and latitude", s.Metric).
					Hint("leave it out, or if the points are in degrees add --crs lonlat")
			}
			s.Metric = cmp.Or(s.Metric, Plane)
		}
		err := choose(s.Job, "--metric", &s.Metric, []Metric{Ellipsoid, Sphere, Plane})
		if err == nil && s.Method == Paper && s.Metric.IsOnGlobe() {
			err = problem.BadInput("--method paper measures flat distances only").
				Hint("add --metric plane to take degrees as flat, or use --method fast")
		}
		return err
	},
}, func(c *Config) *Metric { return &c.Metric }, Ellipsoid, Sphere, Plane))

// IsOnGlobe reports whether m measures in metres along the Earth's surface.
func (m Metric) IsOnGlobe() bool { return m == Ellipsoid || m == Sphere }

func (s Settings) space() measure.Space {
	switch s.Metric {
	case Ellipsoid:
		return measure.Ellipsoid(s.Grid)
	case Sphere:
		return measure.Sphere(s.Grid)
	}
	return measure.Plane(s.Grid)
}
