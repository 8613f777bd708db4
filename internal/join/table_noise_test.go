package join

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/smcgeo/smcgeo/internal/disclosure"
	"github.com/smcgeo/smcgeo/internal/noise"
	"github.com/smcgeo/smcgeo/internal/record"
	"github.com/smcgeo/smcgeo/internal/testing/rig"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// The noisy table of these tests has copies of one site, and two bands of many groups. Under a
// match without bands it has twice the groups. All its points count in the first cell of each line.
const (
	copies, noisyBands, noisyGroups = 4, 2, 150
	noisyCells                      = copies * noisyBands * noisyGroups
	noisyPoints                     = 9
)

var errLeak = errors.New("leak")

type noiseSettings struct {
	epsilon  string
	minCount int
	// maxEach, unless it is 0, counts people. Each point is another's.
	maxEach int
}

// A mechanism returns the cells of that table.
type mechanism func(s noiseSettings, seed int) []Cell

func trueCount(cell int) int {
	if cell%(noisyBands*noisyGroups) == 0 {
		return noisyPoints
	}
	return 0
}

func noisyJoin(tb testing.TB, match *Match, s noiseSettings, overlap int) (j *Join, records [2][]*record.Record) {
	q, groups := questionOf(tb, match, Counts, holder), make([]string, noisyBands*noisyGroups)
	q.Epsilon, q.MinCount, q.Overlap = s.epsilon, s.minCount, overlap
	if match == Within {
		q.Distances, groups = []float64{2, 3}, groups[:noisyGroups]
	}
	for i := range groups {
		groups[i] = strconv.Itoa(i)
	}
	j = New(q)
	own := Own{Splits: []record.Split{{Column: "g", Groups: groups}}, MaxEach: s.maxEach}
	if s.maxEach > 0 {
		own.Distinct = "who"
	}
	j.Configure(asker, own)
	for row := range copies {
		records[holder] = append(records[holder], siteAt(match, row+1, geo.Point{}))
	}
	for person := range byte(noisyPoints) {
		records[asker] = append(records[asker], &record.Record{Label: []byte{person}, Groups: [][]byte{{'0'}}, Point: geo.Point{X: 1, Y: 1}})
	}
	return j, records
}

// mechanismOf runs a match on the clear machine, with seeded noise. change gets the prepared Join.
func mechanismOf(tb testing.TB, match *Match, change func(*Join)) mechanism {
	return func(s noiseSettings, seed int) (cells []Cell) {
		j, records := noisyJoin(tb, match, s, copies)
		j.counted.noise.dice = rig.Dice(seed)
		shapes, err := prepare(tb, j, records, [2]disclosure.Shape{})
		if err != nil {
			tb.Fatal(err)
		}
		change(j)
		drawn := len(j.counted.noise.unused)
		if drawn < noisyCells {
			drawn = MaxCells
		}
		result, _ := inTheClear(tb, seed, j, shapes)
		if len(j.counted.noise.unused) != drawn-noisyCells {
			tb.Error("a second run could use the same noise")
		}
		for _, line := range result.Table.Lines {
			cells = append(cells, line.Cells...)
		}
		return cells
	}
}

// checkNoise holds a mechanism against what privacy needs of it.
func (run mechanism) checkNoise(maxEach int) error {
	for _, epsilon := range []string{"2", "0.000001"} {
		s := noiseSettings{epsilon, 0, maxEach}
		var errs []float64
		for cell, c := range slices.Concat(run(s, 1), run(s, 2)) {
			errs = append(errs, float64(c.Count-trueCount(cell)))
		}
		value, _ := strconv.ParseFloat(epsilon, 64)
		ratio := math.Exp(-value / copies / float64(max(maxEach, 1)))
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
	plain, blanked := run(noiseSettings{"2", 0, maxEach}, 1), run(noiseSettings{"2", 3, maxEach}, 1)
	for i, cell := range blanked {
		if cell.IsBlank != (plain[i].Count < 3) {
			return fmt.Errorf("%w: a noisy count of %d is blank: %v", errLeak, plain[i].Count, cell.IsBlank)
		}
	}
	return nil
}

func TestNoiseIsScaledToTheOverlap(t *testing.T) {
	for _, match := range Matches {
		if err := mechanismOf(t, match, func(*Join) {}).checkNoise(0); err != nil {
			t.Errorf("%s: %v", match.Name, err)
		}
		notScaled := func(j *Join) {
			j.counted.noise.draw(Question{Epsilon: j.Epsilon, Overlap: 1}, disclosure.Columns{}, earlyDraws)
		}
		if err := mechanismOf(t, match, notScaled).checkNoise(0); !errors.Is(err, errLeak) {
			t.Errorf("%s: noise for an overlap of 1 is not caught: %v", match.Name, err)
		}
	}
}

func TestNoiseIsScaledToTheRecordsOfAPerson(t *testing.T) {
	for _, match := range Matches {
		if err := mechanismOf(t, match, unchanged).checkNoise(3); err != nil {
			t.Errorf("%s: %v", match.Name, err)
		}
		forOneRecord := func(j *Join) { j.counted.noise.draw(j.Question, disclosure.Columns{}, earlyDraws) }
		if err := mechanismOf(t, match, forOneRecord).checkNoise(3); !errors.Is(err, errLeak) {
			t.Errorf("%s: noise for one record is not caught: %v", match.Name, err)
		}
	}
}

func TestNoiseThatIsDrawnDuringTheRun(t *testing.T) {
	if testing.Short() {
		t.Skip("it makes millions of draws")
	}
	tooFew := func(j *Join) { j.counted.noise.unused = j.counted.noise.unused[:noisyCells-1] }
	if err := mechanismOf(t, Within, tooFew).checkNoise(0); err != nil {
		t.Error(err)
	}
}

func TestSitesThatPassTheOverlapAreRefused(t *testing.T) {
	for _, match := range Matches {
		j, records := noisyJoin(t, match, noiseSettings{epsilon: "1"}, copies-1)
		if _, err := prepare(t, j, records, [2]disclosure.Shape{}); !strings.Contains(fmt.Sprint(err), "--overlap 4") {
			t.Errorf("%s: error %v", match.Name, err)
		}
	}
}

func TestEachPartyDrawsItsOwnNoise(t *testing.T) {
	var draws [2][]int32
	for i := range draws {
		j, records := noisyJoin(t, Within, noiseSettings{epsilon: "1"}, copies)
		if _, err := prepare(t, j, records, [2]disclosure.Shape{}); err != nil {
			t.Fatal(err)
		}
		draws[i] = j.counted.noise.unused
	}
	if slices.Equal(draws[0], draws[1]) {
		t.Error("two parties drew the same noise")
	}
}

// Each of these gives answers that look right.
func TestTheCheckOfNoiseCatchesEachMistake(t *testing.T) {
	for _, mistake := range []string{"none", "before the differences", "blanked by the truth", "narrow", "used twice"} {
		model := mechanism(func(s noiseSettings, seed int) []Cell {
			epsilon, _ := noise.ParseEpsilon(s.epsilon)
			distribution, _ := noise.New(epsilon, copies)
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
				cells[i].IsBlank = s.minCount > 0 && judged < s.minCount
			}
			return cells
		})
		if err := model.checkNoise(0); errors.Is(err, errLeak) != (mistake != "none") {
			t.Errorf("with the mistake %q: %v", mistake, err)
		}
	}
}
