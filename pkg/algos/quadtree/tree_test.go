package quadtree

import (
	"fmt"
	"maps"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/smcgeo/smcgeo/internal/testing/rig"
	"github.com/smcgeo/smcgeo/pkg/algos"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

func ExampleBuild() {
	points := []geo.Point{{X: 0, Y: 0}, {X: 1, Y: 1}, {X: 6, Y: 2}}
	m := bb.NewClear(rand.NewPCG(1, 2))
	masked := bb.InputPoints(m, bb.Alice, len(points), 3, func(i int) geo.Point { return points[i] })
	v := Build(m, masked, bb.Repeat(bb.One(), len(points))).Nodes
	fmt.Println(bb.Reveal(m, bb.Bob, v.Span), bb.Reveal(m, bb.Bob, v.Count), bb.Reveal(m, bb.Bob, v.Parent.Index))
	// Output: [0 1 0 7 0] [1 2 1 3 1] [1 3 1 0 3]
}

// A square is a node in the clear. The zero square is none.
type square struct {
	corner      geo.Point
	span, count uint64
}

func (s square) holds(p geo.Point) bool { return uint64((p.X^s.corner.X)|(p.Y^s.corner.Y)) <= s.span }

// A family is the parent and the children of a node.
type family struct {
	parent   square
	children [4]square
}

// grow is the plain recursive quadtree.
func grow(points []geo.Point, parent square, tree map[square]family) square {
	if len(points) == 0 {
		return square{}
	}
	var differ uint32
	for _, p := range points {
		differ |= (p.X ^ points[0].X) | (p.Y ^ points[0].Y)
	}
	level := bits.Len32(differ)
	s := square{geo.Point{X: points[0].X >> level << level, Y: points[0].Y >> level << level}, 1<<level - 1, uint64(len(points))}
	f := family{parent: parent}
	if level > 0 {
		var quadrants [4][]geo.Point
		for _, p := range points {
			q := p.X>>(level-1)&1*2 + p.Y>>(level-1)&1
			quadrants[q] = append(quadrants[q], p)
		}
		for q := range quadrants {
			f.children[q] = grow(quadrants[q], s, tree)
		}
	}
	tree[s] = f
	return s
}

// scatter returns points on a tiny grid, in clusters, or in a chain as deep as
// the grid, and the tree of those with some padding.
func scatter(m bb.Machine, seed int) ([]geo.Point, *Tree) {
	dice := rig.Dice(seed)
	width, points := [...]int{1 + dice.IntN(4), 9, 32}[seed%3], make([]geo.Point, seed%41)
	for i := range points {
		x, y := dice.Uint32()>>(32-width), dice.Uint32()>>(32-width)
		if keep := dice.IntN(width); i > 0 && seed%3 > 0 {
			x, y = points[dice.IntN(i)].X^x>>keep, points[dice.IntN(i)].Y^y>>keep
		}
		if points[i] = (geo.Point{X: x, Y: y}); seed%6 == 2 {
			points[i] = geo.Point{X: math.MaxUint32 << i, Y: 1 << i}
		}
	}
	lanes := dice.Perm(max(len(points)+seed%4*2, 1))
	masked := bb.InputPoints(m, bb.Bob, len(lanes), width, func(i int) geo.Point {
		if lanes[i] < len(points) {
			return points[lanes[i]]
		}
		return geo.Point{X: uint32(i % 2)}
	})
	return points, Build(m, masked, bb.InputBit(m, bb.Alice, len(lanes), func(i int) bool { return lanes[i] < len(points) }))
}

func unmaskSquares(m bb.Machine, live bb.Bit, b Box, count bb.Word) []square {
	corners, spans, counts := bb.RevealPoints(m, bb.Bob, b.Corner), rig.Unmask(m, b.Span), rig.Unmask(m, count)
	squares := make([]square, len(spans))
	for i, live := range rig.Unmask(m, bb.Word{live}) {
		if live == 1 {
			squares[i] = square{corners[i], spans[i], counts[i]}
		}
	}
	return squares
}

// childrenOf returns the links from each lane to the nodes in its four quadrants,
// in Morton order.
func childrenOf(m bb.Machine, t *Tree) bb.List[algos.Link] {
	n := bb.Len(t.Nodes)
	if n == 1 {
		return bb.Zeros(slices.Repeat(bb.List[algos.Link]{t.Nodes.Parent}, 4), 1)
	}
	links := byQuadrant(m, t, t.parents(m), algos.Link{Found: t.Nodes.Live, Index: bb.Iota(m, n)})
	return Interleave(m, bb.Zeros(links, (n+1)/2), links)
}

func TestTreeAgreesWithThePlainOne(t *testing.T) {
	for seed := range rig.Trials(150) {
		m := rig.Clear(seed)
		points, tree := scatter(m, seed)
		squares := unmaskSquares(m, tree.Nodes.Live, tree.Nodes.Box, tree.Nodes.Count)
		var relatives [5][]square
		for i, link := range append(childrenOf(m, tree), tree.Nodes.Parent) {
			relatives[i] = make([]square, len(squares))
			for lane, v := range rig.Unmask(m, bb.Key(link.Index, bb.Word{link.Found})) {
				if v&1 == 1 {
					relatives[i][lane] = squares[v>>1]
				}
			}
		}
		got, want, nodes := map[square]family{}, map[square]family{}, 0
		for i, s := range squares {
			if s.count > 0 {
				got[s], nodes = family{relatives[4][i], [4]square{relatives[0][i], relatives[1][i], relatives[2][i], relatives[3][i]}}, nodes+1
			}
		}
		if grow(points, square{}, want); !maps.Equal(got, want) || nodes != len(want) || m.Err() != nil {
			t.Fatalf("seed %d, %v (error %v):\n got %v\nwant %v", seed, points, m.Err(), got, want)
		}
	}
}

// apart reports whether two equal discs that hold the boxes are far enough apart.
// They are drawn around the boxes of the larger size that hold them.
func apart(a, b square, separation float64) bool {
	span := uint32(max(a.span, b.span))
	between := func(a, b uint32) float64 { return float64(a&^span) - float64(b&^span) }
	radius := float64(span) / math.Sqrt2
	gap := math.Hypot(between(a.corner.X, b.corner.X), between(a.corner.Y, b.corner.Y)) - 2*radius
	return gap > 0 && gap >= separation*radius
}

func TestPairsAreSeparatedAndCoverEveryTwoPlacesOnce(t *testing.T) {
	for seed := range rig.Trials(60) {
		m, separation := rig.Clear(seed), [...]float64{2.1, 2.24, 2.01, 2.1, 2.1, 2.25, 5}[seed%7]
		points, tree := scatter(m, seed*5)
		own, nodes := unmaskSquares(m, tree.Nodes.Live, tree.Nodes.Box, tree.Nodes.Count), map[square]family{}
		grow(points, square{}, nodes)
		var pairs [][2]square
		for _, p := range Pairs(m, tree, separation, tree.Nodes.Count) {
			for lane, partner := range unmaskSquares(m, p.Live, p.Box, p.Data) {
				if partner == (square{}) {
					continue
				}
				if _, ok := nodes[partner]; !ok || own[lane].count == 0 || !apart(own[lane], partner, separation) {
					t.Fatalf("seed %d: %v and %v are no pair at %v", seed, own[lane], partner, separation)
				}
				pairs = append(pairs, [2]square{own[lane], partner})
			}
		}
		for i, p := range points {
			for _, q := range points[:i] {
				times := 0
				for _, pair := range pairs {
					if pair[0].holds(p) && pair[1].holds(q) || pair[0].holds(q) && pair[1].holds(p) {
						times++
					}
				}
				if p != q && times != 1 {
					t.Fatalf("seed %d: %v and %v of %v are in %d pairs", seed, p, q, points, times)
				}
			}
		}
	}
}
