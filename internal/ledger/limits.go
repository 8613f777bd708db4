package ledger

import (
	"fmt"

	"github.com/smcgeo/smcgeo/internal/noise"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/units"
)

// Limits are on the totals of a ledger. Zero means none.
type Limits struct {
	Runs    int
	Epsilon noise.Epsilon
}

// Flags returns the limits as they would be typed.
func (l Limits) Flags() (flags []string) {
	if l.Runs > 0 {
		flags = append(flags, fmt.Sprint("--max-runs ", l.Runs))
	}
	if l.Epsilon > 0 {
		flags = append(flags, fmt.Sprint("--max-epsilon ", l.Epsilon))
	}
	return flags
}

// NewLimits are those that a run gives. Nil keeps a stored limit, and zero lifts it.
type NewLimits struct {
	Runs    *int
	Epsilon *noise.Epsilon
}

func (l Limits) with(given NewLimits) Limits {
	if given.Runs != nil {
		l.Runs = *given.Runs
	}
	if given.Epsilon != nil {
		l.Epsilon = *given.Epsilon
	}
	return l
}

// storedLimits are Limits as a line has them.
type storedLimits struct {
	Runs    int    `json:"max_runs,omitempty"`
	Epsilon string `json:"max_epsilon,omitempty"`
}

func (l Limits) stored() *storedLimits {
	stored := &storedLimits{Runs: l.Runs}
	if l.Epsilon > 0 {
		stored.Epsilon = l.Epsilon.String()
	}
	return stored
}

func (s storedLimits) parse() (_ Limits, isSound bool) {
	if s.Epsilon == "" {
		return Limits{Runs: s.Runs}, s.Runs >= 0
	}
	epsilon, err := noise.ParseEpsilon(s.Epsilon)
	return Limits{Runs: s.Runs, Epsilon: epsilon}, s.Runs >= 0 && err == nil
}

// check refuses a run that would exceed a limit.
func (l Limits) check(before totals, next *Run) error {
	after := before
	if err := after.add(next, 1); err != nil {
		return err
	}
	const hintSpent = "that is what the limit is for; only whoever set it should raise it"
	const hintUnbounded = "limit the number of runs instead, with --max-epsilon none --max-runs N, or keep a new ledger for new data"
	switch {
	case l.Runs > 0 && after.runs > l.Runs:
		return problem.OverLimit("it holds %s already, and --max-runs is %d", units.Plural(before.runs, "run"), l.Runs).Hint(hintSpent)
	case l.Epsilon == 0:
		return nil
	case before.unbounded > 0:
		return problem.OverLimit("it holds a run without noise, or one whose line is torn, so no --max-epsilon can hold").
			Hint(hintUnbounded)
	case before.showedTotal:
		return problem.OverLimit("it holds a run without padding, which may have shown your total or your groups, so no --max-epsilon can hold").
			Hint(hintUnbounded)
	case after.unbounded > 0:
		return problem.OverLimit("this run has no noise, so no --max-epsilon can allow it").
			Hint("agree with the peer on a tally with --noise, in which this side is counted; noise does not protect the sites")
	case !next.IsPadded:
		return problem.OverLimit("--max-epsilon needs --pad on every run, so that none gives away your total").
			Hint("add --pad with a number well above your count; a side with sites also needs --pad-lines, one with zones --pad-zones, and --by needs --groups")
	case after.epsilon > l.Epsilon:
		return problem.OverLimit("its runs have used an epsilon of %v, and this one would make it %v, more than --max-epsilon %v",
			before.epsilon, after.epsilon, l.Epsilon).Hint(hintSpent)
	}
	return nil
}
