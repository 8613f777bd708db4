package jobs

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/smcgeo/smcgeo/internal/join/measure"
	"github.com/smcgeo/smcgeo/internal/testing/geodesics"
	"github.com/smcgeo/smcgeo/internal/testing/rig"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// leeway returns how far off the manual lets a decision about a distance be.
func leeway(metres float64) float64 {
	const rounding = 0.021
	if metres > 1.001e6 {
		return 0.0036 * metres
	}
	megametres := metres / 1e6
	return rounding + 11.6*megametres*megametres*megametres
}

// alicesResult runs a job with no metric given, on the two ends of a geodesic.
func alicesResult(t *testing.T, settings Settings, g geodesics.Geodesic) Result {
	t.Helper()
	grid, ends := world(t, g.From, g.To)
	settings.Grid, settings.To = grid, ToAlice
	if settings.Job == Tally {
		settings.Sites = Alice
	}
	got, _ := inTheClear(t, 1, settings, [2]shape{}, sceneOf(ends[:1], ends[1:]))
	return got[bb.Alice]
}

func TestDistancesBetweenKnownPlacesArePROJs(t *testing.T) {
	t.Parallel()
	for _, g := range geodesics.ByPROJ(t) {
		for name, got := range map[string]float64{
			"nearest":          alicesResult(t, Settings{Job: Nearest, Reveal: RevealPoint}, g).Matches[0].Distance,
			"ann":              alicesResult(t, Settings{Job: ANN, Reveal: RevealPoint}, g).Neighbors[0].Distance,
			"closest":          *alicesResult(t, Settings{Job: Closest, Reveal: RevealPoint}, g).Distance,
			"closest --across": *alicesResult(t, Settings{Job: Closest, Reveal: RevealPoint, Across: true}, g).Distance,
		} {
			if !(math.Abs(got-g.Metres) < 0.001) {
				t.Errorf("%s of %+v: got %.4f", name, g, got)
			}
		}
	}
}

func TestDecisionsAgreeWithPROJ(t *testing.T) {
	t.Parallel()
	for _, g := range geodesics.ByPROJ(t) {
		off := leeway(g.Metres)
		if g.Metres < off || g.Metres+off > measure.EllipsoidReach {
			continue
		}
		for limit, want := range map[float64]bool{g.Metres - off: false, g.Metres + off: true} {
			length := &Length{Value: limit}
			tallied := func(s Settings) bool { return alicesResult(t, s, g).Table.Lines[0].Cells[0].Count == 1 }
			for name, got := range map[string]bool{
				"within":        alicesResult(t, Settings{Job: Within, Reveal: RevealAny, Distance: length}, g).Any,
				"nearest":       alicesResult(t, Settings{Job: Nearest, Reveal: RevealPoint, MaxDistance: length}, g).Matches[0].Found,
				"tally within":  tallied(Settings{Job: Tally, Match: Within, Distance: length}),
				"tally nearest": tallied(Settings{Job: Tally, Match: Nearest, MaxDistance: length}),
			} {
				if got != want {
					t.Errorf("%s of %+v at %.3f: got %v", name, g, limit, got)
				}
			}
		}
	}
}

func TestDistancesWithoutPlacesAgreeWithPROJ(t *testing.T) {
	t.Parallel()
	const step = 0.02
	for _, g := range geodesics.ByPROJ(t) {
		if g.Metres > measure.EllipsoidReach {
			continue
		}
		rounded := alicesResult(t, Settings{Job: Nearest, Reveal: RevealDistance, Round: &Length{Value: step}}, g).Matches[0].Distance
		closest := *alicesResult(t, Settings{Job: Closest, Reveal: RevealDistance}, g).Distance
		if off := leeway(g.Metres); !(math.Abs(rounded-step/2-g.Metres) <= off+step/2 && math.Abs(closest-g.Metres) <= off) {
			t.Errorf("%+v: got %.3f by nearest and %.3f by closest", g, rounded, closest)
		}
	}
}

// hardCentres are where the ellipsoid strays most from a sphere, in height or in slope, and
// where degrees are no guide.
var hardCentres = []geo.Place{{Y: 90}, {X: 180, Y: 45}, {Y: -90}, {X: 180}, {X: -180, Y: -70}, {X: 45, Y: -45}}

// placesAround returns places within about so many metres of a centre: scattered, or in a
// row along its meridian or its parallel.
func placesAround(dice *rand.Rand, centre geo.Place, metres float64, n int) (places []geo.Place) {
	layout := dice.IntN(4)
	for range n {
		east, north := (2*dice.Float64()-1)*metres/metresPerDegree, (2*dice.Float64()-1)*metres/metresPerDegree
		if math.Abs(centre.Y) == 90 {
			east = 360 * dice.Float64()
		}
		switch layout {
		case 0:
			east = 0
		case 1:
			north = metres / metresPerDegree / 2
		}
		place := geo.Place{X: centre.X + east, Y: centre.Y + north}
		if math.Abs(place.Y) > 90 {
			place = geo.Place{X: place.X + 180, Y: math.Copysign(180, place.Y) - place.Y}
		}
		places = append(places, geo.Place{X: math.Remainder(place.X, 360), Y: place.Y})
	}
	return places
}

// The planners drop the cells that no place on the globe can fall in. One too many would
// lose a match in silence.
func TestPlannersLoseNoMatchOnTheEllipsoid(t *testing.T) {
	t.Parallel()
	for seed := range rig.Trials(3 * len(hardCentres)) {
		dice, centre := rig.Dice(seed), hardCentres[seed%len(hardCentres)]
		metres := []float64{2000, 2e6, 3}[seed/len(hardCentres)%3]
		const each = 40
		grid, points := world(t, append(placesAround(dice, centre, metres, each), placesAround(dice, centre, metres, each)...)...)
		s := stamped(dice, sceneOf(points[:each], points[each:]), 4)
		check := func(settings Settings, fixed [2]shape) {
			settings.Grid, settings.Metric = grid, Ellipsoid
			checkQuestion(t, seed, settings, fixed, s)
		}
		for _, settings := range append(append(questions(dice, metres/16), tallies(dice, metres/16)...), nearJobs...) {
			if settings.Round == nil { // which is good only to a unit of the vectors
				check(settings, [2]shape{})
			}
		}
		check(Settings{Job: Nearest, Reveal: RevealLabel}, [2]shape{{Depth: 32}, {Depth: 32}})
	}
}
