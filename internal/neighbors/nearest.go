package neighbors

import (
	"github.com/smcgeo/smcgeo/internal/geometry/space"
	"github.com/smcgeo/smcgeo/internal/join/lookup"
	"github.com/smcgeo/smcgeo/internal/join/measure"
	"github.com/smcgeo/smcgeo/pkg/algos"
	paper "github.com/smcgeo/smcgeo/pkg/algos/neighbors"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// Nearest finds the nearest neighbours of the asker's points, whose Set must have
// had CoverForNearest. The sides are indexed by party. Without index it leaves
// Found.Index out, which saves gates.
//
// It costs a distance for each slot and point of the peer's, a merge, and a few
// round trips for each slot.
func Nearest(m bb.Machine, in measure.Space, asker bb.Party, sides [2]Side, index bool) paper.Found {
	own, peer := sides[asker], sides[asker.Peer()]
	fromAsker, fromPeer := own.source(m, in, asker), peer.source(m, in, asker.Peer())
	var names bb.Word
	if index {
		names = bb.Input(m, asker.Peer(), peer.Points, bb.Width(peer.Points), func(i int) uint64 { return uint64(max(fromPeer.Probe(i), 0)) })
	}
	if own.Points == 0 || peer.Points == 0 {
		return bb.Zeros(paper.Found{Index: names}, own.Points)
	}

	// Each of the peer's points fetches the centres of its interval.
	probes, isReal, slots := fromPeer.Probes(), fromPeer.RealProbes(), own.table().Slots
	step := min(bb.SideBySide(m, peer.Points), slots)
	ruler := measure.NewRuler(m, in, peer.Points, own.table(), step)
	fetched := fetchCenters(m, fromAsker, own.Shape, probes, func(lanes int, point func(int) int) measure.Target {
		return ruler.Targets(asker, lanes, func(lane int) space.Vector { return fromAsker.Vector(point(lane)) })
	})
	centers := fetched.Rows
	bb.Wake(m, bb.PairOf(ruler.InGates(centers), bb.Key(names, bb.Word{isReal, fetched.First})))

	// For each slot, the first point of an interval learns the interval's best
	// offer: real before padding, then the least distance, then the least index.
	// Offers travel inverted, so that the zeros of an interval without points
	// are the worst.
	offers, lasts := make(bb.List[bb.Word], slots), algos.Reverse(algos.Next(fetched.First))
	for first := 0; first < slots; first += step {
		some := centers[first:min(first+step, slots)]
		squares := ruler.Measure(measure.Target{Vector: probes}, some, measure.Known{Party: asker.Peer(), Probe: fromPeer.ProbeVector})
		best := bb.Call(m, "distance", func(c *bb.Builder) (offers bb.List[bb.Word]) {
			for _, square := range squares(c) {
				offers = append(offers, bb.Key(bb.Word{c.Not(isReal)}, square, names))
			}
			return offers
		})
		clear(some)
		copy(offers[first:], algos.Reverse(bb.Rest(m, minima(m, lasts, algos.Reverse(best)))))
	}
	offers = invert(m, lookup.Deliver(m, fetched, invert(m, offers)))

	// The asker knows whose disc each slot holds, and how far a neighbour may be.
	var groups *grouping
	if m.Plays(asker) {
		groups = own.groups
	}
	best := groupMinima(m, asker, groups, bb.Concat(m, offers...), own.Points)
	radius := in.InputSquares(m, asker, own.Points, func(i int) space.Square { return measure.At(own.own, i).Distance })
	return bb.Call(m, "compare", func(c *bb.Builder) paper.Found {
		return paper.Found{Peers: c.Less(best[len(names):], radius), Index: best[:len(names)]}
	})
}

// minima is algos.Minima of each of some words.
func minima(m bb.Machine, starts bb.Bit, words bb.List[bb.Word]) bb.List[bb.Word] {
	type flagged = bb.Pair[bb.Bit, bb.List[bb.Word]]
	return algos.Scan(m, "minimum", bb.PairOf(starts, words), func(c *bb.Builder, a, b flagged) flagged {
		least := make(bb.List[bb.Word], len(words))
		for i := range least {
			least[i] = bb.Select(c, c.Or(b.A, c.Less(b.B[i], a.B[i])), b.B[i], a.B[i])
		}
		return bb.PairOf(c.Or(a.A, b.A), least)
	}).B
}

func invert(m bb.Machine, words bb.List[bb.Word]) bb.List[bb.Word] {
	return bb.Call(m, "not", func(c *bb.Builder) bb.List[bb.Word] { return words.Map(c.Invert) })
}

// Describe returns for each of the asker's points the lane of table that stands
// for its neighbour if that is the peer's, and otherwise zeros. The table has a
// lane for each point of the peer's Shape.
//
// It sorts by a network, so that its round trips do not grow with the lanes.
func Describe[R bb.Record[R]](m bb.Machine, found paper.Found, table R) R {
	n, rows := bb.Len(found), bb.Len(table)
	if n == 0 || rows == 0 {
		return bb.Zeros(table, n)
	}
	// The keys of the table start at 1, so a request of 0 matches no row.
	requests := bb.Call(m, "request", func(c *bb.Builder) bb.Word {
		return c.Add(bb.Mask(c, found.Peers, found.Index), bb.Word{found.Peers}).Resize(bb.Width(rows + 1))
	})
	keys := bb.Public(m, rows, bb.Width(rows+1), func(i int) uint64 { return uint64(i + 1) })
	sorted := algos.SortNetwork(m, bb.PairOf(requests, bb.Iota(m, n)), func(p bb.Pair[bb.Word, bb.Word]) bb.Word { return p.A })
	matching, _ := algos.Match(m, keys, sorted.A)
	described, _ := algos.Route(m, algos.Fetch(m, matching, table), sorted.B)
	return described
}
