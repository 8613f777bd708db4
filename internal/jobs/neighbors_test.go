package jobs

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/smcgeo/smcgeo/internal/disclosure"
	"github.com/smcgeo/smcgeo/internal/geometry/plane"
	"github.com/smcgeo/smcgeo/internal/record"
	"github.com/smcgeo/smcgeo/internal/testing/rig"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A held point is a record with its owner, and its vector as the manual defines it.
type held struct {
	Site
	owner  bb.Party
	vector [3]int64
}

// globeRadius returns the Earth's mean radius in the units of a vector.
func globeRadius(s Settings) float64 {
	radius := math.Ceil(360 / math.Pi / s.Grid.Precision())
	if s.Metric == Ellipsoid {
		return min(radius, math.Floor((1<<30-2)*6_371_008.8/6_378_137))
	}
	return radius
}

// globeVector returns the vector of a place, from the Earth's centre.
func globeVector(s Settings, place geo.Place) (vector [3]int64) {
	sinLon, cosLon := plane.SinCos(place.X)
	sinLat, cosLat := plane.SinCos(place.Y)
	radius, squash := globeRadius(s), 1.0
	if s.Metric == Ellipsoid {
		const ratio = 1 - 1/298.257223563
		radius, squash = radius*6_378_137/6_371_008.8/math.Hypot(cosLat, ratio*sinLat), ratio*ratio
	}
	for axis, x := range []float64{cosLat * cosLon, cosLat * sinLon, squash * sinLat} {
		vector[axis] = int64(math.Round(x * radius))
	}
	return vector
}

// eitherGlobe returns the ellipsoid for two seeds in three, and else the sphere.
func eitherGlobe(seed int) Metric { return [...]Metric{Ellipsoid, Ellipsoid, Sphere}[seed%3] }

func holdings(s Settings, records scene) (all []held) {
	for p, sites := range records {
		for _, site := range sites {
			h := held{site, bb.Party(p), [3]int64{int64(site.Point.X), int64(site.Point.Y)}}
			if s.Metric.IsOnGlobe() {
				h.vector = globeVector(s, s.Grid.Place(site.Point))
			}
			all = append(all, h)
		}
	}
	return all
}

func (h held) square(o held) *big.Int {
	sum := new(big.Int)
	for axis, x := range h.vector {
		d := big.NewInt(x - o.vector[axis])
		sum.Add(sum, d.Mul(d, d))
	}
	return sum
}

// seenBy returns what p may know of h.
func (h held) seenBy(p bb.Party, reveal Reveal) Site {
	switch {
	case h.owner == p:
		return h.Site
	case reveal == RevealPoint:
		return Site{Side: record.Peer, Point: h.Point}
	case reveal == RevealLabel:
		return Site{Side: record.Peer, ID: h.ID}
	}
	return Site{Side: record.Peer}
}

func wantANN(s Settings, records scene) (want [2]Result) {
	all, space := holdings(s, records), s.space()
	for i, h := range all {
		n, best := Neighbor{Site: h.Site}, -1
		var least *big.Int
		for j, o := range all {
			d := h.square(o)
			if j != i && (best < 0 || cmp.Or(d.Cmp(least), cmp.Compare(o.owner^h.owner, all[best].owner^h.owner), bySite(o.Site, all[best].Site)) < 0) {
				best, least = j, d
			}
		}
		if best >= 0 {
			n.Nearest = all[best].seenBy(h.owner, s.Reveal)
			if n.Located = n.Nearest.Side == record.Own || s.Reveal == RevealPoint; n.Located {
				n.Distance = space.Distance(h.Point, n.Nearest.Point)
			}
		}
		want[h.owner].Neighbors = append(want[h.owner].Neighbors, n)
	}
	return want
}

func wantClosest(s Settings, records scene) (want [2]Result) {
	all, space := holdings(s, records), s.space()
	slices.SortFunc(all, func(a, b held) int {
		return cmp.Or(a.Point.Compare(b.Point), cmp.Compare(a.owner, b.owner), bySite(a.Site, b.Site))
	})
	var best []held
	var least *big.Int
	for i, a := range all {
		for _, b := range all[i+1:] {
			if s.Across && a.owner == b.owner {
				continue
			}
			if d := a.square(b); best == nil || cmp.Or(d.Cmp(least), cmp.Compare(a.owner^b.owner, best[0].owner^best[1].owner),
				a.Point.Compare(best[0].Point), b.Point.Compare(best[1].Point)) < 0 {
				best, least = []held{a, b}, d
			}
		}
	}
	for _, p := range parties[:len(best)] {
		if s.Reveal == RevealDistance {
			halves := new(big.Int).Set(least)
			if !s.Metric.IsOnGlobe() {
				halves.Lsh(halves, 2)
			}
			want[p].Distance = new(space.Length((halves.Sqrt(halves).Uint64() + 1) / 2))
			continue
		}
		want[p].Pair = []Site{best[0].seenBy(p, RevealPoint), best[1].seenBy(p, RevealPoint)}
		if best[0].Point == best[1].Point && best[0].owner != p {
			slices.Reverse(want[p].Pair)
		}
		want[p].Distance = new(space.Distance(best[0].Point, best[1].Point))
	}
	return want
}

// nearJobs is every job and reveal that measures distance.
var nearJobs = []Settings{
	{Job: ANN, Reveal: RevealPoint}, {Job: Closest, Reveal: RevealPoint}, {Job: ANN, Reveal: RevealLabel},
	{Job: Closest, Reveal: RevealDistance}, {Job: ANN, Reveal: RevealSide},
}

func wantNear(s Settings, records scene) [2]Result {
	if s.Job == ANN {
		return wantANN(s, records)
	}
	return wantClosest(s, records)
}

func checkNear(t *testing.T, seed int, settings Settings, fixed [2]shape, s scene) {
	t.Helper()
	settings.Engine = eitherEngine(seed)
	got, _ := inTheClear(t, seed, settings, fixed, s)
	if want := wantNear(settings, s); !reflect.DeepEqual(got, want) {
		t.Fatalf("seed %d, %s %s of %v:\n got %+v\nwant %+v", seed, settings.Job, settings.Reveal, s, got, want)
	}
}

func TestNeighborsOnTinyGrids(t *testing.T) {
	for seed := range rig.Trials(300) {
		dice, settings := rig.Dice(seed), nearJobs[seed%5]
		settings.Grid = squareGrid(t, 1+dice.IntN(5))
		side := 1 << settings.Grid.Bits()
		s := sceneOf(lattice(dice, dice.IntN(2+seed%23), side, 0, false), lattice(dice, dice.IntN(2+seed%19), side, 0, false))
		checkNear(t, seed, settings, padding(dice, s), s)
	}
}

func TestNeighborsOnHardLayouts(t *testing.T) {
	globe, _ := world(t)
	for name, l := range layouts {
		t.Run(name, func(t *testing.T) {
			for seed := range rig.Trials(6) {
				settings := nearJobs[seed%5]
				if settings.Grid = squareGrid(t, 32); seed >= 10 {
					settings.Grid, settings.Metric = globe, eitherGlobe(seed)
				}
				checkNear(t, seed, settings, [2]shape{}, arrange(l, seed, 30+seed%10*10))
			}
		})
	}
}

func TestNeighborsAcrossTheWholeGrid(t *testing.T) {
	for seed := range rig.Trials(40) {
		dice, settings := rig.Dice(seed), nearJobs[seed%5]
		settings.Grid = squareGrid(t, 32)
		checkNear(t, seed, settings, [2]shape{}, sceneOf(lattice(dice, 1+seed%2, 2, 32, true), lattice(dice, 1, 2, 32, true)))
	}
}

func TestNeighborsAtThePolesAndTheAntimeridian(t *testing.T) {
	for seed := range rig.Trials(15) {
		dice, settings := rig.Dice(seed), nearJobs[seed%5]
		var places []geo.Place
		for range 60 {
			near := float64(dice.IntN(4)) * math.Pow(10, -float64(dice.IntN(8)))
			lon, lat, side := float64(dice.IntN(13)*30-180), float64(dice.IntN(3)), float64(dice.IntN(2)*2-1)
			places = append(places, [...]geo.Place{{X: lon, Y: 90 - near}, {X: lon, Y: near - 90}, {X: side * (180 - near), Y: lat}}[seed%3])
		}
		grid, points := world(t, places...)
		settings.Grid, settings.Metric = grid, eitherGlobe(seed/3)
		checkNear(t, seed, settings, [2]shape{}, sceneOf(points[:6+seed], points[6+seed:]))
	}
}

func TestDistancesAreInMetresOrGridUnits(t *testing.T) {
	grid, p := world(t, geo.Place{X: 179.5}, geo.Place{X: -179.5})
	for metric, want := range map[Metric]float64{"": 6378137 * math.Pi / 180, Sphere: 6371008.8 * math.Pi / 180, Plane: 359} {
		for _, reveal := range Closest.Reveals() {
			got, _ := inTheClear(t, 1, Settings{Job: Closest, Reveal: reveal, Grid: grid, Metric: metric}, [2]shape{}, sceneOf(p[:1], p[1:]))
			if d := *got[bb.Bob].Distance; math.Abs(d/want-1) > 3e-7 {
				t.Errorf("metric %q, %s: distance %v, want %v", metric, reveal, d, want)
			}
		}
	}
}

func TestTooFewSlotsRiseOpenlyOrStop(t *testing.T) {
	grid, _ := world(t)
	s := sceneOf(lattice(rig.Dice(1), 400, 1<<10, 12, true), nil)
	config := Config{Settings: Settings{Job: ANN, Grid: grid, Metric: Plane}, Role: Alice, Slots: 1}
	if said := prepared(t, config, s[bb.Alice]); !strings.Contains(said, "do not fit --slots 1\nhint: they fit --slots 8") {
		t.Errorf("with one slot: %s", said)
	}

	defer func(steps []int) { disclosure.SlotSteps = steps }(disclosure.SlotSteps)
	disclosure.SlotSteps, config.Slots = []int{1, 2, 16}, 0
	if said := prepared(t, config, s[bb.Alice]); !strings.Contains(said, "needs 16 slots") {
		t.Errorf("by default: %s", said)
	}
	config.Reveal, s[bb.Bob] = RevealPoint, sceneOf(nil, lattice(rig.Dice(2), 50, 1<<12, 12, true))[bb.Bob]
	checkNear(t, 1, config.Settings, [2]shape{}, s)
}

func TestWhatDoesNotFitStopsBeforeConnecting(t *testing.T) {
	settings, sites := Settings{Job: ANN, Reveal: RevealLabel, Grid: squareGrid(t, 4)}, []Site{{ID: strings.Repeat("é", 16)}, {}}
	for want, config := range map[string]Config{
		"2 points do not fit --pad 1":  {Settings: settings, Role: Bob, Pad: 1},
		"--slots 1025 is out of range": {Settings: settings, Role: Bob, Slots: disclosure.MaxOverlap + 1},
		"at most 5 points":             {Settings: settings, Role: Bob, Pad: 5},
	} {
		if said := prepared(t, config, sites); !strings.Contains(said, want) {
			t.Errorf("got %q, want %q", said, want)
		}
	}
	checkNear(t, 1, settings, [2]shape{}, scene{{{Side: record.Own, Row: 1, ID: sites[0].ID}}, {{Side: record.Own, Row: 1, ID: "a\x00"}}})
	for length, want := range map[int]string{33: "over 32 bytes, and at most 64", 256: "at most 256", 257: "has 257 bytes"} {
		sites[0].ID = strings.Repeat("x", length)
		if said := prepared(t, both(settings)[0], sites); !strings.Contains(said, want) {
			t.Errorf("got %q, want %q", said, want)
		}
	}
}

// revealed is a party's view without the shuffled values that were opened.
func revealed(m bb.Clear, p bb.Party) []bb.Disclosure {
	return slices.DeleteFunc(m.View(p), func(d bb.Disclosure) bool { return d.Op != "reveal" })
}

// Whatever Bob holds, the trace is the same, and what is revealed to Alice is
// fixed by her own points and her answer.
func TestNeighborsShowNothingButTheAnswer(t *testing.T) {
	if testing.Short() {
		t.Skip("it needs many runs, all on one goroutine")
	}
	for _, settings := range nearJobs {
		settings.Grid, settings.To = squareGrid(t, 4), ToAlice
		views, repeats := map[string][]bb.Disclosure{}, 0
		var trace []bb.Step
		for seed := range 120 {
			s := sceneOf(lattice(rig.Dice(seed%3), seed%3*5, 5, 4, false), lattice(rig.Dice(seed), seed%4, 8, 4, false))
			got, m := inTheClear(t, seed, settings, [2]shape{{Size: 10}, {Size: 4}}, s)
			if seed == 0 {
				trace = m.Trace()
			}
			answer := fmt.Sprint(seed%3, got[bb.Alice].Neighbors, got[bb.Alice].Pair, *cmp.Or(got[bb.Alice].Distance, new(-1.0)))
			if earlier, ok := views[answer]; ok {
				if repeats++; !reflect.DeepEqual(earlier, revealed(m, bb.Alice)) {
					t.Fatalf("%s %s, seed %d: Alice saw %v and earlier %v", settings.Job, settings.Reveal, seed, revealed(m, bb.Alice), earlier)
				}
			}
			views[answer] = revealed(m, bb.Alice)
			if !slices.Equal(m.Trace(), trace) || len(revealed(m, bb.Bob)) > 0 {
				t.Fatalf("%s %s, seed %d: the trace differs, or Bob was shown %v", settings.Job, settings.Reveal, seed, revealed(m, bb.Bob))
			}
		}
		if repeats < 20 {
			t.Errorf("%s %s: only %d answers came twice", settings.Job, settings.Reveal, repeats)
		}
	}
}

func TestRealNeighborsMoveTheSameBytesForAnyData(t *testing.T) {
	globe, _ := world(t)
	for i, settings := range nearJobs {
		if testing.Short() && i != 1 {
			continue
		}
		if settings.Grid = squareGrid(t, 32); i < 2 {
			settings.Grid, settings.Metric = globe, eitherGlobe(i+1)
		}
		var first Stats
		for seed, side := range []int{3, 1 << 20} {
			s := sceneOf(lattice(rig.Dice(seed), 25, side, 30, true), lattice(rig.Dice(seed+2), 20, side, 30, true))
			got, stats := forReal(t, settings, s)
			checkEstimate(t, settings, s, stats, 0.002)
			if stats.Duration = 0; seed == 0 {
				first = stats
			}
			if !reflect.DeepEqual(got, wantNear(settings, s)) || !reflect.DeepEqual(stats, first) {
				t.Errorf("%s %s gave %+v, taking %+v and earlier %+v", settings.Job, settings.Reveal, got, stats, first)
			}
		}
	}
}

func TestNeighborsKeepToTheirBudget(t *testing.T) {
	if testing.Short() {
		t.Skip("it only counts")
	}
	globe, _ := world(t)
	// The most round trips, by the number of points. Only those of ann may grow with it.
	rounds := map[Job]map[int]int{
		ANN:     {2048: 76, 8192: 76, 65536: 92},
		Closest: {2048: 13, 8192: 13, 65536: 13},
	}
	for grid, limit := range map[geo.Grid]int64{squareGrid(t, 32): 1.25e6, globe: 1.6e6} {
		for job, share := range map[Job]int64{ANN: 1, Closest: 2} {
			for _, n := range []int{2048, 8192, 65536} {
				cost, err := Estimate(t.Context(), Settings{Job: job, Grid: grid}, Size{Points: n / 2}, Size{Points: n / 2})
				t.Log(job, grid.CRS(), n, cost.Bytes/int64(n), cost.Rounds)
				if err != nil || cost.Bytes > int64(n)*limit/share || cost.Rounds > rounds[job][n] {
					t.Errorf("%s of %d points on %s: %+v (error %v)", job, n, grid.CRS(), cost, err)
				}
			}
		}
	}
}

// Products save bytes and cost round trips, which a run on a few points would not earn back.
func TestANNOnFewPointsTakesNoProducts(t *testing.T) {
	const roundsWithGates = 53
	for _, points := range []int{10, 20} {
		size := Size{Points: points}
		cost, err := Estimate(t.Context(), Settings{Job: ANN, Grid: squareGrid(t, 32)}, size, size)
		if err != nil || cost.Rounds != roundsWithGates {
			t.Errorf("%d points a side: %d round trips (error %v), want %d", points, cost.Rounds, err, roundsWithGates)
		}
	}
}
