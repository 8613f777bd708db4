package neighbors

import (
	"github.com/smcgeo/smcgeo/pkg/algos"
	"github.com/smcgeo/smcgeo/pkg/algos/quadtree"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// PaperNearest finds the nearest neighbours of both parties' masked points in the
// plane. Among equally near points of the peer's the
// earliest lane wins. Otherwise it is like PaperClosest.
//
// This is the other half of Theorem 10. Each box collects the single points that
// it is paired with, keeps one in each wedge, and hands those down the tree by
// contraction. So each leaf gets a few points that it may be nearest to.
func PaperNearest(m bb.Machine, points [2]bb.Point, live [2]bb.Bit) [2]Found {
	split, n := bb.Len(live[bb.Alice]), bb.Len(live[bb.Alice])+bb.Len(live[bb.Bob])
	if split == 0 || split == n {
		none := Found{Index: make(bb.Word, bb.Width(n))}
		return [2]Found{bb.Zeros(none, split), bb.Zeros(none, n-split)}
	}
	t, held := plant(m, points, live)
	suitors := algos.Descend(m, "wedge merge", algos.Contract(m, t.Binary), collectSuitors(m, t), mergeFans)
	abroad := chooseNearest(m, quadtree.Leaves(t.Nodes), held, quadtree.Leaves(suitors))

	// A copy at the same place comes first, and one's own before the peer's.
	byParty := quadtree.FromLeaves(m, t, bb.Call(m, "nearest", func(c *bb.Builder) bb.List[Found] {
		found := func(own, peer holding) Found {
			f := bb.Select(c, peer.some, Found{bb.One(), peer.first}, abroad)
			return Found{c.And(f.Peers, c.Not(own.several)), f.Index}
		}
		return bb.List[Found]{found(held[bb.Alice], held[bb.Bob]), found(held[bb.Bob], held[bb.Alice])}
	}))
	both := [2]Found{bb.Slice(byParty[bb.Alice], 0, split), bb.Slice(byParty[bb.Bob], split, n)}
	for p, f := range both {
		// Padding would show the answer of some real point.
		both[p] = bb.Call(m, "mask", func(c *bb.Builder) Found { return bb.Mask(c, live[p], f) })
	}
	return both
}

// chooseNearest measures each leaf against its suitors, and tells every leaf with
// one holder whether the nearest other leaf is only the other party's.
func chooseNearest(m bb.Machine, leaves quadtree.Node, held holdings, suitors fan) Found {
	n, all := bb.Len(leaves), bb.Concat(m, suitors...)
	bb.Wake(m, all)
	asker := algos.Lookup(m, bb.PairOf(leaves.Corner, held[bb.Bob].some), all.leaf)
	target := bb.Gather(bb.PairOf(leaves.Corner, held), len(suitors)*n, func(i int) int { return i % n })

	// An offer is the peer's lane, whether it is the peer's, the squared distance,
	// and whether there is none, from the least significant bit up.
	var names int
	offers := bb.Call(m, "distance", func(c *bb.Builder) bb.Word {
		own, peer := bb.Swap(c, asker.B, target.B[bb.Alice], target.B[bb.Bob])
		names = len(peer.first)
		return bb.Key(bb.Word{all.none}, square(c, asker.A, target.A), bb.Word{c.Not(own.some)}, peer.first)
	})
	nothing := bb.Key(bb.Const(1, 1), make(bb.Word, len(offers)-1))
	best := sendLeast(m, bb.Repeat(nothing, n), all.leaf, offers, algos.Itself)
	return bb.Call(m, "nearest", func(c *bb.Builder) Found {
		return Found{c.And(best[names], c.Not(best[len(best)-1])), best[:names]}
	})
}

// sendLeast sends each lane of r to the row that dest names, which must exist,
// and returns for each row the least of it and what it was sent.
func sendLeast[R bb.Record[R]](m bb.Machine, rows R, dest bb.Word, r R, key func(R) bb.Word) R {
	n, sent := bb.Len(rows), bb.Len(dest)
	_, sorting := algos.Sort(m, bb.Concat(m, bb.Rest(m, dest), bb.Iota(m, n)), algos.Itself)
	isRow := bb.PublicBit(m, sent+n, func(lane int) bool { return lane >= sent })
	runs := algos.Follow(m, sorting, bb.PairOf(isRow, bb.Concat(m, bb.Rest(m, r), bb.Rest(m, rows))))
	least := algos.Minima(m, algos.Previous(runs.A), runs.B, key)
	return bb.Slice(algos.Follow(m, sorting.Inverse(), least), sent, sent+n)
}
