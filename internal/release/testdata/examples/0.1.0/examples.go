package examples

import (
	"fmt"
	"math/rand/v2"

	"github.com/smcgeo/smcgeo/pkg/algos"
	"github.com/smcgeo/smcgeo/pkg/algos/hull"
	"github.com/smcgeo/smcgeo/pkg/algos/quadtree"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

func ExampleCorners() {
	points := []geo.Point{{X: 0, Y: 0}, {X: 2, Y: 1}, {X: 4, Y: 0}, {X: 2, Y: 5}, {X: 2, Y: 0}}
	m := bb.NewClear(rand.NewPCG(1, 2))
	corners, live := hull.Corners(m, bb.InputPoints(m, bb.Alice, len(points), 3, func(i int) geo.Point { return points[i] }))
	fmt.Println(bb.RevealPoints(m, bb.Bob, corners), bb.Reveal(m, bb.Bob, bb.Word{live}))
	// Output: [{0 0} {4 0} {2 5} {0 0} {0 0}] [1 1 1 0 0]
}

func ExampleNearestLarger() {
	m := bb.NewClear(rand.NewPCG(1, 2))
	values := []uint64{5, 9, 3, 3, 7, 9}
	left, right := algos.NearestLarger(m, bb.Input(m, bb.Alice, len(values), 4, func(i int) uint64 { return values[i] }))
	for _, side := range []algos.Link{left, right} {
		fmt.Println("found", bb.Reveal(m, bb.Bob, bb.Word{side.Found}), "at", bb.Reveal(m, bb.Bob, side.Index))
	}
	// Output:
	// found [0 0 1 1 1 0] at [0 0 1 1 1 0]
	// found [1 0 1 1 1 0] at [1 0 4 4 5 0]
}

func ExampleBuild() {
	points := []geo.Point{{X: 0, Y: 0}, {X: 1, Y: 1}, {X: 6, Y: 2}}
	m := bb.NewClear(rand.NewPCG(1, 2))
	masked := bb.InputPoints(m, bb.Alice, len(points), 3, func(i int) geo.Point { return points[i] })
	v := quadtree.Build(m, masked, bb.Repeat(bb.One(), len(points))).Nodes
	fmt.Println(bb.Reveal(m, bb.Bob, v.Span), bb.Reveal(m, bb.Bob, v.Count), bb.Reveal(m, bb.Bob, v.Parent.Index))
	// Output: [0 1 0 7 0] [1 2 1 3 1] [1 3 1 0 3]
}

func ExampleRank() {
	m := bb.NewClear(rand.NewPCG(1, 2))
	links := []uint64{3, 1, 0, 1} // the list 2, 0, 3, 1
	next := bb.Input(m, bb.Alice, len(links), 2, func(i int) uint64 { return links[i] })
	fmt.Println(bb.Reveal(m, bb.Bob, algos.Rank(m, next)), m.Err())
	// Output: [2 0 3 1] <nil>
}

func Example() {
	m := bb.NewClear(rand.NewPCG(1, 2))
	a := bb.Input(m, bb.Alice, 3, 8, func(i int) uint64 { return []uint64{5, 200, 9}[i] })
	b := bb.Input(m, bb.Bob, 3, 8, func(i int) uint64 { return []uint64{7, 100, 9}[i] })
	least := bb.Call(m, "minimum", func(c *bb.Builder) bb.Word { return bb.Select(c, c.Less(a, b), a, b) })
	fmt.Println(bb.Reveal(m, bb.Alice, least), m.Cost().ANDGates, m.Err())
	// Output: [5 100 9] 48 <nil>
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
