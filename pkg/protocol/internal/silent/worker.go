package silent

import (
	"crypto/cipher"
	"crypto/sha256"

	"github.com/smcgeo/smcgeo/internal/engine/column"
	"github.com/smcgeo/smcgeo/internal/engine/lpn"
	"github.com/smcgeo/smcgeo/pkg/protocol/internal/kernel"
)

// The uses of a key.
const (
	forTree = iota
	forMatrix
)

// newKeys returns the cipher that makes all the keys of one direction.
func newKeys(seed column.Label) cipher.Block {
	var key [1]column.Label
	digest := sha256.Sum256(append([]byte("smcgeo silent OT"), column.Bytes([]column.Label{seed})...))
	copy(column.Bytes(key[:]), digest[:])
	return kernel.NewCipher(key[0])
}

// A worker makes one tree's outputs at a time.
type worker struct {
	kernel kernel.Kernel
	keys   cipher.Block
	grow   grower
	key    [1]column.Label
	leaves []column.Label
}

// rekey moves to the one key for a use, a round and a tree.
func (w *worker) rekey(use, round, tree int) {
	w.key[0] = column.Label{Lo: uint64(round), Hi: uint64(tree)<<1 | uint64(use)}
	key := column.Bytes(w.key[:])
	w.keys.Encrypt(key, key)
	w.kernel.SetKey(&w.key[0])
}

// block returns the outputs of tree i of a round, which are valid until the next
// call. The round's stock has the secret first, and then each tree's OTs.
func (w *worker) block(round, i int, stock []column.Label, message []byte) []column.Label {
	set := lpn.SetOf(round)
	secret, ots := stock[:set.Secret], stock[set.Secret:]
	leaves := w.leaves[:set.Leaves()]

	w.rekey(forTree, round, i)
	place, noise := w.grow(w.kernel, tree{ots[i*set.Depth:][:set.Depth], message, leaves})

	w.rekey(forMatrix, round, 0)
	w.kernel.Encode(uint64(i*len(leaves)), secret, leaves)
	w.kernel.AddAt(leaves, place, column.Label{Lo: noise})
	return leaves
}
