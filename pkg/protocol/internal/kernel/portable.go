package kernel

import (
	"crypto/cipher"

	"github.com/smcgeo/smcgeo/internal/engine/circuit"
	"github.com/smcgeo/smcgeo/internal/engine/column"
)

// portable is the twin of the assembly kernels, on crypto/aes. It follows
// Figure 2 of Zahur, Rosulek and Evans, with masks in place of branches.
type portable struct {
	block cipher.Block
	buf   [1]Label // kept here so that hashing does not allocate
}

func (p *portable) SetKey(key *Label) { p.block = NewCipher(*key) }

func (p *portable) hash(x, tweak Label) Label {
	k := Label{Lo: x.Hi, Hi: x.Hi ^ x.Lo}.Xor(tweak)
	p.buf[0] = k
	buf := column.Bytes(p.buf[:])
	p.block.Encrypt(buf, buf)
	return p.buf[0].Xor(k)
}

func (p *portable) Garble(delta *Label, tweak uint64, a, b, out, table []Label) {
	for l := range out {
		a0, b0 := a[l], b[l]
		i, j := Label{Lo: tweak + uint64(l)}, Label{Lo: tweak + uint64(l), Hi: 1}
		ha, hb := p.hash(a0, i), p.hash(b0, j)

		garblerRow := ha.Xor(p.hash(a0.Xor(*delta), i)).Xor(delta.If(b0.Colour()))
		garblerHalf := ha.Xor(garblerRow.If(a0.Colour()))

		both := hb.Xor(p.hash(b0.Xor(*delta), j))
		evaluatorHalf := hb.Xor(both.If(b0.Colour()))

		table[2*l], table[2*l+1] = garblerRow, both.Xor(a0)
		out[l] = garblerHalf.Xor(evaluatorHalf)
	}
}

func (p *portable) Evaluate(tweak uint64, a, b, out, table []Label) {
	for l := range out {
		x, y := a[l], b[l]
		i, j := Label{Lo: tweak + uint64(l)}, Label{Lo: tweak + uint64(l), Hi: 1}
		garblerHalf := p.hash(x, i).Xor(table[2*l].If(x.Colour()))
		evaluatorHalf := p.hash(y, j).Xor(table[2*l+1].Xor(x).If(y.Colour()))
		out[l] = garblerHalf.Xor(evaluatorHalf)
	}
}

func (p *portable) Hash(tweak uint64, x []Label) {
	for l := range x {
		x[l] = p.hash(x[l], Label{Lo: tweak + uint64(l)})
	}
}

func (*portable) Linear(gates []circuit.Gate, registers [][]Label, flip *Label, lanes int) int {
	for n, g := range gates {
		if g.Op == circuit.And {
			return n
		}
		a, b, out, f := registers[g.A][:lanes], registers[g.B][:lanes], registers[g.Out][:lanes], flip.If(uint64(g.Op))
		for l := range out {
			out[l] = a[l].Xor(b[l]).Xor(f)
		}
	}
	return len(gates)
}
