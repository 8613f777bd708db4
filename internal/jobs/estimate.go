package jobs

import (
	"context"

	"github.com/smcgeo/smcgeo/internal/problem"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/transport"
)

// Cost is what a run takes, from the handshake to the close.
type Cost struct {
	ANDGates int64
	Bytes    int64 // in both directions together
	Rounds   int
	Boxes    map[string]int64 // calls by name
}

// A Size describes one party's data for Estimate. For zones or Shapes, Points counts their
// vertices, and there is taken to be a record for every 50. The rest are as in Config.
type Size struct {
	Points, Pad, Slots, Depth, PadZones, PadLines, PadOverlap int
	// Groups has their number for each Split of a Tally. Sums and Means are how many of those it has.
	Groups      []int
	Sums, Means int
	Distinct    bool
	MaxEach     int
	// Shapes says that the records include lines or polygons that are measured to.
	Shapes bool
}

// Size returns the Size of so many points under c.
func (c Config) Size(points int) Size {
	s := Size{Points: points, Pad: c.Pad, Slots: c.Slots, Depth: c.Depth, PadZones: c.PadZones, PadLines: c.PadLines, PadOverlap: c.PadOverlap}
	for _, split := range SplitsOf(c) {
		s.Groups = append(s.Groups, len(split.FixedGroups()))
	}
	s.Sums, s.Means, s.Distinct, s.MaxEach = len(c.Sums), len(c.Means), c.Distinct != "", c.MaxEach
	return s
}

// errNoShapes refuses the price of lines or polygons on a side that cannot have them.
var errNoShapes = problem.BadInput("only a side that is measured to, and that does not ask, can have --shapes").
	Hint("use tally --match within or nearest; or within or nearest with --to one side, and not --reveal point")

// Estimate predicts the Cost of a run without any data or peer.
func Estimate(ctx context.Context, settings Settings, alice, bob Size) (Cost, error) {
	config, t, err := newTask(Config{Settings: settings})
	if err != nil {
		return Cost{}, err
	}
	var shapes [2]shape
	for p, size := range [2]Size{alice, bob} {
		fixed := size.fixed()
		if err := config.Job.checkShape(fixed); err != nil {
			return Cost{}, err
		}
		if size.Points < 0 {
			return Cost{}, problem.BadInput("--points is negative").
				Hint("give each side's number of points, such as 1000,2000")
		}
		if size.Shapes && !NeedsOf(Config{Settings: config.Settings, Role: Role(parties[p].String())}).Shapes {
			return Cost{}, errNoShapes
		}
		if shapes[p], err = t.usual(bb.Party(p), size.Points, fixed); err != nil {
			return Cost{}, err
		}
	}
	return count(t, config.Engine, shapes, func(bb.Machine) error { return ctx.Err() })
}

// count runs t on a counting machine, until stop gives an error. It then returns
// the Cost so far.
func count(t task, engine Engine, shapes [2]shape, stop func(bb.Machine) error) (Cost, error) {
	m := stoppable{engines[engine].NewCounting(), stop}
	t.run(m, shapes)
	return onTheWire(m.Cost()), m.Machine.Err()
}

// A stoppable is a machine that asks whether to go on whenever it is asked for its
// error, as it is at every box.
type stoppable struct {
	bb.Machine
	stop func(bb.Machine) error
}

func (m stoppable) Err() error {
	m.Fail(m.stop(m.Machine))
	return m.Machine.Err()
}

// channelRounds counts the round trips outside the protocol: the greeting, the
// Noise handshake, the settings, the verdicts and the close.
const channelRounds = 5

// onTheWire adds the channel's share to the cost of a computation.
func onTheWire(c bb.Cost) Cost {
	calls := map[string]int64{}
	for name, box := range c.Boxes {
		calls[name] = box.Calls
	}
	const verdicts = 2 // of a byte each
	return Cost{c.ANDGates, c.Bytes + verdicts + transport.Overhead(c.Bytes, c.Messages+verdicts), c.Rounds + channelRounds, calls}
}
