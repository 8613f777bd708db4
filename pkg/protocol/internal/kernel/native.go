//go:build !purego && (amd64 || arm64)

package kernel

import (
	"github.com/smcgeo/smcgeo/internal/engine/circuit"
	"github.com/smcgeo/smcgeo/internal/engine/column"
)

type roundKeys [11]Label

// first returns the start of s, once sure that it has n labels and its slack.
func first(s []Label, n int) *Label { return &s[:n+column.Slack][0] }

// narrow works on one label to a register: with AES-NI, or the ARMv8 AES instructions.
type narrow struct{ keys roundKeys }

func (k *narrow) SetKey(key *Label) { expandKey(&k.keys, key) }

func (k *narrow) Garble(delta *Label, tweak uint64, a, b, out, table []Label) {
	garble128(&k.keys, delta, tweak, first(a, len(out)), first(b, len(out)), first(out, len(out)), first(table, 2*len(out)), len(out))
}

func (k *narrow) Evaluate(tweak uint64, a, b, out, table []Label) {
	evaluate128(&k.keys, tweak, first(a, len(out)), first(b, len(out)), first(out, len(out)), first(table, 2*len(out)), len(out))
}

func (k *narrow) Hash(tweak uint64, x []Label) { hash128(&k.keys, tweak, first(x, len(x)), len(x)) }

func (*narrow) Linear(gates []circuit.Gate, registers [][]Label, flip *Label, lanes int) int {
	return linear(gates, registers, flip, lanes)
}

//go:noescape
func garble128(keys *roundKeys, delta *Label, tweak uint64, a, b, out, table *Label, lanes int)

//go:noescape
func evaluate128(keys *roundKeys, tweak uint64, a, b, out, table *Label, lanes int)

//go:noescape
func hash128(keys *roundKeys, tweak uint64, x *Label, lanes int)

//go:noescape
func expandKey(keys *roundKeys, key *Label)

//go:noescape
func linear(gates []circuit.Gate, registers [][]Label, flip *Label, lanes int) int
