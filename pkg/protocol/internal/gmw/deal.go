package gmw

import (
	"context"

	"github.com/smcgeo/smcgeo/internal/engine/circuit"
	"github.com/smcgeo/smcgeo/internal/engine/column"
	"github.com/smcgeo/smcgeo/pkg/protocol/internal/kernel"
)

// triples are one party's random bits for some gates, in rows of so many words.
type triples struct {
	words int
	a     []uint64 // a row for each product: the choices, as the receiver
	b     []uint64 // a row for each gate: m(0) xor m(1), as the sender
	c     []uint64 // likewise: m(0) as the sender, xor m(a) as the receiver
}

// take removes the first triples from t, so that none is used twice.
func (t *triples) take(products, gates int) triples {
	p, g := products*t.words, gates*t.words
	first := triples{t.words, t.a[:p], t.b[:g], t.c[:g]}
	t.a, t.b, t.c = t.a[p:], t.b[g:], t.c[g:]
	return first
}

// deal makes fresh triples for one tile of l, from an OT in each direction for each
// product and lane. It takes one exchange of the streams' messages.
func (e *Engine) deal(ctx context.Context, l *circuit.Layered, words int) error {
	t := &e.triples
	*t = triples{words, resize(t.a, l.Products*words), resize(t.b, l.ANDs*words), resize(t.c, l.ANDs*words)}
	gates := make([]int, 1, l.Products+1) // where those of each product begin
	for _, layer := range l.Layers {
		for _, p := range layer.Products {
			gates = append(gates, gates[len(gates)-1]+len(p.Terms))
		}
	}
	for len(e.dealers) < e.Threads {
		e.dealers = append(e.dealers, &dealer{hash: e.Link.Hasher(), pads: [2][]column.Label{column.NewLabels(perKey), column.NewLabels(perKey)}})
	}
	n := 64 * l.Products * words
	sending, receiving := e.Link.Tweaks(n), e.Link.Tweaks(n)
	if !e.First {
		sending, receiving = receiving, sending
	}
	// rowsAt returns the first word that the 64 OTs from i on fill, and how many rows they do.
	rowsAt := func(i int) (at, count int) {
		product := i / 64 / words
		return gates[product]*words + i/64%words, gates[product+1] - gates[product]
	}

	message, err := e.Sender.Extend(ctx, n, func(worker, first int, labels []column.Label) {
		d := e.dealers[worker]
		d.each(sending, first, labels, &e.Delta, func(i int, _, zero, one []column.Label) {
			at, count := rowsAt(i)
			d.spread(&d.bits[0], zero, count)
			d.spread(&d.bits[1], one, count)
			for k := range count {
				t.b[at+k*words], t.c[at+k*words] = d.bits[0][k]^d.bits[1][k], d.bits[0][k]
			}
		})
	})
	if err != nil {
		return err
	}
	peers := make([]byte, e.Receiver.Due(n))
	if err := e.Link.Exchange(message, peers); err != nil {
		return err
	}
	return e.Receiver.Extend(ctx, n, peers, func(worker, first int, labels []column.Label) {
		d := e.dealers[worker]
		d.each(receiving, first, labels, nil, func(i int, raw, chosen, _ []column.Label) {
			at, count := rowsAt(i)
			t.a[i/64] = column.Plane(raw, 0)
			d.spread(&d.bits[0], chosen, count)
			for k := range count {
				t.c[at+k*words] ^= d.bits[0][k]
			}
		})
	})
}

// perKey is how many OTs share a key of the hash, of which the sender makes two calls.
const perKey = kernel.CallsPerKey / 2

// A dealer is one worker's room for turning OTs into triples.
type dealer struct {
	hash *kernel.Hasher
	pads [2][]column.Label
	bits [2][circuit.MaxTerms]uint64
}

// each hashes OTs into pads, and passes them on 64 at a time with the number of the first.
// OT i has the tweak base+i. The sender gives its correlation, and gets both pads. Without
// the hash they would differ by that correlation in every OT, and so hide nothing.
func (d *dealer) each(base uint64, first int, labels []column.Label, delta *column.Label, use func(i int, raw, zero, one []column.Label)) {
	for ; len(labels) > 0; first += perKey {
		n, tweak := min(perKey, len(labels)), base+uint64(first)
		raw, zero, one := labels[:n], d.pads[0][:n], d.pads[1][:n]
		d.hash.Rekey(tweak)
		copy(zero, raw)
		d.hash.Hash(tweak, zero)
		if delta != nil {
			offset := *delta
			for i, l := range raw {
				one[i] = l.Xor(offset)
			}
			d.hash.Hash(tweak, one)
		}
		for at := 0; at < n; at += 64 {
			use(first+at, raw[at:at+64], zero[at:at+64], one[at:at+64])
		}
		labels = labels[n:]
	}
}

// spread sets word k of bits to bit k of 64 pads, for each k below count.
func (d *dealer) spread(bits *[circuit.MaxTerms]uint64, pads []column.Label, count int) {
	if count <= 4 {
		for k := range count {
			bits[k] = column.Plane(pads, k)
		}
		return
	}
	lo, hi := (*[64]uint64)(bits[:64]), (*[64]uint64)(bits[64:])
	for i, pad := range pads {
		lo[i], hi[i] = pad.Lo, pad.Hi
	}
	if column.Transpose(lo); count > 64 {
		column.Transpose(hi)
	}
}
