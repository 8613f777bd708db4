package silent

import (
	"testing"

	"github.com/smcgeo/smcgeo/internal/engine/column"
	"github.com/smcgeo/smcgeo/internal/engine/lpn"
	"github.com/smcgeo/smcgeo/pkg/protocol/internal/kernel"
)

// A ledger knows OTs, keys and roots by their random values, and what each served.
type ledger struct {
	*testing.T
	uses map[label]use
}

type use byte

const (
	asSecret    use = 'x'
	asLevel     use = 'l'
	asOutput    use = 'o'
	asRoot      use = 'r'
	asTreeKey   use = 't'
	asMatrixKey use = 'm'
	asHasherKey use = 'h'
)

func (l ledger) enter(u use, values ...label) {
	for _, v := range values {
		if before, ok := l.uses[v]; ok {
			l.Fatalf("%x served as %c, and again as %c", v, before, u)
		}
		l.uses[v] = u
	}
}

// audit enters all that a sender uses for n OTs, and returns the number of rounds.
// It takes nothing from the sender but its kernel's calls, message and outputs.
func (l ledger) audit(d deal, n int) (rounds int) {
	var (
		sums       []label
		key, first label
		next       uint64 // the first column that the round has not used
	)
	s := d.sender(spyOn(func(r record) {
		if r.matrixKey != key {
			rounds, key, first, next = rounds+1, r.matrixKey, r.secret[0], 0
			l.enter(asMatrixKey, key)
			l.enter(asSecret, r.secret...)
		}
		set := lpn.SetOf(rounds - 1)
		if r.column != next || r.secret[0] != first || len(r.secret) != set.Secret || len(r.sums) != set.Depth {
			l.Fatalf("round %d: the tree at column %d should be at %d, or has the wrong secret or depth", rounds-1, r.column, next)
		}
		if next += r.columns; next > uint64(set.Trees*set.Leaves()) {
			l.Fatalf("round %d has more outputs than its rating allows", rounds-1)
		}
		l.enter(asTreeKey, r.treeKey)
		l.enter(asRoot, r.root[:]...)
		sums = append(sums, r.sums...)
	}), 1)
	// Pieces and stock are both cut from trees at multiples of 64, so the first of
	// each 64 stands for them all.
	put := func(_, _ int, labels []label) {
		for i := 0; i < len(labels); i += 64 {
			l.enter(asOutput, labels[i])
		}
	}
	for step := 64; n > 0; n, step = n-step, step+step/128*64+64 {
		sums = sums[:0]
		message := send(l.T, s, step, put)
		masked := make([]label, len(sums))
		copy(column.Bytes(masked), message)
		for i, sum := range sums {
			l.enter(asLevel, sum.Xor(masked[i]))
		}
	}
	return rounds
}

func TestNoOTKeyRootOrColumnServesTwice(t *testing.T) {
	l := ledger{t, make(map[label]use, 3<<20)}
	there, back := newDeal(6), newDeal(7)
	n, want := 45<<20, 6 // far enough for a stock to take the memory of an earlier one
	if slow() {
		n, want = 1<<20+1<<16, 2
	}
	if rounds := l.audit(there, n); rounds < want {
		t.Fatalf("%d matrices served %d rounds or more", rounds, want)
	}
	l.audit(back, 1<<20+1<<16)

	counts := map[use]int{}
	for _, q := range there.q {
		counts[l.uses[label{Lo: q.Lo &^ 1, Hi: q.Hi}]]++
	}
	if counts[asSecret] != 1<<16 || counts[asLevel] != 2400*9 || counts[0] != 128 {
		t.Errorf("the base OTs served as %v", counts)
	}

	// Even a Hasher on the same seed shares no key.
	watched := &spy{Kernel: kernel.Best().New()}
	hasher := kernel.NewHasher(kernel.Choice{New: func() kernel.Kernel { return watched }}, there.seed)
	for tweak := range uint64(100) {
		hasher.Rekey(tweak)
		l.enter(asHasherKey, watched.key)
	}
}

func TestRootsDoNotFollowFromTheInputs(t *testing.T) {
	d := newDeal(8)
	if one, other := d.firstTree(t), d.firstTree(t); one.root == other.root {
		t.Error("two senders drew the same root")
	}
}
