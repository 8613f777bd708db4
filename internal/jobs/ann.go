package jobs

import (
	"cmp"
	"slices"

	"github.com/smcgeo/smcgeo/internal/disclosure"
	"github.com/smcgeo/smcgeo/internal/join/ids"
	"github.com/smcgeo/smcgeo/internal/neighbors"
	"github.com/smcgeo/smcgeo/internal/record"
	"github.com/smcgeo/smcgeo/pkg/algos"
	paper "github.com/smcgeo/smcgeo/pkg/algos/neighbors"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// ANN is all nearest neighbours: for each of a party's points, the nearest other
// point of either party's. Of a neighbour that is the peer's it reveals RevealPoint,
// RevealLabel or RevealSide.
const ANN Job = "ann"

var annJob = definition{
	job: ANN,
	reveals: []reveal{
		{name: RevealPoint, discloses: always(disclosure.Answer{
			Learns: "where each of your points is that is the nearest neighbour of one of its own, which may be all of them",
			Exact:  "each of your points that is nearest to one of its own",
			Safer:  "--reveal label or --reveal side gives less",
			Hides:  disclosure.CountAndNames,
		})},
		{name: RevealLabel, ids: sendsIDs, discloses: always(disclosure.Answer{
			Learns: "the id of each of your points that is the nearest neighbour of one of its own, and so roughly where it is. " + disclosure.DenserIsFiner,
			Hides:  disclosure.CountAndRows,
		})},
		{name: RevealSide, discloses: always(disclosure.Answer{
			Learns: "for each of its points whether one of yours is nearer than any of its own",
			Hides:  disclosure.CountAndNames,
		})},
	},
	methods:    []Method{Fast, Paper},
	parameters: []*Parameter{metric, slots},
	needs:      func(Settings, bb.Party) Needs { return Needs{Distances: true} },
	newTask:    newANNTask,
}

type annTask struct{ inUnion }

func newANNTask(c Config) (task, error) {
	return &annTask{inUnion{Settings: c.Settings, isCut: c.To.includes, cover: (*neighbors.Set).CoverForNearest}}, nil
}

func (t *annTask) run(m bb.Machine, shapes [2]shape) (outcomes [2]outcome) {
	var found [2]paper.Found
	if t.Method == Paper {
		points, live := t.input(m, t.Grid.Bits(), shapes, t.point)
		found = paper.PaperNearest(m, points, live)
	}
	for _, p := range t.To.members() {
		if t.Method == Fast {
			found[p] = neighbors.Nearest(m, t.space(), p, t.sides(shapes), t.Reveal != RevealSide)
		}
		outcomes[p] = t.reveal(m, p, found[p], shapes[p.Peer()])
	}
	return outcomes
}

// reveal tells a party whose each neighbour is, and of the peer's what the Reveal
// allows. Its own neighbours it knows already.
func (t *annTask) reveal(m bb.Machine, to bb.Party, found paper.Found, peers shape) outcome {
	peer := to.Peer()
	var places []geo.Point
	var idOf func(int) string
	switch t.Reveal {
	case RevealPoint:
		table := bb.InputPoints(m, peer, peers.Size, t.Grid.Bits(), func(i int) geo.Point { return t.point(peer, i) })
		places = bb.RevealPoints(m, to, describe(m, t.Method, found, table))
	case RevealLabel:
		table := ids.Input(m, peer, peers, peers.Size, func(i int) []byte { return t.all[peer].At(i).ID })
		idOf = ids.Reveal(m, to, describe(m, t.Method, found, table))
	}
	isPeers := bb.Reveal(m, to, bb.Word{found.Peers})
	return func() (Result, error) { return Result{Neighbors: t.list(to, isPeers, places, idOf)}, nil }
}

// describe is neighbors.Describe. The fast method keeps its round trips fixed,
// and the paper's keeps to O(n log n).
func describe[R bb.Record[R]](m bb.Machine, method Method, found paper.Found, table R) R {
	if method == Fast || bb.Len(table) == 0 {
		return neighbors.Describe(m, found, table)
	}
	rows := algos.Lookup(m, table, found.Index)
	return bb.Call(m, "mask", func(c *bb.Builder) R { return bb.Mask(c, found.Peers, rows) })
}

// list joins a party's records with what was revealed of their neighbours, by row.
func (t *annTask) list(to bb.Party, peers []uint64, places []geo.Point, id func(int) string) (list []Neighbor) {
	space := t.space()
	for i := range t.all[to] {
		n := Neighbor{Site: t.site(to, i)}
		switch own := t.sets[to].Own(i); {
		case peers[i] == 0 && own >= 0:
			n.Nearest, n.Located = t.site(to, own), true
		case peers[i] == 0:
		case t.Reveal == RevealPoint:
			n.Nearest, n.Located = Site{Side: record.Peer, Point: places[i]}, true
		case t.Reveal == RevealLabel:
			n.Nearest = Site{Side: record.Peer, ID: id(i)}
		default:
			n.Nearest.Side = record.Peer
		}
		if n.Located {
			n.Distance = space.Distance(n.Point, n.Nearest.Point)
		}
		list = append(list, n)
	}
	slices.SortStableFunc(list, func(a, b Neighbor) int { return cmp.Compare(a.Row, b.Row) })
	return list
}
