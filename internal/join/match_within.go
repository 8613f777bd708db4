package join

import (
	"cmp"
	"context"
	"errors"
	"strings"
	"time"

	"github.com/smcgeo/smcgeo/internal/disclosure"
	"github.com/smcgeo/smcgeo/internal/geometry/space"
	"github.com/smcgeo/smcgeo/internal/join/histogram"
	"github.com/smcgeo/smcgeo/internal/join/nearby"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/record"
	"github.com/smcgeo/smcgeo/internal/units"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// Within finds every site within the last of the Distances. With a Window, that same site must
// also be so near in time. Both limits are inclusive. A point's band is that of the line's
// nearest site. The sites that share an id are found once.
var Within = &Match{
	Summary: "every line that has a site within --distance, and within any --time",
	Name:    "within", Takes: []string{"distance", "time", "during"}, Gives: Wants{Lines: true, ID: true},
	NeedsOverlap: true, IDColumn: "peer_id", Words: withinWords,
	hides:        []disclosure.Secret{disclosure.Count, disclosure.Matches},
	hidesFromIDs: []disclosure.Secret{disclosure.Count, disclosure.Repeats},
	lessOverlap:  "use a shorter --distance, or fewer sites",
	newMatcher:   newWithinMatcher, ofShapes: newWithinShapes,
}

func withinWords(q Question, spell func(float64) string) Words {
	var bands []string
	for _, distance := range q.Distances {
		bands = append(bands, spell(distance))
	}
	reach, each, where := bands[len(bands)-1], strings.Join(bands, " or "), "where"
	if q.Window != nil {
		window := units.Duration(*q.Window)
		reach, each, where = reach+" and "+window, each+", and within "+window+",", "where and when"
	}
	w := Words{
		Find: "have one of yours within " + reach, Every: "every point of yours within " + reach, Where: where,
		Counted: "are within " + each + " of " + q.eachLine(),
		Rule:    "once for each line of the table that has a site within " + reach,
		Found:   "within " + reach + " of one of %s’s", Legend: "Within reach of",
	}
	if q.During {
		return w.during("site")
	}
	return w
}

type withinMatcher struct{ nearTables }

func newWithinMatcher(q Question) matcher {
	ask := nearby.Question{Any: true, Timed: q.Window != nil, ByLine: q.Output.TellsLinesApart()}
	if ask.Timed {
		ask.Window = int64(*q.Window / time.Second)
	}
	ask.ByCrossings = q.Output.Wants.Lines && !ask.Timed
	return &withinMatcher{newNearTables(q, ask)}
}

// crossingSlotSteps start lower, since the slots of a table by crossings grow as the root of the overlap.
var crossingSlotSteps = append([]int{3, 4, 6, 8}, disclosure.LineSlotSteps...)

var errTooManyInReach = problem.OverLimit("too many lines or ids reach one place: they do not fit the most slots, %d", disclosure.MaxOverlap).
	Hint("use a shorter --distance or --time, merge the sites into fewer lines, or split them over several runs")

func (w *withinMatcher) usual(sites, fixed disclosure.Shape) disclosure.Shape {
	sites.Slots = cmp.Or(fixed.Slots, w.usualSlots(sites.Size))
	return sites
}

// usualSlots is more for a timed question, so that most tracks of a fix a second take the
// usual shape. The longer the distance is in steps of the grid, the more that takes.
func (w *withinMatcher) usualSlots(sites int) int {
	const farSteps = 25_000
	switch {
	case w.ask.ByCrossings:
		return crossingSlotSteps[0]
	case w.ask.ByLine:
		return disclosure.LineSlotSteps[0]
	case w.ask.Timed && w.ask.Distance > farSteps*w.Space.Resolution():
		return 32
	case w.ask.Timed:
		return 16
	}
	return w.ask.UsualSlots(sites)
}

// order makes a line of the sites that share an id, if ids are asked for.
func (w *withinMatcher) order(ctx context.Context, p bb.Party, records record.List) error {
	if w.Output.Wants.ID {
		lines := numbering{}
		for i := range records {
			records[i].Number = lines.number(records[i].ID)
		}
	}
	return w.nearTables.order(ctx, p, records)
}

func (w *withinMatcher) fit(ctx context.Context, p bb.Party, usual disclosure.Shape) (disclosure.Shape, error) {
	steps, errCrowded := disclosure.SlotSteps, disclosure.ErrCrowded
	if w.ask.ByLine {
		steps, errCrowded = disclosure.LineSlotSteps, errTooManyInReach
	}
	if w.ask.ByCrossings {
		steps = crossingSlotSteps
	}
	s, err := w.fitSlots(ctx, p, usual, steps)
	if errors.Is(err, space.ErrOverflow) {
		return s, errCrowded
	}
	return s, err
}

func (w *withinMatcher) mostLines(ctx context.Context, p bb.Party) (int, error) {
	return w.tables[p].Overlap(ctx, w.Overlap)
}

func (w *withinMatcher) find(m bb.Machine, asker bb.Party, shapes [2]disclosure.Shape) (hits bb.List[Hit]) {
	holders, sites := w.holders(shapes), shapes[asker.Peer()]
	if !w.ask.ByLine {
		return bb.List[Hit]{{IsReal: nearby.Within(m, w.ask, asker, holders)}}
	}
	if !w.ask.CanList(holders[asker.Peer()].TableShape) {
		m.Fail(errTableTooDense)
		return bb.List[Hit]{{Line: bb.Zeros(make(bb.Word, bb.Width(sites.Lines+1)), shapes[asker].Size)}}
	}
	lines := nearby.Lines{Most: cmp.Or(sites.Lines, sites.Size), AreWanted: w.Output.Wants.Lines}
	for _, reached := range nearby.LinesInReach(m, w.ask, asker, holders, lines, w.describe(m, asker.Peer(), sites)) {
		hit := Hit{Line: reached.Line, Band: reached.Band}
		if !lines.AreWanted {
			hit = Hit{IsReal: reached.Line[0], ID: reached.Description}
		}
		hits = append(hits, hit)
	}
	return hits
}

var errTableTooDense = problem.OverLimit("the sites are too many and too crowded for a table of this kind").
	Hint("use fewer groups or sites, or a shorter --distance; or split the study by region")

// hasCrossings reports whether the points of a run meet a table by crossings.
func (w *withinMatcher) hasCrossings(shapes [2]disclosure.Shape) bool {
	return w.ask.ByCrossings && shapes[bb.Alice].Size > 0 && shapes[bb.Bob].Size > 0
}

// waysToAddUp has that by the rows of such a table, if it fits. If very many lines could reach a
// point, hits are only the last resort.
func (w *withinMatcher) waysToAddUp(m bb.Machine, shapes [2]disclosure.Shape, points histogram.Points, byHits addingUp) []addingUp {
	const mostCovers = 400
	holders, holder := w.holders(shapes), points.Owner.Peer()
	table, lines := holders[holder].TableShape, shapes[holder].Lines
	byRows := func(m bb.Machine) bb.Addends { return nearby.AddUpByRows(m, w.ask, holders, lines, points) }
	switch {
	case !w.hasCrossings(shapes) || !nearby.CanAddUpByRows(m, w.ask, table, points.Groups):
		return []addingUp{byHits}
	case !w.ask.CanList(table) || w.ask.CoverRoom(table, lines) > mostCovers:
		return []addingUp{byRows}
	}
	return []addingUp{byRows, byHits}
}

func (w *withinMatcher) toLines(m bb.Machine, holder bb.Party, shapes [2]disclosure.Shape, totals bb.Addends) bb.Addends {
	if !w.hasCrossings(shapes) {
		return totals
	}
	return nearby.ToTwins(m, holder, w.holders(shapes)[holder], shapes[holder].Lines, totals)
}
