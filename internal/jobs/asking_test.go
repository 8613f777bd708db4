package jobs

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"math/big"
	"math/rand/v2"
	"reflect"
	"slices"
	"sort"
	"strings"
	"testing"
	"time"

	"github.com/smcgeo/smcgeo/internal/join"
	"github.com/smcgeo/smcgeo/internal/record"
	"github.com/smcgeo/smcgeo/internal/testing/rig"
	"github.com/smcgeo/smcgeo/internal/units"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// reaches reports whether a squared distance is within a length. The lengths of these
// tests are exact in binary, and on the globe no chord comes within rounding of one.
func reaches(s Settings, square *big.Int, length float64) bool {
	steps := length / s.Grid.Precision()
	if s.Metric.IsOnGlobe() {
		steps = 2 * globeRadius(s) * math.Sin(min(length/2/6_371_008.8, math.Pi/2))
	}
	limit := new(big.Rat).SetFloat64(steps)
	return new(big.Rat).SetInt(square).Cmp(limit.Mul(limit, limit)) <= 0
}

// coincide reports whether two records are near enough in time.
func coincide(s Settings, a, b held) bool {
	return s.Time == nil || timeOf(a.Site).Sub(timeOf(b.Site)).Abs() <= *s.Time
}

func wantWithin(s Settings, records scene) (want [2]Result) {
	all := holdings(s, records)
	for _, h := range all {
		ids := map[string]bool{}
		for _, o := range all {
			if o.owner != h.owner && coincide(s, h, o) && reaches(s, h.square(o), s.Distance.Value) {
				ids[o.ID] = true
			}
		}
		match := join.Row{Site: h.Site, Found: true}
		if s.Time != nil {
			match.Time = timeOf(h.Site)
		}
		switch r := &want[h.owner]; {
		case len(ids) == 0:
		case s.Reveal == RevealCount:
			r.Count++
		case s.Reveal == RevealAny:
			r.Any = true
		case s.Reveal == RevealLabel:
			for _, match.PeerID = range slices.Sorted(maps.Keys(ids)) {
				r.Matches = append(r.Matches, match)
			}
		default:
			r.Matches = append(r.Matches, match)
		}
	}
	return want
}

func wantNearest(s Settings, records scene) (want [2]Result) {
	all := holdings(s, records)
	for _, h := range all {
		n, best := join.Row{Site: h.Site}, held{}
		var least *big.Int
		for _, o := range all {
			if o.owner == h.owner {
				continue
			}
			if d := h.square(o); least == nil || cmp.Or(d.Cmp(least), bySite(o.Site, best.Site)) < 0 {
				best, least = o, d
			}
		}
		if least != nil && (s.MaxDistance == nil || reaches(s, least, s.MaxDistance.Value)) {
			seen := best.seenBy(h.owner, s.Reveal)
			if n.Found, n.PeerID, n.PeerPoint = true, seen.ID, seen.Point; s.Reveal == RevealPoint {
				n.Distance = s.space().Distance(h.Point, best.Point)
			} else if s.Reveal == RevealDistance {
				n.Distance = s.Round.Value * float64(sort.Search(1<<40, func(k int) bool { return reaches(s, least, float64(k)*s.Round.Value) }))
			}
		}
		want[h.owner].Matches = append(want[h.owner].Matches, n)
	}
	return want
}

// questions returns every question about the peer's points, with lengths of about scale.
func questions(dice *rand.Rand, scale float64) (all []Settings) {
	some := func() *Length { return &Length{Value: float64(dice.IntN(9)) * scale / 2} }
	for _, reveal := range Within.Reveals() {
		all = append(all, Settings{Job: Within, Reveal: reveal, Distance: some()},
			Settings{Job: Within, Reveal: reveal, Distance: some(), Time: new(time.Duration(dice.IntN(4)*dice.IntN(9)) * time.Second)})
	}
	for _, limit := range []*Length{nil, some()} {
		all = append(all, Settings{Job: Nearest, Reveal: RevealPoint, MaxDistance: limit}, Settings{Job: Nearest, Reveal: RevealLabel, MaxDistance: limit},
			Settings{Job: Nearest, Reveal: RevealDistance, MaxDistance: limit, Round: &Length{Value: scale + some().Value}})
	}
	return append(all, Settings{Job: Closest, Across: true, Reveal: RevealPoint}, Settings{Job: Closest, Across: true, Reveal: RevealDistance})
}

// stamped gives the records of s times within some seconds of 1970, as their ids.
func stamped(dice *rand.Rand, s scene, seconds int) scene {
	for _, sites := range s {
		for i := range sites {
			sites[i].ID = fmt.Sprint("t", dice.IntN(seconds)-seconds/2)
		}
	}
	return s
}

func checkQuestion(t *testing.T, seed int, settings Settings, fixed [2]shape, s scene) {
	t.Helper()
	settings.Engine = eitherEngine(seed)
	got, _ := inTheClear(t, seed, settings, fixed, s)
	for _, p := range parties {
		if got, want := spelled(got[p]), audits[settings.Job].answer(settings, s, p); got != want {
			t.Fatalf("seed %d, %s, %s:\n got %.900s\nwant %.900s", seed, nameOf(settings), p, got, want)
		}
	}
}

func TestQuestionsOnTinyGrids(t *testing.T) {
	t.Parallel()
	for seed := range rig.Trials(20) {
		dice, bits := rig.Dice(seed), 1+seed%5
		for _, settings := range questions(dice, 1) {
			s := stamped(dice, sceneOf(lattice(dice, dice.IntN(1+seed*6), 1<<bits, 0, false), lattice(dice, dice.IntN(1+seed*3), 1<<bits, 0, false)), 1+3*seed)
			fixed := padding(dice, s)
			if seed%4 == 3 {
				fixed[bb.Alice].Depth = 12
			}
			settings.Grid = squareGrid(t, bits)
			checkQuestion(t, seed, settings, fixed, s)
		}
	}
}

func TestQuestionsOnHardLayouts(t *testing.T) {
	t.Parallel()
	globe, _ := world(t)
	for i, name := range slices.Sorted(maps.Keys(layouts))[:max(1, rig.Trials(len(layouts)))] {
		dice := rig.Dice(i)
		for n, settings := range questions(dice, []float64{16, 1024, 1 << 26}[i%3]) {
			if settings.Grid = squareGrid(t, 32); (i+n/2)%2 == 0 {
				settings.Grid, settings.Metric = globe, eitherGlobe(i+n)
			}
			if settings.Reveal != RevealCount && settings.Reveal != RevealAny && (settings.Round == nil || !settings.Metric.IsOnGlobe()) {
				checkQuestion(t, i, settings, [2]shape{}, stamped(dice, arrange(layouts[name], i+n, 150), 100))
			}
		}
	}
}

// track returns a fix a second along a winding road, about a stride apart.
func track(dice *rand.Rand, n int, stride float64) (sites []Site) {
	x, y, heading := 1.85e9, 1.42e9, 0.0
	for i := range n {
		heading += dice.NormFloat64() / 50
		x, y = x+stride*math.Sin(heading), y+stride*math.Cos(heading)
		sites = append(sites, Site{Side: record.Own, Row: i + 1, ID: fmt.Sprint("t", i), Point: geo.Point{X: uint32(x + 200*dice.NormFloat64()), Y: uint32(y + 200*dice.NormFloat64())}})
	}
	return sites
}

func TestTracksTakeTheUsualShapeUnderWithin(t *testing.T) {
	globe, _ := world(t)
	for _, stride := range []float64{0, 1800}[:1+rig.Trials(1)] { // at rest, and at 20 m a second
		for _, settings := range []Settings{
			{Distance: &Length{Value: 100}}, {Distance: &Length{Value: 5000}},
			{Distance: &Length{Value: 100}, Time: new(10 * time.Minute)}, {Distance: &Length{Value: 1000}, Time: new(time.Hour)},
		} {
			settings.Job, settings.Grid = Within, globe
			checkUsualShape(t, settings, track(rig.Dice(1), 2000, stride))
		}
	}
}

// checkUsualShape wants some sites to take it under both engines.
func checkUsualShape(t *testing.T, settings Settings, sites []Site) {
	t.Helper()
	for _, settings.Engine = range []Engine{Garbled, Mixed} {
		if said := prepared(t, both(settings)[0], sites); !strings.Contains(said, "their layout fits the usual") {
			t.Errorf("%s, %d points: %s", nameOf(settings), len(sites), said)
		}
	}
}

// strewn returns points about a kilometre apart, where the globe is aslant to all three
// axes and so needs the most rows.
func strewn(dice *rand.Rand, n int) (sites []Site) {
	side := uint32(1e5 * math.Sqrt(float64(n)))
	for i := range n {
		sites = append(sites, Site{Side: record.Own, Row: i + 1, Point: geo.Point{X: 2.25e9 + dice.Uint32N(side), Y: 1.25e9 + dice.Uint32N(side)}})
	}
	return sites
}

func TestScatteredPointsAndRoadsTakeTheUsualShapeAtAnySize(t *testing.T) {
	t.Parallel()
	globe, _ := world(t)
	for _, n := range []int{5, 9, 50, 1000, 5000} {
		for _, metres := range []float64{600, 50, 100, 2000}[:rig.Trials(4)] {
			settings := Settings{Job: Within, Grid: globe, Distance: &Length{Value: metres}}
			checkUsualShape(t, settings, strewn(rig.Dice(n), n))
			checkUsualShape(t, settings, track(rig.Dice(n), n, 1800))
		}
	}
	for _, n := range []int{5, 1000, 5000} {
		checkUsualShape(t, Settings{Job: Nearest, Grid: globe}, strewn(rig.Dice(n), n))
	}
}

func TestRoadsFitSlotsUnderNearest(t *testing.T) {
	t.Parallel()
	globe, _ := world(t)
	config := both(Settings{Job: Nearest, Grid: globe})[0]
	for _, n := range []int{100, 1024} {
		for seed := range rig.Trials(6) {
			party, err := newPrepared(t.Context(), config, track(rig.Dice(seed), n, 1800))
			if err != nil {
				t.Fatal(err)
			}
			if party.shape.Depth > 0 {
				t.Errorf("seed %d: %d fixes take a descent", seed, n)
			}
		}
	}
}

// A small table answers many points by its narrow rows, and few by its wide ones.
func TestSmallTablesAnswerFewPointsAndMany(t *testing.T) {
	t.Parallel()
	seed := 0
	for eitherEngine(seed) == Garbled {
		seed++
	}
	for _, settings := range []Settings{
		{Job: Within, Reveal: RevealOwn, Distance: &Length{Value: 30}},
		{Job: Nearest, Reveal: RevealPoint},
	} {
		for _, askers := range []int{40, 2700} {
			dice := rig.Dice(askers)
			settings.Grid = squareGrid(t, 8)
			checkQuestion(t, seed, settings, [2]shape{}, sceneOf(lattice(dice, askers, 256, 0, false), lattice(dice, 20, 256, 0, false)))
		}
	}
}

func TestStraightRowsDescendOpenlyOrStop(t *testing.T) {
	var row, askers []geo.Point
	for i, dice := uint32(0), rig.Dice(1); i < 300; i++ {
		row, askers = append(row, geo.Point{X: 1<<20 + 7*i, Y: 1<<20 + 3*i}), append(askers, geo.Point{X: dice.Uint32N(1 << (10 + i%20)), Y: 1<<20 + dice.Uint32N(1<<(i%20))})
	}
	s, settings := sceneOf(row, askers), Settings{Job: Nearest, Reveal: RevealPoint, Grid: squareGrid(t, 32)}
	for want, config := range map[string]Config{
		"needs a descent of depth":         {},
		"--slots 8\nhint: give --depth":    {Slots: 8},
		"--depth 1\nhint: it fits --depth": {Depth: 1},
		"and your --depth 40.":             {Depth: 40},
	} {
		if config.Settings, config.Role = settings, Alice; !strings.Contains(prepared(t, config, s[bb.Alice]), want) {
			t.Errorf("got %q, want %q", prepared(t, config, s[bb.Alice]), want)
		}
	}
	checkQuestion(t, 1, settings, [2]shape{}, s)
}

func TestRealQuestionsMoveTheSameBytesForAnyData(t *testing.T) {
	t.Parallel()
	for n, settings := range questions(rig.Dice(1), 4)[:rig.Trials(14)] {
		settings.Grid, settings.Engine = squareGrid(t, 6), eitherEngine(n)
		ids := 50
		if settings.Job == Within && settings.Reveal == RevealLabel {
			ids = 3 // many ids in one place need more slots, which the peer is told
		}
		var first Stats
		for i, side := range []int{3, 64} {
			dice := rig.Dice(i)
			s := stamped(dice, sceneOf(lattice(dice, 40, side, 0, false), lattice(dice, 21, side, 0, false)), ids)
			got, stats := forReal(t, settings, s)
			checkEstimate(t, settings, s, stats, 0.002)
			if stats.Duration = 0; i == 0 {
				first = stats
			}
			if spelled(got[bb.Bob]) != audits[settings.Job].answer(settings, s, bb.Bob) || !reflect.DeepEqual(stats, first) {
				t.Errorf("%s gave %+v, taking %+v and earlier %+v", nameOf(settings), got, stats, first)
			}
		}
	}
}

func TestLengthsAndTimesAreReadOrRefused(t *testing.T) {
	globe, _ := world(t)
	flat := squareGrid(t, 8)
	for _, c := range []struct {
		grid        geo.Grid
		unit        float64
		flags, want string
	}{
		{globe, 0, "distance=2.01km", "--distance 2010 "}, {globe, 0, "distance=0", "--distance 0 "}, {flat, 0, "distance=7", "--distance 7 "},
		{flat, 0.25, "distance=3m", "--distance 12 "}, {flat, 0, "distance=3m", "nothing says what unit"},
		{globe, 0, "distance=1.1mi", "--distance 1770.2784 "}, {globe, 0, "distance=2nmi", "--distance 3704 "}, {globe, 0, "distance=7ft", "--distance 2.1336 "},
		{flat, units.SurveyFoot, "distance=7ft", "--distance 7 "}, {flat, 1, "distance=10ft", "--distance 3.048 "}, {flat, 0, "distance=7ft", "nothing says what unit"},
		{globe, 1, "metric=plane distance=3m", "measures in degrees"}, {globe, 0, "", "needs --distance"},
		{globe, 0, "distance=15000km", "--distance 15000000 "}, {globe, 0, "distance=15001km", "add --metric sphere"},
		{globe, 0, "metric=sphere distance=15001km", "--distance 15001000 "}, {globe, 0, "distance=20016km", "--distance 20016000 "},
		{globe, 0, "distance=-1", "not a distance"}, {globe, 0, "distance=5yd", "not a distance"}, {globe, 0, "distance=1,5", "only one --distance"},
		{globe, 0, "distance=1 time=1.5d", "--time 129600s "}, {globe, 0, "distance=1 time=1d2h", "--time 93600s "}, {globe, 0, "distance=1 time=0s", "--time 0s "},
		{globe, 0, "time=600", "not a length of time"}, {globe, 0, "time=0", "not a length of time"}, {globe, 0, "time=-5m", "not a length of time"},
		{globe, 0, "time=999999d", "not a length of time"}, {globe, 0, "distance=1 time=10ms", "whole number of seconds"},
	} {
		config, err := Config{Settings: Settings{Job: Within, Grid: c.grid}, Unit: c.unit}, error(nil)
		for flag := range strings.FieldsSeq(c.flags) {
			name, text, _ := strings.Cut(flag, "=")
			i := slices.IndexFunc(withinJob.parameters, func(p *Parameter) bool { return p.Name == name })
			err = cmp.Or(err, withinJob.parameters[i].Set(&config, text))
		}
		if err == nil {
			config, _, err = newTask(config)
		}
		if got := fmt.Sprint(nameOf(config.Settings), " ", err); !strings.Contains(got, c.want) || err != nil && !strings.Contains(got, "\nhint: ") {
			t.Errorf("%s: got %q, want %q", c.flags, got, c.want)
		}
	}
}
