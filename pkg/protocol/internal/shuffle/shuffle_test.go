package shuffle

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/smcgeo/smcgeo/internal/engine/addend"
	"github.com/smcgeo/smcgeo/internal/engine/column"
	"github.com/smcgeo/smcgeo/pkg/protocol/internal/kernel"
	"github.com/smcgeo/smcgeo/pkg/protocol/internal/link"
	"github.com/smcgeo/smcgeo/pkg/protocol/internal/ot"
)

// idealOTs are both ends of OTs that send nothing. Each end draws the same labels.
type idealOTs struct {
	ot.Chooser
	dice *rand.Rand
}

type idealOffers struct {
	ot.Offerer
	ots idealOTs
}

var delta = column.Label{Lo: 0x9e3779b97f4a7c15, Hi: 0x243f6a8885a308d3}

func (o idealOTs) Choose(_ *link.Link, choices column.Bits, labels []column.Label) error {
	for i := range labels {
		labels[i] = column.Label{Lo: o.dice.Uint64(), Hi: o.dice.Uint64()}.Xor(delta.If(choices.At(i)))
	}
	return nil
}

func (o idealOffers) Offer(l *link.Link, labels []column.Label) error {
	return o.ots.Choose(l, column.NewBits(len(labels)), labels)
}

func (idealOffers) Secret() column.Label { return delta }

type tape struct{ bytes.Buffer }

func (*tape) Flush() error { return nil }

// The rows are so narrow that every message can be counted.
var widths = []int{3, 1, 2}

const rowBits = 6

// A spoiler changes each pad before it uses it, at both ends. As the owner, it takes its own pad off
// each message and counts what is left.
type spoiler struct {
	Additive
	spoil func(pad uint64) uint64
	seen  [1 << rowBits]int
}

func (s *spoiler) help(p pair, pad, message []column.Label) {
	pad[0].Lo, message[0].Lo = s.spoil(pad[0].Lo), s.spoil(message[0].Lo)
	s.Additive.help(p, pad, message)
}

func (s *spoiler) own(_ pair, c uint64, pad, message []column.Label) {
	pad[0].Lo = s.spoil(pad[0].Lo)
	rest, at := column.NewBits(rowBits), 0
	for _, width := range widths {
		own := column.BitsOf(pad).Field(at, width)
		rest.SetField(at, width, column.BitsOf(message).Field(at, width)+own*(2*c-1))
		at += width
	}
	s.seen[rest[0]]++
}

// checkHidden requires that what is left of a message is uniform, though the helper's shares are all zero.
func checkHidden(spoil func(pad uint64) uint64) error {
	const switches, perExchange = 1 << 13, 1 << 10
	s := addend.Switches{Count: switches, Crossed: slices.Repeat(column.Bits{0x0123456789abcdef}, switches/64)}
	s.Pairs = func(yield func(i, j int) bool) {
		for i := range switches {
			if !yield(2*i, 2*i+1) {
				return
			}
		}
	}
	rows, wire := Additive{addend.Rows{Widths: widths, Numbers: make([]uint64, 2*switches*len(widths))}}, &tape{}
	both := &spoiler{Additive: rows, spoil: spoil}
	ots := func() idealOTs { return idealOTs{dice: rand.New(rand.NewPCG(1, 2))} }
	end := func() *link.Link { return &link.Link{Conn: wire, Kernel: kernel.Best()} }
	if err := Help(end(), idealOffers{ots: ots()}, perExchange, s, both); err != nil {
		return err
	}
	if err := Own(end(), ots(), perExchange, s, both); err != nil {
		return err
	}
	if fair := switches >> rowBits; slices.Min(both.seen[:]) < fair/2 || slices.Max(both.seen[:]) > fair*3/2 {
		return fmt.Errorf("the owner sees %v", both.seen)
	}
	return nil
}

func TestPrivacyOfAdditiveSwitches(t *testing.T) {
	if err := checkHidden(func(pad uint64) uint64 { return pad }); err != nil {
		t.Error(err)
	}
	for leak, spoil := range map[string]func(pad uint64) uint64{
		"are the same for both choices":   func(uint64) uint64 { return 45 },
		"are a bit short":                 func(pad uint64) uint64 { return pad &^ (1 << 2) },
		"give one bit to two numbers":     func(pad uint64) uint64 { return pad&^(1<<3) | pad&1<<3 },
		"are not uniform for the modulus": func(pad uint64) uint64 { return pad&^7 | pad&7%5 },
	} {
		if checkHidden(spoil) == nil {
			t.Errorf("pads that %s were not caught", leak)
		}
	}
}
