package pieces

import (
	"slices"

	"github.com/smcgeo/smcgeo/internal/geometry/reach"
	"github.com/smcgeo/smcgeo/internal/geometry/space"
	"github.com/smcgeo/smcgeo/internal/join/lookup"
	"github.com/smcgeo/smcgeo/internal/join/measure"
	"github.com/smcgeo/smcgeo/internal/join/nearby"
	"github.com/smcgeo/smcgeo/internal/join/parts"
	"github.com/smcgeo/smcgeo/pkg/algos"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A Search holds one party's points against the other's Table.
type Search struct {
	Question
	Holder bb.Party
	Shape  Shape
	// Only a machine that plays the Holder needs the Table.
	Table *Table
	// Point gives each of so many Points, in Morton order, to a machine that plays the Holder's peer.
	Points int
	Point  func(lane int) Point
}

// A Point asks. The zero Point is padding, which finds nothing.
type Point struct {
	IsReal bool
	Place  geo.Point
	Vector space.Vector
	Time   uint64
}

// A probe is a masked Point. In the plane it needs no vector beside its place.
type probe struct {
	isReal bb.Bit
	place  bb.Point
	lifted measure.Vector
	time   bb.Word
}

func (p probe) Map(f bb.Mapper) probe {
	return probe{p.isReal.Map(f), p.place.Map(f), p.lifted.Map(f), p.time.Map(f)}
}

func (p probe) vector() measure.Vector {
	if len(p.lifted) == 0 {
		return measure.Vector{p.place.X, p.place.Y}
	}
	return p.lifted
}

func (s Search) probes(m bb.Machine) lookup.Probes[probe] {
	asker := s.Holder.Peer()
	mask := func(lanes int, index func(int) int) (p probe) {
		p.isReal = bb.InputBit(m, asker, lanes, func(lane int) bool { return s.Point(index(lane)).IsReal })
		p.place = s.Space.InputPoints(m, asker, lanes, func(lane int) geo.Point { return s.Point(index(lane)).Place })
		if !s.Space.IsFlat() {
			p.lifted = s.Space.InputVectors(m, asker, lanes, func(lane int) space.Vector { return s.Point(index(lane)).Vector })
		}
		if s.IsTimed {
			p.time = bb.Input(m, asker, lanes, nearby.TimeBits, func(lane int) uint64 { return s.Point(index(lane)).Time })
		}
		return p
	}
	return lookup.Probes[probe]{Len: s.Points, Mask: mask, Key: func(p probe) bb.Word { return algos.MortonKey(p.place.X, p.place.Y) }}
}

// A slot is a masked Piece, with only what the Question needs of it.
type slot struct {
	segment             segment
	label, atFrom, atTo bb.Word
	from, until         bb.Word
}

func (s slot) Map(f bb.Mapper) slot {
	return slot{s.segment.Map(f), s.label.Map(f), s.atFrom.Map(f), s.atTo.Map(f), s.from.Map(f), s.until.Map(f)}
}

func (s Search) inputSlots(m bb.Machine, lanes int, number func(lane int) int32) slot {
	input := func(width int, of func(*Piece) uint64) bb.Word {
		return bb.Input(m, s.Holder, lanes, width, func(lane int) uint64 { return of(&s.Table.pieces[number(lane)]) })
	}
	labelBits := bb.Width(s.Labels)
	in := slot{
		segment: s.inputSegments(m, s.Holder, lanes, func(lane int) *rounded { return &s.Table.rounded[number(lane)] }),
		label:   input(labelBits, func(p *Piece) uint64 { return uint64(p.Label) }),
	}
	if s.ForNearest {
		in.atFrom = input(labelBits, func(p *Piece) uint64 { return uint64(p.AtFrom) })
		in.atTo = input(labelBits, func(p *Piece) uint64 { return uint64(p.AtTo) })
	}
	if s.IsTimed {
		in.from = input(nearby.TimeBits, func(p *Piece) uint64 { return p.Period.From })
		in.until = input(nearby.TimeBits, func(p *Piece) uint64 { return p.Period.Until })
	}
	return in
}

// ask has one box measure a point to each slot of its row, and another make an answer of that. The first
// runs on all the slots side by side, so it does not grow with their number. The result is at Rest.
func ask[M bb.Record[M], A bb.Record[A]](m bb.Machine, s Search, ofSlot func(*bb.Builder, probe, slot) M, answer func(*bb.Builder, bb.List[M]) A) A {
	rows := s.rows(s.Shape)
	rowAt := func(index int) reach.Row { return s.Table.row(index, rows) }
	starts := s.Space.InputPoints(m, s.Holder, rows, func(lane int) geo.Point { return rowAt(lane).Start })
	mask := func(lanes int, index func(int) int) (row bb.List[slot]) {
		for i := range s.Shape.Slots {
			row = append(row, s.inputSlots(m, lanes, func(lane int) int32 { return s.Table.pieceIn(rowAt(index(lane)), i) }))
		}
		return row
	}
	q := lookup.Question[bb.List[slot], probe, A]{
		Table:  lookup.Table[bb.List[slot]]{Holder: s.Holder, Keys: algos.MortonKey(starts.X, starts.Y), Mask: mask},
		Probes: s.probes(m),
		Answer: func(row bb.List[slot], p probe, _ lookup.Known) A {
			slots, copies := bb.Concat(m, row...), bb.Concat(m, slices.Repeat([]probe{p}, len(row))...)
			measured := parts.Cut(bb.Call(m, "piece", func(c *bb.Builder) M { return ofSlot(c, copies, slots) }), len(row))
			return bb.Call(m, "pieces", func(c *bb.Builder) A { return answer(c, measured) })
		},
	}
	if s.Points == 0 {
		return q.Answer(mask(0, nil), q.Probes.Mask(0, nil), lookup.Known{})
	}
	return lookup.Ask(m, q)
}

// A Found is a label, and the first band that has a piece of it. It is all zeros if it is none.
type Found = bb.Pair[bb.Word, bb.Word]

// InReach returns for each point every label that has a piece in reach, once each and among zeros.
func (s Search) InReach(m bb.Machine) bb.List[Found] {
	type reached = bb.Pair[bb.Word, bb.Word] // a label, and a bit for each band
	ofSlot := func(c *bb.Builder, p probe, each slot) reached {
		counts := p.isReal
		if s.IsTimed {
			counts = c.And(counts, c.Not(c.Less(p.time, each.from)), c.Not(c.Less(each.until, p.time)))
		}
		return bb.PairOf(each.label, bb.Mask(c, counts, s.bandsOf(c, p, each.segment)))
	}
	return ask(m, s, ofSlot, func(c *bb.Builder, row bb.List[reached]) (found bb.List[Found]) {
		var labels, inReach []bb.Word
		for _, each := range row {
			labels, inReach = append(labels, each.A), append(inReach, each.B)
		}
		for i, first := range nearby.FirstBands(c, labels, inReach) {
			found = append(found, bb.Mask(c, first.A, bb.PairOf(labels[i], first.B)))
		}
		return found
	})
}

// bandsOf reports for each band whether it reaches a point from a segment.
func (q Question) bandsOf(c *bb.Builder, p probe, s segment) bb.Word {
	f, limits := q.footOf(c, p.vector(), s), q.limits()
	bands := q.Space.NearEach(c, f.point, f.foot, limits)
	if limits[0].Compare(q.onPiece()) < 0 {
		isOn := c.And(s.isInexact, q.Space.NearEach(c, f.point, f.foot, []space.Square{q.onPiece()})[0])
		for i := range bands {
			bands[i] = c.Or(bands[i], isOn)
		}
	}
	return bb.Mask(c, c.Not(f.isFar), bands)
}

// An offer is the nearest place on one piece.
type offer struct {
	// square has one more bit on top, which is set if the point is out of reach, or is padding.
	square    bb.Word
	label     bb.Word
	isInexact bb.Bit
}

func (o offer) Map(f bb.Mapper) offer {
	return offer{o.square.Map(f), o.label.Map(f), o.isInexact.Map(f)}
}

// Nearest returns for each point the label of the nearest place on a piece, and if it is wanted the
// squared distance to that. Both are 0 if there is none in reach.
func (s Search) Nearest(m bb.Machine) (label, square bb.Word) {
	return ask(m, s, s.offerOf, func(c *bb.Builder, offers bb.List[offer]) bb.Pair[bb.Word, bb.Word] {
		best := nearby.Tournament(c, offers, algos.Least(func(o offer) bb.Word { return o.square }))
		isOn := c.And(best.isInexact, measure.AtMost(c, best.square, s.onPiece()))
		square := bb.Mask(c, c.Not(isOn), best.square)
		isFound := c.And(c.Or(best.label...), c.Not(square[len(square)-1]), measure.AtMost(c, square, s.limits()[0]))
		if square = s.saturated(c, square); !s.WantsSquare {
			square = nil
		}
		return bb.Mask(c, isFound, bb.PairOf(best.label, square))
	}).Split()
}

func (q Question) offerOf(c *bb.Builder, p probe, s slot) offer {
	const atEnd = 2 // as far as rounding can move the foot of a point that lies on an end
	f, end := q.footOf(c, p.vector(), s.segment), bb.Const(atEnd, 2)
	isAtFrom, isAtTo := c.Not(c.Less(end, f.along)), c.Not(c.Less(c.Add(f.along, end), s.segment.length))
	return offer{
		square:    bb.Key(bb.Word{c.Or(f.isFar, c.Not(p.isReal))}, c.SquaredDistance(f.point, f.foot)),
		label:     bb.Select(c, isAtFrom, s.atFrom, bb.Select(c, isAtTo, s.atTo, s.label)),
		isInexact: s.segment.isInexact,
	}
}

// saturated returns a square in the width of the Space. Only rounding can take one past that.
func (q Question) saturated(c *bb.Builder, square bb.Word) bb.Word {
	width := q.Space.SquareBits()
	if len(square) <= width {
		return square.Resize(width)
	}
	return bb.Select(c, c.Or(square[width:]...), c.Invert(make(bb.Word, width)), square[:width])
}
