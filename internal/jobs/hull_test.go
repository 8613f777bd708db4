package jobs

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/smcgeo/smcgeo/internal/record"
	"github.com/smcgeo/smcgeo/internal/testing/rig"
	"github.com/smcgeo/smcgeo/pkg/algos/hull/convex"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// giftWrap finds the corners by brute force, counter-clockwise from the least.
func giftWrap(s scene) (ring []geo.Point) {
	all := slices.Concat(s[:]...)
	if len(all) == 0 {
		return nil
	}
	for p := slices.MinFunc(all, bySite).Point; !slices.Contains(ring, p); {
		next := p
		for _, site := range all {
			q := site.Point
			if turn := convex.Orient(p, next, q); next == p || turn < 0 || turn == 0 && p.Compare(next) == next.Compare(q) {
				next = q
			}
		}
		ring, p = append(ring, p), next
	}
	return ring
}

func wantHull(s scene, reveal Reveal) (want [2]Result) {
	ring := giftWrap(s)
	for p, sites := range s {
		switch reveal {
		case RevealCount:
			want[p].Count = len(ring)
		case RevealArea:
			want[p].Area = roundedArea(ring)
		case RevealOwn:
			for _, site := range sites {
				if slices.Contains(ring, site.Point) {
					want[p].Corners = append(want[p].Corners, site)
				}
			}
		default:
			sites = slices.SortedFunc(slices.Values(sites), bySite)
			for _, corner := range ring {
				site := Site{Side: record.Peer, Point: corner}
				if i := slices.IndexFunc(sites, func(s Site) bool { return s.Point == corner }); i >= 0 {
					site = sites[i]
				}
				want[p].Corners = append(want[p].Corners, site)
			}
		}
	}
	return want
}

func TestPaperHullGivesTheSameAnswers(t *testing.T) {
	for seed := range rig.Trials(150) {
		dice, side := rig.Dice(seed), 1+seed%7
		s := sceneOf(lattice(dice, dice.IntN(1+seed%25), side, 3, true), lattice(dice, dice.IntN(2+seed%17), side, 3, true))
		settings := Settings{Job: Hull, Method: Paper, Reveal: Hull.Reveals()[seed%3], Grid: squareGrid(t, 3)}
		settings.Engine = eitherEngine(seed)
		got, _ := inTheClear(t, seed, settings, padding(dice, s), s)
		if want := wantHull(s, settings.Reveal); !reflect.DeepEqual(got, want) {
			t.Fatalf("seed %d, %s of %v:\n got %+v\nwant %+v", seed, settings.Reveal, s, got, want)
		}
	}
}

func TestRealPaperHull(t *testing.T) {
	settings := Settings{Job: Hull, Method: Paper, Reveal: RevealAll, Grid: squareGrid(t, 16)}
	s := sceneOf(lattice(rig.Dice(1), 30, 99, 16, true), lattice(rig.Dice(2), 25, 99, 16, true))
	got, stats := forReal(t, settings, s)
	if checkEstimate(t, settings, s, stats, 0.1); !reflect.DeepEqual(got, wantHull(s, RevealAll)) || stats.Boxes["ovl"] == 0 {
		t.Errorf("got %+v, taking %+v", got, stats)
	}
}

func TestHullAgreesWithBruteForce(t *testing.T) {
	for seed := range rig.Trials(900) {
		dice, bits := rig.Dice(seed), 3
		if seed%10 == 0 {
			bits = 32
		}
		side, spread := 1+dice.IntN(7), dice.IntN(2) == 0
		s := sceneOf(lattice(dice, dice.IntN(9), side, bits, spread), lattice(dice, dice.IntN(9), side, bits, spread))
		settings := Settings{Job: Hull, Reveal: Hull.Reveals()[seed%3], Grid: squareGrid(t, bits)}
		settings.Engine = eitherEngine(seed)
		got, _ := inTheClear(t, seed, settings, [2]shape{{Size: 8 + seed%4}, {Size: 8 + seed%7}}, s)
		if want := wantHull(s, settings.Reveal); !reflect.DeepEqual(got, want) {
			t.Fatalf("seed %d, %s of %v:\n got %+v\nwant %+v", seed, settings.Reveal, s, got, want)
		}
	}
}

// parabola returns n points, all corners, whose edges differ little in slope.
func parabola(n int, first uint32) []geo.Point {
	points := make([]geo.Point, n)
	for i := range points {
		k := first + 2*uint32(i)
		points[i] = geo.Point{X: k << 22, Y: k<<22 + k*k}
	}
	return points
}

func TestLargeHullDoublesItsCapacityOpenly(t *testing.T) {
	settings, s := Settings{Job: Hull, Reveal: RevealAll, Grid: squareGrid(t, 32)}, sceneOf(parabola(300, 0), parabola(100, 1))
	if got, _ := inTheClear(t, 1, settings, [2]shape{}, s); !reflect.DeepEqual(got, wantHull(s, RevealAll)) {
		t.Errorf("got %d corners, want 400", len(got[bb.Alice].Corners))
	}
	for pad, want := range map[int]string{0: "more than 256 corners and at most 512", 299: "more than a --pad of 299"} {
		if said := prepared(t, Config{Settings: settings, Role: Alice, Pad: pad}, s[bb.Alice]); !strings.Contains(said, want) {
			t.Errorf("--pad %d says %q, want %q", pad, said, want)
		}
	}
}

func TestHullAboutACenterKeepsThePlacesAsGiven(t *testing.T) {
	grid, p := world(t, geo.Place{X: 179, Y: -17}, geo.Place{X: 179, Y: -15}, geo.Place{X: 179.9, Y: -16},
		geo.Place{X: -179, Y: -17}, geo.Place{X: -179, Y: -15})
	s := sceneOf(p[:3], p[3:])
	want := []Site{{Side: record.Peer, Point: p[3]}, {Side: record.Peer, Point: p[4]}, s[bb.Alice][1], s[bb.Alice][0]}
	for _, method := range []Method{Fast, Paper} {
		settings := Settings{Job: Hull, Method: method, Reveal: RevealAll, Grid: grid, Center: &geo.Place{X: 180, Y: -16}}
		if got, _ := inTheClear(t, 1, settings, [2]shape{}, s); !sameSites(got[bb.Alice].Corners, want) {
			t.Errorf("%s: got %v, want %v", method, got[bb.Alice].Corners, want)
		}
	}
}

// Whatever Bob holds, Alice's view is fixed by her own points and her answer.
func TestHullShowsNothingButTheAnswer(t *testing.T) {
	if testing.Short() {
		t.Skip("it needs many runs, all on one goroutine")
	}
	for _, reveal := range Hull.Reveals() {
		views := map[string][]bb.Disclosure{}
		for seed := range 200 {
			s := sceneOf(lattice(rig.Dice(seed%2), 5, 4, 2, false), lattice(rig.Dice(seed), seed%5, 4, 2, false))
			settings := Settings{Job: Hull, Reveal: reveal, To: ToAlice, Grid: squareGrid(t, 2)}
			got, m := inTheClear(t, seed, settings, [2]shape{{Size: 6}, {Size: 6}}, s)
			view, answer := revealed(m, bb.Alice), fmt.Sprint(seed%2, got[bb.Alice])
			for _, shuffled := range view[1:] {
				slices.Sort(shuffled.Values)
			}
			if earlier, ok := views[answer]; ok && !reflect.DeepEqual(earlier, view) || len(m.View(bb.Bob)) > 0 {
				t.Fatalf("%s, seed %d: Alice saw %v and earlier %v; Bob saw %v", reveal, seed, view, earlier, m.View(bb.Bob))
			}
			views[answer] = view
		}
	}
}

func TestRealHullMovesTheSameBytesForAnyData(t *testing.T) {
	settings := Settings{Job: Hull, Grid: squareGrid(t, 32)}
	var first Stats
	for i, n := range []int{3, 20000} {
		s := sceneOf(lattice(rig.Dice(1), n, 1<<20, 32, true), lattice(rig.Dice(2), n, 1<<20, 32, true))
		got, stats := forReal(t, settings, s)
		if !reflect.DeepEqual(got, wantHull(s, RevealOwn)) {
			t.Errorf("wrong corners of %d points", n)
		}
		checkEstimate(t, settings, s, stats, 0.001)
		if stats.Duration = 0; i == 0 {
			first = stats
		}
		if !reflect.DeepEqual(stats, first) || stats.BytesSent+stats.BytesReceived > 60e6 || stats.Rounds > 10 {
			t.Errorf("%d points took %+v, and 3 took %+v", n, stats, first)
		}
	}
}

func TestRealHullUnderEveryRevealAndAudience(t *testing.T) {
	s := sceneOf(lattice(rig.Dice(1), 9, 5, 3, false), lattice(rig.Dice(2), 9, 6, 3, false))
	for _, reveal := range Hull.Reveals() {
		for _, to := range []Audience{ToBoth, ToAlice, ToBob} {
			want := wantHull(s, reveal)
			for _, p := range parties {
				if !to.includes(p) {
					want[p] = Result{Withheld: true}
				}
			}
			if got, _ := forReal(t, Settings{Job: Hull, Reveal: reveal, To: to, Grid: squareGrid(t, 3)}, s); !reflect.DeepEqual(got, want) {
				t.Errorf("%s to %s:\n got %+v\nwant %+v", reveal, to, got, want)
			}
		}
	}
}

func TestOnlyRevealOwnKeepsTheCopiesOfACorner(t *testing.T) {
	for reveal, want := range map[Reveal]int{RevealOwn: 2000, RevealAll: 1, RevealCount: 1, RevealArea: 1} {
		party, err := newPrepared(t.Context(), both(Settings{Job: Hull, Reveal: reveal, Grid: squareGrid(t, 4)})[0], make([]Site, 2000))
		if err != nil {
			t.Fatal(err)
		}
		if kept := party.task.(*hullTask).own[0].stream.Corners()[0].Copies; len(kept) != want {
			t.Errorf("%s keeps %d copies, want %d", reveal, len(kept), want)
		}
	}
}

func TestQueuedRepeatsOfACornerAllComeBack(t *testing.T) {
	const rows = 3000
	var queue record.Queue
	defer queue.Close()
	party, err := NewParty(both(Settings{Job: Hull, Grid: squareGrid(t, 4)})[bb.Alice])
	if err != nil {
		t.Fatal(err)
	}
	QueueRepeats(party, &queue)
	// The second place is a corner until the last row covers it.
	var want []int
	for row := 1; row <= rows; row++ {
		point := cells(0, 0, 5, 5, 0, 9)[row%3]
		if row == rows {
			point = geo.Point{X: 15, Y: 5}
		}
		if err = cmp.Or(err, party.Add(row, nil, point)); point.X != 5 {
			want = append(want, row)
		}
	}
	task, m := party.task.(*hullTask), rig.Clear(0)
	bob, errBob := task.prepare(t.Context(), bb.Bob, shape{})
	if err = cmp.Or(err, errBob, party.Prepare(t.Context())); err != nil {
		t.Fatal(err)
	}
	result, err := task.run(m, [2]shape{party.shape, bob})[bb.Alice].result()
	var got []int
	err = cmp.Or(err, EachCorner(t.Context(), &result, func(s Site) error {
		got = append(got, s.Row)
		return nil
	}))
	if err != nil || !slices.Equal(got, want) || len(result.Corners) > len(want)/2 {
		t.Errorf("%d rows of %d came back, %d of them from memory (%v)", len(got), len(want), len(result.Corners), err)
	}
}
