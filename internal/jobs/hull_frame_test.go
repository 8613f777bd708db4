package jobs

import (
	"errors"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/smcgeo/smcgeo/internal/record"
	"github.com/smcgeo/smcgeo/internal/testing/rig"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

func degreeGrid(tb testing.TB, step float64, box *geo.Box) geo.Grid {
	grid, err := geo.NewGrid(geo.LonLat, step, box)
	if err != nil {
		tb.Fatal(err)
	}
	return grid
}

// lonLats returns points from their longitudes and latitudes in turn.
func lonLats(tb testing.TB, grid geo.Grid, degrees ...float64) (points []geo.Point) {
	for p := range slices.Chunk(degrees, 2) {
		point, _, err := grid.Snap(geo.Place{X: p[0], Y: p[1]})
		if err != nil {
			tb.Fatal(err)
		}
		points = append(points, point)
	}
	return points
}

// wantFlatHull is wantHull on a grid of whole degrees. It moves the west past 180
// if all points then fit in under 180 degrees, and did not before.
func wantFlatHull(s scene, grid geo.Grid, reveal Reveal) (want [2]Result, isAcross bool) {
	var unrolled scene
	var lons, movedLons []float64
	for p, sites := range s {
		for _, site := range sites {
			lon := grid.Place(site.Point).X
			if lons = append(lons, lon); lon < 0 {
				lon, site.Point.X = lon+360, site.Point.X+uint32(360/grid.Precision())
			}
			movedLons, unrolled[p] = append(movedLons, lon), append(unrolled[p], site)
		}
	}
	fit := func(lons []float64) bool { return len(lons) == 0 || slices.Max(lons)-slices.Min(lons) < 180 }
	if fit(lons) || !fit(movedLons) {
		return wantHull(s, reveal), false
	}
	want = wantHull(unrolled, reveal)
	for p := range want {
		corners := want[p].Corners
		for i, corner := range corners {
			holder := p
			if corner.Side == record.Peer {
				holder = 1 - p
			}
			if reveal == RevealOwn {
				corners[i] = s[p][corner.Row-1]
				continue
			}
			there := slices.DeleteFunc(slices.Clone(s[holder]), func(site Site) bool { return unrolled[holder][site.Row-1].Point != corner.Point })
			if corners[i] = slices.MinFunc(there, bySite); corner.Side == record.Peer {
				corners[i] = Site{Side: record.Peer, Point: corners[i].Point}
			}
		}
		if reveal == RevealAll {
			least := slices.IndexFunc(corners, func(c Site) bool { return bySite(c, slices.MinFunc(corners, bySite)) == 0 })
			want[p].Corners, want[p].Crosses180 = slices.Concat(corners[least:], corners[:least]), true
		}
	}
	return want, true
}

// nearThePacific returns up to four points, most of them within 90 degrees of longitude 180.
func nearThePacific(tb testing.TB, dice *rand.Rand, grid geo.Grid) (points []geo.Point) {
	reach := grid.Bounds().Max.X
	for range dice.IntN(5) {
		lon := reach - 30*float64(dice.IntN(int(reach)/30-2))
		if dice.IntN(12) == 0 {
			lon = 30 * float64(dice.IntN(3))
		}
		points = append(points, lonLats(tb, grid, lon*float64(1-2*dice.IntN(2)), 30*float64(dice.IntN(4)-2))...)
	}
	return points
}

func TestHullIsTakenInTheFrameThatHoldsAllPoints(t *testing.T) {
	t.Parallel()
	grids := []geo.Grid{degreeGrid(t, 30, nil), degreeGrid(t, 1, &geo.Box{Min: geo.Place{X: -120, Y: -60}, Max: geo.Place{X: 120, Y: 30}})}
	taken := map[bool]int{}
	for seed := range rig.Trials(400) {
		dice, grid := rig.Dice(seed), grids[seed%5/4]
		s := sceneOf(nearThePacific(t, dice, grid), nearThePacific(t, dice, grid))
		settings := Settings{Job: Hull, Method: []Method{Fast, Paper}[seed%2], Reveal: Hull.Reveals()[seed%3], Grid: grid, Engine: eitherEngine(seed)}
		got, _ := inTheClear(t, seed, settings, [2]shape{{Size: 4}, {Size: 5}}, s)
		want, isAcross := wantFlatHull(s, grid, settings.Reveal)
		if taken[isAcross]++; !reflect.DeepEqual(got, want) {
			t.Fatalf("seed %d, %s of %v:\n got %+v\nwant %+v", seed, nameOf(settings), s, got, want)
		}
	}
	if len(taken) < 2 {
		t.Errorf("one frame was never taken: %v", taken)
	}
}

func TestFrameTurnsAtOneStepUnder180Degrees(t *testing.T) {
	// The triangle holds the last point only if it is taken across longitude 180.
	for _, c := range []struct {
		step, west float64
		corners    int
	}{{1e-7, -90, 4}, {1e-7, -90.0000001, 3}, {0.7, -88.9, 4}, {0.7, -90.3, 3}} {
		grid := degreeGrid(t, c.step, nil)
		s := sceneOf(lonLats(t, grid, 90, -30, 90, 30), lonLats(t, grid, c.west, 0, 120, 0))
		if got, _ := inTheClear(t, 1, Settings{Job: Hull, Reveal: RevealCount, Grid: grid}, [2]shape{{Size: 2}, {Size: 2}}, s); got[bb.Bob].Count != c.corners {
			t.Errorf("from 90 to %v: %d corners, want %d", c.west, got[bb.Bob].Count, c.corners)
		}
	}
}

func TestBoundOnCornersCoversBothFrames(t *testing.T) {
	grid := degreeGrid(t, 0, nil)
	// The arc faces longitude 180, so the far points hide it in only one frame.
	for _, facing := range []float64{1, -1} {
		points := lonLats(t, grid, -170, -50, -170, 50)
		for i := -100.0; i < 100; i++ {
			points = append(points, lonLats(t, grid, 150+facing*i*i/10000, i/10)...)
		}
		said := prepared(t, Config{Settings: Settings{Job: Hull, Grid: grid}, Role: Alice}, sceneOf(points, nil)[bb.Alice])
		if !strings.Contains(said, "more than 128 corners and at most 256") || !strings.Contains(said, "across longitude 180") {
			t.Errorf("facing %v: %s", facing, said)
		}
	}
}

func TestPointsRoundAPoleStopAFlatHull(t *testing.T) {
	grid := degreeGrid(t, 1, nil)
	for _, c := range []struct {
		degrees []float64
		stops   bool
	}{
		{[]float64{5, 80, 95, 81, -175, 80, -85, 82}, true},
		{[]float64{-90, -61, 90, -61}, true},
		{[]float64{-90, -60, 90, -61}, false},
		{[]float64{-90, 70, 90, -70}, false},
		{[]float64{-89, 70, 90, 70}, false},
		{[]float64{-91, 70, 90, 70}, false},
		{nil, false},
	} {
		points := lonLats(t, grid, c.degrees...)
		for _, method := range []Method{Fast, Paper} {
			settings := Settings{Job: Hull, Method: method, Grid: grid}
			_, err := newPrepared(t.Context(), both(settings)[bb.Bob], sceneOf(nil, points)[bb.Bob])
			if errors.Is(err, errOwnRoundPole) != c.stops || !c.stops && err != nil {
				t.Errorf("%s of %v: %v", method, c.degrees, err)
			}
			if settings.Center = &(geo.Place{Y: 90}); c.stops && c.degrees[1] > 0 {
				if _, err := newPrepared(t.Context(), both(settings)[bb.Bob], sceneOf(nil, points)[bb.Bob]); err != nil {
					t.Errorf("the remedy fails: %v", err)
				}
			}
		}
	}
}

func TestOnlyTheAudienceHearsThatBothSidesRingAPole(t *testing.T) {
	grid := degreeGrid(t, 1, nil)
	s := sceneOf(lonLats(t, grid, 5, 80, 95, 81), lonLats(t, grid, -175, 80, -85, 82))
	configs := both(Settings{Job: Hull, Reveal: RevealArea, To: ToBob, Grid: grid})
	configs[bb.Alice].Pad, configs[bb.Bob].Pad = 2, 2
	results, errs := attempt(t, configs, s)
	if errs[bb.Alice] != nil || !results[bb.Alice].Withheld || !errors.Is(errs[bb.Bob], errBothRoundPole) {
		t.Errorf("got %v", errs)
	}
}

func TestTheDisclosureSaysWhatARingRoundAPoleTells(t *testing.T) {
	grid := degreeGrid(t, 1, nil)
	for _, reveal := range []Reveal{RevealOwn, RevealAll, RevealCount, RevealArea} {
		said := prepared(t, Config{Settings: Settings{Job: Hull, Grid: grid, Reveal: reveal}, Role: Bob}, nil)
		if !strings.Contains(said, "all your points are beyond 60 degrees of latitude, and towards which pole") {
			t.Errorf("--reveal %s says: %s", reveal, said)
		}
	}
}

func TestOneFrameCostsNothingMore(t *testing.T) {
	gates := func(s Settings) int64 {
		s.Job = Hull
		cost, err := Estimate(t.Context(), s, Size{}, Size{})
		if err != nil {
			t.Fatal(err)
		}
		return cost.ANDGates
	}
	half := degreeGrid(t, 5e-8, &geo.Box{Min: geo.Place{X: -90}, Max: geo.Place{X: 90, Y: 1}})
	planar, world := gates(Settings{Grid: squareGrid(t, 32)}), degreeGrid(t, 0, nil)
	if boxed, centred := gates(Settings{Grid: half}), gates(Settings{Grid: world, Center: &geo.Place{}}); boxed != planar || centred != planar {
		t.Errorf("%d gates in a box and %d about a centre, want %d", boxed, centred, planar)
	}
	if two := gates(Settings{Grid: world}); two > planar*106/100 {
		t.Errorf("two frames take %d gates, and one %d", two, planar)
	}
}
