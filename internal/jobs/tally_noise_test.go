package jobs

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/smcgeo/smcgeo/internal/noise"
	"github.com/smcgeo/smcgeo/internal/testing/rig"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// The noisy table of these tests has copies of one site, two bands and many groups. All its
// points count in the first cell of each line.
const (
	copies, noisyBands, noisyGroups = 4, 2, 150
	noisyCells                      = copies * noisyBands * noisyGroups
	noisyPoints                     = 9
)

// A mechanism returns the cells of that table.
type mechanism func(s Settings, seed int) []Cell

func noisySettings(tb testing.TB, epsilon string, minCount int) Settings {
	return Settings{
		Job: Tally, Match: Within, Grid: squareGrid(tb, 3), Distance: &Length{Value: 2}, Bands: &[]Length{{Value: 1}},
		Noise: epsilon, Overlap: copies, MinCount: minCount,
	}
}

func trueCount(cell int) int {
	if cell%(noisyBands*noisyGroups) == 0 {
		return noisyPoints
	}
	return 0
}

func newNoisyParty(tb testing.TB, s Settings) *Party {
	groups := make([]string, noisyGroups)
	for i := range groups {
		groups[i] = strconv.Itoa(i)
	}
	counted, err := NewParty(Config{Settings: s, Role: Bob, Pad: 12, By: "g", Groups: &groups})
	if err != nil {
		tb.Fatal(err)
	}
	return counted
}

// runNoisy runs the job on the clear machine, with seeded noise. Only so many of the draws
// that were made before the meeting are left for it.
func runNoisy(tb testing.TB, s Settings, seed, drawsLeft int, points []Entry) (*Table, bb.Clear, card) {
	counted := newNoisyParty(tb, s)
	task := counted.task.(*tallyTask)
	task.noise.dice = rig.Dice(seed)
	sites := &Party{config: Config{Settings: counted.config.Settings, Role: Alice}, gridBits: counted.gridBits, task: task}
	var err error
	for row := range copies {
		err = cmp.Or(err, sites.AddEntry(Entry{Row: row + 1}))
	}
	for _, point := range points {
		err = cmp.Or(err, counted.AddEntry(point))
	}
	if err = cmp.Or(err, sites.Prepare(tb.Context()), counted.Prepare(tb.Context())); err != nil {
		tb.Fatal(err)
	}
	task.noise.unused = task.noise.unused[:drawsLeft]
	drawn := drawsLeft
	if drawsLeft < noisyCells {
		drawn = maxCells
	}

	m := rig.Clear(seed)
	result, err := task.run(m, [2]shape{sites.shape, counted.shape})[bb.Alice].result()
	if err = cmp.Or(m.Err(), err); err != nil {
		tb.Fatal(err)
	}
	if len(task.noise.unused) != drawn-noisyCells {
		tb.Error("a second run could use the same noise")
	}
	return result.Table, m, counted.card()
}

func cellsOf(table *Table) (cells []Cell) {
	for _, line := range table.Lines {
		cells = append(cells, line.Cells...)
	}
	return cells
}

// checkNoise holds a mechanism against what privacy needs of it.
func (run mechanism) checkNoise(tb testing.TB) error {
	for _, epsilon := range []string{"2", "0.000001"} {
		s := noisySettings(tb, epsilon, 0)
		var errs []float64
		for cell, c := range slices.Concat(run(s, 1), run(s, 2)) {
			errs = append(errs, float64(c.Count-trueCount(cell)))
		}
		value, _ := strconv.ParseFloat(epsilon, 64)
		ratio := math.Exp(-value / copies)
		variance := 2 * ratio / (1 - ratio) / (1 - ratio)
		covariance := func(gap int) (mean float64) {
			for i := range errs[gap:] {
				mean += errs[i] * errs[i+gap] / float64(len(errs)-gap)
			}
			return mean / variance
		}
		if share := covariance(0); share < 0.8 || share > 1.2 {
			return fmt.Errorf("%w: at %s the variance is %.2f of what it should be", errLeak, epsilon, share)
		}
		// These are the gaps between groups, bands, lines and runs.
		for _, gap := range []int{1, noisyGroups, noisyBands * noisyGroups, noisyCells} {
			if math.Abs(covariance(gap)) > 0.15 {
				return fmt.Errorf("%w: cells %d apart share noise", errLeak, gap)
			}
		}
	}
	plain, blanked := run(noisySettings(tb, "2", 0), 1), run(noisySettings(tb, "2", 3), 1)
	for i, cell := range blanked {
		if cell.IsBlank != (plain[i].Count < 3) {
			return fmt.Errorf("%w: a noisy count of %d is blank: %v", errLeak, plain[i].Count, cell.IsBlank)
		}
	}
	return nil
}

func TestNoiseOfATally(t *testing.T) {
	for when, drawsLeft := range map[string]int{"before the meeting": earlyDraws, "during the run": noisyCells - 1} {
		t.Run("drawn "+when, func(t *testing.T) {
			if testing.Short() && drawsLeft < noisyCells {
				t.Skip("it makes millions of draws")
			}
			t.Parallel()
			job := mechanism(func(s Settings, seed int) []Cell {
				table, _, _ := runNoisy(t, s, seed, drawsLeft, slices.Repeat([]Entry{{Label: "0"}}, noisyPoints))
				return cellsOf(table)
			})
			if err := job.checkNoise(t); err != nil {
				t.Error(err)
			}
		})
	}
}

func TestEachPartyDrawsItsOwnNoise(t *testing.T) {
	var draws [2][]int32
	for i := range draws {
		party := newNoisyParty(t, noisySettings(t, "1", 0))
		if err := party.Prepare(t.Context()); err != nil {
			t.Fatal(err)
		}
		draws[i] = party.task.(*tallyTask).noise.unused
	}
	if slices.Equal(draws[0], draws[1]) {
		t.Error("two parties drew the same noise")
	}
}

// Each of these gives answers that look right.
func TestTheCheckOfNoiseCatchesEachMistake(t *testing.T) {
	for _, mistake := range []string{"none", "not scaled", "before the differences", "blanked by the truth", "narrow", "used twice"} {
		model := mechanism(func(s Settings, seed int) []Cell {
			epsilon, _ := noise.ParseEpsilon(s.Noise)
			overlap := copies
			if mistake == "not scaled" {
				overlap = 1
			}
			distribution, _ := noise.New(epsilon, overlap)
			dice, draws, cells := rig.Dice(seed), make([]int, noisyCells), make([]Cell, noisyCells)
			for i := range cells {
				draws[i] = int(distribution.Draw(dice))
				added, isOuterBand := draws[i], i/noisyGroups%noisyBands == 1
				switch {
				case mistake == "before the differences" && isOuterBand:
					added -= draws[i-noisyGroups]
				case mistake == "narrow":
					added = int(int16(added))
				case mistake == "used twice":
					added = draws[i%(noisyBands*noisyGroups)]
				}
				cells[i].Count = trueCount(i) + added
				judged := cells[i].Count
				if mistake == "blanked by the truth" {
					judged = trueCount(i)
				}
				cells[i].IsBlank = s.MinCount > 0 && judged < s.MinCount
			}
			return cells
		})
		if err := model.checkNoise(t); errors.Is(err, errLeak) != (mistake != "none") {
			t.Errorf("with the mistake %q: %v", mistake, err)
		}
	}
}

// But for the noisy counts, nothing that the sites' side sees may depend on the points.
func TestUnderNoiseTheCountedSideSendsNothingElse(t *testing.T) {
	type leak func(m bb.Machine, c *card, points []Entry)
	check := func(leak leak) error {
		var cards []card
		var runs []sighting
		var shown []string
		for _, points := range [][]Entry{nil, {{Label: "7"}, {Label: "unlisted"}, {Label: "7", Point: geo.Point{X: 7}}}} {
			table, m, c := runNoisy(t, noisySettings(t, "1", 0), 1, earlyDraws, points)
			leak(m, &c, points)
			others := slices.DeleteFunc(revealed(m, bb.Alice), func(d bb.Disclosure) bool { return holdsCountsOf(table, d) })
			cards, runs, shown = append(cards, c), append(runs, sighting{trace: m.Trace()}), append(shown, fmt.Sprint(others))
		}
		switch {
		case cards[0] != cards[1]:
			return fmt.Errorf("%w: the cards are %+v", errLeak, cards)
		case shown[0] != shown[1]:
			return fmt.Errorf("%w: more is revealed than the noisy counts", errLeak)
		}
		return checkSameTrace(runs)
	}
	if err := check(func(bb.Machine, *card, []Entry) {}); err != nil {
		t.Error(err)
	}
	for name, leak := range map[string]leak{
		"announces its true size":   func(_ bb.Machine, c *card, points []Entry) { c.shape.Size = len(points) },
		"announces its true groups": func(_ bb.Machine, c *card, points []Entry) { c.shape.columns.groups = min(len(points), 2) },
		"shapes a table by its data": func(m bb.Machine, _ *card, points []Entry) {
			rig.Mask(m, bb.Bob, 1, make([]int, 1+len(points)))
		},
		"reveals a true count": func(m bb.Machine, _ *card, points []Entry) {
			bb.Reveal(m, bb.Alice, rig.Mask(m, bb.Bob, 2, []int{len(points)}))
		},
	} {
		if !errors.Is(check(leak), errLeak) {
			t.Errorf("a side that %s was not caught", name)
		}
	}
}

// holdsCountsOf reports whether a reveal is that of a noisy table's counts, none of them blank.
func holdsCountsOf(table *Table, reveal bb.Disclosure) bool {
	return slices.EqualFunc(cellsOf(table), reveal.Values, func(cell Cell, value uint64) bool {
		return value&1 == 1 && signed(value>>1, noiseBits+1) == int64(cell.Count)
	})
}

func TestTheOverlapIsNeverUnderstated(t *testing.T) {
	for seed := range rig.Trials(40) {
		dice := rig.Dice(seed)
		s := Settings{Job: Tally, Match: Within, Grid: squareGrid(t, 4), Distance: &Length{Value: float64(dice.IntN(6))}, Noise: "1"}
		if seed%2 == 1 {
			s.Time = new(time.Second)
		}
		records := stamped(dice, sceneOf(lattice(dice, 1+dice.IntN(20), 16, 0, false), nil), 9)
		most := 1
		for i := range 256 * 13 {
			records[bb.Bob] = []Site{{ID: fmt.Sprint("t", i/256-6), Point: geo.Point{X: uint32(i % 16), Y: uint32(i / 16 % 16)}}}
			all := holdings(s, records)
			most = max(most, len(bandsOf(s, all[:len(all)-1], all[len(all)-1])))
		}
		isRefused := func(overlap int) bool {
			s.Overlap = overlap
			return strings.Contains(prepared(t, Config{Settings: s, Role: Alice}, records[bb.Alice]), "agree with the peer on --overlap")
		}
		if most > 1 && !isRefused(most-1) || s.Time == nil && isRefused(most) {
			t.Errorf("seed %d: an overlap of %d is misjudged", seed, most)
		}
	}
}

func TestNoiseRefusesWhatWouldDefeatIt(t *testing.T) {
	for want, change := range map[string]func(*Config){
		"needs --pad":            func(c *Config) { c.Pad = 0 },
		"needs --groups":         func(c *Config) { c.By = "age" },
		"--sum cannot":           func(c *Config) { c.Sum = "x" },
		"needs --overlap":        func(c *Config) { c.Overlap = 0 },
		"without --noise":        func(c *Config) { c.Noise = "" },
		"above zero":             func(c *Config) { c.Noise = "-1" },
		"would not fit":          func(c *Config) { c.Noise = "0.0000001" },
		"a factor of 2.72":       func(*Config) {},
		"record, not one person": func(*Config) {},
	} {
		config := Config{Settings: noisySettings(t, "1", 0), Role: Bob, Pad: 5}
		if change(&config); !strings.Contains(prepared(t, config, nil), want) {
			t.Errorf("got %s, want %s", prepared(t, config, nil), want)
		}
	}
}
