package measure

import (
	"math"
	"math/big"
	"testing"

	"github.com/smcgeo/smcgeo/internal/geometry/space"
	"github.com/smcgeo/smcgeo/internal/testing/rig"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

func gridOf(tb testing.TB, crs geo.CRS, precision float64) geo.Grid {
	grid, err := geo.NewGrid(crs, precision, nil)
	if err != nil {
		tb.Fatal(err)
	}
	return grid
}

func multiplesOf(in Space, squares []uint64, length float64) []uint64 {
	m := rig.Clear(0)
	masked := in.InputSquares(m, bb.Bob, len(squares), func(i int) space.Square { return space.Square{Lo: squares[i]} })
	return rig.Unmask(m, in.Multiples(m, masked, length))
}

func TestFlatDistancesRoundUpExactly(t *testing.T) {
	in, dice := Plane(gridOf(t, geo.Planar, 0.1)), rig.Dice(1)
	squares := []uint64{math.MaxUint64}
	for i := range uint64(700) {
		squares = append(squares, i, dice.Uint64()>>(i%64))
	}
	for _, length := range []float64{0.1, 0.3, 0.25, 5, 16.404199475065617, 1e12} {
		for i, k := range multiplesOf(in, squares, length) {
			reaches := func(k uint64) bool {
				far := new(big.Rat).Mul(in.steps(length), new(big.Rat).SetUint64(k))
				return far.Mul(far, far).Cmp(new(big.Rat).SetUint64(squares[i])) >= 0
			}
			if !reaches(k) || k > 0 && reaches(k-1) {
				t.Fatalf("the root of %d came to %d times %v", squares[i], k, length)
			}
		}
	}
}

func TestArcsRoundUpToWithinAUnit(t *testing.T) {
	fine := gridOf(t, geo.LonLat, 1e-7)
	for _, in := range []Space{Ellipsoid(fine), Sphere(fine), Sphere(gridOf(t, geo.LonLat, 1e-3)), Sphere(gridOf(t, geo.LonLat, 10))} {
		dice, precision := rig.Dice(2), in.Grid.Precision()
		diameter, longest := 2*uint64(in.radius), 2*uint64(in.globe.Centre)+1
		squares := []uint64{0, 1, diameter * diameter, longest * longest}
		for i := range 2000 {
			squares = append(squares, dice.Uint64N(diameter*diameter)>>(i%(2*in.Bits)))
		}
		for _, length := range []float64{in.Resolution(), 450 * in.Resolution(), 3e7, 1e30} {
			for i, k := range multiplesOf(in, squares, length) {
				arc := 2 * space.EarthRadius * math.Asin(min(1, math.Sqrt(float64(squares[i]))/float64(diameter)))
				slack := space.EarthRadius / in.radius
				if float64(k)*length < arc-slack || k > 0 && float64(k-1)*length > arc+slack || (k == 0) != (squares[i] == 0) {
					t.Fatalf("at a precision of %v, %v m came to %d times %v", precision, arc, k, length)
				}
			}
		}
	}
}
