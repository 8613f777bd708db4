package jobs

import (
	"slices"
	"strconv"

	"github.com/smcgeo/smcgeo/internal/disclosure"
	"github.com/smcgeo/smcgeo/internal/join"
	"github.com/smcgeo/smcgeo/internal/noise"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/units"
)

var noiseParameter = field(Parameter{
	Name: "noise", Kind: "EPSILON", Usage: "add random noise to each count, for differential privacy; a smaller epsilon adds more",
	complete: completeNoise,
}, func(c *Config) *string { return &c.Noise }, func(text string) (string, error) {
	_, err := noise.ParseEpsilon(text)
	return text, err
}, func(text string) string { return text })

func completeNoise(c *Config) error {
	if c.Noise == "" {
		return nil
	}
	epsilon, err := noise.ParseEpsilon(c.Noise)
	if err != nil {
		return problem.Wrap(err, "--noise %q", c.Noise)
	}
	c.Noise = epsilon.String()
	return nil
}

var overlap = field(Parameter{
	Name: "overlap", Kind: "N", complete: completeOverlap,
	Usage: "with --noise: the most lines that one point can count for; the noise grows with it " +
		"(default 1, but required with --match " + units.Join(matchesThatNeedOverlap(), " or ") + ")",
}, func(c *Config) *int { return &c.Overlap }, units.AtLeast(1), strconv.Itoa)

func matchesThatNeedOverlap() []Job {
	return slices.DeleteFunc(matchNames(), func(name Job) bool { return !namedMatch(Settings{Match: name}).NeedsOverlap })
}

func completeOverlap(c *Config) error {
	switch {
	case c.Noise == "" && c.Overlap != 0:
		return problem.BadInput("--overlap does nothing without --noise").Hint("leave it out")
	case c.Noise == "":
		return nil
	case c.Overlap == 0 && namedMatch(c.Settings).NeedsOverlap:
		return problem.BadInput("--noise needs --overlap under --match %s, since one point can count for several lines", c.Match).
			Hint("agree on the most that it can; the side with the sites finds that with --overlap 1 --dry-run")
	case c.Overlap < 0 || c.Overlap > disclosure.MaxOverlap:
		return problem.BadInput("--overlap %d is out of range", c.Overlap).Hint("give a number from 1 to %d", disclosure.MaxOverlap)
	case c.Overlap > 1 && c.FirstMatch:
		return problem.BadInput("--overlap is always 1 with --first-match, where a point counts once").Hint("leave out one of them")
	}
	c.Overlap = max(c.Overlap, 1)
	return nil
}

// Margin returns the least whole number that bounds the noise of a count 95% of the time, as far as
// one party can tell. It reports false for complete settings without noise.
func Margin(c Config) (margin int, isNoisy bool) {
	return join.Question{Epsilon: c.Noise, Overlap: c.Overlap}.Margin(c.own().Columns())
}
