package garble

import (
	"io"
	"testing"

	"github.com/smcgeo/smcgeo/internal/engine/circuit"
	"github.com/smcgeo/smcgeo/internal/engine/column"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/protocol/internal/kernel"
	"github.com/smcgeo/smcgeo/pkg/protocol/internal/link"
)

// void drops the tables.
type void struct{ io.Reader }

func (void) Write(p []byte) (int, error) { return len(p), nil }
func (void) Flush() error                { return nil }

// alone is a garbler without a peer.
type alone struct {
	bb.Backend
	engine *Engine
}

func (alone) Plays(bb.Party) bool { return false }

func (a alone) Wire(cols []*column.Column) error {
	for _, c := range cols {
		c.Labels = column.NewLabels(c.Lanes)
	}
	return nil
}

func (a alone) Run(p *circuit.Program, lanes int, in, out []*column.Column) error {
	return a.engine.Run(p, lanes, in, out)
}

// distances returns a function that garbles the distance box on so many lanes.
func distances(k kernel.Choice, lanes int) (bb.Machine, func()) {
	m := bb.Engine{}.NewMachine(alone{engine: NewGarbler(&link.Link{Conn: void{}, Kernel: k}, column.Label{Lo: 1}, 1)})
	in := make([]bb.Word, 4)
	for i := range in {
		in[i] = bb.Input(m, bb.Bob, lanes, 32, nil)
	}
	return m, func() {
		bb.Call(m, "distance", func(c *bb.Builder) bb.Word { return c.SquaredDistance(in[:2], in[2:]) })
	}
}

// auditor checks the hash's conditions on the calls that reach a kernel.
type auditor struct {
	kernel.Kernel
	t      *testing.T
	calls  int
	keys   map[column.Label]bool
	tweaks map[uint64]bool
}

func (a *auditor) SetKey(key *column.Label) {
	if a.keys[*key] {
		a.t.Fatal("a key is used twice")
	}
	a.keys[*key], a.calls = true, 0
}

func (a *auditor) Garble(_ *column.Label, tweak uint64, _, _, out, _ []column.Label) {
	if a.calls += 4 * len(out); a.calls > kernel.CallsPerKey {
		a.t.Fatalf("%d calls under one key", a.calls)
	}
	for l := range uint64(len(out)) {
		a.tweaks[tweak+l] = true
	}
}

func TestTweaksAndKeysAreFresh(t *testing.T) {
	for _, lanes := range []int{1, 7, 100} {
		a := &auditor{Kernel: kernel.Best().New(), t: t, keys: map[column.Label]bool{}, tweaks: map[uint64]bool{}}
		m, garble := distances(kernel.Choice{New: func() kernel.Kernel { return a }}, lanes)
		garble()
		garble()
		if gates := m.Cost().ANDGates; int64(len(a.tweaks)) != gates {
			t.Errorf("%d tweaks for %d gates", len(a.tweaks), gates)
		}
	}
}

// BenchmarkGarble measures garbling alone, on one core, on the distance box.
func BenchmarkGarble(b *testing.B) {
	for _, k := range kernel.Choices() {
		b.Run(k.Name, func(b *testing.B) {
			m, garble := distances(k, 8192)
			for b.Loop() {
				garble()
			}
			b.ReportMetric(float64(m.Cost().ANDGates)/1e6/b.Elapsed().Seconds(), "MAND/s")
		})
	}
}
