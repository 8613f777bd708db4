package jobs

import (
	"context"

	"github.com/smcgeo/smcgeo/internal/record"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// Under RevealOwn the hull lists every record at a corner, and a logger that stands still can
// make millions of those. A driver that writes them out one by one need not hold them all.

// copiesInMemory is how many records of one corner are kept before any goes to a queue.
const copiesInMemory = 16

// QueueRepeats lets a party without records put the repeats of a hull's corners in a queue.
// The Corners of its Result then lack those, and [EachCorner] gives them all.
func QueueRepeats(p *Party, queue *record.Queue) {
	if t, ok := p.task.(*hullTask); ok && t.Reveal == RevealOwn {
		t.own[p.config.Role.party()].repeats = queue
	}
}

// EachCorner passes use the Corners of a Result, and in their places any that were queued.
func EachCorner(ctx context.Context, r *Result, use func(Site) error) error {
	if r.eachCorner != nil {
		return r.eachCorner(ctx, use)
	}
	for _, corner := range r.Corners {
		if err := use(corner); err != nil {
			return err
		}
	}
	return nil
}

// withRepeats returns the eachCorner of p's records at some flat points, or nil if p has no queue.
func (t *hullTask) withRepeats(p bb.Party, corners []geo.Point) func(context.Context, func(Site) error) error {
	own := &t.own[p]
	if own.repeats == nil {
		return nil
	}
	var inMemory []record.Record
	isCorner := map[geo.Point]bool{}
	for _, flat := range corners {
		inMemory, isCorner[flat] = append(inMemory, own.copies[flat]...), true
	}
	return func(ctx context.Context, use func(Site) error) error {
		return own.repeats.Each(ctx, inMemory, func(r *record.Record) error {
			flat, err := t.project(r.Point)
			if err != nil || !isCorner[flat] {
				return err
			}
			return use(r.Site())
		})
	}
}
