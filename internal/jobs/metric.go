package jobs

import (
	"cmp"

	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/pkg/algos/neighbors"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

var metric = oneOf(Parameter{
	Name:  "metric",
	Usage: "sphere for metres on the globe, plane to take coordinates as flat (default sphere for lonlat)",
	complete: func(s *Config) error {
		if s.Grid.CRS() != geo.LonLat {
			if s.Metric == Sphere {
				return problem.BadInput("--metric sphere needs longitude and latitude").
					Hint("leave it out, or if the points are in degrees add --crs lonlat")
			}
			s.Metric = cmp.Or(s.Metric, Plane)
		}
		err := choose(s.Job, "--metric", &s.Metric, []Metric{Sphere, Plane})
		if err == nil && s.Method == Paper && s.Metric == Sphere {
			err = problem.BadInput("--method paper measures flat distances only").
				Hint("add --metric plane to take degrees as flat, or use --method fast")
		}
		return err
	},
}, func(c *Config) *Metric { return &c.Metric }, Sphere, Plane)

func (s Settings) space() neighbors.Space {
	if s.Metric == Sphere {
		return neighbors.Sphere(s.Grid)
	}
	return neighbors.Plane(s.Grid)
}
