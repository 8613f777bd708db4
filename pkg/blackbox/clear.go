package blackbox

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/smcgeo/smcgeo/internal/engine/addend"
	"github.com/smcgeo/smcgeo/internal/engine/circuit"
	"github.com/smcgeo/smcgeo/internal/engine/column"
)

// Clear is a Machine that plays both parties on plain values. It hides nothing:
// it is for testing algorithms, and for studying what they disclose.
type Clear struct{ *machine }

// NewClear returns a Clear machine that draws its shuffles from src.
func NewClear(src rand.Source) Clear { return Engine{}.NewClear(src) }

// NewClear returns a Clear machine that makes the choices of e.
func (e Engine) NewClear(src rand.Source) Clear {
	m := newMachine(e, plain{rand.New(src)})
	m.log = &log{}
	return Clear{m}
}

// A Step is one operation as both parties see it, without any values.
type Step struct {
	Op    string // "input", "wire", "box", "permute", "switch", "affine", "reveal", "open permutation", "open to one" or "open comparisons"
	Name  string // the box, or the party whose input, permutation or result it is
	Lanes int
	Width int // bits in a lane, or AND gates for a box
}

// A Disclosure is the values that one Step showed to a party.
type Disclosure struct {
	Op     string
	Values []uint64
}

// Trace returns the steps so far. For an oblivious algorithm, their distribution
// depends on the public sizes alone.
func (c Clear) Trace() []Step { return slices.Clone(c.log.steps) }

// View returns all that the protocol would have shown to p so far.
func (c Clear) View(p Party) []Disclosure { return slices.Clone(c.log.views[p]) }

// A log keeps the trace and the views. The nil log keeps nothing.
type log struct {
	steps []Step
	views [2][]Disclosure
}

func (l *log) step(s Step) {
	if l != nil {
		l.steps = append(l.steps, s)
	}
}

func (l *log) show(to Party, op string, values []uint64) {
	if l != nil {
		l.views[to] = append(l.views[to], Disclosure{op, slices.Clone(values)})
	}
}

// plain is the Backend whose shares are the values, 64 lanes to a word.
type plain struct{ dice *rand.Rand }

func (plain) Plays(Party) bool            { return true }
func (p plain) Rand() *rand.Rand          { return p.dice }
func (plain) Wire([]*column.Column) error { return nil }

func (plain) Reveal(_ Party, _ int, shares []column.Bits) ([]column.Bits, error) { return shares, nil }

func (plain) Permute(_ Party, from []int32, lanes int, shares []column.Bits) ([]column.Bits, error) {
	out := make([]column.Bits, len(shares))
	for i, s := range shares {
		out[i] = (&column.Column{Bits: s}).Gather(lanes, &column.Rule{From: from}).Bits
	}
	return out, nil
}

func (plain) Cross(_ Party, switches addend.Switches, rows addend.Rows) error {
	rows.Cross(switches)
	return nil
}

func (plain) Run(p *circuit.Program, lanes int, in, out []*column.Column) error {
	runOnBits(p, lanes, in, out, true)
	return nil
}

func (plain) GoSilent(Party) error { return nil }

func (plain) Evaluate(l *circuit.Layered, lanes int, in []column.Bits) (out []column.Bits, err error) {
	for range l.Outputs {
		out = append(out, column.NewBits(lanes))
	}
	for _, tile := range l.Tiles(lanes) {
		err = cmp.Or(err, l.Run(tile, in, out, true, multiplyPlainly))
	}
	return out, err
}

func multiplyPlainly(layer *circuit.Layer, s *circuit.Shares) error {
	for _, p := range layer.Products {
		x, flipX := s.Read(p.Factor)
		for _, term := range p.Terms {
			y, flipY := s.Read(term.In)
			for w := range x {
				s.Register(term.Out)[w] = (x[w] ^ flipX) & (y[w] ^ flipY)
			}
		}
	}
	return nil
}
