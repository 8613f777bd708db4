package jobs

import (
	"fmt"
	"strconv"

	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/units"
	"github.com/smcgeo/smcgeo/pkg/algos/neighbors"
	"github.com/smcgeo/smcgeo/pkg/algos/zones"
)

// A shape is all that the peer sees of one party's data. A field is zero if the
// job has no use for it.
type shape struct {
	size  int // the points, or for the fast hull the corners, with their padding
	slots int // the room in an interval
	depth int // of a descent, which takes the place of slots
	zones int // their number, with its padding
}

// The limits of a shape.
const (
	maxSize  = 2_000_000
	maxSlots = 256
)

// A bound is one field of a shape, and the parameter that fixes it beforehand.
type bound struct {
	parameter *Parameter
	in        func(*shape) *int
	most      int
	// raised words what the peer sees when the data needs more than the usual.
	raised string
}

var bounds = []bound{
	{pad, func(s *shape) *int { return &s.size }, maxSize, ""},
	{slots, func(s *shape) *int { return &s.slots }, maxSlots, "that their layout needs %d slots, not the usual %d"},
	{depth, func(s *shape) *int { return &s.depth }, min(neighbors.MaxDepth, zones.MaxDepth), "that their layout, as of rows or strips, needs a descent of depth %[1]d"},
	{padZones, func(s *shape) *int { return &s.zones }, maxSize, ""},
}

var pad = field(Parameter{
	Name: "pad", Kind: "N", Own: true,
	Usage: "the size that the other side sees, whatever your file holds; for the fast hull, a number of corners",
}, func(c *Config) *int { return &c.Pad }, units.AtLeast(1), strconv.Itoa)

var slots = field(Parameter{
	Name: "slots", Kind: "K", Own: true, ignorable: true,
	Usage: "how many of your points each of the other side's is measured against (default: the job's usual number, or more if needed)",
}, func(c *Config) *int { return &c.Slots }, units.AtLeast(1), strconv.Itoa)

var depth = field(Parameter{
	Name: "depth", Kind: "N", Own: true,
	Usage: "answer by a descent this deep, which straight rows and thin strips need (default: only if needed)",
}, func(c *Config) *int { return &c.Depth }, units.AtLeast(1), strconv.Itoa)

// fixed returns the fields that c fixes, and zero for the others.
func (c Config) fixed() shape { return c.Size(0).fixed() }

func (s Size) fixed() shape { return shape{s.Pad, s.Slots, s.Depth, s.PadZones} }

func (s shape) check() error {
	for _, b := range bounds {
		if n := *b.in(&s); n < 0 || n > b.most {
			return problem.BadInput("--%s %d is out of range", b.parameter.Name, n).
				Hint("give a number from 1 to %d", b.most)
		}
	}
	return nil
}

// Ignored returns a warning for each parameter that is set to no effect. Given both
// parties' Configs, it passes over one that has an effect for either.
func Ignored(configs ...Config) (warnings []string) {
	ignored := func(p *Parameter, why string) {
		warnings = append(warnings, fmt.Sprintf("--%s makes no difference to %s\nhint: leave it out", p.Name, why))
	}
	var given, used shape
	whose := "this run"
	for i, c := range configs {
		complete, t, err := newTask(c)
		if err != nil {
			return nil // NewParty reports it
		}
		if i == 0 && c.Method != "" && c.Method != complete.Method {
			ignored(methodOf(c.Job.definition()), fmt.Sprintf("%s, which has only the %s method", c.Job, complete.Method))
		}
		fixed := c.fixed()
		usual, _ := t.usual(c.Role.party(), 0, fixed) // no points are never too many
		for _, b := range bounds {
			*b.in(&given) |= *b.in(&fixed)
			*b.in(&used) |= *b.in(&usual)
		}
		if len(configs) == 1 {
			whose = string(c.Role) + "'s part in this run"
		}
	}
	for _, b := range bounds {
		if *b.in(&given) != 0 && *b.in(&used) == 0 {
			ignored(b.parameter, whose)
		}
	}
	return warnings
}
