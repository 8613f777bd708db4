package plane

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

// bigSinCos sums the Taylor series to 200 bits, for up to 720 degrees.
func bigSinCos(degrees float64) (sin, cos *big.Float) {
	number := func(v float64) *big.Float { return big.NewFloat(v).SetPrec(200) }
	x, _ := number(0).SetString("3.14159265358979323846264338327950288419716939937510")
	x.Mul(x, number(degrees)).Quo(x, number(180))
	sums, term := []*big.Float{number(0), number(0), number(0), number(0)}, number(1)
	for n := range 100 {
		sums[n%4].Add(sums[n%4], term)
		term.Mul(term, x).Quo(term, number(float64(n+1)))
	}
	return sums[1].Sub(sums[1], sums[3]), sums[0].Sub(sums[0], sums[2])
}

func TestSinCosAgainstBig(t *testing.T) {
	rng := rand.New(rand.NewPCG(6, 6))
	for range 2000 {
		degrees := 1440*rng.Float64() - 720
		sin, cos := SinCos(degrees)
		wantSin, wantCos := bigSinCos(degrees)
		offSin, _ := wantSin.Sub(wantSin, big.NewFloat(sin)).Float64()
		offCos, _ := wantCos.Sub(wantCos, big.NewFloat(cos)).Float64()
		if max(math.Abs(offSin), math.Abs(offCos)) > 3e-16 {
			t.Fatalf("SinCos(%v) is off by %v, %v", degrees, offSin, offCos)
		}
	}
}

func TestSinCosSymmetries(t *testing.T) {
	for quarter, want := range [][2]float64{{0, 1}, {1, 0}, {0, -1}, {-1, 0}} {
		if sin, cos := SinCos(90 * float64(quarter)); sin != want[0] || cos != want[1] {
			t.Errorf("SinCos(%d) = %v, %v", 90*quarter, sin, cos)
		}
	}
	for degrees := 0.0; degrees <= 360; degrees += 0.25 {
		sin, cos := SinCos(degrees)
		for _, turns := range []float64{-2, -1, 1, 1e9} {
			if s, c := SinCos(degrees + 360*turns); s != sin || c != cos {
				t.Errorf("%v turns change SinCos(%v)", turns, degrees)
			}
		}
		if s, c := SinCos(-degrees); s != -sin || c != cos {
			t.Errorf("SinCos(-%v) is not the mirror image", degrees)
		}
	}
}

// Two parties must agree on these bits, whatever their processors and versions.
func TestSinCosIsPinned(t *testing.T) {
	var digest uint64
	for i := range 100_000 {
		sin, cos := SinCos(float64(i-50_000) / 137)
		digest = (digest*31+math.Float64bits(sin))*31 + math.Float64bits(cos)
	}
	if digest != 0x3ac28c5237857e69 {
		t.Errorf("digest %#x", digest)
	}
}
