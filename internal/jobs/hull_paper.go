package jobs

import (
	"cmp"
	"context"

	"github.com/smcgeo/smcgeo/internal/record"
	"github.com/smcgeo/smcgeo/pkg/algos/hull"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// paperHullTask computes the hull from every point, and reveals it as the fast
// hull does.
type paperHullTask struct {
	records
	hull *hullTask
	flat [2][]geo.Point // the points of the lanes that are not padding
}

func (t *paperHullTask) add(p bb.Party, r *record.Record) error {
	if _, err := t.hull.project(r.Point); err != nil {
		return err
	}
	return t.records.add(p, r)
}

func (t *paperHullTask) prepare(ctx context.Context, p bb.Party, fixed shape) (shape, error) {
	copies := map[geo.Point][]record.Record{}
	if err := t.all[p].Sort(ctx); err != nil {
		return shape{}, err
	}
	t.flat[p] = t.all[p].Points() // which are projected below
	if err := t.hull.noteExtent(p, t.flat[p]); err != nil {
		return shape{}, err
	}
	for i, r := range t.all[p] {
		flat, err := t.hull.project(r.Point)
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return shape{}, err
		}
		t.flat[p][i], copies[flat] = flat, append(copies[flat], r)
	}
	t.hull.own[p].copies = copies
	return t.usual(p, len(t.all[p]), fixed)
}

func (t *paperHullTask) flatPoint(p bb.Party, f frame, lane int) (point geo.Point) {
	if lane < len(t.flat[p]) {
		point = t.hull.inFrame(f, t.flat[p][lane])
	}
	return point
}

func (t *paperHullTask) run(m bb.Machine, shapes [2]shape) [2]outcome {
	ch := t.hull.chooseFrame(m)
	points, live := t.input(m, t.hull.bits, shapes, func(p bb.Party, lane int) geo.Point { return t.flatPoint(p, usualFrame, lane) })
	for _, p := range parties {
		points[p] = ch.pick(m, p, points[p], func(lane int) geo.Point { return t.flatPoint(p, turnedFrame, lane) })
	}
	if t.hull.Reveal == RevealArea {
		return t.hull.revealArea(m, ch, hull.PaperArea(m, points, live))
	}
	return t.hull.reveal(m, ch, hull.Paper(m, points, live), t.flatPoint)
}
