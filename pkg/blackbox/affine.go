package blackbox

import (
	"github.com/smcgeo/smcgeo/internal/engine/affine"
	"github.com/smcgeo/smcgeo/internal/engine/column"
	"github.com/smcgeo/smcgeo/internal/int128"
)

// mostTransfers bounds the OTs of one exchange, whose labels then take 32 MiB.
const mostTransfers = 1 << 21

// Affine applies in each lane a function that the owner knows to each of some masked
// vectors, of up to three axes. A value comes as two words that add up to it modulo
// 2^width, for a width below 128. Only a machine that plays the owner calls form. Its
// type keeps Affine to this module.
//
// It opens nothing and has no gates. It costs an OT and up to width bits for each bit of
// the vectors, and a round trip for every two million of those.
func Affine(m Machine, owner Party, width int, form func(lane int) affine.Form, vectors List[List[Int]]) List[Pair[Word, Word]] {
	lanes, vectors := Len(vectors), Rest(m, vectors)
	tile := max(1, mostTransfers/len(flatten(vectors))/64) * 64
	var tiles []List[Pair[Word, Word]]
	for first := 0; first == 0 || first < lanes; first += tile {
		part := Slice(vectors, first, min(first+tile, lanes))
		tiles = append(tiles, m.core().affine(owner, width, func(lane int) affine.Form { return form(first + lane) }, part))
	}
	return Concat(m, tiles...)
}

// AffineEach is Affine with a function of its own for each vector.
func AffineEach(m Machine, owner Party, width int, form func(lane, vector int) affine.Form, vectors List[List[Int]]) List[Pair[Word, Word]] {
	lanes, values := Len(vectors), make(List[Pair[Word, Word]], len(vectors))
	endToEnd := List[List[Int]]{Concat(m, Rest(m, vectors)...)}
	all := Affine(m, owner, width, func(lane int) affine.Form { return form(lane%lanes, lane/lanes) }, endToEnd)[0]
	for i := range values {
		values[i] = Slice(all, i*lanes, (i+1)*lanes)
	}
	return values
}

func (m *machine) affine(owner Party, width int, form func(int) affine.Form, vectors List[List[Int]]) List[Pair[Word, Word]] {
	b := &affine.Batch{Lanes: Len(vectors), Vectors: len(vectors), Width: width}
	for v, vector := range vectors {
		for axis, x := range vector {
			m.addTerms(b, affine.Term{Vector: v, Axis: axis}, x)
		}
	}
	if m.Plays(owner) {
		b.Forms = make([]affine.Form, b.Lanes)
		for lane := range b.Forms {
			b.Forms[lane] = form(lane)
		}
	}

	words := 0
	for i := range b.Terms {
		words += b.MessageWords(&b.Terms[i])
	}
	m.transfer(owner.Peer(), b.Transfers())
	m.meter.send(owner, 8*int64(words))
	m.log.step(Step{Op: "affine", Name: owner.String(), Lanes: b.Lanes, Width: len(b.Terms)})
	var addends [2]affine.Sums
	if m.backend != nil {
		var err error
		addends, err = m.backend.Apply(owner, b)
		m.Fail(err)
	}

	values := make(List[Pair[Word, Word]], len(vectors))
	for v := range values {
		values[v] = PairOf(m.inputAddend(Alice, b, addends[Alice], v), m.inputAddend(Bob, b, addends[Bob], v))
	}
	return values
}

// addTerms adds to b the bits of x that can count, each as a copy of like.
func (m *machine) addTerms(b *affine.Batch, like affine.Term, x Int) {
	for place, bit := range x[:min(len(x), b.Width)] {
		c := bit.column(b.Lanes)
		if c.Form == column.Constant && !c.One {
			continue
		}
		like.Place, like.Negative, like.Shares = place, place == len(x)-1, m.share(c).Bits
		b.Terms = append(b.Terms, like)
	}
}

// inputAddend masks one party's addend for one vector.
func (m *machine) inputAddend(p Party, b *affine.Batch, sums affine.Sums, vector int) Word {
	return m.inputWide(p, b.Lanes, b.Width, func(lane int) int128.Int { return sums[vector][lane] })
}

// Apply splits each value at random, as the two parties do.
func (p plain) Apply(_ Party, b *affine.Batch) ([2]affine.Sums, error) {
	values, masks := b.NewSums(), b.NewSums()
	for i := range b.Terms {
		term := &b.Terms[i]
		for lane, sum := range values[term.Vector] {
			product := term.Weight(&b.Forms[lane]).If(term.Shares.At(lane))
			values[term.Vector][lane] = sum.Plus(product.Shifted(term.Place))
		}
	}
	for v := range values {
		for lane, value := range values[v] {
			masks[v][lane] = int128.Int{Hi: int64(p.dice.Uint64()), Lo: p.dice.Uint64()}
			values[v][lane] = value.Minus(masks[v][lane])
		}
	}
	return [2]affine.Sums{values, masks}, nil
}
