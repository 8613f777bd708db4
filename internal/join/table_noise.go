package join

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"

	"github.com/smcgeo/smcgeo/internal/disclosure"
	"github.com/smcgeo/smcgeo/internal/noise"
	"github.com/smcgeo/smcgeo/internal/problem"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// CheckNoise refuses columns that any noise would not protect, or that need too much of it.
func (q Question) CheckNoise(columns disclosure.Columns) error {
	switch {
	case q.Epsilon == "":
		return nil
	case columns.Totals() > 0:
		return problem.BadInput("--sum and --mean cannot go with --noise, which protects only counts").Hint("leave out one of them")
	case columns.IsDistinct && columns.MaxEach == 0:
		return problem.BadInput("--noise needs --max-each with --distinct, since one person could change any number of counts").
			Hint("give the most records to use of each, as in --max-each 5; the noise grows with it")
	}
	if _, err := q.noise(columns); err != nil {
		return problem.Wrap(err, "--noise")
	}
	return nil
}

// noise returns that of each count. One record changes a count in each line that it reaches, and one
// person as many as all their records do.
func (q Question) noise(columns disclosure.Columns) (noise.Geometric, error) {
	epsilon, err := noise.ParseEpsilon(q.Epsilon)
	if err != nil {
		return noise.Geometric{}, err
	}
	return noise.New(epsilon, max(q.Overlap, 1)*max(columns.MaxEach, 1))
}

// Margin returns the least whole number that bounds the noise of a count 95% of the time. It
// reports false for a question without noise.
func (q Question) Margin(columns disclosure.Columns) (margin int, isNoisy bool) {
	distribution, err := q.noise(columns)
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

func (n *tableNoise) draw(q Question, columns disclosure.Columns, count int) {
	distribution, _ := q.noise(columns) // the question has been checked
	n.unused = make([]int32, count)
	for i := range n.unused {
		n.unused[i] = distribution.Draw(n.dice)
	}
}

// add returns each count plus its draw. No draw is used again.
func (n *tableNoise) add(m bb.Machine, s Search, counts bb.Word) bb.Int {
	cells, counted := bb.Len(counts), s.asker
	if m.Plays(counted) && len(n.unused) < cells {
		n.draw(s.Question, s.shapes[counted].Columns, MaxCells)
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

// noiseDisclosure says what the noise promises, and what it does not.
func (q Question) noiseDisclosure(own Own) []string {
	margin, _ := q.Margin(own.Columns())
	epsilon, _ := strconv.ParseFloat(q.Epsilon, 64) // it is complete
	factor := "a factor of e^" + q.Epsilon + " (which is far too large to protect anyone)"
	if epsilon < 20 {
		factor = "a factor of " + strconv.FormatFloat(math.Ceil(math.Exp(epsilon)*100)/100, 'f', -1, 64)
	}
	unit, limits := "one record", "That covers one record, not one person: someone with ten records has ten times the epsilon, and so does one record over ten runs"
	if own.Distinct != "" {
		unit = fmt.Sprintf("one person, with all the records that have one value in %q,", own.Distinct)
		limits = "That covers a whole person, and not a change to some of their records, which can have twice the epsilon. " +
			"Someone who goes by two values has twice the epsilon too, and one person over ten runs has ten times"
	}
	return []string{
		fmt.Sprintf("Each count has random noise, which stays within %d either way 95%% of the time", margin),
		fmt.Sprintf("With an epsilon of %s, adding or removing %s changes the chance of any table by at most %s, whatever sites the peer brings", q.Epsilon, unit, factor),
		limits,
		"Places with many records still show, and a changed program defeats the noise",
	}
}
