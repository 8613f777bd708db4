package jobs

import (
	"cmp"
	"fmt"
	"iter"
	"maps"
	"slices"

	"github.com/smcgeo/smcgeo/internal/join"
	"github.com/smcgeo/smcgeo/internal/record"
	"github.com/smcgeo/smcgeo/pkg/algos"
	"github.com/smcgeo/smcgeo/pkg/algos/hull"
	"github.com/smcgeo/smcgeo/pkg/algos/hull/convex"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
	"github.com/smcgeo/smcgeo/pkg/transport"
)

// A cornerOf tells which point of a frame a lane of a party's marks stands for.
type cornerOf func(p bb.Party, f frame, lane int) geo.Point

// reveal gives the audience what the Reveal allows of the marks.
func (t *hullTask) reveal(m bb.Machine, ch *choice, marks [2]hull.Marks, corner cornerOf) (outcomes [2]outcome) {
	for p := range marks {
		marks[p] = blankRoundPole(m, ch, marks[p])
	}
	if t.Reveal == RevealCount {
		count := algos.Count(m, bb.Concat(m, marks[bb.Alice].Corner, unshared(m, marks[bb.Bob])))
		for _, p := range t.To.members() {
			n := bb.Reveal(m, p, count)
			outcomes[p] = t.tell(m, p, ch, func(frame) (Result, error) { return Result{Result: join.Result{Count: int(n[0])}}, nil })
		}
		return outcomes
	}

	for _, p := range t.To.members() {
		marked := bb.Reveal(m, p, bb.Word{marks[p].Corner})
		var shown []uint64
		var places []geo.Point
		if t.Reveal == RevealAll {
			shown, places = t.peerCorners(m, p, ch, marks[p.Peer()], corner)
		}
		outcomes[p] = t.tell(m, p, ch, func(f frame) (Result, error) {
			var own []geo.Point
			for lane := range chosen(marked) {
				own = append(own, t.heldAt(p, f, corner(p, f, lane))...)
			}
			if t.Reveal == RevealOwn {
				return Result{Corners: t.ownCorners(p, own), eachCorner: t.withRepeats(p, own)}, nil
			}
			return t.allCorners(p, f, own, shown, places)
		})
	}
	return outcomes
}

// chosen yields the lanes in which a revealed bit is set.
func chosen(bits []uint64) iter.Seq[int] {
	return func(yield func(int) bool) {
		for lane, bit := range bits {
			if bit == 1 && !yield(lane) {
				return
			}
		}
	}
}

// ownCorners lists p's records at some flat points, by row.
func (t *hullTask) ownCorners(p bb.Party, own []geo.Point) (sites []Site) {
	for _, flat := range own {
		for _, r := range t.own[p].copies[flat] {
			sites = append(sites, r.Site())
		}
	}
	slices.SortFunc(sites, func(a, b Site) int { return cmp.Compare(a.Row, b.Row) })
	return sites
}

// allCorners joins p's own corners, as flat points, with the places that the peer showed.
func (t *hullTask) allCorners(p bb.Party, f frame, own []geo.Point, shown []uint64, places []geo.Point) (Result, error) {
	corners := map[geo.Point]Site{}
	for _, flat := range slices.Backward(own) { // so that longitude -180 wins over 180
		corners[t.inFrame(f, flat)] = t.own[p].copies[flat][0].Site()
	}
	for lane := range chosen(shown) {
		flat, err := t.project(places[lane])
		if err != nil {
			return Result{}, fmt.Errorf("%w: it sent a corner that is too far from --center", transport.ErrPeer)
		}
		corners[t.inFrame(f, flat)] = Site{Side: record.Peer, Point: places[lane]}
	}
	return Result{Corners: goRound(corners), Crosses180: f == turnedFrame}, nil
}

// unshared marks the corners that one party alone holds.
func unshared(m bb.Machine, marks hull.Marks) bb.Bit {
	return bb.Call(m, "mask", func(c *bb.Builder) bb.Bit { return c.Xor(marks.Corner, marks.Shared) })
}

// peerCorners tells a party the corners that only its peer holds. They come
// shuffled among blanks, since their lanes would tell of the peer's other points.
func (t *hullTask) peerCorners(m bb.Machine, to bb.Party, ch *choice, marks hull.Marks, corner cornerOf) ([]uint64, []geo.Point) {
	peer, shown := to.Peer(), unshared(m, marks)
	placesIn := func(f frame) func(lane int) geo.Point {
		return func(lane int) (place geo.Point) {
			if held := t.heldAt(peer, f, corner(peer, f, lane)); len(held) > 0 {
				place = t.own[peer].copies[held[0]][0].Point
			}
			return place
		}
	}
	places := bb.InputPoints(m, peer, bb.Len(marks), t.Grid.Bits(), placesIn(usualFrame))
	places = ch.pick(m, peer, places, placesIn(turnedFrame))
	places = bb.Call(m, "mask", func(c *bb.Builder) bb.Point { return bb.Mask(c, shown, places) })
	mixed, _ := bb.Shuffle(m, bb.PairOf(shown, places))
	return bb.Reveal(m, to, bb.Word{mixed.A}), bb.RevealPoints(m, to, mixed.B)
}

// goRound lists corners, given by their flat points, counter-clockwise from the
// least place.
func goRound(corners map[geo.Point]Site) []Site {
	var ring []Site
	least := 0
	for i, flat := range convex.Hull(slices.Collect(maps.Keys(corners))) {
		ring = append(ring, corners[flat])
		if ring[i].Point.Compare(ring[least].Point) < 0 {
			least = i
		}
	}
	return slices.Concat(ring[least:], ring[:least])
}
