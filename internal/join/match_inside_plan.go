package join

import (
	"cmp"
	"context"

	"github.com/smcgeo/smcgeo/internal/disclosure"
	"github.com/smcgeo/smcgeo/internal/join/zones"
	"github.com/smcgeo/smcgeo/internal/record"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

func (z *insideMatcher) fit(ctx context.Context, p bb.Party, s disclosure.Shape) (_ disclosure.Shape, err error) {
	if s, err = z.planAreas(ctx, p, s); err != nil || s.Overlap == 0 {
		return s, err
	}
	return z.sets.fit(s, setsOfZones)
}

// lineOf returns that of a site, as far as the output tells them apart.
func (z *insideMatcher) lineOf(site *record.Record) int32 {
	if z.rule() == zones.Any {
		return 0
	}
	return site.Number
}

// planAreas makes the plan, any calendar and the sets. It gives s their Depth and their Doublings.
func (z *insideMatcher) planAreas(ctx context.Context, p bb.Party, s disclosure.Shape) (_ disclosure.Shape, err error) {
	var all []zones.Zone
	for i, site := range z.records[p] {
		zone := zones.Zone{Line: site.Number}
		if z.IsTimed() {
			zone.Line = int32(i) // each has its own period, so the plan must tell records apart
		}
		if site.Outline != nil && len(site.Outline.Polygons) > 0 {
			zone.Parts = site.Outline.Polygons
			all = append(all, zone)
		}
	}
	rule := z.rule()
	if z.IsTimed() {
		rule = zones.Every
	}
	if z.plan, err = zones.NewMap(ctx, all, rule, z.shapeOf(s)); err != nil {
		return s, err
	}
	s.Depth, z.sets = z.plan.Depth, eachLineAlone(max(s.Lines, 1))
	switch {
	case z.IsTimed():
		return z.planCalendar(ctx, p, s)
	case z.plan.Sets != nil:
		z.sets = z.plan.Sets
	}
	return s, nil
}

func (z *insideMatcher) planCalendar(ctx context.Context, p bb.Party, s disclosure.Shape) (_ disclosure.Shape, err error) {
	book, leaves := newSetBook(z.sets), cmp.Or(len(z.plan.Sets), len(z.records[p])+1)
	z.calendar, err = newCalendar(ctx, leaves, func(leaf int) []stay { return z.staysIn(p, leaf) }, z.rule(), book)
	for z.sets = book.sets; calendarRoom(s) < len(z.calendar); {
		s.Doublings++
	}
	return s, err
}

// staysIn returns those of the zones that a leaf of the plan stands for.
func (z *insideMatcher) staysIn(p bb.Party, leaf int) (stays []stay) {
	for _, line := range z.plan.LinesOf(leaf) {
		if !z.IsTimed() {
			stays = append(stays, stay{line: line})
			continue
		}
		site := &z.records[p][line]
		stays = append(stays, stay{z.lineOf(site), z.periodOf(site)})
	}
	return stays
}
