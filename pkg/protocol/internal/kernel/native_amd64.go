//go:build !purego

package kernel

import (
	"golang.org/x/sys/cpu"

	"github.com/smcgeo/smcgeo/internal/engine/circuit"
	"github.com/smcgeo/smcgeo/internal/engine/column"
)

func native() []Choice {
	if !cpu.X86.HasAES || !cpu.X86.HasAVX {
		return nil
	}
	aesni := Choice{"aes-ni", func() Kernel { return &narrow{} }}
	// Package cpu reports VAES only beside AVX-512, which it does not need.
	if !cpu.X86.HasAVX2 || !hasVAES() {
		return []Choice{aesni}
	}
	vaes := Choice{"vaes", func() Kernel { return &vaes{} }}
	if !cpu.X86.HasAVX512F || !cpu.X86.HasAVX512DQ || !cpu.X86.HasAVX512VL {
		return []Choice{vaes, aesni}
	}
	return []Choice{{"vaes-512", func() Kernel { return &vaes512{} }}, vaes, aesni}
}

// vaes works on two labels to a register.
type vaes struct{ narrow }

func (k *vaes) Garble(delta *Label, tweak uint64, a, b, out, table []Label) {
	garble256(&k.keys, delta, tweak, first(a, len(out)), first(b, len(out)), first(out, len(out)), first(table, 2*len(out)), len(out))
}

func (k *vaes) Evaluate(tweak uint64, a, b, out, table []Label) {
	evaluate256(&k.keys, tweak, first(a, len(out)), first(b, len(out)), first(out, len(out)), first(table, 2*len(out)), len(out))
}

func (k *vaes) Hash(tweak uint64, x []Label) { hash256(&k.keys, tweak, first(x, len(x)), len(x)) }

// vaes512 works on four labels to a register.
type vaes512 struct{ vaes }

func (k *vaes512) Garble(delta *Label, tweak uint64, a, b, out, table []Label) {
	garble512(&k.keys, delta, tweak, first(a, len(out)), first(b, len(out)), first(out, len(out)), first(table, 2*len(out)), len(out))
}

func (k *vaes512) Evaluate(tweak uint64, a, b, out, table []Label) {
	evaluate512(&k.keys, tweak, first(a, len(out)), first(b, len(out)), first(out, len(out)), first(table, 2*len(out)+column.Slack), len(out))
}

func (*vaes512) Linear(gates []circuit.Gate, registers [][]Label, flip *Label, lanes int) int {
	return linear512(gates, registers, flip, lanes)
}

func hasVAES() bool

//go:noescape
func garble512(keys *roundKeys, delta *Label, tweak uint64, a, b, out, table *Label, lanes int)

//go:noescape
func evaluate512(keys *roundKeys, tweak uint64, a, b, out, table *Label, lanes int)

//go:noescape
func linear512(gates []circuit.Gate, registers [][]Label, flip *Label, lanes int) int

//go:noescape
func garble256(keys *roundKeys, delta *Label, tweak uint64, a, b, out, table *Label, lanes int)

//go:noescape
func evaluate256(keys *roundKeys, tweak uint64, a, b, out, table *Label, lanes int)

//go:noescape
func hash256(keys *roundKeys, tweak uint64, x *Label, lanes int)
