package noise

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"
)

// misfit returns how many standard deviations a sample's chi-square is above what the exact
// distribution of that scale gives.
func misfit(scale float64, draw func() int32) float64 {
	const draws, bins = 40_000, 12
	width, r := int32(max(1, scale/3)), math.Exp(-1/scale)
	// A bin has width sizes of one sign, and the last has the whole tail. Zero is on its own.
	seen := map[int32]float64{}
	for range draws {
		x := draw()
		bin := min((max(x, -x)+width-1)/width, bins)
		if x < 0 {
			bin = -bin
		}
		seen[bin]++
	}
	above := func(size int32) float64 { return math.Pow(r, float64(size)+1) / (1 + r) }
	chiSquare := 0.0
	for bin := int32(-bins); bin <= bins; bin++ {
		size := max(bin, -bin)
		chance := above((size - 1) * width)
		if size == 0 {
			chance = (1 - r) / (1 + r)
		} else if size < bins {
			chance -= above(size * width)
		}
		excess := seen[bin] - chance*draws
		chiSquare += excess * excess / max(chance*draws, 5)
	}
	return (chiSquare - 2*bins) / math.Sqrt(4*bins)
}

func mustNew(t *testing.T, epsilon string, changed int) Geometric {
	e, err := ParseEpsilon(epsilon)
	if err != nil {
		t.Fatal(err)
	}
	g, err := New(e, changed)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestDrawsFitTheExactDistribution(t *testing.T) {
	dice := rand.New(rand.NewPCG(1, 2))
	for _, c := range []struct {
		epsilon string
		changed int
		scale   float64
	}{{"1", 1, 1}, {"0.3", 1, 1 / 0.3}, {"2.5", 1, 0.4}, {"1", 8, 8}, {"0.01", 3, 300}, {"0.0000001", 1, 1e7}} {
		g := mustNew(t, c.epsilon, c.changed)
		if score := misfit(c.scale, func() int32 { return g.Draw(dice) }); score > 4 {
			t.Errorf("%+v strays by %.1f deviations", c, score)
		}
	}
}

func TestTheFitCatchesFaultyDraws(t *testing.T) {
	dice := rand.New(rand.NewPCG(1, 2))
	unscaled, wide := mustNew(t, "1", 1), mustNew(t, "0.01", 1)
	for fault, c := range map[string]struct {
		scale float64
		draw  func() int32
	}{
		"is not scaled to the overlap": {2, func() int32 { return unscaled.Draw(dice) }},
		"is rounded from floating point": {1, func() int32 {
			return int32(math.Round(dice.ExpFloat64() - dice.ExpFloat64()))
		}},
		"is cut to a narrow word": {100, func() int32 { return int32(int8(wide.Draw(dice))) }},
	} {
		if misfit(c.scale, c.draw) <= 4 {
			t.Errorf("noise that %s was not caught", fault)
		}
	}
}

func TestMarginIsTheLeastThatHolds(t *testing.T) {
	for _, epsilon := range []string{"1000", "4", "3.5", "1", "0.5", "0.01"} {
		g := mustNew(t, epsilon, 1)
		r := math.Exp(-float64(g.denominator) / float64(g.numerator))
		inside, margin := (1-r)/(1+r), 0
		for ; inside < 0.95; inside += 2 * math.Pow(r, float64(margin)) * (1 - r) / (1 + r) {
			margin++
		}
		if g.Margin() != margin {
			t.Errorf("at %s the margin is %d, want %d", epsilon, g.Margin(), margin)
		}
	}
}

func TestEpsilonsAreReadExactlyOrRefused(t *testing.T) {
	for text, want := range map[string]string{
		"0.10": "0.1", "1": "1", "1e-3": "0.001", ".5": "0.5", "10": "10",
		"0": "above zero", "-1": "above zero", "1/3": "not a decimal", "NaN": "not a decimal", "0x10": "not a decimal",
		"1e-10": "too small", "1e9": "protects nothing", "0.00000005": "would not fit",
	} {
		e, err := ParseEpsilon(text)
		if err == nil {
			_, err = New(e, 1)
		}
		if err == nil && e.String() != want || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v and %v, want %s", text, e, err, want)
		}
	}
}
