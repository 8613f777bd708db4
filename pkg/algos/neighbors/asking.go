package neighbors

import (
	"github.com/smcgeo/smcgeo/internal/geometry/space"
	"github.com/smcgeo/smcgeo/pkg/algos"
	"github.com/smcgeo/smcgeo/pkg/algos/internal/descent"
	"github.com/smcgeo/smcgeo/pkg/algos/internal/fetch"
	"github.com/smcgeo/smcgeo/pkg/algos/internal/morton"
	"github.com/smcgeo/smcgeo/pkg/algos/internal/parts"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// A probe is one of the asker's points, masked.
type probe struct {
	vector vector
	// key and start are those of its window, if the question is timed.
	key, start bb.Word
	valid      bb.Bit // it is not padding
}

func (p probe) Map(f bb.Mapper) probe {
	return probe{p.vector.Map(f), p.key.Map(f), p.start.Map(f), p.valid.Map(f)}
}

// order returns the word by which probes are sorted.
func (p probe) order() bb.Word { return bb.Key(p.key, morton.Key(p.vector...)) }

// An asking is one party's points, about to be held against the other's Table. Both
// parties must have a lane.
type asking struct {
	m                    bb.Machine
	q                    Question
	own, peer            Holder
	fromAsker, fromOwner source
	size                 space.Size // of the peer's Table
}

func newAsking(m bb.Machine, q Question, asker bb.Party, holders [2]Holder) asking {
	own, peer := holders[asker], holders[asker.Peer()]
	return asking{m, q, own, peer, own.source(m, q.Space, asker), peer.source(m, q.Space, asker.Peer()), q.size(peer.TableShape)}
}

func (a asking) probes() probe {
	p := probe{vector: a.fromAsker.probes(), valid: a.fromAsker.realProbes()}
	if a.q.Timed {
		asker, lanes := a.fromAsker.owner, a.own.Points
		p.key = bb.Input(a.m, asker, lanes, a.q.keyBits(), func(i int) uint64 { return of(a.own.keys, a.own.Asker(i)) })
		p.start = bb.Input(a.m, asker, lanes, timeBits, func(i int) uint64 { return a.own.time(a.own.Asker(i)) })
	}
	return p
}

// rowKeys masks where each of the peer's rows starts, in the order of the probes.
func (a asking) rowKeys() bb.Word {
	starts := a.fromOwner.starts(a.size.Rows)
	if !a.q.Timed {
		return starts
	}
	keys := bb.Input(a.m, a.fromOwner.owner, a.size.Rows, a.q.keyBits(), func(i int) uint64 { return a.peer.rows[i].Key })
	return bb.Key(keys, starts)
}

// peerHasPoints masks, in so many lanes, whether the candidates are real.
func (a asking) peerHasPoints(lanes int) bb.Bit {
	return bb.InputBit(a.m, a.fromOwner.owner, lanes, func(int) bool { return len(a.peer.points) > 0 })
}

// An answerer works out what some probes want to know of their candidates, each lane
// alone. known gives the vector of a lane's probe, and is nil if the asker does not know
// which that is.
type answerer[C bb.Record[C], A bb.Record[A]] func(candidates bb.List[C], probes probe, known func(lane int) space.Vector) A

// ask finds the row of each of the asker's points, and answers it by the row's candidates,
// which describe masks. The result is at Rest.
func ask[C bb.Record[C], A bb.Record[A]](a asking, describe Describer[C], answer answerer[C, A]) A {
	maskRows := maskSlots(a.fromOwner, a.size.Slots, describe)
	if a.peer.Depth > 0 {
		return askByDescent(a, maskRows(a.size.Rows, func(lane int) int { return lane }), answer)
	}
	return fetch.Ask(a.m, fetch.Question[bb.List[C], probe, A]{
		Table:  fetch.Table[bb.List[C]]{Holder: a.fromOwner.owner, Keys: a.rowKeys(), Mask: maskRows},
		Probes: a.probes(),
		Key:    probe.order,
		Answer: func(candidates bb.List[C], probes probe, source func(int) int) A {
			if source == nil {
				return answer(candidates, probes, nil)
			}
			return answer(candidates, probes, func(lane int) space.Vector { return a.fromAsker.probeVector(source(lane)) })
		},
	})
}

// askByDescent is ask for a Table whose rows are the leaves of a descent.
func askByDescent[C bb.Record[C], A bb.Record[A]](a asking, leaves bb.List[C], answer answerer[C, A]) A {
	probes, owner := a.probes(), a.fromOwner.owner
	var plan *descentPlan
	if a.m.Plays(owner) {
		plan = a.peer.descent
	}
	leaf := descend(a.m, a.q.Space, owner, plan, a.peer.Points, a.peer.Depth, descent.Probes{Masked: probes.vector, Known: a.fromAsker.probeVector})
	candidates := algos.Lookup(a.m, leaves, leaf)
	return parts.InRanges(a.m, a.own.Points, parts.Width(candidates)+parts.Width(probes), func(lo, hi int) A {
		known := func(lane int) space.Vector { return a.fromAsker.probeVector(lo + lane) }
		return answer(bb.Slice(candidates, lo, hi), bb.Slice(probes, lo, hi), known)
	})
}
