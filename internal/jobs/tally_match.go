package jobs

import (
	"context"

	"github.com/smcgeo/smcgeo/internal/record"
	"github.com/smcgeo/smcgeo/pkg/algos/neighbors"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// A matcher finds the lines that each counted point counts for. A site's record has the
// Number of its line.
type matcher interface {
	preparer
	// keep drops the records of p's that are not wanted, and returns how many remain.
	keep(p bb.Party, isWanted func(record.Record) bool) int
	// match returns some hits for each lane of the counted side's, with no line twice. It
	// also gives the record of a lane, to a machine that plays that side. Padding has no hit.
	match(m bb.Machine, shapes [2]shape) (hits bb.List[hit], counted func(lane int) record.Record)
}

// A hit is a line that a point counts for. Lines count from 1, and a hit of zeros is none.
type hit struct{ line, band bb.Word }

func (h hit) Map(f bb.Mapper) hit { return hit{h.line.Map(f), h.band.Map(f)} }

func newMatcher(s Settings) (matcher, error) {
	switch s.Match {
	case Inside:
		s.Zones, s.Reveal = s.Sites, RevealCount
		return zoneMatcher{&insideTask{Settings: s, holder: hasSites(s), isNumbered: true}}, nil
	case Nearest:
		s.To = Audience(isCounted(s).String()) // whose points ask
		return &nearestMatcher{newAsking(s, nearestQuestion(s))}, nil
	}
	s.To = Audience(isCounted(s).String())
	r, err := newReaching(s)
	return &withinMatcher{r}, err
}

// lineOf returns the Describer of a site's line.
func (t *asking) lineOf(m bb.Machine, holder bb.Party, lines int) neighbors.Describer[bb.Word] {
	return func(lanes int, point func(int) int) bb.Word {
		return bb.Input(m, holder, lanes, bb.Width(lines+1), func(lane int) uint64 { return uint64(t.at(holder, point(lane)).Number) + 1 })
	}
}

// askerOf returns a function that gives the record which asks in a lane.
func (t *asking) askerOf(p bb.Party, holders [2]neighbors.Holder) func(lane int) record.Record {
	return func(lane int) record.Record { return t.at(p, holders[p].Asker(lane)) }
}

type nearestMatcher struct{ asking }

func (t *nearestMatcher) match(m bb.Machine, shapes [2]shape) (bb.List[hit], func(int) record.Record) {
	sites, counted, holders := hasSites(t.Settings), isCounted(t.Settings), t.holders(shapes)
	offer := neighbors.NearestAcross(m, t.question, counted, holders, neighbors.Wanted{}, t.lineOf(m, sites, shapes[sites].lines))
	return bb.List[hit]{{line: offer.Description}}, t.askerOf(counted, holders)
}

type withinMatcher struct{ reaching }

func (t *withinMatcher) match(m bb.Machine, shapes [2]shape) (hits bb.List[hit], _ func(int) record.Record) {
	sites, counted, holders := hasSites(t.Settings), isCounted(t.Settings), t.holders(shapes)
	nothing := func(int, func(int) int) bb.Word { return nil }
	for _, reached := range neighbors.LinesInReach(m, t.question, counted, holders, shapes[sites].lines, nothing) {
		hits = append(hits, hit{reached.Line, reached.Band})
	}
	return hits, t.askerOf(counted, holders)
}

// A zoneMatcher is the task of Inside, with a line wherever that has a zone.
type zoneMatcher struct{ *insideTask }

func (t zoneMatcher) usual(p bb.Party, size int, fixed shape) (shape, error) {
	s, err := t.insideTask.usual(p, size, fixed)
	s.zones = 0
	return s, err
}

func (t zoneMatcher) prepare(ctx context.Context, p bb.Party, fixed shape) (shape, error) {
	fixed.zones = fixed.lines
	s, err := t.insideTask.prepare(ctx, p, fixed)
	s.zones = 0
	return s, err
}

func (t zoneMatcher) match(m bb.Machine, shapes [2]shape) (bb.List[hit], func(int) record.Record) {
	shapes[t.holder].zones = shapes[t.holder].lines
	line, index := t.locate(m, shapes)
	return bb.List[hit]{{line: line}}, func(lane int) record.Record { return t.at(t.holder.Peer(), index(lane)) }
}
