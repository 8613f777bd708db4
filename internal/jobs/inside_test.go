package jobs

import (
	"context"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/smcgeo/smcgeo/internal/join"
	"github.com/smcgeo/smcgeo/internal/join/zones"
	"github.com/smcgeo/smcgeo/internal/record"
	"github.com/smcgeo/smcgeo/internal/testing/rig"
	"github.com/smcgeo/smcgeo/internal/testing/zonetest"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// ringsOf makes a zone of a record. An id such as "z12" seeds untidy rings near the grid's
// corner, and "all" fills 8 by 8 cells. Otherwise the zone is the line from the point to the diagonal, whose two vertices
// fit the audits.
func ringsOf(site Site) (rings [][]geo.Point) {
	if site.ID == "all" {
		return [][]geo.Point{cells(0, 0, 7, 0, 7, 7, 0, 7)}
	}
	var seed int
	if _, err := fmt.Sscanf(site.ID, "z%d", &seed); err != nil {
		return [][]geo.Point{{site.Point, {X: site.Point.X, Y: site.Point.X}}}
	}
	dice := rig.Dice(seed)
	for range 1 + dice.IntN(2) {
		rings = append(rings, lattice(dice, 3+dice.IntN(5), 8, 0, false))
	}
	return rings
}

// zonesOf returns a function that gives the lines that a point counts for. Whether the zones
// overlap in more than slivers is left to their planner, which has its own tests of that.
func zonesOf(s Settings, sites []Site, lineOf func(site int) int) func(geo.Point) []int32 {
	all, vertices := make([]zones.Zone, len(sites)), 0
	for i, site := range sites {
		all[i] = zones.Zone{Parts: [][][]geo.Point{ringsOf(site)}, Line: int32(lineOf(i))}
		vertices += len(slices.Concat(ringsOf(site)...))
	}
	rule := zones.First
	plan, err := zones.NewMap(context.Background(), all, zones.Every, zones.Shape{Bits: s.Grid.Bits(), Vertices: vertices})
	if !s.FirstMatch && err == nil && plan.Sets != nil {
		rule = zones.Every
	}
	return func(p geo.Point) []int32 { return zonetest.Lines(all, rule, p) }
}

func wantInside(s Settings, records scene) (want [2]Result) {
	holder := s.Zones.party()
	var lines []join.Line
	for _, site := range records[holder] {
		lines = append(lines, join.Line{Row: site.Row, ID: site.ID, Polygons: [][][]geo.Point{ringsOf(site)}})
	}
	zonesAt := zonesOf(s, records[holder], func(site int) int { return site })
	counts, rows := make([]int, len(lines)), []join.Row(nil)
	for _, site := range records[holder.Peer()] {
		row := join.Row{Site: site, Found: true}
		if s.During {
			row.Time = timeOf(site)
		}
		isOutOfPeriod := func(zone int32) bool { return !holdsFor(s, records[holder][zone], site) }
		for i, zone := range slices.DeleteFunc(zonesAt(site.Point), isOutOfPeriod) {
			counts[zone]++
			if s.Reveal == RevealLabel {
				row.PeerID = lines[zone].ID
			}
			if s.Reveal == RevealLabel || i == 0 {
				rows = append(rows, row)
			}
		}
	}
	switch s.Reveal {
	case RevealCount:
		for i, n := range counts {
			if lines[i].Cells = []join.Cell{{IsBlank: true}}; n >= s.MinCount {
				lines[i].Cells, lines[i].Count = []join.Cell{{Count: n}}, n
			}
		}
		want[holder].Zones, want[holder].Table, want[holder.Peer()].Withheld = lines, &join.Table{Lines: lines}, true
	case RevealAny:
		want[holder].Zones, want[holder].Any, want[holder.Peer()].Any = lines, rows != nil, rows != nil
	default:
		want[holder].Withheld, want[holder.Peer()].Matches = true, rows
	}
	return want
}

// zoned returns untidy zones for one party, and points for the other on the same 8 by 8 cells.
func zoned(seed int, holder bb.Party) (s scene) {
	dice := rig.Dice(seed)
	s[holder.Peer()] = sceneOf(lattice(dice, dice.IntN(8)*dice.IntN(20), 8, 0, false), nil)[0]
	for i := range dice.IntN(5) {
		s[holder] = append(s[holder], Site{Row: 2*i + 1, ID: fmt.Sprint("z", 10*seed+i)})
	}
	return s
}

func TestInsideAgreesWithBruteForce(t *testing.T) {
	t.Parallel()
	for seed := range rig.Trials(80) {
		settings := Settings{Job: Inside, Reveal: Inside.Reveals()[seed%4], Zones: []Role{Alice, Bob}[seed/4%2], Grid: squareGrid(t, 3+seed%3)}
		if settings.FirstMatch = seed%5 == 0; settings.Reveal == RevealCount {
			settings.MinCount = seed % 7
		}
		holder, fixed := settings.Zones.party(), [2]shape{}
		if seed%3 == 0 {
			fixed[holder], fixed[holder.Peer()].Size = shape{Size: 70, Lines: 3 + seed%5 + 1}, 140
		}
		checkQuestion(t, seed, settings, fixed, zoned(seed, holder))
	}
}

func TestRealInsideUnderEveryReveal(t *testing.T) {
	t.Parallel()
	for i, reveal := range Inside.Reveals() {
		settings, s := Settings{Job: Inside, Reveal: reveal, Grid: squareGrid(t, 3), Engine: eitherEngine(i)}, zoned(5, bb.Alice)
		if got, _ := forReal(t, settings, s); len(s[bb.Alice]) == 0 || len(s[bb.Bob]) == 0 || !reflect.DeepEqual(got, wantInside(settings, s)) {
			t.Errorf("%s: got %+v, want %+v", reveal, got, wantInside(settings, s))
		}
	}
}

func TestInsideRefusesAndWarns(t *testing.T) {
	overlapping := []Site{{Row: 1, ID: "all"}, {Row: 2, ID: "all"}}
	for want, config := range map[string]Config{
		"only alice gets a result":          {Settings: Settings{To: ToBoth}},
		"only bob gets a result":            {Settings: Settings{Reveal: RevealOwn, To: ToAlice}},
		"--min-count 2 does nothing":        {Settings: Settings{Reveal: RevealAny, MinCount: 2}},
		"vertices do not fit --pad 2":       {Pad: 2},
		"2 zones do not fit --pad-zones 1":  {PadZones: 1},
		"make at most 9 zones":              {PadZones: 9},
		"count up to 2 times":               {},
		"they fit --pad-overlap 2":          {PadOverlap: 1},
		"your --pad-overlap 3":              {PadOverlap: 3},
		"--pad-overlap makes no difference": {Settings: Settings{FirstMatch: true}, PadOverlap: 2},
		"that you have at most 250 poin":    {Settings: Settings{Zones: Bob, MinCount: 5}},
	} {
		config.Job, config.Grid, config.Role = Inside, squareGrid(t, 3), Alice
		if said := prepared(t, config, overlapping); !strings.Contains(said, want) {
			t.Errorf("got %q, want %q", said, want)
		}
	}
	party, err := NewParty(both(Settings{Job: Inside, Grid: squareGrid(t, 3)})[bb.Alice])
	if err != nil || party.Add(1, nil, geo.Point{}) == nil || party.AddRecord(&record.Record{Outline: &record.Outline{Polygons: [][][]geo.Point{{{{X: 8}}}}}}) == nil {
		t.Errorf("the zones' holder added a point, or a zone off the grid (error %v)", err)
	}
}
