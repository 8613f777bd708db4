package zones

import (
	"math"
	"math/rand/v2"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

// The layouts are on the default lonlat grid, where a step is about a centimetre.
const (
	metre     = 90
	kilometre = 1000 * metre
	town      = complex(1_812_345_678, 1_412_345_678)
)

type ring = []geo.Point

// ringOf rounds places, given in steps from town.
func ringOf(places ...complex128) (r ring) {
	for _, p := range places {
		r = append(r, geo.Point{X: uint32(math.Round(real(town + p))), Y: uint32(math.Round(imag(town + p)))})
	}
	return r
}

func turn(angle float64) complex128 { return complex(math.Cos(angle), math.Sin(angle)) }

func scale(x int) complex128 { return complex(float64(x), 0) }

// wiggle returns a fractal path of 2^levels edges, without its last vertex.
func wiggle(r *rand.Rand, from, to complex128, levels int, roughness float64) []complex128 {
	if levels == 0 {
		return []complex128{from}
	}
	middle := from + (to-from)*complex(0.4+0.2*r.Float64(), roughness*(2*r.Float64()-1))
	return append(wiggle(r, from, middle, levels-1, roughness), wiggle(r, middle, to, levels-1, roughness)...)
}

func coast(r *rand.Rand, sides, levels int, radius complex128) (places []complex128) {
	for i := range sides {
		angle := 2 * math.Pi / float64(sides)
		places = append(places, wiggle(r, radius*turn(angle*float64(i)), radius*turn(angle*float64(i+1)), levels, 0.3)...)
	}
	return places
}

// districts returns n by n six-sided zones in a warped honeycomb, with shared borders.
func districts(n, levels int) (zones [][]ring) {
	junction := func(at [2]int) complex128 {
		r := rand.New(rand.NewPCG(uint64(at[0]), uint64(at[1])))
		return complex(float64(at[0])+0.5*r.Float64(), 1.7*float64(at[1])+0.5*float64((at[0]+at[1])%2)+0.5*r.Float64()) * kilometre
	}
	for i := range n * n {
		x, y := i%n*2+i/n%2+1, i/n
		corners := [][2]int{{x, y}, {x + 1, y}, {x + 2, y}, {x + 2, y + 1}, {x + 1, y + 1}, {x, y + 1}}
		var places []complex128
		for k, from := range corners {
			to := corners[(k+1)%6]
			r := rand.New(rand.NewPCG(uint64(from[0]+to[0]), uint64(from[1]+to[1])))
			if k < 3 {
				places = append(places, wiggle(r, junction(from), junction(to), levels, 0.2)...)
				continue
			}
			back := append(wiggle(r, junction(to), junction(from), levels, 0.2), junction(from))
			for j := len(back) - 1; j > 0; j-- {
				places = append(places, back[j])
			}
		}
		zones = append(zones, []ring{ringOf(places...)})
	}
	return zones
}

func each(n int, zone func(i int) ring) (zones [][]ring) {
	for i := range n {
		zones = append(zones, []ring{zone(i)})
	}
	return zones
}

func rectangle(at, size, facing complex128) ring {
	return ringOf(at*facing, (at+complex(real(size), 0))*facing, (at+size)*facing, (at+complex(0, imag(size)))*facing)
}

func squares(n int, facing complex128) [][]ring {
	return each(n*n, func(i int) ring { return rectangle((scale(i%n)+scale(i/n)*1i)*kilometre, (1+1i)*kilometre, facing) })
}

func strips(n int) [][]ring {
	return each(n, func(i int) ring { return rectangle(scale(i)*20*metre, 10*metre+2i*kilometre, turn(0.6)) })
}

func fan(n int) [][]ring {
	spoke := func(i int) complex128 { return 5 * kilometre * turn(2*math.Pi*float64(i%n)/float64(n)) }
	return each(n, func(i int) ring { return ringOf(0, spoke(i), spoke(i+1)) })
}

// outlines returns ten copies of a coast, with each vertex moved.
func outlines(levels int, move func(r *rand.Rand, i int, p complex128) complex128) [][]ring {
	r := rand.New(rand.NewPCG(5, 6))
	places := coast(r, 7, levels, 50*kilometre)
	return each(10, func(i int) (moved ring) {
		for _, p := range places {
			moved = append(moved, ringOf(move(r, i, p))...)
		}
		return moved
	})
}

// roundedApart returns hexagons that each have their own vertices, on their shared borders
// too, so that rounding leaves gaps and slivers.
func roundedApart(n int) (zones [][]ring) {
	r := rand.New(rand.NewPCG(9, 10))
	for _, district := range districts(n, 0) {
		var places []complex128
		corners := district[0]
		place := func(i int) complex128 {
			p := corners[i%len(corners)]
			return complex(float64(p.X), float64(p.Y)) - town
		}
		for i := range corners {
			places = append(places, place(i), place(i)+(place(i+1)-place(i))*complex(r.Float64(), 0))
		}
		zones = append(zones, []ring{ringOf(places...)})
	}
	return zones
}

// scattered returns zones of a given outline, each about its own place in a square of the given side.
func scattered(n int, side complex128, outline func(r *rand.Rand, i int) []complex128) [][]ring {
	r := rand.New(rand.NewPCG(11, 12))
	return each(n, func(i int) ring {
		places, centre := outline(r, i), side*complex(r.Float64(), r.Float64())
		for k := range places {
			places[k] += centre
		}
		return ringOf(places...)
	})
}

func triangle(r *rand.Rand, _ int) []complex128 { return coast(r, 3, 0, kilometre*turn(7*r.Float64())) }

func buffer(r *rand.Rand, _ int) []complex128 { return coast(r, 64, 0, kilometre) }

func homeRange(r *rand.Rand, _ int) []complex128 {
	return coast(r, 8, 8, kilometre*turn(7*r.Float64()))
}

// isochrone returns the ith of some rough rings, each of which lies round the one before.
func isochrone(r *rand.Rand, i int) (places []complex128) {
	for k := range 200 {
		angle := 2 * math.Pi * float64(k) / 200
		radius := (float64(i+1) + 0.8*r.Float64()) * (1 + 0.3*math.Sin(5*angle) + 0.1*math.Sin(23*angle))
		places = append(places, complex(radius*100*metre, 0)*turn(angle))
	}
	return places
}

// A layout has about 75,000 vertices when large, unless its name gives a number.
type layout struct {
	name     string
	depth    int // the most that it may need
	overlaps bool
	zones    func(large bool) [][]ring
}

func size(large bool, small, big int) int {
	if large {
		return big
	}
	return small
}

var layouts = []layout{
	{"1 triangle", 0, false, func(bool) [][]ring { return [][]ring{{ringOf(0, 9*kilometre+1i*metre, 7i*kilometre)}} }},
	{"1 sliver", 0, false, func(bool) [][]ring {
		return [][]ring{{{{}, {X: math.MaxUint32, Y: math.MaxUint32 - 1}, {X: math.MaxUint32, Y: math.MaxUint32}}}}
	}},
	{"coast", 0, false, func(large bool) [][]ring {
		return [][]ring{{ringOf(coast(rand.New(rand.NewPCG(1, 2)), 9, size(large, 7, 13), 200*kilometre)...)}}
	}},
	{"districts", 0, false, func(large bool) [][]ring { return districts(size(large, 4, 28), 4) }},
	{"hexagons", 0, false, func(large bool) [][]ring { return districts(size(large, 12, 112), 0) }},
	{"squares", 0, false, func(large bool) [][]ring { return squares(size(large, 15, 137), 1) }},
	{"tilted squares", 0, false, func(large bool) [][]ring { return squares(size(large, 15, 137), turn(0.3)) }},
	{"24 wedges", 0, false, func(bool) [][]ring { return fan(24) }},
	{"20 strips", 8, false, func(bool) [][]ring { return strips(20) }},
	{"2000 strips", 16, false, func(large bool) [][]ring { return strips(size(large, 200, 2000)) }},
	{"2000 wedges", 16, false, func(large bool) [][]ring { return fan(size(large, 200, 2000)) }},
	{"shifted outlines", 16, true, func(large bool) [][]ring {
		return outlines(size(large, 4, 10), func(_ *rand.Rand, i int, p complex128) complex128 { return p + scale(i)*metre*turn(1) })
	}},
	{"jittered outlines", 16, true, func(large bool) [][]ring {
		return outlines(size(large, 4, 10), func(r *rand.Rand, _ int, p complex128) complex128 { return p + metre*turn(7*r.Float64()) })
	}},
	{"hexagons rounded apart", 0, false, func(large bool) [][]ring { return roundedApart(size(large, 8, 79)) }},
	{"100 triangles", 32, true, func(large bool) [][]ring { return scattered(size(large, 24, 100), 300*metre, triangle) }},
	{"100 buffers", 8, true, func(large bool) [][]ring { return scattered(size(large, 10, 100), 500*metre, buffer) }},
	{"100 copies", 0, true, func(large bool) [][]ring { return scattered(size(large, 10, 100), 0, buffer) }},
	{"100 isochrones", 0, true, func(large bool) [][]ring { return scattered(size(large, 5, 100), 0, isochrone) }},
	{"30 home ranges", 0, true, func(large bool) [][]ring { return scattered(size(large, 2, 30), kilometre, homeRange) }},
	{"1000 buffers", 0, true, func(large bool) [][]ring {
		return scattered(size(large, 20, 1000), scale(size(large, 3, 25))*kilometre, buffer)
	}},
}

func shapeOf(bits int, zones [][]ring) Shape {
	shape := Shape{Bits: bits}
	for _, rings := range zones {
		for _, r := range rings {
			shape.Vertices += len(r)
		}
	}
	return shape
}
