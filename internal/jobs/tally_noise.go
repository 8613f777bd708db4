package jobs

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"

	"github.com/smcgeo/smcgeo/internal/noise"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/units"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

var noiseParameter = field(Parameter{
	Name: "noise", Kind: "EPSILON", Usage: "add random noise to each count, for differential privacy; a smaller epsilon adds more",
	complete: completeNoise,
}, func(c *Config) *string { return &c.Noise }, func(text string) (string, error) {
	_, err := noise.ParseEpsilon(text)
	return text, err
}, func(text string) string { return text })

var overlap = field(Parameter{
	Name: "overlap", Kind: "N", Usage: "with --noise and --match within: the most lines that one point can count for; the noise grows with it",
}, func(c *Config) *int { return &c.Overlap }, units.AtLeast(1), strconv.Itoa)

var errNoisySum = problem.BadInput("--sum cannot go with --noise, which protects only counts").Hint("leave out one of them")

func completeNoise(c *Config) error {
	if c.Noise == "" {
		if c.Overlap != 0 {
			return problem.BadInput("--overlap does nothing without --noise").Hint("leave it out")
		}
		return nil
	}
	epsilon, err := noise.ParseEpsilon(c.Noise)
	if err != nil {
		return problem.Wrap(err, "--noise %q", c.Noise)
	}
	c.Noise = epsilon.String()
	if err := completeOverlap(c); err != nil {
		return err
	}
	if _, err := c.noise(); err != nil {
		return problem.Wrap(err, "--noise")
	}
	if c.Role != "" && c.Role.party() == isCounted(c.Settings) {
		return checkSendsNothingElse(*c)
	}
	return nil
}

func completeOverlap(c *Config) error {
	switch {
	case c.Match != Within && c.Overlap > 1:
		return problem.BadInput("--overlap is always 1 under --match %s, where a point counts once", c.Match).Hint("leave it out")
	case c.Match != Within:
		c.Overlap = 0
	case c.Overlap == 0:
		return problem.BadInput("--noise needs --overlap under --match within, since one point can count for several lines").
			Hint("agree on the most that it can; the side with the sites finds that with --overlap 1 --dry-run")
	case c.Overlap < 0 || c.Overlap > maxLineSlots:
		return problem.BadInput("--overlap %d is out of range", c.Overlap).Hint("give a number from 1 to %d", maxLineSlots)
	}
	return nil
}

// checkSendsNothingElse refuses whatever would tell the peer of the counted records without noise.
func checkSendsNothingElse(c Config) error {
	switch {
	case c.Sum != "":
		return errNoisySum
	case c.Pad == 0:
		return problem.BadInput("--noise needs --pad, or the peer would see your exact number of points").
			Hint("give a round number well above your count, chosen without looking at it closely")
	case c.By != "" && c.Groups == nil:
		return problem.BadInput("--noise needs --groups with --by, or the peer would see which groups you have").
			Hint("list all that there could be, as in --groups child,adult")
	}
	return nil
}

// noise returns that of each count. One record changes a count in each line that it reaches.
func (s Settings) noise() (noise.Geometric, error) {
	epsilon, err := noise.ParseEpsilon(s.Noise)
	if err != nil {
		return noise.Geometric{}, err
	}
	return noise.New(epsilon, max(s.Overlap, 1))
}

// Margin returns the least whole number that bounds the noise of a count 95% of the time. It
// reports false for settings without Noise.
func Margin(s Settings) (margin int, isNoisy bool) {
	distribution, err := s.noise()
	if err != nil {
		return 0, false
	}
	return distribution.Margin(), true
}

// noiseBits is the width of a draw.
const noiseBits = 32

// A tableNoise is what the counted side adds to the cells, a draw for each.
//
// The time that a draw takes depends on its value. So enough for most tables are drawn before
// the meeting. A larger table gets as many as the largest would, in whose time that of any
// one is lost.
type tableNoise struct {
	dice   *rand.Rand
	unused []int32
}

// earlyDraws is how many are made before the meeting.
const earlyDraws = 1 << 16

func (n *tableNoise) draw(s Settings, count int) {
	distribution, _ := s.noise() // the settings are complete
	n.unused = make([]int32, count)
	for i := range n.unused {
		n.unused[i] = distribution.Draw(n.dice)
	}
}

// add returns each count plus its draw. No draw is used again.
func (n *tableNoise) add(m bb.Machine, s Settings, counts bb.Word) bb.Int {
	counted, cells := isCounted(s), bb.Len(counts)
	if m.Plays(counted) && len(n.unused) < cells {
		n.draw(s, maxCells)
	}
	draws := bb.Input(m, counted, cells, noiseBits, func(cell int) uint64 { return uint64(uint32(n.unused[cell])) })
	if m.Plays(counted) {
		n.unused = n.unused[cells:]
	}
	return bb.Call(m, "noise", func(c *bb.Builder) bb.Int {
		sum := c.NewSum(noiseBits + 1)
		sum.Add(counts.Signed(), 0)
		sum.Add(bb.Int(draws), 0)
		return sum.Int()
	})
}

// checkOverlap refuses sites of which one point could count for more lines than the noise
// is made for.
func (t *withinMatcher) checkOverlap(ctx context.Context) error {
	most, err := t.lists[hasSites(t.Settings)].Overlap(ctx, t.Overlap)
	if err == nil && most > t.Overlap {
		err = problem.OverLimit("one point may count for %d of your lines, and --overlap is %d", most, t.Overlap).
			Hint("agree with the peer on --overlap %d, which adds more noise; or use a shorter --distance, or fewer sites", most)
	}
	return err
}

// noiseDisclosure says what the noise promises, and what it does not.
func noiseDisclosure(s Settings) []string {
	margin, _ := Margin(s)
	epsilon, _ := strconv.ParseFloat(s.Noise, 64) // it is complete
	factor := "a factor of e^" + s.Noise + " (which is far too large to protect anyone)"
	if epsilon < 20 {
		factor = "a factor of " + strconv.FormatFloat(math.Ceil(math.Exp(epsilon)*100)/100, 'f', -1, 64)
	}
	return []string{
		fmt.Sprintf("Each count has random noise, which stays within %d either way 95%% of the time", margin),
		fmt.Sprintf("With an epsilon of %s, adding or removing one record changes the chance of any table by at most %s, whatever sites the peer brings", s.Noise, factor),
		"That covers one record, not one person: someone with ten records has ten times the epsilon, and so does one record over ten runs",
		"Places with many records still show, and a changed program defeats the noise",
	}
}
