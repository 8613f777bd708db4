// Package garble runs circuits as half-gates with free XOR (Zahur, Rosulek and
// Evans, "Two Halves Make a Whole").
//
// On every wire the garbler holds the label for zero, and the evaluator holds
// that label xor the wire's value times the secret offset. A circuit runs gate
// by gate across a tile of lanes that fits the cache, and its tables stream to
// the evaluator in that order.
package garble

import (
	"github.com/smcgeo/smcgeo/internal/engine/circuit"
	"github.com/smcgeo/smcgeo/internal/engine/column"
	"github.com/smcgeo/smcgeo/pkg/protocol/internal/kernel"
	"github.com/smcgeo/smcgeo/pkg/protocol/internal/link"
)

// The shape of a tile decides the order of the tables, so both parties must
// agree on these.
const (
	gatesPerKey = kernel.CallsPerKey / 4 // the garbler hashes four labels a gate
	tileLabels  = 16384                  // the scratch labels that a tile aims for
	tileGates   = 1 << 17                // and the AND gates, whose tables a thread may have to hold
)

// tileLanes returns how many lanes of p run together.
func tileLanes(p *circuit.Program) int {
	fit := min(tileLabels/(p.Scratch+1), tileGates/(p.ANDs+1))
	return min(max(fit&^15, 16), gatesPerKey)
}

// An Engine is one party's side of garbling.
type Engine struct {
	link *link.Link
	// delta is the garbler's offset, whose colour is 1. The evaluator's is
	// zero, which makes the two sides alike at every gate but AND.
	delta   column.Label
	workers []*worker
	chunks  []*chunk // a ring, which keeps every worker busy
	stream  stream
}

// NewGarbler returns the garbler's Engine. The colour of delta must be 1.
// With several threads, one moves the tables and the others run tiles.
func NewGarbler(l *link.Link, delta column.Label, threads int) *Engine {
	e := &Engine{link: l, delta: delta, stream: newStream(l, delta.Colour() == 1)}
	for range max(threads-1, 1) {
		e.workers = append(e.workers, &worker{hash: l.Hasher(), delta: delta})
	}
	for range 2*threads - 1 {
		e.chunks = append(e.chunks, &chunk{})
	}
	return e
}

// NewEvaluator returns the evaluator's Engine.
func NewEvaluator(l *link.Link, threads int) *Engine { return NewGarbler(l, column.Label{}, threads) }

// AddKnown adds to labels the bits that the garbler knows, from lane lo on. For
// the evaluator it changes nothing: such a bit is a negation that he cannot see.
func (e *Engine) AddKnown(labels []column.Label, bits column.Bits, lo int) {
	addKnown(labels, bits, lo, e.delta)
}

func addKnown(labels []column.Label, bits column.Bits, lo int, delta column.Label) {
	for l := range labels {
		labels[l] = labels[l].Xor(delta.If(bits.At(lo + l)))
	}
}

// Run fills out with the labels of p's outputs.
func (e *Engine) Run(p *circuit.Program, lanes int, in, out []*column.Column) error {
	for _, c := range out {
		c.Labels = column.NewLabels(lanes)
	}
	j := job{p, in, out, lanes, tileLanes(p), e.link.Tweaks(p.ANDs * lanes)}
	if len(e.chunks) > 1 && p.ANDs*lanes >= sharedGates && lanes > j.tile {
		return e.share(&j)
	}
	e.stream.begin(p.ANDs * lanes)
	e.workers[0].prepare(&j)
	for lo := 0; lo < lanes; lo += j.tile {
		if err := e.workers[0].run(&j, lo, &e.stream); err != nil {
			return err
		}
	}
	return e.stream.end()
}

// A job is one program on one batch.
type job struct {
	*circuit.Program
	in, out     []*column.Column
	lanes, tile int
	tweak       uint64 // that of the first gate in the first lane
}
