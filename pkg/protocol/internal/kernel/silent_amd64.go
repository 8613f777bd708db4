//go:build !purego

package kernel

import "github.com/smcgeo/smcgeo/internal/engine/column"

// A level with fewer parents than this does not fill the widest registers, and
// takes the loops in Go.
const wideLevel = 32

// sums has a part of a sum for each label of a register.
type sums [4]Label

func (s *sums) total() Label { return s[0].Xor(s[1]).Xor(s[2]).Xor(s[3]) }

// rowMask returns the bits of a row's bytes that are its offset in secret.
func rowMask(secret []Label) int { return (len(secret) - 1) * column.LabelSize }

func (k *narrow) Branch(nodes []Label) Label {
	if len(nodes) < 2*wideLevel {
		return branch(k, nodes)
	}
	var s sums
	branch128(&k.keys, &nodes[0], len(nodes)/2, &s)
	return s.total()
}

func (*narrow) AddAt(x []Label, at uint64, d Label) { addAt128(first(x, len(x)), len(x), at, &d) }

func (k *narrow) Encode(from uint64, secret, out []Label) {
	encode128(&k.keys, columnLabels*from, &secret[0], rowMask(secret), first(out, len(out)), len(out))
}

func (k *vaes) Branch(nodes []Label) Label {
	if len(nodes) < 2*wideLevel {
		return branch(k, nodes)
	}
	var s sums
	branch256(&k.keys, &nodes[0], len(nodes)/2, &s)
	return s.total()
}

func (*vaes) AddAt(x []Label, at uint64, d Label) { addAt256(first(x, len(x)), len(x), at, &d) }

func (k *vaes) Encode(from uint64, secret, out []Label) {
	encode256(&k.keys, columnLabels*from, &secret[0], rowMask(secret), first(out, len(out)), len(out))
}

func (k *vaes512) Branch(nodes []Label) Label {
	if len(nodes) < 2*wideLevel {
		return branch(k, nodes)
	}
	var s sums
	branch512(&k.keys, &nodes[0], len(nodes)/2, &s)
	return s.total()
}

func (*vaes512) AddAt(x []Label, at uint64, d Label) { addAt512(first(x, len(x)), len(x), at, &d) }

func (k *vaes512) Encode(from uint64, secret, out []Label) {
	encode512(&k.keys, columnLabels*from, &secret[0], rowMask(secret), first(out, len(out)), len(out))
}

//go:noescape
func branch128(keys *roundKeys, nodes *Label, parents int, sums *sums)

//go:noescape
func addAt128(x *Label, lanes int, at uint64, d *Label)

//go:noescape
func encode128(keys *roundKeys, tweak uint64, secret *Label, mask int, out *Label, lanes int)

//go:noescape
func branch256(keys *roundKeys, nodes *Label, parents int, sums *sums)

//go:noescape
func addAt256(x *Label, lanes int, at uint64, d *Label)

//go:noescape
func encode256(keys *roundKeys, tweak uint64, secret *Label, mask int, out *Label, lanes int)

//go:noescape
func branch512(keys *roundKeys, nodes *Label, parents int, sums *sums)

//go:noescape
func addAt512(x *Label, lanes int, at uint64, d *Label)

//go:noescape
func encode512(keys *roundKeys, tweak uint64, secret *Label, mask int, out *Label, lanes int)
