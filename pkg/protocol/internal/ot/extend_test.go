package ot

import (
	"bytes"
	"errors"
	"io"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/smcgeo/smcgeo/internal/engine/column"
	"github.com/smcgeo/smcgeo/pkg/protocol/internal/link"
)

const chunk = 64 * chunkWords // OTs

// tape is a connection on which the receiver writes, and then the sender reads.
type tape struct{ bytes.Buffer }

func (*tape) Flush() error { return nil }

// extend runs n OTs, and returns both sides' labels and the receiver's message.
func extend(t *testing.T, s *Sender, r *Receiver, n int, choices column.Bits) (zero, chosen []column.Label, message []byte) {
	t.Helper()
	var wire tape
	l := &link.Link{Conn: &wire}
	if err := r.Extend(l, n, choices, func(part []column.Label) { chosen = append(chosen, part...) }); err != nil {
		t.Fatal(err)
	}
	message = bytes.Clone(wire.Bytes())
	if err := s.Extend(l, n, func(part []column.Label) { zero = append(zero, part...) }); err != nil {
		t.Fatal(err)
	}
	if len(zero) != n || len(chosen) != n || wire.Len() != 0 {
		t.Fatalf("%d OTs gave %d and %d labels, and left %d bytes unread", n, len(zero), len(chosen), wire.Len())
	}
	return zero, chosen, message
}

// No label may repeat, within a call or across calls: the receiver would then hold
// one that it did not choose, and with it the sender's secret.
func TestExtensionGivesTheChosenLabelAndNoOther(t *testing.T) {
	dice, seen := rand.New(rand.NewPCG(1, 2)), map[column.Label]bool{}
	for _, secret := range []column.Label{allBits, mixedBits} {
		s, r := pair(t, secret)
		for _, n := range []int{0, 1, 1, 63, 64, 65, chunk - 1, chunk, chunk + 1, 2*chunk + 70, 5} {
			choices := column.NewBits(n)
			for j := range n {
				choices.Or(j, dice.Uint64()&1)
			}
			zero, chosen, _ := extend(t, s, r, n, choices)
			for j := range n {
				labels := [2]column.Label{zero[j], zero[j].Xor(s.Secret())}
				if chosen[j] != labels[choices.At(j)] {
					t.Fatalf("OT %d of %d did not give the chosen label", j, n)
				}
				if seen[labels[0]] || seen[labels[1]] {
					t.Fatalf("OT %d of %d repeats a label", j, n)
				}
				seen[labels[0]], seen[labels[1]] = true, true
			}
		}
	}
}

// With every choice alike, each bit that the sender sees or computes must still be
// a fair coin. The bound is eight standard deviations.
func TestTheSenderSeesNoBias(t *testing.T) {
	const n, bound = 2 * chunk, 8 * 64
	s, r := pair(t, mixedBits)
	rows := map[string]bool{}
	for _, word := range []uint64{0, 0, ^uint64(0)} {
		zero, _, message := extend(t, s, r, n, slices.Repeat(column.Bits{word}, n/64))
		var onWire, inLabels [bases]int
		for i, row := range slices.Collect(slices.Chunk(message, chunk/8)) {
			if rows[string(row)] {
				t.Fatalf("choices %x: row %d repeats an earlier one", word, i)
			}
			rows[string(row)] = true
			for _, b := range row {
				onWire[i%bases] += bits.OnesCount8(b)
			}
		}
		for _, l := range zero {
			for i := range inLabels {
				inLabels[i] += int(column.Bits{l.Lo, l.Hi}.At(i))
			}
		}
		for _, counts := range [][]int{onWire[:], inLabels[:]} {
			if lo, hi := slices.Min(counts), slices.Max(counts); lo < n/2-bound || hi > n/2+bound {
				t.Errorf("choices %x: between %d and %d of %d bits are set", word, lo, hi, n)
			}
		}
	}
}

func TestAShortMessageGivesNoLabels(t *testing.T) {
	s, _ := pair(t, mixedBits)
	var wire tape
	wire.Write(make([]byte, 64*column.LabelSize-1))
	err := s.Extend(&link.Link{Conn: &wire}, 64, func([]column.Label) { t.Error("got labels") })
	if !errors.Is(err, io.ErrUnexpectedEOF) {
		t.Errorf("error %v", err)
	}
}
