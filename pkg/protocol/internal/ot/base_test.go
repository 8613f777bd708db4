package ot

import (
	"bytes"
	"encoding/hex"
	"errors"
	"slices"
	"testing"

	"github.com/smcgeo/smcgeo/internal/engine/column"
	"github.com/smcgeo/smcgeo/pkg/protocol/internal/kernel"
)

var (
	noBits    = column.Label{}
	allBits   = column.Label{Lo: ^uint64(0), Hi: ^uint64(0)}
	mixedBits = column.Label{Lo: 0x9e3779b97f4a7c15, Hi: 0x0123456789abcdef}
)

// pair runs the base OTs for a Sender with the given secret.
func pair(t *testing.T, secret column.Label) (*Sender, *Receiver) {
	t.Helper()
	offer := NewOffer()
	s, answer, err := Answer(offer.Message, secret)
	if err != nil || len(offer.Message) != OfferSize || len(answer) != AnswerSize {
		t.Fatalf("an offer of %d bytes got an answer of %d (error %v)", len(offer.Message), len(answer), err)
	}
	r, err := offer.Finish(answer)
	if err != nil {
		t.Fatal(err)
	}
	return s, r
}

// block returns the next 128 bits of g.
func block(g prg) (b [2]uint64) {
	g.add(b[:])
	return b
}

func TestBaseOTsGiveTheChosenKeyAndNoOther(t *testing.T) {
	seen := map[[2]uint64]bool{}
	for _, secret := range []column.Label{noBits, allBits, mixedBits, mixedBits} {
		s, r := pair(t, secret)
		for i := range bases {
			keys := [2][2]uint64{block(r.zero[i]), block(r.one[i])}
			if bit := [2]uint64{secret.Lo, secret.Hi}[i/64] >> (i % 64) & 1; block(s.chosen[i]) != keys[bit] {
				t.Fatalf("secret %x: OT %d did not give key %d", secret, i, bit)
			}
			for _, key := range keys {
				if seen[key] {
					t.Fatalf("secret %x: OT %d repeats a key", secret, i)
				}
				seen[key] = true
			}
		}
	}
}

// Decrypting a generator's first block under its key shows where its counter
// started. No two may share even the upper half, within a run or across runs.
func TestEachGeneratorStartsItsCounterElsewhere(t *testing.T) {
	seen := map[uint64]bool{0: true}
	for range 2 {
		offer := NewOffer()
		answer := NewOffer().Message
		r, err := offer.Finish(bytes.Repeat(answer, bases))
		if err != nil {
			t.Fatal(err)
		}
		b, _ := decode(answer) // Finish has taken it
		zero := curve.NewElement().Mul(b, offer.secret)
		one := curve.NewElement().Mul(b.Add(b, curve.NewElement().Neg(offer.public)), offer.secret)
		for i := range bases {
			for g, s := range map[prg]seed{r.zero[i]: baseSeed(i, offer.Message, answer, zero), r.one[i]: baseSeed(i, offer.Message, answer, one)} {
				start := block(g)
				kernel.NewCipher(s.key).Decrypt(column.Bytes(start[:]), column.Bytes(start[:]))
				if start != [2]uint64{s.start.Lo, s.start.Hi} || s.start == s.key || seen[start[0]] {
					t.Fatalf("OT %d: the counter starts at %x, for the seed %x", i, start, s)
				}
				seen[start[0]] = true
			}
		}
	}
}

// Elements that repeat, or differ by the offer, would show how two choices relate.
func TestEachChoiceIsBlindedAfresh(t *testing.T) {
	offer, seen := NewOffer(), map[string]bool{}
	for _, secret := range []column.Label{noBits, allBits, mixedBits} {
		_, answer, err := Answer(offer.Message, secret)
		if err != nil {
			t.Fatal(err)
		}
		for message := range slices.Chunk(answer, OfferSize) {
			b, err := decode(message)
			if err != nil {
				t.Fatal(err)
			}
			for _, e := range []string{string(message), string(encode(b.Add(b, offer.public)))} {
				if seen[e] {
					t.Fatalf("secret %x: the element %x repeats", secret, e)
				}
				seen[e] = true
			}
		}
	}
}

func TestRepeatedElementsStillGiveDistinctKeys(t *testing.T) {
	r, err := NewOffer().Finish(bytes.Repeat(NewOffer().Message, bases))
	if err != nil {
		t.Fatal(err)
	}
	seen := map[[2]uint64]bool{}
	for i := range bases {
		seen[block(r.zero[i])], seen[block(r.one[i])] = true, true
	}
	if len(seen) != 2*bases {
		t.Errorf("%d distinct keys, want %d", len(seen), 2*bases)
	}
}

func TestBadElementsAreRefused(t *testing.T) {
	offer := NewOffer()
	_, answer, err := Answer(offer.Message, mixedBits)
	if err != nil {
		t.Fatal(err)
	}
	// The encoding is a little-endian residue modulo p = 2^255 - 19.
	const zeros, ones = "000000000000000000000000000000000000000000000000000000000000", "ffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff"
	highBit := bytes.Clone(offer.Message)
	highBit[OfferSize-1] |= 0x80
	for name, text := range map[string]string{
		"the identity":       "00" + zeros + "00",
		"an odd residue":     "01" + zeros + "00",
		"not on the curve":   "02" + zeros + "00",
		"p - 1":              "ec" + ones + "7f",
		"p":                  "ed" + ones + "7f",
		"p + 4":              "f1" + ones + "7f",
		"all ones":           "ff" + ones + "ff",
		"an element + 2^255": hex.EncodeToString(highBit),
	} {
		bad, err := hex.DecodeString(text)
		if err != nil {
			t.Fatal(err)
		}
		if _, _, err := Answer(bad, mixedBits); !errors.Is(err, ErrElement) {
			t.Errorf("%s as the offer: error %v", name, err)
		}
		for _, i := range []int{0, bases - 1} {
			damaged := bytes.Clone(answer)
			copy(damaged[i*OfferSize:], bad)
			if _, err := offer.Finish(damaged); !errors.Is(err, ErrElement) {
				t.Errorf("%s as answer %d: error %v", name, i, err)
			}
		}
	}
}
