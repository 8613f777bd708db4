package geo_test

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

func box(minX, minY, maxX, maxY float64) *geo.Box {
	return &geo.Box{Min: geo.Place{X: minX, Y: minY}, Max: geo.Place{X: maxX, Y: maxY}}
}

func newGrid(t testing.TB, crs geo.CRS, precision float64, bbox *geo.Box) geo.Grid {
	t.Helper()
	g, err := geo.NewGrid(crs, precision, bbox)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func wantError(t *testing.T, err error, parts ...string) {
	t.Helper()
	if !errors.Is(err, problem.ErrInput) || !problem.HasHint(err) {
		t.Errorf("got error %v, want a bad input with a hint", err)
	}
	for _, part := range parts {
		if err == nil || !strings.Contains(err.Error(), part) {
			t.Errorf("got error %v, want one with %q", err, part)
		}
	}
}

func TestCompare(t *testing.T) {
	sorted := []geo.Point{{}, {Y: 1}, {Y: math.MaxUint32}, {X: 1}, {X: math.MaxUint32}}
	for i, p := range sorted {
		for j, q := range sorted {
			if got, want := p.Compare(q), max(-1, min(i-j, 1)); got != want {
				t.Errorf("%v.Compare(%v) = %d, want %d", p, q, got, want)
			}
		}
	}
}

func TestNewGrid(t *testing.T) {
	for _, c := range []struct {
		crs             geo.CRS
		precision, step float64
		bbox, bounds    *geo.Box
		bits            int
	}{
		{geo.LonLat, 0, 1e-7, nil, box(-180, -90, 180, 90), 32},
		{geo.LonLat, 7, 7, nil, box(-182, -91, 182, 91), 6},
		{geo.LonLat, 1e-9, 1e-9, box(6, 53, 7, 54), box(6, 53, 7, 54), 30},
		{geo.Planar, 0, 0.01, nil, box(-21474836.48, -21474836.48, 21474836.47, 21474836.47), 32},
		{geo.Planar, 1, 1, box(0, 0, 1023, 1023), box(0, 0, 1023, 1023), 10},
		{geo.Planar, 1, 1, box(0, 0, 1, 1024), box(0, 0, 1, 1024), 11},
		{geo.Planar, 1, 1, box(5, 5, 5, 5), box(5, 5, 5, 5), 1},
		{geo.Planar, 1, 1, box(0, 0, 1<<32-1, 0), box(0, 0, 1<<32-1, 0), 32},
		{geo.Planar, 0.1, 0.1, box(0.3, -0.7, 0.7, -0.3), box(0.3, -0.7, 0.7, -0.3), 3},
		{geo.Planar, 0.25, 0.25, box(-0.1, 0.49, 0.51, 0.6), box(-0.25, 0.25, 0.75, 0.75), 3},
	} {
		g := newGrid(t, c.crs, c.precision, c.bbox)
		if g.CRS() != c.crs || g.Precision() != c.step || g.Bounds() != *c.bounds || g.Bits() != c.bits {
			t.Errorf("NewGrid(%s, %v, %v) has step %v, bounds %v and %d bits", c.crs, c.precision, c.bbox, g.Precision(), g.Bounds(), g.Bits())
		}
		if c.precision != 7 && g != newGrid(t, c.crs, c.step, c.bounds) {
			t.Errorf("NewGrid(%s, %v, %v) differs from the grid of its own bounds", c.crs, c.precision, c.bbox)
		}
	}
}

func TestNewGridRefuses(t *testing.T) {
	for _, c := range []struct {
		crs       geo.CRS
		precision float64
		bbox      *geo.Box
		want      []string
	}{
		{"utm", 0, nil, []string{"--crs"}},
		{geo.Planar, -1, nil, []string{"--precision"}},
		{geo.Planar, math.NaN(), nil, []string{"--precision"}},
		{geo.Planar, math.Inf(1), nil, []string{"--precision"}},
		{geo.Planar, 5e-324, nil, []string{"--precision"}},
		{geo.LonLat, 1e-8, nil, []string{"36 bits", "--precision", "--bbox"}},
		{geo.Planar, 1, box(0, 0, 0, 1<<32), []string{"33 bits", "--precision", "--bbox"}},
		{geo.Planar, 1, box(-1e300, 0, 0, 0), []string{"--precision", "--bbox"}},
		{geo.Planar, 1, box(1e17, 0, 1e17, 0), []string{"too far"}},
		{geo.Planar, 1, box(1, 0, 0, 0), []string{"minimum", "--bbox"}},
		{geo.Planar, 1, box(0, math.NaN(), 0, 0), []string{"finite"}},
		{geo.LonLat, 0, box(0, 0, 10, 91), []string{"latitude 90"}},
	} {
		_, err := geo.NewGrid(c.crs, c.precision, c.bbox)
		wantError(t, err, c.want...)
	}
}

func TestSnapRefuses(t *testing.T) {
	g := newGrid(t, geo.Planar, 1, box(0, 0, 9, 9))
	for _, v := range []float64{-0.51, 9.5, 1 << 32, 1e300, -1e300, math.NaN(), math.Inf(1), math.Inf(-1)} {
		for _, p := range []geo.Place{{X: v}, {Y: v}} {
			_, _, err := g.Snap(p)
			wantError(t, err, "the point")
		}
	}
	_, _, err := g.Snap(geo.Place{X: 12.5, Y: 3})
	wantError(t, err, "12.5,3 is off the grid, which runs from 0,0 to 9,9", "--bbox")
	_, _, err = newGrid(t, geo.LonLat, 0, nil).Snap(geo.Place{X: 529000, Y: 181000})
	wantError(t, err, "--crs planar")
}

func rat(text string) *big.Rat {
	r, _ := new(big.Rat).SetString(text)
	return r
}

func decimal(v float64) *big.Rat { return rat(strconv.FormatFloat(v, 'g', -1, 64)) }

// roundExactly returns the multiple of step nearest to v, ties to even.
func roundExactly(v, step *big.Rat) *big.Rat {
	q := new(big.Rat).Quo(v, step)
	q.Add(q, big.NewRat(1, 2))
	n := new(big.Int).Div(q.Num(), q.Denom())
	if q.IsInt() && n.Bit(0) == 1 {
		n.Sub(n, big.NewInt(1))
	}
	return q.Mul(q.SetInt(n), step)
}

var (
	precisions   = []float64{1e-7, 0.01, 1, 0.25, 0.3, 7, 500, 1e-18, 1e18, 1.2345e-18, 1. / 3, 1. / 3600, 0x1p-20}
	plainDecimal = regexp.MustCompile(`^(0|-?[1-9]\d*|-?(0|[1-9]\d*)\.\d*[1-9])$`)
)

func TestSnapAgainstBig(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, precision := range precisions {
		step := decimal(precision)
		for range 300 {
			// A whole or half multiple of the step, its neighbours, and a value between.
			halves := rng.Int64N(1<<(1+rng.IntN(46))) * (1 - 2*rng.Int64N(2))
			mark, _ := new(big.Rat).Mul(step, big.NewRat(halves, 2)).Float64()
			g := newGrid(t, geo.Planar, precision, box(mark-9*precision, 0, mark+9*precision, 0))
			for _, v := range []float64{mark, math.Nextafter(mark, 1e99), math.Nextafter(mark, -1e99), mark + rng.Float64()*precision} {
				p, moved, err := g.Snap(geo.Place{X: v})
				x, _ := g.Format(p)
				want := roundExactly(decimal(v), step)
				if err != nil || rat(x).Cmp(want) != 0 || moved != (want.Cmp(decimal(v)) != 0) {
					t.Fatalf("step %v: Snap(%v) = %s, %v, %v; want %s", precision, v, x, moved, err, want.FloatString(25))
				}
			}
		}
	}
}

func TestPlaceAndFormatAgainstBig(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for _, precision := range precisions {
		g := newGrid(t, geo.Planar, precision, nil)
		check := func(text string, steps *big.Rat) float64 {
			t.Helper()
			want := steps.Mul(steps, decimal(precision))
			if !plainDecimal.MatchString(text) || rat(text).Cmp(want) != 0 {
				t.Fatalf("step %v: got %s, want %s", precision, text, want.FloatString(25))
			}
			f, _ := want.Float64()
			return f
		}
		for range 300 {
			p := geo.Point{X: rng.Uint32(), Y: 1<<31 - 20 + rng.Uint32N(40)}
			x, y := g.Format(p)
			want := geo.Place{X: check(x, big.NewRat(int64(p.X)-1<<31, 1)), Y: check(y, big.NewRat(int64(p.Y)-1<<31, 1))}
			if back, _, err := g.Snap(want); g.Place(p) != want || back != p || err != nil {
				t.Fatalf("step %v: Place(%v) = %v, want %v, which snaps to %v, %v", precision, p, g.Place(p), want, back, err)
			}
			n := rng.Uint64() >> rng.IntN(65)
			check(g.FormatSteps(n), new(big.Rat).SetUint64(n))
		}
	}
}

func TestFormatBeyondBounds(t *testing.T) {
	x, y := newGrid(t, geo.LonLat, 0, nil).Format(geo.Point{X: math.MaxUint32, Y: math.MaxUint32})
	if x != "249.4967295" || y != "339.4967295" {
		t.Errorf("got %s,%s", x, y)
	}
}

func ExampleGrid_Snap() {
	grid, err := geo.NewGrid(geo.Planar, 0.01, &geo.Box{Max: geo.Place{X: 10, Y: 10}})
	if err != nil {
		panic(err)
	}
	// Both coordinates are ties, though neither is one in binary.
	p, moved, err := grid.Snap(geo.Place{X: 2.675, Y: 1.005})
	if err != nil {
		panic(err)
	}
	x, y := grid.Format(p)
	fmt.Println(p, moved, x, y)
	// Output: {268 100} true 2.68 1
}

func BenchmarkSnap(b *testing.B) {
	g := newGrid(b, geo.LonLat, 0, nil)
	for _, decimals := range []int{7, 8, 13} {
		rng, scale := rand.New(rand.NewPCG(3, 3)), math.Pow10(decimals)
		var places [1 << 12]geo.Place
		for i := range places {
			places[i] = geo.Place{X: math.Round(rng.Float64()*180*scale) / scale, Y: math.Round(rng.Float64()*90*scale) / scale}
		}
		b.Run(fmt.Sprintf("decimals=%d", decimals), func(b *testing.B) {
			for i := 0; b.Loop(); i++ {
				if _, _, err := g.Snap(places[i%len(places)]); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
