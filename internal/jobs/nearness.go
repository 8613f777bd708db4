package jobs

import (
	"cmp"
	"context"
	"errors"

	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/pkg/algos/neighbors"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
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

// slotSteps are the slots that data gets, the first that fits. They are few, so
// that the choice says little.
var slotSteps = []int{8, 12, 16, 24, 32, 64, 128, maxSlots}

// nearness is what ANN and Closest have in common.
type nearness struct {
	Settings
	records
	space neighbors.Space
	sets  [2]*neighbors.Set
	// covered says whose points are cut into intervals, and cover does that.
	covered func(bb.Party) bool
	cover   func(*neighbors.Set, context.Context, neighbors.Shape) error
}

func newNearness(s Settings) nearness { return nearness{Settings: s, space: s.space()} }

func (s Settings) space() neighbors.Space {
	if s.Metric == Sphere {
		return neighbors.Sphere(s.Grid)
	}
	return neighbors.Plane(s.Grid)
}

func (t *nearness) usual(p bb.Party, points int, fixed shape) (shape, error) {
	s, err := t.records.usual(p, points, fixed)
	if t.covered(p) {
		s.slots = cmp.Or(fixed.slots, slotSteps[0])
	}
	return s, err
}

func (t *nearness) prepare(ctx context.Context, p bb.Party, fixed shape) (shape, error) {
	s, err := t.usual(p, len(t.sites[p]), fixed)
	if err = cmp.Or(err, t.sort(ctx, p)); err != nil {
		return s, err
	}
	if t.sets[p], err = neighbors.NewSet(ctx, t.space, t.points(p)); err != nil || !t.covered(p) {
		return s, err
	}
	s.slots, err = leastSlots(s.slots, slotSteps, func(slots int) error {
		return t.cover(t.sets[p], ctx, shape{size: s.size, slots: slots}.neighbors())
	})
	return s, slotsError(err, s, fixed)
}

// leastSlots tries the first number of slots and then the greater steps, until one fits.
func leastSlots(first int, steps []int, fit func(slots int) error) (int, error) {
	slots, err := first, fit(first)
	for _, step := range steps {
		if step > slots && errors.Is(err, neighbors.ErrSlots) {
			slots, err = step, fit(step)
		}
	}
	return slots, err
}

// slotsError adds the remedy to the error of fitting points to a shape, or reports that
// the shape they fit is not the fixed one.
func slotsError(err error, s, fixed shape) error {
	switch {
	case errors.Is(err, neighbors.ErrSlots):
		return problem.BadInput("the points do not fit even %d slots", s.slots).
			Hint("a larger --pad gives them more room")
	case err != nil:
		return err
	case fixed.depth > 0 && s.depth > fixed.depth:
		return problem.BadInput("the layout does not fit --depth %d", fixed.depth).
			Hint("it fits --depth %d", s.depth)
	case fixed.slots > 0 && fixed.depth == 0 && s.depth > 0:
		return problem.BadInput("the points do not fit --slots %d", fixed.slots).
			Hint("give --depth %d in its place", s.depth)
	case fixed.slots > 0 && s.slots > fixed.slots:
		return problem.BadInput("the points do not fit --slots %d", fixed.slots).
			Hint("they fit --slots %d", s.slots)
	}
	return nil
}

func (s shape) neighbors() neighbors.Shape { return neighbors.Shape{Points: s.size, Slots: s.slots} }

func (t *nearness) sides(shapes [2]shape) (sides [2]neighbors.Side) {
	for p, s := range shapes {
		sides[p] = neighbors.Side{Shape: s.neighbors(), Set: t.sets[p]}
	}
	return sides
}
