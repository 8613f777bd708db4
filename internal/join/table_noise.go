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

// ErrNoisySum refuses a sum under noise.
var ErrNoisySum = problem.BadInput("--sum cannot go with --noise, which protects only counts").Hint("leave out one of them")

func (q Question) checkNoisyColumns(columns disclosure.Columns) error {
	if q.Epsilon != "" && columns.HasSums {
		return ErrNoisySum
	}
	return nil
}

// Noise returns that of each count. One record changes a count in each line that it reaches.
func (q Question) Noise() (noise.Geometric, error) {
	epsilon, err := noise.ParseEpsilon(q.Epsilon)
	if err != nil {
		return noise.Geometric{}, err
	}
	return noise.New(epsilon, max(q.Overlap, 1))
}

// Margin returns the least whole number that bounds the noise of a count 95% of the time. It
// reports false for a question without noise.
func (q Question) Margin() (margin int, isNoisy bool) {
	distribution, err := q.Noise()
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

func (n *tableNoise) draw(q Question, count int) {
	distribution, _ := q.Noise() // the question has been checked
	n.unused = make([]int32, count)
	for i := range n.unused {
		n.unused[i] = distribution.Draw(n.dice)
	}
}

// add returns each count plus its draw. No draw is used again.
func (n *tableNoise) add(m bb.Machine, q Question, counted bb.Party, counts bb.Word) bb.Int {
	cells := bb.Len(counts)
	if m.Plays(counted) && len(n.unused) < cells {
		n.draw(q, MaxCells)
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
func (q Question) noiseDisclosure() []string {
	margin, _ := q.Margin()
	epsilon, _ := strconv.ParseFloat(q.Epsilon, 64) // it is complete
	factor := "a factor of e^" + q.Epsilon + " (which is far too large to protect anyone)"
	if epsilon < 20 {
		factor = "a factor of " + strconv.FormatFloat(math.Ceil(math.Exp(epsilon)*100)/100, 'f', -1, 64)
	}
	return []string{
		fmt.Sprintf("Each count has random noise, which stays within %d either way 95%% of the time", margin),
		fmt.Sprintf("With an epsilon of %s, adding or removing one record changes the chance of any table by at most %s, whatever sites the peer brings", q.Epsilon, factor),
		"That covers one record, not one person: someone with ten records has ten times the epsilon, and so does one record over ten runs",
		"Places with many records still show, and a changed program defeats the noise",
	}
}
