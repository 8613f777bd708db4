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
	target measure.Target
	// key is its place on the curve, or that of its window if the question is timed. start is
	// when that window begins.
	key, start bb.Word
	valid      bb.Bit // it is not padding
}

func (p probe) Map(f bb.Mapper) probe {
	return probe{p.target.Map(f), p.key.Map(f), p.start.Map(f), p.valid.Map(f)}
}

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

// A targeter masks a vector of the owner's in each of n lanes, with what measuring it takes.
type targeter func(owner bb.Party, n int, at func(lane int) space.Vector) measure.Target

// probes returns the asker's, in the order of the rows.
func (a asking) probes(targets targeter) lookup.Probes[probe] {
	asker := a.fromAsker.Owner
	mask := func(lanes int, index func(int) int) (p probe) {
		point := func(lane int) int { return a.own.Asker(index(lane)) }
		p.target = targets(asker, lanes, func(lane int) space.Vector { return a.fromAsker.Vector(point(lane)) })
		p.valid = bb.InputBit(a.m, asker, lanes, func(lane int) bool { return point(lane) >= 0 })
		if a.q.keyBits() > 0 {
			p.key = bb.Input(a.m, asker, lanes, a.q.keyBits(), func(lane int) uint64 { return measure.At(a.own.Keys, point(lane)) })
		}
		if a.q.Timed {
			p.start = bb.Input(a.m, asker, lanes, TimeBits, func(lane int) uint64 { return a.own.time(point(lane)) })
		}
		return p
	}
	return lookup.Probes[probe]{Len: a.own.Points, Mask: mask, Key: func(p probe) bb.Word {
		if a.q.ByCrossings {
			return p.key
		}
		return bb.Key(p.key, algos.MortonKey(p.target.Vector...))
	}}
}

// rowKeys masks where each of the peer's rows starts, in the order of the probes.
func (a asking) rowKeys() (keys bb.Word) {
	if a.q.keyBits() > 0 {
		keys = bb.Input(a.m, a.fromOwner.Owner, a.size.Rows, a.q.keyBits(), func(i int) uint64 { return a.peer.Rows[i].Key })
	}
	if a.q.ByCrossings {
		return keys
	}
	return bb.Key(keys, a.fromOwner.Starts(a.size.Rows))
}

// peerHasPoints masks, in so many lanes, whether the candidates are real.
func (a asking) peerHasPoints(lanes int) bb.Bit {
	return bb.InputBit(a.m, a.fromOwner.Owner, lanes, func(int) bool { return len(a.peer.Places) > 0 })
}

// sites returns the Describer of the peer's points as targets.
func (a asking) sites(targets targeter) measure.Describer[measure.Target] {
	return func(lanes int, point func(lane int) int) measure.Target {
		return targets(a.fromOwner.Owner, lanes, func(lane int) space.Vector { return a.fromOwner.Vector(point(lane)) })
	}
}

// siteIn returns the vector in a slot of one of the peer's rows.
func (a asking) siteIn(row, slot int) space.Vector {
	return a.fromOwner.Vector(a.peer.Candidate(row, slot))
}

// ask finds the row of each of the asker's points, and answers it by that row, each lane alone.
// The result is at Rest.
func ask[R bb.Record[R], A bb.Record[A]](a asking, probes targeter, rows lookup.Masker[R], answer func(R, probe, measure.Known) A) A {
	q := lookup.Question[R, probe, A]{
		Table:  lookup.Table[R]{Holder: a.fromOwner.Owner, Mask: rows},
		Probes: a.probes(probes),
		Answer: func(rows R, probes probe, known lookup.Known) A { return answer(rows, probes, a.vectorsOf(known)) },
	}
	if a.peer.Depth > 0 {
		q.Descent = a.descent()
	} else {
		q.Table.Keys = a.rowKeys()
	}
	return lookup.Ask(a.m, q)
}

func (a asking) vectorsOf(known lookup.Known) measure.Known {
	if known.Row != nil {
		return measure.Known{Party: known.Party, Site: func(lane, slot int) space.Vector { return a.siteIn(known.Row(lane), slot) }}
	}
	return measure.Known{Party: known.Party, Probe: func(lane int) space.Vector { return a.fromAsker.ProbeVector(known.Probe(lane)) }}
}

// descent returns that of a Table whose rows are its leaves.
func (a asking) descent() *lookup.Descent {
	d := &lookup.Descent{
		Room: descentRoom(a.q.Space, a.peer.Points, a.peer.Depth), Owner: a.fromOwner.Owner,
		Points: a.own.Points, Point: a.fromAsker.ProbeVector,
	}
	if a.m.Plays(d.Owner) {
		d.Plan = a.peer.descent.table
	}
	return d
}
