package jobs

import (
	"cmp"
	"slices"

	"github.com/smcgeo/smcgeo/internal/join"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/record"
)

// check refuses the flags of a complete Config that do not go with its match or its output.
func (p preset) check(c Config, q join.Question) error {
	return cmp.Or(c.checkMatch(q.Match, p.parameters), c.checkRound(q), c.checkLimits(q.Output), c.checkNoise(q))
}

func (c Config) checkMatch(match *join.Match, parameters []*Parameter) error {
	for _, p := range parameters {
		isForSome := slices.ContainsFunc(join.Matches, func(m *join.Match) bool { return m.Uses(p.Name) })
		if isForSome && p.text(&c) != "" && !match.Uses(p.Name) {
			return problem.BadInput("--%s does nothing under --match %s", p.Name, match.Name).Hint("leave it out, or choose another --match")
		}
	}
	if match.Uses(distance.Name) && c.Distance == nil {
		return problem.BadInput("%s needs --distance", match.Name).Hint("agree with the peer how near counts, as in --distance 50")
	}
	return nil
}

func (c Config) checkRound(q join.Question) error {
	switch isRounded := q.Output == join.Distance; {
	case isRounded && c.Round == nil:
		return problem.BadInput("--reveal distance needs --round, since a few exact distances give a point away").
			Hint("agree on a step with the peer, as in --round 500")
	case !isRounded && c.Round != nil:
		return problem.BadInput("--round does nothing under --reveal %s", c.Reveal).Hint("add --reveal distance, or leave it out")
	case isRounded && q.Round < q.Space.Resolution():
		return problem.BadInput("--round is less than a step of the grid, and would hide nothing").Hint("give more than %.3g", q.Space.Resolution())
	}
	return nil
}

// checkLimits refuses a limit on something that the output does not have.
func (c Config) checkLimits(output *join.Output) error {
	switch {
	case c.MinCount < 0 || c.MinCount > 0 && !output.Wants.Lines:
		return problem.BadInput("--min-count %d does nothing under --reveal %s", c.MinCount, c.Reveal).
			Hint("give a number above zero with --reveal count, or leave it out")
	case c.MaxLines != nil && !output.Wants.Lines:
		return problem.BadInput("--max-lines does nothing under --reveal %s", c.Reveal).Hint("leave it out")
	case c.MaxPeerLines < 0:
		return problem.BadInput("--max-peer-lines is negative").Hint("give the most lines that you expect the peer to have")
	case c.MaxPeerLines > 0 && !output.TellsLinesApart():
		return problem.BadInput("--max-peer-lines does nothing under --reveal %s, where no zones are announced", c.Reveal).
			Hint("limit the peer's vertices with --max-peer-points")
	}
	return nil
}

func (c Config) checkNoise(q join.Question) error {
	if c.Noise == "" {
		return nil
	}
	if err := q.CheckNoise(c.own().Columns()); err != nil || c.Role == "" || q.HasSites(c.Role.party()) {
		return err
	}
	// Nothing else may tell the peer of the counted records.
	switch {
	case c.Pad == 0:
		return problem.BadInput("--noise needs --pad, or the peer would see your exact number of points").
			Hint("give a round number well above your count, chosen without looking at it closely")
	case slices.ContainsFunc(c.Splits, func(s record.Split) bool { return s.FixedGroups() == nil }):
		return problem.BadInput("--noise needs --groups or --cuts with every --by, or the peer would see which groups you have").
			Hint("list all that there could be, as in --groups child,adult")
	}
	return nil
}
