package convex

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

func TestOrientAgainstBig(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	coordinate := func() uint32 {
		return []uint32{rng.Uint32(), rng.Uint32N(3), math.MaxUint32 - rng.Uint32N(3), 1<<31 - rng.Uint32N(2)}[rng.IntN(4)]
	}
	point := func() geo.Point { return geo.Point{X: coordinate(), Y: coordinate()} }
	minus := func(a, b uint32) *big.Int { return big.NewInt(int64(a) - int64(b)) }
	for range 50_000 {
		p, q, r := point(), point(), point()
		a := new(big.Int).Mul(minus(q.X, p.X), minus(r.Y, p.Y))
		b := new(big.Int).Mul(minus(q.Y, p.Y), minus(r.X, p.X))
		if got, want := Orient(p, q, r), a.Cmp(b); got != want {
			t.Fatalf("Orient(%v, %v, %v) = %d, want %d", p, q, r, got, want)
		}
	}
}

// giftWrap finds the hull by trying every point for each corner.
func giftWrap(points []geo.Point) (corners []geo.Point) {
	if len(points) == 0 {
		return nil
	}
	for p := slices.MinFunc(points, geo.Point.Compare); len(corners) == 0 || p != corners[0]; {
		corners = append(corners, p)
		next := p
		for _, q := range points {
			turn := Orient(p, next, q)
			if next == p || turn == right || turn == 0 && p.Compare(next) == next.Compare(q) {
				next = q
			}
		}
		p = next
	}
	return corners
}

// lattice returns n points of a tiny lattice that spans the whole grid.
func lattice(rng *rand.Rand, n int) []geo.Point {
	w, h := 1+rng.Uint32N(9), 1+rng.Uint32N(9)
	points := make([]geo.Point, n)
	for i := range points {
		points[i] = geo.Point{X: rng.Uint32N(w) * (math.MaxUint32 / 8), Y: rng.Uint32N(h) * (math.MaxUint32 / 8)}
	}
	return points
}

func TestHullAgainstGiftWrapping(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for range 10_000 {
		points := lattice(rng, rng.IntN(16))
		before := slices.Clone(points)
		if got, want := Hull(points), giftWrap(points); !slices.Equal(got, want) {
			t.Fatalf("Hull(%v) = %v, want %v", before, got, want)
		}
		if !slices.Equal(points, before) {
			t.Fatal("Hull modified its input")
		}
	}
}
