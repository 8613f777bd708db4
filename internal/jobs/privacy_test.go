package jobs

import (
	"errors"
	"slices"
	"testing"

	"github.com/smcgeo/smcgeo/internal/testing/rig"
	"github.com/smcgeo/smcgeo/pkg/algos"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

func TestPrivacyOfEveryJob(t *testing.T) {
	for _, s := range suspects(t) {
		if testing.Short() && (s.Method != Fast || s.Reveal != RevealAll) {
			continue
		}
		t.Run(nameOf(s.Settings), func(t *testing.T) {
			t.Parallel()
			runs := s.sample(t, sampleSeeds)
			if err := checkSameTrace(slices.Concat(runs[:]...)); err != nil {
				t.Fatal(err)
			}
			errs := []error{checkBothShuffle(runs[0][0])}
			for _, p := range parties {
				if !s.audience().includes(p) {
					errs = append(errs, checkSameDistribution(runs, p), checkLeftOut(slices.Concat(runs[:]...), p))
					continue
				}
				twins := s.twins(t, p, s.twinPairs())
				errs = append(errs,
					checkSameDistribution(runs, p), s.checkUniformPlaces(runs[0], p), s.checkUniformPlaces(runs[1], p),
					s.checkRowsAreShuffled(runs[0][0], p),
					checkSameTrace(twins), s.checkOnlyTheAnswer(twins, p), checkLeftOut(twins, p.Peer()),
					s.checkBlankPadding(slices.Concat(runs[1], twins), p), s.checkSecrets(t, p, s.claims(p)))
			}
			if err := errors.Join(errs...); err != nil {
				t.Error(err)
			}
		})
	}
}

// twinPairs is fewer for the jobs that are slow because they search for pairs.
func (s suspect) twinPairs() int {
	if testing.Short() || s.Method == Paper && s.Job != Hull && s.Job != Quadtree {
		return 2
	}
	return 8
}

// bobsXs masks the x of Bob's points, with zeros for the padding.
func bobsXs(m bb.Machine, s scene) bb.Word {
	xs := make([]uint32, auditPad)
	for i, site := range s[bb.Bob] {
		xs[i] = site.Point.X
	}
	return rig.Mask(m, bb.Bob, auditBits, xs)
}

// Each checker must catch a leak of its kind that is added to a sound job.
func TestPrivacyCheckersCatchLeaks(t *testing.T) {
	sameTrace := func(s suspect) error { runs := s.sample(t, 1); return checkSameTrace(slices.Concat(runs[:]...)) }
	sameDistribution := func(s suspect) error { return checkSameDistribution(s.sample(t, sampleSeeds), bb.Alice) }
	onlyTheAnswer := func(s suspect) error { return s.checkOnlyTheAnswer(s.twins(t, bb.Alice, 3), bb.Alice) }
	same := func(lane int) int { return lane }

	for _, c := range []struct {
		name   string
		reveal Reveal
		slow   bool
		check  func(suspect) error
		leak   func(bb.Machine, scene)
	}{
		{"sorts without padding", RevealOwn, false, sameTrace, func(m bb.Machine, s scene) {
			algos.Sort(m, bb.Slice(bobsXs(m, s), 0, len(s[bb.Bob])), algos.Itself)
		}},
		{"opens an order that no shuffle hid", RevealOwn, true, sameDistribution, func(m bb.Machine, s scene) {
			bb.OpenPermutation(m, bb.Gather(bb.Iota(m, auditPad), auditPad, func(i int) int { return (i + len(s[bb.Bob])) % auditPad }))
		}},
		{"compares shuffled keys that may be equal", RevealOwn, true, sameDistribution, func(m bb.Machine, s scene) {
			xs, _ := bb.Shuffle(m, bobsXs(m, s))
			next := bb.Gather(xs, auditPad, func(i int) int { return (i + 1) % auditPad })
			bb.OpenComparisons(m, bb.Call(m, "less", func(c *bb.Builder) bb.Bit { return c.Less(xs, next) }))
		}},
		{"sorts to a depth that the data decides", RevealOwn, true, sameDistribution, func(m bb.Machine, s scene) {
			lane := bb.Iota(m, auditPad)
			for range len(s[bb.Bob]) {
				bb.OpenComparisons(m, bb.Call(m, "compare", func(c *bb.Builder) bb.Bit { return c.Less(lane, lane) }))
			}
		}},
		{"opens an order that Alice alone hid", RevealOwn, false, func(s suspect) error {
			return checkBothShuffle(s.watch(t, 0, ToBoth, opposites[0]))
		}, func(m bb.Machine, _ scene) {
			algos.Route(m, bb.Word(nil), bb.Iota(m, auditPad))
			bb.OpenPermutation(m, bb.Permute(m, bb.Alice, bb.Iota(m, auditPad), same))
		}},
		{"opens two orders to Alice after one shuffle", RevealOwn, false, func(s suspect) error {
			return checkBothShuffle(s.watch(t, 0, ToBoth, opposites[0]))
		}, func(m bb.Machine, _ scene) {
			shuffled, _ := bb.Shuffle(m, bb.Iota(m, auditPad))
			bb.OpenPermutationTo(m, bb.Alice, shuffled)
			bb.OpenPermutationTo(m, bb.Alice, shuffled)
		}},
		{"reveals more than the answer", RevealOwn, false, onlyTheAnswer, func(m bb.Machine, s scene) {
			bb.Reveal(m, bb.Alice, bobsXs(m, s))
		}},
		{"leaves blank rows unmasked", RevealAll, false, onlyTheAnswer, func(m bb.Machine, s scene) {
			xs, _ := bb.Shuffle(m, bobsXs(m, s))
			bb.Reveal(m, bb.Alice, xs)
		}},
		{"answers for padding", RevealOwn, false, func(s suspect) error {
			s.Method = Paper
			return s.checkBlankPadding(s.sample(t, 1)[1], bb.Alice)
		}, func(m bb.Machine, _ scene) {
			bb.Reveal(m, bb.Alice, bb.Iota(m, auditPad))
		}},
		{"reveals rows unshuffled", RevealAll, true, func(s suspect) error {
			return s.checkUniformPlaces(s.sample(t, sampleSeeds)[1], bb.Alice)
		}, func(m bb.Machine, _ scene) {
			bb.Reveal(m, bb.Alice, rig.Mask(m, bb.Bob, 1, []int{0, 1, 1, 1}))
		}},
		{"reveals rows that Alice alone shuffled", RevealAll, false, func(s suspect) error {
			return s.checkRowsAreShuffled(s.watch(t, 0, ToBoth, opposites[0]), bb.Alice)
		}, func(m bb.Machine, s scene) {
			bb.Reveal(m, bb.Alice, bb.Permute(m, bb.Alice, bobsXs(m, s), same))
		}},
		{"tells the side that is left out", RevealOwn, false, func(s suspect) error {
			return checkLeftOut(s.twins(t, bb.Bob, 1), bb.Alice)
		}, func(m bb.Machine, s scene) {
			bb.Reveal(m, bb.Alice, bobsXs(m, s))
		}},
	} {
		if c.slow && testing.Short() {
			continue
		}
		s := suspect{Settings: Settings{Job: Hull, Reveal: c.reveal, Grid: squareGrid(t, auditBits)}}
		if err := c.check(s); err != nil {
			t.Errorf("without the leak that %s: %v", c.name, err)
		}
		if s.leak = c.leak; !errors.Is(c.check(s), errLeak) {
			t.Errorf("a job that %s was not caught", c.name)
		}
	}
}

// Products, pairings and blocks are taken only by wide grids and many points.
func TestPrivacyOfTheWaysForLargeRuns(t *testing.T) {
	const bits, few, many = 24, 3, 200
	grid := squareGrid(t, bits)
	for _, s := range []Settings{{Job: Within, Distance: &Length{Value: 1 << 22}}, {Job: Nearest}, {Job: ANN}} {
		s.Grid, s.Engine = grid, hasty
		var runs [2][]sighting
		for i, side := range []int{4, 1 << bits} {
			input := sceneOf(lattice(rig.Dice(i), few, side, 0, false), lattice(rig.Dice(i+2), many, side, 0, false))
			for seed := range rig.Trials(sampleSeeds) {
				results, m := inTheClear(t, i*sampleSeeds+seed, s, [2]shape{{Slots: 8}, {Slots: 16}}, input)
				runs[i] = append(runs[i], sightingOf(input, results, m))
			}
		}
		if !slices.ContainsFunc(runs[0][0].trace, func(step bb.Step) bool { return step.Op == rig.OpToOne }) {
			t.Errorf("%s takes no pairing", s.Job)
		}
		if err := errors.Join(checkSameTrace(slices.Concat(runs[:]...)), checkBothShuffle(runs[0][0])); err != nil {
			t.Fatalf("%s: %.300v", s.Job, err)
		}
		for _, p := range parties {
			if err := checkSameDistribution(runs, p); err != nil {
				t.Errorf("%s: %v", s.Job, err)
			}
		}
	}
}
