package jobs

import (
	"cmp"
	"context"
	"fmt"

	"github.com/smcgeo/smcgeo/internal/geometry/space"
	"github.com/smcgeo/smcgeo/internal/halt"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/units"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// records is the part of a task in which every record takes part.
type records struct {
	sites [2][]Site // in the order of bySite once prepared
}

func (r *records) add(p bb.Party, next *record) error {
	if len(r.sites[p]) == maxSize {
		return errTooMany
	}
	r.sites[p] = append(r.sites[p], next.site())
	return nil
}

var errTooMany = problem.BadInput("this job takes at most %s points a side", units.Count(maxSize)).
	Hint("thin the points, or split them by region")

// sort puts p's records in order.
func (r *records) sort(ctx context.Context, p bb.Party) error {
	return halt.Sort(ctx, r.sites[p], bySite)
}

// points returns those of p's records.
func (r *records) points(p bb.Party) []geo.Point {
	points := make([]geo.Point, len(r.sites[p]))
	for i, site := range r.sites[p] {
		points[i] = site.Point
	}
	return points
}

// site returns one of p's records, or the zero Site for a lane of padding.
func (r *records) site(p bb.Party, lane int) Site {
	if lane >= 0 && lane < len(r.sites[p]) {
		return r.sites[p][lane]
	}
	return Site{}
}

// point is the place of what site returns.
func (r *records) point(p bb.Party, lane int) geo.Point { return r.site(p, lane).Point }

// input masks the point of each lane of both parties, and tells them from the padding.
func (r *records) input(m bb.Machine, bits int, shapes [2]shape, point func(bb.Party, int) geo.Point) (points [2]bb.Point, live [2]bb.Bit) {
	for _, p := range parties {
		points[p] = bb.InputPoints(m, p, shapes[p].size, bits, func(lane int) geo.Point { return point(p, lane) })
		live[p] = bb.InputBit(m, p, shapes[p].size, func(lane int) bool { return lane < len(r.sites[p]) })
	}
	return points, live
}

func (r *records) usual(_ bb.Party, points int, fixed shape) (shape, error) {
	switch {
	case points > maxSize:
		return shape{}, errTooMany
	case fixed.size > 0 && points > fixed.size:
		return shape{}, problem.BadInput("%d points do not fit --pad %d", points, fixed.size).
			Hint("raise --pad to at least the number of points")
	}
	return shape{size: max(points, fixed.size)}, nil
}

func (r *records) counted(bb.Party) string { return "points" }

func (r *records) shows(_ bb.Party, own, fixed shape) (string, bool) {
	if fixed.size > 0 {
		return fmt.Sprintf("that you have at most %d points", own.size), false
	}
	return fmt.Sprintf("how many points you have (%d)", own.size), true
}

// bySite is the order in which records win ties.
func bySite(a, b Site) int {
	return cmp.Or(a.Point.Compare(b.Point), cmp.Compare(a.ID, b.ID), cmp.Compare(a.Row, b.Row))
}

func inMortonOrder(a, b geo.Point) int {
	return space.Morton(space.Vector{a.X, a.Y}, space.Vector{b.X, b.Y})
}
