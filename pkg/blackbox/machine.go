package blackbox

import (
	"math/rand/v2"

	"github.com/smcgeo/smcgeo/internal/engine/addend"
	"github.com/smcgeo/smcgeo/internal/engine/affine"
	"github.com/smcgeo/smcgeo/internal/engine/circuit"
	"github.com/smcgeo/smcgeo/internal/engine/column"
)

// A Party is one of the two sides of a computation.
type Party uint8

// Alice garbles the circuits, and Bob evaluates them.
const (
	Alice Party = iota
	Bob
)

// Peer returns the other party.
func (p Party) Peer() Party { return p ^ 1 }

// String returns "alice" or "bob".
func (p Party) String() string { return [...]string{"alice", "bob"}[p] }

// A Machine carries out the functions of this package. It serves one goroutine
// at a time.
type Machine interface {
	// Plays reports whether this machine supplies p's inputs and receives what
	// is revealed to p. A two-party machine plays one party, the clear machine
	// both, and the counting machine neither.
	Plays(p Party) bool
	// Err returns the first error, after which all results are meaningless.
	Err() error
	// Fail makes err the machine's error, unless it has one.
	Fail(err error)
	// Cost returns what the work so far costs between two parties.
	Cost() Cost

	core() *machine
}

// A Backend is the part in which the machines differ. It is exported for package
// protocol, and its types keep it to this module.
type Backend interface {
	Plays(p Party) bool
	// Rand is the source of this party's secret permutations.
	Rand() *rand.Rand
	// Wire gives labels to Known and Shared columns, in place.
	Wire(cols []*column.Column) error
	// Run fills out with the outputs of p. The inputs that p reads are Known or
	// Wired.
	Run(p *circuit.Program, lanes int, in, out []*column.Column) error
	// GoSilent has all later OTs in which a party chooses come from silent OT.
	GoSilent(chooser Party) error
	// Evaluate returns shares of the outputs of l. Both parties have gone silent.
	Evaluate(l *circuit.Layered, lanes int, in []column.Bits) ([]column.Bits, error)
	// Apply returns the addends of an [Affine] batch, for each party that it plays.
	Apply(owner Party, b *affine.Batch) ([2]affine.Sums, error)
	// Permute returns shares in which lane i is the given lane from[i]. Only
	// the owner has from.
	Permute(owner Party, from []int32, lanes int, shares []column.Bits) ([]column.Bits, error)
	// Cross applies the owner's switches to additive shares, in place.
	Cross(owner Party, switches addend.Switches, rows addend.Rows) error
	// Reveal returns the values behind shares, if this machine plays to.
	Reveal(to Party, lanes int, shares []column.Bits) ([]column.Bits, error)
}

// NewCounting returns a Machine that holds no values and only adds up the Cost.
// Where the cost depends on a shuffle, it gives the expected one.
func NewCounting() Machine { return newMachine(Engine{}, nil) }

// machine keeps the books that must agree between all backends.
type machine struct {
	backend Backend // nil if there are no values: when counting, or after an error
	engine  Engine
	forgone int64 // the traffic that boxes on shares would have saved, or have
	err     error
	meter   meter
	log     *log // the clear machine's; otherwise nil
}

func newMachine(e Engine, b Backend) *machine {
	return &machine{backend: b, engine: e, meter: newMeter()}
}

func (m *machine) core() *machine { return m }

func (m *machine) Plays(p Party) bool { return m.backend != nil && m.backend.Plays(p) }

func (m *machine) Err() error { return m.err }

func (m *machine) Fail(err error) {
	if m.err == nil && err != nil {
		m.err, m.backend = err, nil
	}
}

func (m *machine) Cost() Cost { return m.meter.read() }

// wire makes cols Wired, with one batch of OTs for those that are Shared.
func (m *machine) wire(cols []*column.Column) {
	if len(cols) == 0 {
		return
	}
	shared := 0
	for _, c := range cols {
		if c.Form == column.Shared {
			shared += c.Lanes
		}
	}
	if shared > 0 {
		m.transfer(Bob, shared)
		m.log.step(Step{Op: "wire", Lanes: shared, Width: 1})
	}
	if m.backend != nil {
		m.Fail(m.backend.Wire(cols))
	}
	for _, c := range cols {
		c.Form = column.Wired
	}
}

// share returns c as shares: Known if it is no more than that, else Shared.
func (m *machine) share(c *column.Column) *column.Column {
	out := &column.Column{Lanes: c.Lanes, Form: min(max(c.Form, column.Known), column.Shared)}
	switch {
	case m.backend == nil:
	case c.Form != column.Constant:
		out.Bits = c.Shares()
	default:
		out.Bits = column.NewBits(c.Lanes)
		if c.One && m.Plays(Alice) {
			for i := range out.Bits {
				out.Bits[i] = ^uint64(0)
			}
			out.Bits.Trim(c.Lanes)
		}
	}
	return out
}

// shares returns this party's shares of a batch of the given length.
func (m *machine) shares(w Word, lanes int) []column.Bits {
	out := make([]column.Bits, len(w))
	for i, b := range w {
		out[i] = m.share(b.column(lanes)).Bits
	}
	return out
}
