package jobs

import (
	"fmt"
	"math"
	"slices"

	"github.com/smcgeo/smcgeo/internal/testing/rig"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// sampleSeeds is how often each of the opposites runs. Two samples that lie wholly
// apart then score sqrt(2*sampleSeeds), which must exceed mostScore.
const (
	sampleSeeds = 14
	mostScore   = 4.5
)

// traits measures what was opened to p, with a list for each opening of the
// skeleton. A sort's also has its depth and its comparisons, which are all that
// is random in the trace.
func traits(run sighting, p bb.Party) (all [][]float64) {
	opened, sorting := run.opened[p], false
	for _, step := range run.trace {
		if !opensTo(step, p) {
			sorting = sorting && (step.Name == "compare" || step.Op == "wire")
			continue
		}
		values := opened[0].Values
		if opened = opened[1:]; sorting && step.Op == rig.OpComparisons {
			sort := all[len(all)-1]
			sort[0], sort[1] = sort[0]+1, sort[1]+float64(step.Lanes)
			continue
		}
		var sum, slope, rises, fixed float64
		for i, v := range values {
			sum, slope = sum+float64(v), slope+float64(i)*float64(v)
			if i > 0 && v > values[i-1] {
				rises++
			}
			if v == uint64(i) {
				fixed++
			}
		}
		all = append(all, []float64{1, float64(step.Lanes), sum, slope, rises, fixed, float64(values[0]), float64(values[len(values)-1])})
		sorting = step.Op == rig.OpComparisons
	}
	return all
}

// checkSameDistribution requires each trait of each opening to have one mean for
// both inputs. The runs must have passed checkSameTrace.
func checkSameDistribution(runs [2][]sighting, p bb.Party) error {
	var measured [2][][][]float64
	for i := range runs {
		for _, run := range runs[i] {
			measured[i] = append(measured[i], traits(run, p))
		}
	}
	for opening, list := range measured[0][0] {
		for trait := range list {
			var samples [2][]float64
			for i := range samples {
				for _, m := range measured[i] {
					samples[i] = append(samples[i], m[opening][trait])
				}
			}
			if score(samples[0], samples[1]) > mostScore {
				return fmt.Errorf("%w: trait %d of opening %d to %v is %v for one input and %v for the other", errLeak, trait, opening, p, samples[0], samples[1])
			}
		}
	}
	return nil
}

// score returns how many standard errors lie between the means of two equally
// large samples, if both come from one distribution.
func score(a, b []float64) float64 {
	mean := func(xs []float64) (sum float64) {
		for _, x := range xs {
			sum += x
		}
		return sum / float64(len(xs))
	}
	all := slices.Concat(a, b)
	center := mean(all)
	for i, x := range all {
		all[i] = (x - center) * (x - center)
	}
	if mean(all) == 0 {
		return 0
	}
	return math.Abs(mean(a)-mean(b)) / math.Sqrt(2*mean(all)/float64(len(a)))
}

// checkUniformPlaces requires that, over runs of one input, no lane of the
// shuffled rows is filled or blank more often than chance allows.
func (s suspect) checkUniformPlaces(runs []sighting, p bb.Party) error {
	var filled []float64
	var total float64
	for _, run := range runs {
		rows := rowsOf(run.revealed[p][s.firstShuffled(run.revealed[p]):])
		if filled == nil {
			filled = make([]float64, len(rows))
		}
		for lane, row := range rows {
			if slices.Max(row) > 0 {
				filled[lane]++
				total++
			}
		}
	}
	if len(filled) > 0 && total == 0 {
		return fmt.Errorf("%v shows %v no row", runs[0].scene, p)
	}
	n, want := float64(len(runs)), total/float64(len(filled))
	term := func(got, want float64) float64 {
		if got == 0 {
			return 0
		}
		return got * math.Log(got/want)
	}
	for lane, got := range filled {
		// Chernoff's bound on the chance that any lane strays so far.
		if 2*float64(len(filled))*math.Exp(-term(got, want)-term(n-got, n-want)) < 1e-3 {
			return fmt.Errorf("%w: %v saw a row in lane %d in %v of %v runs, not about %.1f", errLeak, p, lane, got, n, want)
		}
	}
	return nil
}
