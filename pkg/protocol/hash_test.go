package protocol_test

import (
	"sync"
	"testing"

	"github.com/smcgeo/smcgeo/internal/engine/affine"
	"github.com/smcgeo/smcgeo/internal/engine/column"
	"github.com/smcgeo/smcgeo/internal/testing/rig"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/protocol/internal/kernel"
)

// A ledger lists the hash calls of both parties, by tweak.
type ledger struct {
	sync.Mutex
	calls     map[column.Label][]hashCall
	encodings map[hashCall]int // of silent OT's matrices, by key and first column
}

type hashCall struct{ key, label column.Label }

// A witness is a Kernel that enters its calls in a ledger.
type witness struct {
	kernel.Kernel
	ledger *ledger
	key    column.Label
}

func (w *witness) note(tweak, half uint64, labels []column.Label, offset column.Label) {
	w.ledger.Lock()
	defer w.ledger.Unlock()
	for l, x := range labels {
		i := column.Label{Lo: tweak + uint64(l), Hi: half}
		w.ledger.calls[i] = append(w.ledger.calls[i], hashCall{w.key, x.Xor(offset)})
	}
}

func (w *witness) SetKey(key *column.Label) {
	w.key = *key
	w.Kernel.SetKey(key)
}

func (w *witness) Garble(delta *column.Label, tweak uint64, a, b, out, table []column.Label) {
	for _, offset := range []column.Label{{}, *delta} {
		w.note(tweak, 0, a, offset)
		w.note(tweak, 1, b, offset)
	}
	w.Kernel.Garble(delta, tweak, a, b, out, table)
}

func (w *witness) Evaluate(tweak uint64, a, b, out, table []column.Label) {
	w.note(tweak, 0, a, column.Label{})
	w.note(tweak, 1, b, column.Label{})
	w.Kernel.Evaluate(tweak, a, b, out, table)
}

func (w *witness) Hash(tweak uint64, x []column.Label) {
	w.note(tweak, 0, x, column.Label{})
	w.Kernel.Hash(tweak, x)
}

func (w *witness) Encode(first uint64, secret, out []column.Label) {
	w.ledger.Lock()
	w.ledger.encodings[hashCall{w.key, column.Label{Lo: first}}]++
	w.ledger.Unlock()
	w.Kernel.Encode(first, secret, out)
}

// hashCalls returns the calls of a run that mixes gates with products, and with
// shuffles of narrow and wide rows. The first box reads only bits that Alice knows,
// for which Bob's labels are all zero.
func hashCalls(t *testing.T, engine bb.Engine) map[column.Label][]hashCall {
	best, book := kernel.Best, &ledger{calls: map[column.Label][]hashCall{}, encodings: map[hashCall]int{}}
	defer func() { kernel.Best = best }()
	kernel.Best = func() kernel.Choice {
		return kernel.Choice{New: func() kernel.Kernel { return &witness{Kernel: best().New(), ledger: book} }}
	}
	rig.On(t, engine, rig.Pipe(), [2]int{}, func(m bb.Machine) []uint64 {
		const n = 300
		input := func(p bb.Party, width int) bb.Word { return rig.Mask(m, p, width, rig.Dice(width).Perm(n)) }
		add := func(a, b bb.Word) bb.Word {
			return bb.Call(m, "add", func(c *bb.Builder) bb.Word { return c.Add(a, b) })
		}
		sum := add(add(input(bb.Alice, 9), input(bb.Alice, 10)), input(bb.Bob, 11))
		for _, owner := range []bb.Party{bb.Alice, bb.Bob} {
			// These lanes are more than one key of the hash may serve.
			vectors := bb.List[bb.List[bb.Int]]{{bb.Int(bb.Concat(m, sum, sum))}}
			bb.Affine(m, owner, 20, func(int) affine.Form { return affine.Form{Weights: [3]int64{7}} }, vectors)
		}
		wide := bb.List[bb.Word]{sum}
		for range 4 {
			wide = append(wide, input(bb.Bob, 64))
		}
		mixed, mix := bb.Shuffle(m, wide)
		bb.InputAddends(m, bb.Alice, n, []int{64, 64, 9}, func(int, int) uint64 { return 1 }).Mask(m, sum[0]).Unshuffle(m, mix)
		return rig.Unmask(m, bb.Unshuffle(m, mix, add(mixed[0], mixed[0][1:])))
	})
	for _, users := range book.encodings {
		if users != 2 {
			t.Fatalf("columns of a matrix have %d users, not the two ends of one stream", users)
		}
	}
	if (len(book.encodings) > 0) != engine.Mixed {
		t.Fatalf("silent OT encoded %d times", len(book.encodings))
	}
	return book.calls
}

// These are the conditions of the bound in package kernel. A run that breaks them
// still gives the right answer.
func TestTheHashIsUsedWithinItsBound(t *testing.T) {
	checkHashCalls(t, bb.Engine{})
	checkHashCalls(t, bb.Engine{Mixed: true, LayerBytes: 5000}) // it garbles the first box
}

func checkHashCalls(t *testing.T, engine bb.Engine) {
	type aesInput struct{ key, block column.Label }
	inputs, perKey, offsets := map[aesInput]bool{}, map[column.Label]int{}, map[column.Label]bool{}
	for tweak, calls := range hashCalls(t, engine) {
		// One party hashes both labels of a wire or an OT, and its peer one of them.
		distinct := map[hashCall]bool{}
		for _, c := range calls {
			distinct[c] = true
		}
		if len(calls) != 3 || len(distinct) != 2 {
			t.Fatalf("tweak %x has the calls %x", tweak, calls)
		}
		var offset column.Label
		for c := range distinct {
			in := aesInput{c.key, column.Label{Lo: c.label.Hi, Hi: c.label.Hi ^ c.label.Lo}.Xor(tweak)}
			if c.key != calls[0].key || inputs[in] {
				t.Fatalf("tweak %x has two keys, or repeats an input of AES", tweak)
			}
			inputs[in], offset = true, offset.Xor(c.label)
			if perKey[c.key]++; perKey[c.key] > kernel.CallsPerKey {
				t.Fatalf("more than %d calls share a key", kernel.CallsPerKey)
			}
		}
		offsets[offset] = true
	}
	if len(offsets) != 2 {
		t.Fatalf("%d offsets, want one for each party", len(offsets))
	}

	for _, calls := range hashCalls(t, engine) {
		if offset := calls[0].label.Xor(calls[1].label); perKey[calls[0].key] > 0 || offsets[offset] {
			t.Fatal("a second run repeats a key or an offset")
		}
	}
}
