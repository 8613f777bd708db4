package jobs

import (
	"math"
	"math/rand/v2"

	"github.com/smcgeo/smcgeo/internal/testing/rig"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A layout makes about n points of a 32-bit grid, to be dealt to the two sides.
type layout func(dice *rand.Rand, n int) (alice, bob []geo.Point)

// deal gives each point to Bob with the given chance.
func deal(dice *rand.Rand, points []geo.Point, chance float64) (alice, bob []geo.Point) {
	for _, p := range points {
		if dice.Float64() < chance {
			bob = append(bob, p)
		} else {
			alice = append(alice, p)
		}
	}
	return alice, bob
}

// rows lays out a lattice whose every other row is moved along by shift.
func rows(dice *rand.Rand, n int, dx, dy, shift uint32) (alice, bob []geo.Point) {
	side, x, y := uint32(math.Sqrt(float64(n)))+1, dice.Uint32N(1<<30), dice.Uint32N(1<<30)
	for i := range uint32(n) {
		alice = append(alice, geo.Point{X: x + i%side*dx + i/side%2*shift, Y: y + i/side*dy})
		bob = append(bob, geo.Point{X: x + dice.Uint32N(4*side)*dx/4, Y: y + dice.Uint32N(4*side)*dy/4})
	}
	return alice, bob
}

// layouts are the hard cases for nearest neighbours. All stay below 2^31 - 2^29,
// which is on the globe too.
var layouts = map[string]layout{
	"square lattice":    func(d *rand.Rand, n int) (a, b []geo.Point) { return rows(d, n, 1000, 1000, 0) },
	"hexagonal lattice": func(d *rand.Rand, n int) (a, b []geo.Point) { return rows(d, n, 1000, 866, 500) },
	"circles round the peer's points": func(d *rand.Rand, n int) (a, b []geo.Point) {
		for i := range uint32(n/24 + 1) {
			x, y := 1<<20+i*(100+d.Uint32N(200)), uint32(1<<20)
			b = append(b, geo.Point{X: x, Y: y})
			for dx := -65; dx <= 65; dx++ { // 36 points of the grid lie at a distance of 65
				if dy := int(math.Sqrt(float64(65*65 - dx*dx))); dx*dx+dy*dy == 65*65 && d.IntN(3) > 0 {
					a = append(a, geo.Point{X: x + uint32(dx), Y: y + uint32(dy)}, geo.Point{X: x - uint32(dx), Y: y - uint32(dy)})
				}
			}
		}
		return a, b
	},
	"spaced exponentially": func(d *rand.Rand, n int) (a, b []geo.Point) {
		var points []geo.Point
		for range n {
			points = append(points, geo.Point{X: 1<<29 + (d.Uint32N(3)-1)<<d.IntN(30), Y: 1<<29 + (d.Uint32N(3)-1)<<d.IntN(30)})
		}
		return deal(d, points, 0.5)
	},
	"heavy duplicates": func(d *rand.Rand, n int) (a, b []geo.Point) { return deal(d, lattice(d, n, 5, 32, false), 0.5) },
	"many ties":        func(d *rand.Rand, n int) (a, b []geo.Point) { return deal(d, lattice(d, n, 2+n/4, 30, true), 0.5) },
	"very unequal":     func(d *rand.Rand, n int) (a, b []geo.Point) { return deal(d, lattice(d, n, 1<<15, 30, true), 0.03) },
}

// arrange returns a seeded scene of a layout, with the sides often swapped.
func arrange(l layout, seed, n int) scene {
	a, b := l(rig.Dice(seed), n)
	if seed%2 == 1 {
		a, b = b, a
	}
	return sceneOf(a, b)
}
