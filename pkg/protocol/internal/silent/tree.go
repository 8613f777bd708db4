package silent

import (
	"crypto/rand"

	"github.com/smcgeo/smcgeo/internal/engine/column"
	"github.com/smcgeo/smcgeo/pkg/protocol/internal/kernel"
)

// A tree is the work on one block of outputs.
type tree struct {
	ots     []column.Label // one for each level
	message []byte         // a label for each level
	leaves  []column.Label // each level in turn grows in place here
}

// sum returns the part of the message for a level.
func (t tree) sum(level int) []byte {
	return t.message[level*column.LabelSize:][:column.LabelSize]
}

// A grower is one side's way to fill the leaves of a tree, with a kernel that has
// the tree's key. The leaves' lowest bits mean nothing yet. It returns the noisy
// place, and the choice there as far as this side knows it.
type grower func(k kernel.Kernel, t tree) (place, noise uint64)

// An offset is the sender's delta.
type offset column.Label

// grow is the sender's grower. It writes the message.
func (delta offset) grow(k kernel.Kernel, t tree) (_, _ uint64) {
	_, _ = rand.Read(column.Bytes(t.leaves[1:2])) // it never fails
	sum := t.leaves[1]
	t.leaves[0] = sum.Xor(column.Label(delta))
	for level, q := range t.ots {
		if level > 0 {
			sum = k.Branch(t.leaves[:2<<level])
		}
		copy(t.sum(level), column.Bytes([]column.Label{sum.Xor(q)}))
	}
	return 0, 0
}

// regrow is the receiver's grower. After each level its nodes are the sender's,
// but for delta added at place.
//
// Where the sender has x, it has y = x xor delta, and so makes the children H(y)
// and y xor H(y). Its sum of hashes is then off by H(x) xor H(y), and the one it
// unmasks is off by r*delta. Adding both errors to both children leaves delta on
// the first if r is 1, and on the second if r is 0.
func regrow(k kernel.Kernel, t tree) (place, noise uint64) {
	for level, ot := range t.ots {
		var masked [1]column.Label
		copy(column.Bytes(masked[:]), t.sum(level))
		sum, n := masked[0].Xor(ot), 1<<level
		if level == 0 {
			t.leaves[0], t.leaves[1] = sum, sum
		} else {
			off := sum.Xor(k.Branch(t.leaves[:2*n]))
			k.AddAt(t.leaves[:n], place, off)
			k.AddAt(t.leaves[n:2*n], place, off)
		}
		place |= ot.Colour() << level
	}
	return place, 1
}
