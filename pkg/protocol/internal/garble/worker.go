package garble

import (
	"github.com/smcgeo/smcgeo/internal/engine/column"
	"github.com/smcgeo/smcgeo/pkg/protocol/internal/kernel"
)

// A worker runs tiles. Gates read and write the columns where they lie; only
// the wires in between live in its arena.
type worker struct {
	hash      *kernel.Hasher
	delta     column.Label
	registers [][]column.Label
	arena     []column.Label
}

// tables hands out the rows of garbled tables in order: for the garbler to write,
// or the evaluator to read.
type tables interface {
	next(n int) ([]column.Label, error)
}

// prepare lays out the registers of j that the worker holds itself.
func (w *worker) prepare(j *job) {
	// A whole number of the kernels' groups, so that registers do not overlap.
	stride := (min(j.tile, j.lanes) + column.Slack - 1) &^ (column.Slack - 1)
	own := 1 + j.Scratch
	for _, c := range j.in {
		if copied(c) {
			own++
		}
	}
	if len(w.arena) < own*stride {
		w.arena = column.NewLabels(own * stride)
	}
	clear(w.arena[:stride])

	w.registers = make([][]column.Label, j.Slots())
	free := w.arena
	for s := range w.registers {
		if s == 0 || s > j.Inputs+j.Outputs || s <= j.Inputs && copied(j.in[s-1]) {
			w.registers[s], free = free[:stride], free[stride:]
		}
	}
}

// copied reports whether an input has no labels in order for gates to read.
func copied(c *column.Column) bool { return c.Form == column.Known || c.Index != nil }

// load points the registers of the inputs and outputs at n lanes from lo on.
func (w *worker) load(j *job, lo, n int) {
	for i, c := range j.in {
		switch register := &w.registers[1+i]; {
		case !j.Reads[i]:
		case c.Form == column.Known:
			clear(*register)
			addKnown((*register)[:n], c.Bits, lo, w.delta)
		case c.Index != nil:
			c.Read((*register)[:n], lo)
		default:
			*register = c.Labels[lo : lo+n]
		}
	}
	for i, c := range j.out {
		w.registers[1+j.Inputs+i] = c.Labels[lo : lo+n]
	}
}

// run does the tile that starts at lane lo.
func (w *worker) run(j *job, lo int, tables tables) error {
	n := min(j.tile, j.lanes-lo)
	w.load(j, lo, n)
	garbling := w.delta.Colour() == 1
	tweak, left := j.tweak+uint64(lo*j.ANDs), 0 // left is how many gates the key may still serve
	for gates := j.Gates; ; gates = gates[1:] {
		if gates = gates[w.hash.Linear(gates, w.registers, &w.delta, n):]; len(gates) == 0 {
			return nil
		}
		if left < n {
			w.hash.Rekey(tweak)
			left = gatesPerKey
		}
		table, err := tables.next(2 * n)
		if err != nil {
			return err
		}
		g := gates[0]
		a, b, out := w.registers[g.A][:n], w.registers[g.B][:n], w.registers[g.Out][:n]
		if garbling {
			w.hash.Garble(&w.delta, tweak, a, b, out, table)
		} else {
			w.hash.Evaluate(tweak, a, b, out, table)
		}
		tweak, left = tweak+uint64(n), left-n
	}
}
