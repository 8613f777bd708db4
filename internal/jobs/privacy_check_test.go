package jobs

import (
	"errors"
	"fmt"
	"slices"

	"github.com/smcgeo/smcgeo/internal/testing/rig"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// errLeak marks a checker's verdict, as opposed to runs that prove nothing.
var errLeak = errors.New("leak")

// checkSameTrace requires one skeleton of runs with the same public sizes.
func checkSameTrace(runs []sighting) error {
	want := rig.Skeleton(runs[0].trace)
	for _, run := range runs[1:] {
		if !slices.Equal(rig.Skeleton(run.trace), want) {
			return fmt.Errorf("%w: the traces of %v and %v differ", errLeak, runs[0].scene, run.scene)
		}
	}
	return nil
}

// checkBothShuffle requires each party to have permuted anew before each opening.
// An order that one party alone drew looks uniform, but not to that party.
func checkBothShuffle(run sighting) error {
	for _, p := range parties {
		permuted := map[string]bool{}
		for i, step := range rig.Skeleton(run.trace) {
			isPermutation := step.Op == "open permutation" && step.Name == "" || step.Op == rig.OpToOne && step.Name == p.String()
			switch {
			case step.Op == "permute":
				permuted[step.Name] = true
			case step.Op == rig.OpComparisons, isPermutation && step.Lanes > 1:
				if len(permuted) < len(parties) {
					return fmt.Errorf("%w: step %d, %v, follows no fresh shuffle", errLeak, i, step)
				}
				clear(permuted)
			}
		}
	}
	return nil
}

// checkRowsAreShuffled requires both parties to have permuted, one straight after the other,
// before each reveal of shuffled rows to p. It could undo an order that it drew alone.
func (s suspect) checkRowsAreShuffled(run sighting, p bb.Party) error {
	first, reveals, isShuffled := s.firstShuffled(run.revealed[p]), 0, false
	for i, step := range run.trace {
		switch {
		case step.Op == "permute":
			before := run.trace[i-1]
			isShuffled = before.Op == "permute" && before.Name != step.Name
		case step.Op == "reveal" && step.Name == p.String():
			if reveals >= first && !isShuffled {
				return fmt.Errorf("%w: step %d, %v, follows no shuffle by both", errLeak, i, step)
			}
			reveals++
		}
	}
	return nil
}

// opensTo reports whether a step shows shuffled values to p. A permutation that bears a
// party's name is told by that party.
func opensTo(step bb.Step, p bb.Party) bool {
	switch step.Op {
	case rig.OpComparisons, "open permutation":
		return step.Name != p.String()
	case rig.OpToOne:
		return step.Name == p.String()
	}
	return false
}

// checkLeftOut requires that nothing was revealed to p.
func checkLeftOut(runs []sighting, p bb.Party) error {
	for _, run := range runs {
		if len(run.revealed[p]) > 0 || !run.results[p].Withheld {
			return fmt.Errorf("%w: %v was shown %v", errLeak, p, run.revealed[p])
		}
	}
	return nil
}

// shown spells what a run revealed to p, with any shuffled rows in order.
func (s suspect) shown(run sighting, p bb.Party) string {
	reveals := run.revealed[p]
	first := s.firstShuffled(reveals)
	rows := rowsOf(reveals[first:])
	slices.SortFunc(rows, slices.Compare)
	return fmt.Sprint(reveals[:first], rows)
}

// checkOnlyTheAnswer requires the same reveals to p in each pair of twins.
func (s suspect) checkOnlyTheAnswer(twins []sighting, p bb.Party) error {
	for pair := range slices.Chunk(twins, 2) {
		a, b := pair[0], pair[1]
		if spelled(a.results[p]) != spelled(b.results[p]) {
			return fmt.Errorf("%v and %v give %v different answers", a.scene, b.scene, p)
		}
		if s.shown(a, p) != s.shown(b, p) {
			return fmt.Errorf("%w: %v saw %s for %v, and %s for %v", errLeak, p, s.shown(a, p), a.scene, s.shown(b, p), b.scene)
		}
	}
	return nil
}

// checkBlankPadding requires zeros in the lanes of p's padding, in a job that
// reveals a lane for each of its points.
func (s suspect) checkBlankPadding(runs []sighting, p bb.Party) error {
	for _, run := range runs {
		from, to := audits[s.Job].padding(s.Settings, len(run.scene[p]))
		if from == to {
			continue
		}
		for _, row := range rowsOf(run.revealed[p])[from:to] {
			if slices.Max(row) > 0 {
				return fmt.Errorf("%w: %v saw %v in its padding for %v", errLeak, p, row, run.scene)
			}
		}
	}
	return nil
}

// rowsOf returns the values of equally long reveals by lane.
func rowsOf(reveals []bb.Disclosure) (rows [][]uint64) {
	for _, d := range reveals {
		if rows == nil {
			rows = make([][]uint64, len(d.Values))
		}
		for lane, v := range d.Values {
			rows[lane] = append(rows[lane], v)
		}
	}
	return rows
}
