package jobs

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/smcgeo/smcgeo/internal/testing/rig"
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

// covers is the even-odd rule with borders, on small coordinates.
func covers(rings [][]geo.Point, p geo.Point) (odd bool) {
	for _, ring := range rings {
		for i, a := range ring {
			b := ring[(i+1)%len(ring)]
			turn := (int(b.X)-int(a.X))*(int(p.Y)-int(a.Y)) - (int(b.Y)-int(a.Y))*(int(p.X)-int(a.X))
			if turn == 0 && min(a.X, b.X) <= p.X && p.X <= max(a.X, b.X) && min(a.Y, b.Y) <= p.Y && p.Y <= max(a.Y, b.Y) {
				return true
			}
			if a.Y > p.Y != (b.Y > p.Y) && turn > 0 == (b.Y > a.Y) {
				odd = !odd
			}
		}
	}
	return odd
}

func wantInside(s Settings, records scene) (want [2]Result) {
	holder := s.Zones.party()
	var zones []Zone
	for _, site := range records[holder] {
		zones = append(zones, Zone{Row: site.Row, ID: site.ID, Rings: ringsOf(site)})
	}
	counts, matches := make([]int, len(zones)), []Match(nil)
	for _, site := range records[holder.Peer()] {
		if i := slices.IndexFunc(zones, func(z Zone) bool { return covers(z.Rings, site.Point) }); i >= 0 {
			counts[i]++
			if matches = append(matches, Match{Site: site}); s.Reveal == RevealLabel {
				matches[len(matches)-1].Zone = zones[i].ID
			}
		}
	}
	want = [2]Result{{Withheld: true}, {Withheld: true}}
	switch s.Reveal {
	case RevealCount:
		for i, n := range counts {
			if n >= s.MinCount {
				zones[i].Count, zones[i].Counted = n, true
			}
		}
		want[holder] = Result{Zones: zones}
	case RevealAny:
		want[holder], want[holder.Peer()] = Result{Any: matches != nil, Zones: zones}, Result{Any: matches != nil}
	default:
		want[holder.Peer()] = Result{Matches: matches}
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
		if settings.Reveal == RevealCount {
			settings.MinCount = seed % 7
		}
		holder, fixed := settings.Zones.party(), [2]shape{}
		if seed%3 == 0 {
			fixed[holder], fixed[holder.Peer()].Size = shape{Size: 70, zones: 3 + seed%5 + 1}, 140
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
		"only alice gets a result":         {Settings: Settings{To: ToBoth}},
		"only bob gets a result":           {Settings: Settings{Reveal: RevealOwn, To: ToAlice}},
		"--min-count 2 does nothing":       {Settings: Settings{Reveal: RevealAny, MinCount: 2}},
		"vertices do not fit --pad 2":      {Pad: 2},
		"2 zones do not fit --pad-zones 1": {PadZones: 1},
		"in at most 9 zones":               {PadZones: 9},
		"those of rows 1 and 2":            {},
		"that you have at most 250 poin":   {Settings: Settings{Zones: Bob, MinCount: 5}},
	} {
		config.Job, config.Grid, config.Role = Inside, squareGrid(t, 3), Alice
		if said := prepared(t, config, overlapping); !strings.Contains(said, want) {
			t.Errorf("got %q, want %q", said, want)
		}
	}
	party, err := NewParty(both(Settings{Job: Inside, Grid: squareGrid(t, 3)})[bb.Alice])
	if err != nil || party.Add(1, nil, geo.Point{}) == nil || party.AddZone(1, nil, [][]geo.Point{{{X: 8}}}) == nil {
		t.Errorf("the zones' holder added a point, or a zone off the grid (error %v)", err)
	}
}
