package jobs

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/smcgeo/smcgeo/pkg/algos/neighbors"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

var metric = oneOf(Parameter{
	Name:  "metric",
	Usage: "sphere for metres on the globe, plane to take coordinates as flat (default sphere for lonlat)",
	complete: func(s *Settings) error {
		if s.Grid.CRS() != geo.LonLat {
			if s.Metric == Sphere {
				return errors.New("--metric sphere needs longitude and latitude\nhint: leave it out, or if the points are in degrees add --crs lonlat")
			}
			s.Metric = cmp.Or(s.Metric, Plane)
		}
		err := choose(s.Job, "--metric", &s.Metric, []Metric{Sphere, Plane})
		if err == nil && s.Method == Paper && s.Metric == Sphere {
			err = errors.New("--method paper measures flat distances only\nhint: add --metric plane to take degrees as flat, or use --method fast")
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

func newNearness(s Settings) nearness {
	if s.Metric == Sphere {
		return nearness{Settings: s, space: neighbors.Sphere(s.Grid)}
	}
	return nearness{Settings: s, space: neighbors.Plane(s.Grid)}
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
	if err != nil {
		return s, err
	}
	if t.sets[p], err = neighbors.NewSet(ctx, t.space, t.sort(p)); err != nil || !t.covered(p) {
		return s, err
	}
	for _, slots := range append([]int{s.slots}, slotSteps...) {
		if slots <= s.slots && err != nil {
			continue
		}
		s.slots = slots
		if err = t.cover(t.sets[p], ctx, s.neighbors()); !errors.Is(err, neighbors.ErrSlots) {
			break
		}
	}
	switch {
	case errors.Is(err, neighbors.ErrSlots):
		return s, fmt.Errorf("the points do not fit even %d slots\nhint: a larger --pad gives them more room", maxSlots)
	case err == nil && fixed.slots > 0 && s.slots != fixed.slots:
		return s, fmt.Errorf("the points do not fit --slots %d\nhint: they fit --slots %d", fixed.slots, s.slots)
	}
	return s, err
}

func (s shape) neighbors() neighbors.Shape { return neighbors.Shape{Points: s.size, Slots: s.slots} }

func (t *nearness) sides(shapes [2]shape) (sides [2]neighbors.Side) {
	for p, s := range shapes {
		sides[p] = neighbors.Side{Shape: s.neighbors(), Set: t.sets[p]}
	}
	return sides
}
