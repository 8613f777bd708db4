package jobs

import (
	"context"
	"fmt"
	"slices"
	"strconv"

	"github.com/smcgeo/smcgeo/internal/geometry/space"
	"github.com/smcgeo/smcgeo/internal/halt"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/record"
	"github.com/smcgeo/smcgeo/internal/units"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// records is the part of a task in which every record takes part.
type records struct {
	all [2][]record.Record
}

func (r *records) add(p bb.Party, next *record.Record) error {
	if len(r.all[p]) == maxSize {
		return errTooMany
	}
	r.all[p] = append(r.all[p], next.Clone())
	return nil
}

var errTooMany = problem.OverLimit("this job takes at most %s points a side", units.Count(maxSize)).
	Hint("thin the points, or split them by region")

func (r *records) keep(p bb.Party, isWanted func(record.Record) bool) int {
	r.all[p] = slices.DeleteFunc(r.all[p], func(each record.Record) bool { return !isWanted(each) })
	return len(r.all[p])
}

// sort puts p's records in the order in which they win ties.
func (r *records) sort(ctx context.Context, p bb.Party) error {
	return halt.Sort(ctx, r.all[p], record.Compare)
}

// at returns one of p's records, or the zero Record for a lane of padding.
func (r *records) at(p bb.Party, lane int) record.Record {
	if lane >= 0 && lane < len(r.all[p]) {
		return r.all[p][lane]
	}
	return record.Record{}
}

// point is the place of what at returns.
func (r *records) point(p bb.Party, lane int) geo.Point { return r.at(p, lane).Point }

// site is what at returns, as a Result shows it.
func (r *records) site(p bb.Party, lane int) Site { return siteOf(r.at(p, lane)) }

func siteOf(r record.Record) Site { return Site{Own, r.Row, string(r.ID), r.Point, r.Kept()} }

func pointsOf(list []record.Record) []geo.Point {
	points := make([]geo.Point, len(list))
	for i := range list {
		points[i] = list[i].Point
	}
	return points
}

// input masks the point of each lane of both parties, and tells them from the padding.
func (r *records) input(m bb.Machine, bits int, shapes [2]shape, point func(bb.Party, int) geo.Point) (points [2]bb.Point, live [2]bb.Bit) {
	for _, p := range parties {
		points[p] = bb.InputPoints(m, p, shapes[p].size, bits, func(lane int) geo.Point { return point(p, lane) })
		live[p] = bb.InputBit(m, p, shapes[p].size, func(lane int) bool { return lane < len(r.all[p]) })
	}
	return points, live
}

func (r *records) usual(_ bb.Party, points int, fixed shape) (shape, error) {
	switch {
	case points > maxSize:
		return shape{}, errTooMany
	case fixed.size > 0 && points > fixed.size:
		return shape{}, problem.OverLimit("%d points do not fit --pad %d", points, fixed.size).
			Hint("raise --pad to at least the number of points")
	}
	return shape{size: max(points, fixed.size)}, nil
}

func (r *records) counted(bb.Party) string { return "points" }

func (r *records) shows(_ bb.Party, own, fixed shape) sight {
	if fixed.size > 0 {
		return sight{text: fmt.Sprintf("that you have at most %d points", own.size)}
	}
	return sight{text: "how many points you have", remarks: []string{strconv.Itoa(own.size)}, isCount: true}
}

func inMortonOrder(a, b geo.Point) int {
	return space.Morton(space.Vector{a.X, a.Y}, space.Vector{b.X, b.Y})
}
