package jobs

import (
	"cmp"
	"context"
	"fmt"
	"strconv"
	"strings"

	"github.com/smcgeo/smcgeo/internal/halt"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/record"
	"github.com/smcgeo/smcgeo/internal/units"
	"github.com/smcgeo/smcgeo/pkg/algos/zones"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// Inside places one party's points in the other's Zones. A point belongs to the first zone
// that holds it, borders included. Under RevealCount the zones' holder learns how many
// points each has. Under RevealOwn the points' holder learns which of its records lie in a
// zone, and under RevealLabel in which. RevealAny tells whether there is one.
const Inside Job = "inside"

var insideJob = definition{
	job: Inside,
	reveals: []reveal{
		{name: RevealCount, only: hasZones, discloses: insideCounts},
		{name: RevealOwn, only: hasPoints, discloses: always(disclosure{
			learns: "which of its points lie in one of your zones; " + latticeMapsZones,
			hides:  hidesNames,
		})},
		{name: RevealLabel, only: hasPoints, ids: sendsNamedIDs, discloses: always(disclosure{
			learns: "the id of your zone that holds each of its points; " + latticeMapsZones,
			hides:  []secret{secretRows},
		})},
		{name: RevealAny, discloses: insideAny},
	},
	methods:    []Method{Fast},
	engine:     Mixed,
	parameters: []*Parameter{zonesHolder, leastCount, padZones, maxPeerLines, depth},
	needs: func(s Settings, p bb.Party) Needs {
		return Needs{Zones: p == hasZones(s), PeerZones: p == hasPoints(s)}
	},
	newTask: newInsideTask,
}

func hasZones(s Settings) bb.Party  { return s.Zones.party() }
func hasPoints(s Settings) bb.Party { return s.Zones.party().Peer() }

const latticeMapsZones = "a lattice of points maps out your zones"

func insideAny(c Config) disclosure {
	if c.Role.party() == hasZones(c.Settings) {
		return disclosure{learns: "whether any of its points lies in one of your zones; with one point, that tests one place", hides: hidesNames}
	}
	return disclosure{learns: "whether any of your points lies in one of its zones; a tiny zone tests one address", hides: hidesCountAndNames}
}

// insideCounts does not call the number of points a secret: the zones may hold them all.
func insideCounts(c Config) disclosure {
	const counts = "how many of your points lie in each of its zones"
	sentences := []string{
		counts,
		"A tiny zone tests one address, and a grid of small zones maps all your points in one run",
		"Zones that cover everything give your total, whatever --pad is",
	}
	if c.MinCount > 1 {
		sentences = []string{
			fmt.Sprintf("%s that holds %d or more, and that the others hold fewer", counts, c.MinCount),
			"A grid of small zones maps every place that has so many, in one run",
			"It can get smaller counts by redrawing its zones and running again",
			"Zones that cover all your points give your total if none is blank",
			blanksBySubtraction(c),
		}
	}
	return disclosure{learns: strings.Join(sentences, ". "), hides: hidesNames}
}

var zonesHolder = oneOf(Parameter{
	Name: "zones", Usage: "whose file holds the polygons; the other's holds points (default alice)",
	complete: func(c *Config) error { return choose(c.Job, "--zones", &c.Zones, []Role{Alice, Bob}) },
}, func(c *Config) *Role { return &c.Zones }, Alice, Bob)

var leastCount = field(Parameter{
	Name: "min-count", Kind: "K", Usage: "leave a count empty if it is below this",
	complete: func(c *Config) error {
		showsCounts := c.Reveal == RevealCount || c.Job == Tally
		if c.MinCount < 0 || c.MinCount > 0 && !showsCounts {
			return problem.BadInput("--min-count %d does nothing under --reveal %s", c.MinCount, c.Reveal).
				Hint("give a number above zero with --reveal count, or leave it out")
		}
		return nil
	},
}, func(c *Config) *int { return &c.MinCount }, units.AtLeast(1), strconv.Itoa)

var padZones = field(Parameter{
	Name: "pad-zones", Kind: "N", Own: true, Usage: "the number of zones that the other side sees, whatever your file holds",
}, func(c *Config) *int { return &c.PadZones }, units.AtLeast(1), strconv.Itoa)

// insideTask keeps the points in its records.
type insideTask struct {
	Settings
	records
	holder   bb.Party // of the zones
	zones    []record.Zone
	vertices int
	plan     *zones.Map
	// Each zone has a Number, of which there are so many. Unless isNumbered says that they
	// come with one, each gets the next.
	numbers    int
	isNumbered bool
}

func newInsideTask(s Settings) (task, error) {
	return &insideTask{Settings: s, holder: hasZones(s)}, nil
}

// tellsZonesApart reports whether it matters which zone a point is in. If not, the peer
// has no need of their number.
func (s Settings) tellsZonesApart() bool {
	return s.Reveal == RevealCount || s.Reveal == RevealLabel
}

var errTooManyVertices = problem.OverLimit("inside takes zones of at most %s vertices in all", units.Count(maxSize)).
	Hint("simplify the borders, or split the zones by region")

func (t *insideTask) addZone(z *record.Zone) error {
	vertices := t.vertices
	for _, ring := range z.Rings() {
		vertices += len(ring)
	}
	if max(vertices, len(t.zones)+1) > maxSize {
		return errTooManyVertices
	}
	zone := z.Clone()
	if !t.isNumbered {
		zone.Number = int32(len(t.zones))
	}
	t.zones, t.vertices, t.numbers = append(t.zones, zone), vertices, max(t.numbers, int(zone.Number)+1)
	return nil
}

// listZones returns the zones as a Result shows them.
func (t *insideTask) listZones() (list []Zone) {
	for _, z := range t.zones {
		zone := Zone{Row: z.Row, ID: string(z.ID), Rings: z.Rings(), Kept: z.Kept()}
		if len(z.Parts) > 1 {
			zone.Parts = z.Parts
		}
		list = append(list, zone)
	}
	return list
}

// usualZones is what so many vertices are taken to make, where the zones are not known.
func usualZones(vertices int) int {
	const verticesPerZone = 50
	return max(1, (vertices+verticesPerZone-1)/verticesPerZone)
}

func (t *insideTask) usual(p bb.Party, size int, fixed shape) (shape, error) {
	switch {
	case p != t.holder:
		return t.records.usual(p, size, t.hidingTotal(size, fixed))
	case size > maxSize:
		return shape{}, errTooManyVertices
	case fixed.size > 0 && size > fixed.size:
		return shape{}, problem.OverLimit("%d vertices do not fit --pad %d", size, fixed.size).
			Hint("raise --pad to at least the number of vertices")
	}
	s := shape{size: max(size, fixed.size), depth: fixed.depth}
	if t.tellsZonesApart() {
		s.zones = cmp.Or(fixed.zones, usualZones(size))
	}
	return s, nil
}

func (t *insideTask) prepare(ctx context.Context, p bb.Party, fixed shape) (shape, error) {
	if p != t.holder {
		s, err := t.usual(p, len(t.all[p]), fixed)
		return s, cmp.Or(err, halt.Sort(ctx, t.all[p], func(a, b record.Record) int { return inMortonOrder(a.Point, b.Point) }))
	}
	s, err := t.usual(p, t.vertices, fixed)
	if err != nil {
		return s, err
	}
	if t.tellsZonesApart() {
		if s.zones = cmp.Or(fixed.zones, max(1, t.numbers)); s.zones < t.numbers {
			return s, problem.OverLimit("%d zones do not fit --pad-zones %d", t.numbers, s.zones).
				Hint("raise it to at least the number of zones")
		}
	}
	unions := make([]zones.Union, len(t.zones))
	for i, zone := range t.zones {
		unions[i] = zones.Union{Parts: zone.Parts, Number: int(zone.Number)}
	}
	if t.plan, err = zones.NewUnionMap(ctx, t.Grid.Bits(), unions, s.ofZones()); err != nil {
		return s, err
	}
	s.depth = t.plan.Depth()
	return s, misfit(s, fixed)
}

func (s shape) ofZones() zones.Shape {
	return zones.Shape{Vertices: s.size, Zones: s.zones, Depth: s.depth}
}

func (t *insideTask) counted(p bb.Party) string {
	if p == t.holder {
		return "vertices"
	}
	return t.records.counted(p)
}

func (t *insideTask) shows(p bb.Party, own, fixed shape) sight {
	if p != t.holder {
		return t.records.shows(p, own, t.hidingTotal(own.size, fixed))
	}
	text := "that you have " + paddable(fmt.Sprintf("%d vertices", own.size), fixed.size, pad)
	if own.zones > 0 {
		text += " in " + paddable(units.Plural(own.zones, "zone"), fixed.zones, padZones)
	}
	if fixed.size == 0 {
		text += ", which can identify a published boundary"
	}
	return sight{text: text}
}

func (t *insideTask) warnings(p bb.Party, fixed shape) []string {
	if p == t.holder && t.tellsZonesApart() {
		if a, b, ok := t.plan.Overlap(); ok {
			overlap := fmt.Sprintf("zones overlap, such as those of rows %d and %d; a point belongs to the first in the file that holds it", t.zones[a].Row, t.zones[b].Row)
			return []string{problem.Text(overlap, "if that is not what you want, reorder the zones or cut them apart")}
		}
	}
	return nil
}
