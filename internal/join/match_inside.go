package join

import (
	"context"

	"github.com/smcgeo/smcgeo/internal/disclosure"
	"github.com/smcgeo/smcgeo/internal/geometry/space"
	"github.com/smcgeo/smcgeo/internal/halt"
	"github.com/smcgeo/smcgeo/internal/join/histogram"
	"github.com/smcgeo/smcgeo/internal/join/ids"
	"github.com/smcgeo/smcgeo/internal/join/nearby"
	"github.com/smcgeo/smcgeo/internal/join/parts"
	"github.com/smcgeo/smcgeo/internal/join/zones"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/record"
	"github.com/smcgeo/smcgeo/internal/units"
	"github.com/smcgeo/smcgeo/pkg/algos"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// Inside finds every zone whose interior holds the point, and the first of those on whose
// border it lies, in the order of the file. Under FirstMatch, or if the zones overlap only in
// slivers, it finds the first zone that holds the point, borders included. Under During it then keeps
// those whose period holds the point's time, and only then takes the first.
var Inside = &Match{
	Summary: "the line of every zone that holds it",
	Name:    "inside", Takes: []string{"first-match", "during"}, HasZones: true, Gives: Wants{Lines: true, ID: true},
	IsOrdered: true, IDColumn: "zone", Words: insideWords,
	lessOverlap: hintFirstMatch,
	newMatcher:  func(q Question) matcher { return &insideMatcher{Question: q} },
}

func insideWords(q Question, _ func(float64) string) Words {
	w := Words{
		Find: "lie in one of your zones", Every: "every zone of yours at that place, in the order of your file", Where: "where",
		Counted: "lie in " + q.eachLine(),
		Rule:    "for every zone that holds it", Found: "in a zone of %s’s", Legend: "In the zone",
	}
	if q.FirstMatch {
		w.Every, w.Rule = "your first zone at that place", "for the first zone that holds it"
	}
	if q.During {
		w = w.during("zone")
	}
	return w
}

type insideMatcher struct {
	Question
	records [2]record.List
	// orders lists those of a party that asks, in the Morton order.
	orders   [2][]int32
	plan     *zones.Map
	calendar calendar // if the question is timed
	sets     lineSets
}

// ofVertices is disclosure.OfPoints for the vertices of zones.
func ofVertices(vertices int, fixed disclosure.Shape) (disclosure.Shape, error) {
	switch {
	case vertices > disclosure.MaxSize:
		return disclosure.Shape{}, problem.OverLimit("zones and lines may have at most %s vertices in all", units.Count(disclosure.MaxSize)).
			Hint("simplify them, or split them by region")
	case fixed.Size > 0 && vertices > fixed.Size:
		return disclosure.Shape{}, problem.OverLimit("%d vertices do not fit --pad %d", vertices, fixed.Size).
			Hint("raise --pad to at least the number of vertices")
	}
	return disclosure.Shape{Size: max(vertices, fixed.Size)}, nil
}

func (z *insideMatcher) rule() zones.Rule {
	switch {
	case !z.Output.TellsLinesApart():
		return zones.Any
	case z.FirstMatch:
		return zones.First
	}
	return zones.Every
}

func (z *insideMatcher) usual(sites, fixed disclosure.Shape) disclosure.Shape {
	if sites.Depth = fixed.Depth; z.rule() != zones.Any {
		sites.Overlap = z.usualOverlap(fixed)
	}
	return sites
}

func (z *insideMatcher) order(ctx context.Context, p bb.Party, records record.List) error {
	if z.records[p] = records; z.HasSites(p) {
		return nil // the order of the file decides borders
	}
	z.orders[p] = make([]int32, len(records))
	for i := range records {
		z.orders[p][i] = int32(i)
	}
	return halt.Sort(ctx, z.orders[p], func(a, b int32) int { return space.MortonOfPoints(records[a].Point, records[b].Point) })
}

func (z *insideMatcher) mostLines(context.Context, bb.Party) (int, error) {
	return z.sets.largest(), nil
}

// setsOfZones has room for the sets that zones usually make. Those of discs grow as their number
// times their depth. Zones that make more take a greater Overlap.
func setsOfZones(s disclosure.Shape) int {
	const setsPerLineAndLayer = 4
	everySubset := 1 << min(s.Lines, 40)
	return min(setsPerLineAndLayer*s.Lines*s.Overlap, everySubset)
}

func (z *insideMatcher) shapeOf(s disclosure.Shape) zones.Shape {
	shape := zones.Shape{Bits: z.Space.Grid.Bits(), Vertices: s.Size, Depth: s.Depth, Leaves: numbers(s, setsOfZones), AreRowsCheap: z.IsMixed}
	if z.IsTimed() {
		shape.Leaves = calendarRoom(s)
	}
	return shape
}

func (z *insideMatcher) recordIn(asker bb.Party, shapes [2]disclosure.Shape) func(int) int {
	order := z.orders[asker]
	return func(lane int) int {
		if padding := shapes[asker].Size - len(order); lane >= padding { // which comes first
			return int(order[lane-padding])
		}
		return -1
	}
}

// findSet returns the number of the set of lines whose areas hold each point.
func (z *insideMatcher) findSet(m bb.Machine, asker bb.Party, shapes [2]disclosure.Shape) bb.Word {
	holder, lanes, index := asker.Peer(), shapes[asker].Size, z.recordIn(asker, shapes)
	isPoint := bb.InputBit(m, asker, lanes, func(lane int) bool { return index(lane) >= 0 })
	point := func(lane int) geo.Point { return z.records[asker].At(index(lane)).Point }
	set := zones.Locate(m, holder, z.shapeOf(shapes[holder]), z.plan, lanes, point)
	if z.IsTimed() {
		time := bb.Input(m, asker, lanes, nearby.TimeBits, func(lane int) uint64 { return secondOf(z.records[asker].At(index(lane)).Unix) })
		set = z.calendar.setOf(m, holder, shapes[holder], set, time)
	}
	return bb.Call(m, "mask", func(c *bb.Builder) bb.Word { return bb.Mask(c, isPoint, set) })
}

func (z *insideMatcher) waysToAddUp(_ bb.Machine, shapes [2]disclosure.Shape, points histogram.Points, byHits addingUp) []addingUp {
	find := func(m bb.Machine) bb.Word { return z.findSet(m, points.Owner, shapes) }
	return z.waysBySets(shapes[points.Owner.Peer()], find, points, byHits)
}

// waysBySets is waysToAddUp for any way to find the sets.
func (z *insideMatcher) waysBySets(s disclosure.Shape, find func(bb.Machine) bb.Word, points histogram.Points, byHits addingUp) []addingUp {
	search := setSearch{find: find, sets: setsOfZones(s), members: setsOfZones(s) * min(s.Overlap, s.Lines)}
	return z.sets.waysToAddUp(s, search, points, byHits)
}

func (z *insideMatcher) find(m bb.Machine, asker bb.Party, shapes [2]disclosure.Shape) bb.List[Hit] {
	holder := asker.Peer()
	return z.hitsOf(m, holder, shapes[holder], z.sets.expand(m, holder, z.findSet(m, asker, shapes), shapes[holder], setsOfZones))
}

// hitsOf returns those of some lines. If the output wants ids, a line has the number of a record with its id.
func (z *insideMatcher) hitsOf(m bb.Machine, holder bb.Party, s disclosure.Shape, lines bb.List[bb.Word]) bb.List[Hit] {
	if z.Output.Wants.Lines {
		return hitsOfLines(lines)
	}
	all := bb.Concat(m, lines...)
	var hits Hit
	if z.Output.Wants.ID {
		table := ids.Input(m, holder, s, 1+s.Lines, func(line int) []byte { return z.records[holder].At(line - 1).ID })
		hits.ID = algos.Lookup(m, table, all)
	}
	hits.IsReal = bb.Call(m, "any", func(c *bb.Builder) bb.Bit { return c.Or(all...) })
	return parts.Cut(hits, len(lines))
}
