package nearby

import (
	"github.com/smcgeo/smcgeo/internal/geometry/space"
	"github.com/smcgeo/smcgeo/internal/join/lookup"
	"github.com/smcgeo/smcgeo/internal/join/measure"
	"github.com/smcgeo/smcgeo/pkg/algos"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// A probe is one of the asker's points, masked.
type probe struct {
	vector measure.Vector
	// key and start are those of its window, if the question is timed.
	key, start bb.Word
	valid      bb.Bit // it is not padding
}

func (p probe) Map(f bb.Mapper) probe {
	return probe{p.vector.Map(f), p.key.Map(f), p.start.Map(f), p.valid.Map(f)}
}

// order returns the word by which probes are sorted.
func (p probe) order() bb.Word { return bb.Key(p.key, algos.MortonKey(p.vector...)) }

// An asking is one party's points, about to be held against the other's Table. Both
// parties must have a lane.
type asking struct {
	m                    bb.Machine
	q                    Question
	own, peer            Holder
	fromAsker, fromOwner measure.Source
	size                 space.Size // of the peer's Table
}

func newAsking(m bb.Machine, q Question, asker bb.Party, holders [2]Holder) asking {
	own, peer := holders[asker], holders[asker.Peer()]
	return asking{m, q, own, peer, own.source(m, q.Space, asker), peer.source(m, q.Space, asker.Peer()), q.size(peer.TableShape)}
}

func (a asking) probes() probe {
	p := probe{vector: a.fromAsker.Probes(), valid: a.fromAsker.RealProbes()}
	if a.q.Timed {
		asker, lanes := a.fromAsker.Owner, a.own.Points
		p.key = bb.Input(a.m, asker, lanes, a.q.keyBits(), func(i int) uint64 { return measure.At(a.own.Keys, a.own.Asker(i)) })
		p.start = bb.Input(a.m, asker, lanes, timeBits, func(i int) uint64 { return a.own.time(a.own.Asker(i)) })
	}
	return p
}

// rowKeys masks where each of the peer's rows starts, in the order of the probes.
func (a asking) rowKeys() bb.Word {
	starts := a.fromOwner.Starts(a.size.Rows)
	if !a.q.Timed {
		return starts
	}
	keys := bb.Input(a.m, a.fromOwner.Owner, a.size.Rows, a.q.keyBits(), func(i int) uint64 { return a.peer.Rows[i].Key })
	return bb.Key(keys, starts)
}

// peerHasPoints masks, in so many lanes, whether the candidates are real.
func (a asking) peerHasPoints(lanes int) bb.Bit {
	return bb.InputBit(a.m, a.fromOwner.Owner, lanes, func(int) bool { return len(a.peer.Places) > 0 })
}

// An answerer works out what some probes want to know of their candidates, each lane
// alone. known gives the vector of a lane's probe, and is nil if the asker does not know
// which that is.
type answerer[C bb.Record[C], A bb.Record[A]] func(candidates bb.List[C], probes probe, known func(lane int) space.Vector) A

// ask finds the row of each of the asker's points, and answers it by the row's candidates,
// which describe masks. The result is at Rest.
func ask[C bb.Record[C], A bb.Record[A]](a asking, describe measure.Describer[C], answer answerer[C, A]) A {
	probes := a.probes()
	q := lookup.Question[bb.List[C], probe, A]{
		Table:  lookup.Table[bb.List[C]]{Holder: a.fromOwner.Owner, Mask: measure.MaskSlots(a.fromOwner, a.size.Slots, describe)},
		Probes: probes,
		Key:    probe.order,
		Answer: func(candidates bb.List[C], probes probe, source func(int) int) A {
			if source == nil {
				return answer(candidates, probes, nil)
			}
			return answer(candidates, probes, func(lane int) space.Vector { return a.fromAsker.ProbeVector(source(lane)) })
		},
	}
	if a.peer.Depth > 0 {
		q.Descent = a.descent(probes)
	} else {
		q.Table.Keys = a.rowKeys()
	}
	return lookup.Ask(a.m, q)
}

// descent returns that of a Table whose rows are its leaves.
func (a asking) descent(probes probe) *lookup.Descent {
	d := &lookup.Descent{
		Room: descentRoom(a.q.Space, a.peer.Points, a.peer.Depth), Owner: a.fromOwner.Owner,
		Probes: lookup.Probes{Masked: probes.vector, Known: a.fromAsker.ProbeVector},
	}
	if a.m.Plays(d.Owner) {
		d.Plan = a.peer.descent.table
	}
	return d
}
