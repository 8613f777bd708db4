package join

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/smcgeo/smcgeo/internal/disclosure"
	"github.com/smcgeo/smcgeo/internal/geometry/zoning"
	"github.com/smcgeo/smcgeo/internal/join/measure"
	"github.com/smcgeo/smcgeo/internal/record"
	"github.com/smcgeo/smcgeo/internal/testing/rig"
	"github.com/smcgeo/smcgeo/internal/testing/zonetest"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A land is a square of a grid, in which scenes are drawn.
type land struct {
	name   string
	space  measure.Space
	corner geo.Point
	side   uint32
}

func lands(t *testing.T) []land {
	grid := func(crs geo.CRS, step float64, bounds *geo.Box) geo.Grid {
		g, err := geo.NewGrid(crs, step, bounds)
		if err != nil {
			t.Fatal(err)
		}
		return g
	}
	world := grid(geo.LonLat, 1e-7, nil)
	return []land{
		{"a small plane", measure.Plane(grid(geo.Planar, 1, &geo.Box{Max: geo.Place{X: 499, Y: 499}})), geo.Point{}, 500},
		{"a wide plane", measure.Plane(grid(geo.Planar, 0.01, nil)), geo.Point{X: 3e9, Y: 1e9}, 1e6},
		{"a town", measure.Ellipsoid(world), geo.Point{X: 185e7, Y: 142e7}, 4e5},
		{"the far north", measure.Sphere(world), geo.Point{X: 360e7 - 4e5, Y: 170e7}, 4e5},
		{"a coarse world", measure.Sphere(grid(geo.LonLat, 0.01, nil)), geo.Point{X: 9000, Y: 2000}, 14000},
	}
}

// A scene is some shapes, and points that each have a group of their own.
type scene struct {
	Question
	sites, points []*record.Record
}

func (l land) scene(dice *rand.Rand, match *Match, output *Output) scene {
	s := scene{Question: Question{Match: match, Output: output, Asks: []Ask{{asker, []bb.Party{asker}}}, Space: l.space, Round: l.space.Resolution()}}
	// Vertices lie on a coarse lattice, so that lines often meet and coincide.
	vertex := func() geo.Point {
		return geo.Point{X: l.corner.X + l.side/5*dice.Uint32N(5), Y: l.corner.Y + l.side/5*dice.Uint32N(5)}
	}
	for row := range 1 + dice.IntN(4) {
		from := dice.Int64N(6)
		site := &record.Record{Row: row + 1, ID: []byte{'a' + byte(row)}, Point: vertex(), Unix: from, Period: record.Period{From: from, Until: from + dice.Int64N(4)}}
		path := []geo.Point{vertex(), vertex(), vertex(), vertex()}
		switch kind := dice.IntN(3); {
		case kind == 0 || match.HasZones:
			site.Outline = &record.Outline{Polygons: [][][]geo.Point{[][]geo.Point{path, {vertex(), vertex(), vertex()}}[:1+dice.IntN(2)]}}
		case kind == 1 || row == 0:
			site.Outline = &record.Outline{Paths: [][]geo.Point{path[:1+dice.IntN(4)]}}
		}
		s.sites = append(s.sites, site)
	}
	for row := range 24 {
		at := geo.Point{X: l.corner.X + dice.Uint32N(l.side), Y: l.corner.Y + dice.Uint32N(l.side)}
		if row%4 == 0 {
			at = vertex()
		}
		s.points = append(s.points, &record.Record{Row: row + 1, Point: at, Unix: dice.Int64N(9), Groups: [][]byte{{'A' + byte(row)}}})
	}
	reach := float64(l.side) * l.space.Resolution() / 8
	switch {
	case match == Within && output == Counts:
		s.Distances = []float64{reach * float64(dice.IntN(2)) / 3, reach}
	case match == Within || match == Nearest && dice.IntN(2) == 0:
		s.Distances = []float64{reach}
	}
	return s
}

// toEdge searches along an edge for the place that is nearest to p.
func (s scene) toEdge(p, from, to geo.Point) float64 {
	at := func(share float64) float64 {
		between := func(a, b uint32) uint32 { return uint32(math.Round(float64(a) + share*(float64(b)-float64(a)))) }
		return s.Space.Distance(p, geo.Point{X: between(from.X, to.X), Y: between(from.Y, to.Y)})
	}
	const samples = 8
	best, least := 0.0, at(0)
	for step := 1.0 / samples; step > 1e-7; step /= samples / 2 {
		middle := best
		for i := -samples; i <= samples; i++ {
			share := min(max(middle+float64(i)*step, 0), 1)
			if distance := at(share); distance < least {
				best, least = share, distance
			}
		}
	}
	return least
}

// holding returns the sites whose areas hold p, by the rule on borders.
func (s scene) holding(p geo.Point) []int32 {
	var zones []zoning.Zone
	for i, site := range s.sites {
		if site.Outline != nil {
			zones = append(zones, zoning.Zone{Parts: site.Outline.Polygons, Line: int32(i)})
		}
	}
	return zonetest.Lines(zones, zoning.Every, p)
}

func (s scene) isInPeriod(point, site *record.Record) bool {
	if s.Window != nil {
		return max(point.Unix-site.Unix, site.Unix-point.Unix) <= int64(s.Window.Seconds())
	}
	return !s.During || site.Period.From <= point.Unix && point.Unix <= site.Period.Until
}

// distances returns that of each site from a point. It is infinite out of the site's period.
func (s scene) distances(point *record.Record) (all []float64) {
	for i, site := range s.sites {
		paths, least := [][]geo.Point{{site.Point}}, math.Inf(1)
		if site.Outline != nil {
			paths = slices.Clone(site.Outline.Paths)
			for _, ring := range slices.Concat(site.Outline.Polygons...) {
				paths = append(paths, slices.Concat(ring, ring[:1]))
			}
		}
		for _, path := range paths {
			for k := 0; k < len(path) && !s.Match.HasZones; k++ {
				least = min(least, s.toEdge(point.Point, path[max(k-1, 0)], path[k]))
			}
		}
		if slices.Contains(s.holding(point.Point), int32(i)) {
			least = 0
		}
		if !s.isInPeriod(point, site) {
			least = math.Inf(1)
		}
		all = append(all, least)
	}
	return all
}

func (s scene) run(t *testing.T, dice *rand.Rand) Result {
	engine := []bb.Engine{{}, rig.Eager}[dice.IntN(2)]
	s.IsMixed = engine.Mixed
	j := New(s.Question)
	j.Configure(asker, Own{Splits: []record.Split{{Column: "row"}}})
	shapes, err := prepare(t, j, [2][]*record.Record{holder: s.sites, asker: s.points}, [2]disclosure.Shape{asker: {Size: 30}})
	if err != nil {
		t.Fatal(err)
	}
	m := engine.NewClear(dice)
	outcomes := j.Run(m, shapes)
	if m.Err() != nil {
		t.Fatal(m.Err())
	}
	return outcomes[asker]()
}

// found returns the band of each site that a result has for a point.
func (s scene) found(r Result, point int) map[int]int {
	bands := map[int]int{}
	if r.Table != nil {
		for site, line := range r.Table.Lines {
			for i, cell := range line.Cells {
				for repeat := 0; cell.Group == point && repeat < cell.Count; repeat++ {
					if _, isTwice := bands[site]; isTwice {
						return map[int]int{site: -1}
					}
					bands[site] = i / len(s.points)
				}
			}
		}
	}
	for _, row := range r.Matches {
		if row.Row == point+1 && row.Found && row.PeerID != "" {
			bands[int(row.PeerID[0]-'a')] = 0
		}
	}
	return bands
}

// check holds what a result says of one point against brute force, to 10 steps of the grid.
func (s scene) check(r Result, point int) error {
	distances, found, slack := s.distances(s.points[point]), s.found(r, point), 10*s.Space.Resolution()
	limits := s.Distances
	if len(limits) == 0 {
		limits = []float64{math.MaxFloat64 / 2}
	}
	least, last := slices.Min(distances), limits[len(limits)-1]
	row := slices.IndexFunc(r.Matches, func(row Row) bool { return row.Row == point+1 && row.Found })
	isFound := row >= 0 || len(found) > 0
	wrong := fmt.Errorf("point %d finds %v at the distances %v of %v", point, found, distances, limits)
	switch {
	case isFound && least > last+slack, !isFound && least <= max(last-slack, 0):
		return wrong
	case isFound && s.Output == Distance && math.Abs(r.Matches[row].Distance-least) > slack:
		return fmt.Errorf("%w, and is said to be %v away", wrong, r.Matches[row].Distance)
	case !s.Output.TellsLinesApart():
		return nil
	}
	for site, distance := range distances {
		band, isHit := found[site]
		switch {
		case band < 0, isHit && distance > limits[band]+slack, isHit && s.Match == Nearest && distance > least+slack:
			return wrong
		case s.Match != Nearest && !isHit && distance <= max(last-slack, 0), band > 0 && distance <= max(limits[band-1]-slack, 0):
			return wrong
		}
	}
	return nil
}

func TestShapesAndPeriodsAgreeWithBruteForce(t *testing.T) {
	t.Parallel()
	questions := []struct {
		match  *Match
		output *Output
	}{
		{Within, Counts}, {Within, Records}, {Within, IDs}, {Nearest, Counts}, {Nearest, IDs}, {Nearest, Distance},
		{Inside, Counts}, {Inside, Records}, {Inside, IDs},
	}
	all := lands(t)
	for seed := range rig.Trials(270) {
		dice, q, l := rig.Dice(seed), questions[seed%len(questions)], all[seed%len(all)]
		s := l.scene(dice, q.match, q.output)
		s.During = q.match == Inside || q.match == Within && dice.IntN(2) == 0
		if q.match == Within && !s.During && dice.IntN(3) == 0 {
			s.Window = new(2 * time.Second)
		}
		result := s.run(t, dice)
		for point := range s.points {
			if err := s.check(result, point); err != nil {
				t.Fatalf("seed %d, %s with %s in %s: %v", seed, q.match.Name, q.output.Name, l.name, err)
			}
		}
	}
}

func pathSite(row int, coordinates ...uint32) *record.Record {
	var path []geo.Point
	for xy := range slices.Chunk(coordinates, 2) {
		path = append(path, geo.Point{X: xy[0], Y: xy[1]})
	}
	return &record.Record{Row: row, ID: []byte{'a' + byte(row-1)}, Outline: &record.Outline{Paths: [][]geo.Point{path}}}
}

func TestANearestPlaceCountsForEveryLineThatHasIt(t *testing.T) {
	for name, c := range map[string]struct {
		sites []*record.Record
		at    geo.Point
		want  int
	}{
		"beyond a junction":    {[]*record.Record{pathSite(1, 100, 100, 200, 210), pathSite(2, 200, 210, 310, 100)}, geo.Point{X: 205, Y: 400}, 2},
		"beside a junction":    {[]*record.Record{pathSite(1, 100, 100, 200, 210), pathSite(2, 200, 210, 310, 100)}, geo.Point{X: 100, Y: 200}, 1},
		"on a side road's end": {[]*record.Record{pathSite(1, 0, 0, 300, 100), pathSite(2, 150, 50, 90, 400)}, geo.Point{X: 150, Y: 50}, 2},
		"on a crossing":        {[]*record.Record{pathSite(1, 0, 0, 301, 301), pathSite(2, 0, 300, 300, 0)}, geo.Point{X: 150, Y: 150}, 2},
		"along a shared way":   {[]*record.Record{pathSite(1, 0, 0, 300, 100), pathSite(2, 450, 150, 100, 33)}, geo.Point{X: 180, Y: 130}, 2},
		"past a shared way":    {[]*record.Record{pathSite(1, 0, 0, 300, 100), pathSite(2, 450, 150, 100, 33)}, geo.Point{X: 380, Y: 170}, 1},
		"between two roads":    {[]*record.Record{pathSite(1, 0, 0, 300, 0), pathSite(2, 0, 100, 300, 100)}, geo.Point{X: 150, Y: 50}, 1},
	} {
		s := lands(t)[0].scene(rig.Dice(0), Nearest, Counts)
		s.Distances, s.sites, s.points[0].Point = nil, c.sites, c.at
		if found := s.found(s.run(t, rig.Dice(0)), 0); len(found) != c.want {
			t.Errorf("%s: it counts for %v", name, found)
		}
		s.FirstMatch = true
		if found := s.found(s.run(t, rig.Dice(0)), 0); len(found) != 1 {
			t.Errorf("%s: under FirstMatch it counts for %v", name, found)
		}
	}
}

func TestAMergedLineCountsAPointOnce(t *testing.T) {
	for _, match := range []*Match{Within, Inside} {
		s := scene{Question: questionOf(t, match, Counts, holder), points: []*record.Record{{Point: geo.Point{X: 1, Y: 1}, Unix: 5}}}
		s.During = true
		for row, until := range []int64{4, 5, 6} {
			site := siteAt(Inside, row+1, geo.Point{})
			site.Label, site.Period = []byte("one"), record.Period{From: 0, Until: until}
			s.sites = append(s.sites, site)
		}
		j := New(s.Question)
		j.Configure(holder, Own{MergeBy: "name"})
		shapes, err := prepare(t, j, [2][]*record.Record{holder: s.sites, asker: s.points}, [2]disclosure.Shape{})
		if err != nil {
			t.Fatal(err)
		}
		if result, _ := inTheClear(t, 0, j, shapes); len(result.Table.Lines) != 1 || result.Table.Lines[0].Count != 1 {
			t.Errorf("%s gives %+v", match.Name, result.Table.Lines)
		}
	}
}

// Noise is made for the Overlap, so sites of which a point counts for more must be refused.
func TestTheOverlapOfShapesIsNeverUnderstated(t *testing.T) {
	t.Parallel()
	accepted := 0
	for seed := range rig.Trials(90) {
		dice := rig.Dice(seed)
		s := lands(t)[seed/3%3].scene(dice, Matches[seed%3], Counts)
		s.During = s.Match != Nearest && dice.IntN(2) == 0
		result, most := s.run(t, dice), 0
		for point := range s.points {
			most = max(most, len(s.found(result, point)))
		}
		check := func(overlap int) error {
			s.Epsilon, s.Overlap = "1", overlap
			_, err := prepare(t, New(s.Question), [2][]*record.Record{holder: s.sites}, [2]disclosure.Shape{})
			return err
		}
		if most > 1 && check(most-1) == nil {
			t.Fatalf("seed %d: a point counts for %d lines, and fewer are accepted", seed, most)
		}
		if check(max(most, 1)) == nil {
			accepted++
		}
	}
	if accepted < rig.Trials(90)/2 {
		t.Errorf("only %d scenes are accepted with the overlap that their points show", accepted)
	}
}

// checkShapesAreHidden requires the same steps for any shapes, periods and points of one announced shape.
func checkShapesAreHidden(t *testing.T, match *Match, output *Output, during bool) error {
	var first []bb.Step
	for seed := range 4 {
		s := lands(t)[0].scene(rig.Dice(seed), match, output)
		s.During, s.Distances = during, questionOf(t, match, output, asker).Distances
		j := New(s.Question)
		fixed := [2]disclosure.Shape{holder: {Size: 40, Lines: 4, Slots: 8, Depth: 8, Overlap: 4}, asker: {Size: 30}}
		shapes, err := prepare(t, j, [2][]*record.Record{holder: s.sites, asker: s.points[seed:]}, fixed)
		if err != nil {
			t.Fatal(err)
		}
		_, m := inTheClear(t, seed, j, shapes)
		if first == nil {
			first = rig.Skeleton(m.Trace())
		}
		isTold := slices.ContainsFunc(m.View(holder), func(d bb.Disclosure) bool { return d.Op == "reveal" })
		if isTold || !slices.Equal(rig.Skeleton(m.Trace()), first) {
			return errLeak
		}
	}
	return nil
}

func TestPrivacyOfShapesAndPeriods(t *testing.T) {
	t.Parallel()
	leaky := *Records
	leaky.make = func(s Search, m bb.Machine) revealer {
		rig.Mask(m, holder, 1, make([]int, 1+s.records[holder][0].Period.Until))
		return Records.make(s, m)
	}
	for _, match := range Matches {
		during := match.Uses("during")
		for _, output := range Outputs {
			if !match.Serves(output) || output.Wants.Place {
				continue
			}
			if err := errors.Join(checkShapesAreHidden(t, match, output, false), checkShapesAreHidden(t, match, output, during)); err != nil {
				t.Errorf("%s with %s: %v", match.Name, output.Name, err)
			}
		}
		if checkShapesAreHidden(t, match, &leaky, during) == nil {
			t.Errorf("%s: a step that follows a date is not caught", match.Name)
		}
	}
}
