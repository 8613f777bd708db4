// Package kernel does the AES work of garbling and OT on many labels at a time.
// Each processor's kernel has a portable twin that gives the same bytes, so any
// two may face each other.
//
// # The hash
//
// All of it rests on one hash of a label x under a tweak i:
//
//	H(x, i) = P(K) xor K, where K = σ(x) xor i and σ(lo, hi) = (hi, hi xor lo).
//
// This is the hash of Zahur, Rosulek and Evans ("Two Halves Make a Whole",
// Definition 2), whose Theorem 1 proves half-gates secure with it when P is an
// ideal permutation. In place of their doubling, σ is the linear orthomorphism
// of Guo, Katz, Wang and Yu (ePrint 2019/074). H is not secure on
// chosen labels: two calls with one K can give the offset away. So no tweak may
// repeat, and every label that the evaluator holds must be zero, as it is for
// the garbler's own bits, or derive by xor and H from random ones. Between
// semi-honest parties they do, but for the lowest bit, which silent OT sets. The
// leaves of one of its trees add up to that bit alone, which is the very difference
// that would give two inputs of a gate one K. So a leaf must never be a label until
// rows of the secret have been added to it.
//
// With one P for a whole run, an attacker who tries T keys would find the global
// offset with a chance that grows with T times the number of gates. So P is
// AES-128 under a key that is new for each run, and is replaced within
// CallsPerKey calls. Half of those 2^10 calls are on labels that the peer lacks.
// Each has an input and an output of P that is a one-to-one function of the
// offset, so one AES call of the attacker's tests at most 2^10 of the 2^127
// offsets. For a run of q calls, with AES as an ideal cipher, the chance is
// about (T + q) / 2^117.
//
// The trees of silent OT make more calls under one key, but at most 11 of them
// are on labels that the peer lacks, so the bound covers them too. Its matrices
// are public, and their keys touch no label.
//
// # Timing
//
// No kernel's own code branches or indexes on a label, and the assembly kernels
// expand their keys with AES instructions too. But crypto/aes looks up tables,
// which another program on the same machine can watch through the cache, in
// three cases: on a processor without AES instructions, under -tags purego, and
// on windows/arm64, where Go 1.26 does not detect the instructions.
//
// That touches the portable kernel and every NewCipher: the generators of the OT
// extension, whose keys are secret, and the ciphers that derive a kernel's keys,
// which both parties know. On windows/arm64 package cpu does detect the
// instructions, so there the assembly kernel runs and only NewCipher uses tables.
package kernel

import (
	"crypto/aes"
	"crypto/cipher"

	"github.com/smcgeo/smcgeo/internal/engine/circuit"
	"github.com/smcgeo/smcgeo/internal/engine/column"
)

// Label is the unit of all the work here.
type Label = column.Label

// CallsPerKey is the most hash calls that may share one key of a Hasher.
const CallsPerKey = 1024

// A Kernel hashes under one AES key at a time. It serves one goroutine.
//
// Every slice of labels must have column.Slack spare capacity, and a table twice
// that, which the kernel may read, and may overwrite if the slice is an output. What it writes there
// must never be sent. Lane l of a call takes the tweak (tweak+l, 0), and for the
// second input of an AND gate (tweak+l, 1).
type Kernel interface {
	// SetKey replaces the AES key.
	SetKey(key *Label)
	// Garble garbles an AND gate in each lane. It takes and gives the labels
	// for zero, and writes two rows of table a lane. out may be a or b.
	Garble(delta *Label, tweak uint64, a, b, out, table []Label)
	// Evaluate evaluates the gates that Garble made.
	Evaluate(tweak uint64, a, b, out, table []Label)
	// Hash replaces each label of x by its hash.
	Hash(tweak uint64, x []Label)
	// Linear runs the gates before the first AND on the first lanes of registers,
	// and returns their number. An Xnor adds flip.
	Linear(gates []circuit.Gate, registers [][]Label, flip *Label, lanes int) int

	// Branch grows a level of a half-tree. The first half of nodes, whose length
	// is a power of two, holds n parents. Parent x at place j leaves H(x, n+j) at
	// place n+j, and x xor that at place j. Branch returns the xor of the hashes.
	Branch(nodes []Label) Label
	// AddAt adds d to x[at], and reads and writes all of x alike whatever at is.
	AddAt(x []Label, at uint64, d Label)
	// Encode clears the lowest bit of each label of out, and adds to it the
	// lpn.Rows labels of secret that a column of the key's matrix names. The
	// columns count from first. len(out) is a multiple of 64, and len(secret) a
	// power of two up to 2^20.
	Encode(first uint64, secret, out []Label)
}

// NewTable returns n rows of table, with the spare capacity that a Kernel needs.
func NewTable(n int) []Label { return column.NewLabels(n + column.Slack)[:n] }

// A Hasher is a Kernel with the schedule of keys for one run.
type Hasher struct {
	Kernel
	seed cipher.Block
	key  [1]Label
}

// NewHasher returns the Hasher for a run whose parties agreed on a random seed.
func NewHasher(c Choice, seed Label) *Hasher {
	return &Hasher{Kernel: c.New(), seed: NewCipher(seed)}
}

// Rekey moves to the key for the calls that start at tweak. As no tweak repeats,
// neither does a key.
func (h *Hasher) Rekey(tweak uint64) {
	h.key[0] = Label{Lo: tweak}
	key := column.Bytes(h.key[:])
	h.seed.Encrypt(key, key)
	h.SetKey(&h.key[0])
}

// NewCipher returns AES-128 under key.
func NewCipher(key Label) cipher.Block {
	block, err := aes.NewCipher(column.Bytes([]Label{key}))
	if err != nil {
		panic(err) // 16 bytes are a valid key
	}
	return block
}
