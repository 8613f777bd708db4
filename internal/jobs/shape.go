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
	size    int // the points, or for the fast hull the corners, with their padding
	slots   int // the room in an interval
	depth   int // of a descent, which takes the place of slots
	zones   int // their number, with its padding
	lines   int // of a table, with their padding
	columns columns
}

// The limits of a shape.
const (
	maxSize  = 2_000_000
	maxSlots = 256
	// maxLineSlots is for jobs in which the slots grow with the lines that reach one place.
	maxLineSlots = 1024
)

// A bound is one field of a shape, and the parameter that fixes it beforehand.
type bound struct {
	parameter *Parameter
	in        func(*shape) *int
	most      int
	// raised, if there is one, words what the peer sees when the data needs more than the usual.
	raised func(needed, usual int) string
	// announced, if there is one, words a value of the peer's.
	announced func(n int) string
}

var bounds = []bound{
	{parameter: pad, in: func(s *shape) *int { return &s.size }, most: maxSize},
	{
		parameter: slots, in: func(s *shape) *int { return &s.slots }, most: maxLineSlots,
		raised: func(needed, usual int) string {
			return fmt.Sprintf("that their layout needs %d slots, not the usual %d", needed, usual)
		},
		announced: func(n int) string { return units.Plural(n, "slot") },
	},
	{
		parameter: depth, in: func(s *shape) *int { return &s.depth }, most: min(neighbors.MaxDepth, zones.MaxDepth),
		raised: func(needed, _ int) string {
			return fmt.Sprintf("that their layout, as of rows or strips, needs a descent of depth %d", needed)
		},
		announced: func(n int) string { return fmt.Sprintf("a descent of depth %d", n) },
	},
	{
		parameter: padZones, in: func(s *shape) *int { return &s.zones }, most: maxSize,
		announced: func(n int) string { return units.Plural(n, "zone") },
	},
	{
		parameter: padLines, in: func(s *shape) *int { return &s.lines }, most: maxCells,
		announced: func(n int) string { return units.Plural(n, "line") },
	},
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

func (s Size) fixed() shape {
	return shape{s.Pad, s.Slots, s.Depth, s.PadZones, s.PadLines, columns{isSplit: s.Groups > 0, groups: s.Groups, hasSums: s.Sum}}
}

func (s shape) check() error {
	for _, b := range bounds {
		if n := *b.in(&s); n < 0 || n > b.most {
			return problem.BadInput("--%s %d is out of range", b.parameter.Name, n).
				Hint("give a number from 1 to %d", b.most)
		}
	}
	return s.columns.check()
}

// misfit reports that data needs a larger shape than the fixed one, if it does.
func misfit(needed, fixed shape) error {
	switch {
	case fixed.depth > 0 && needed.depth > fixed.depth:
		return problem.OverLimit("the layout does not fit --depth %d", fixed.depth).
			Hint("it fits --depth %d", needed.depth)
	case fixed.slots > 0 && fixed.depth == 0 && needed.depth > 0:
		return problem.OverLimit("the points do not fit --slots %d", fixed.slots).
			Hint("give --depth %d in its place", needed.depth)
	case fixed.slots > 0 && needed.slots > fixed.slots:
		return problem.OverLimit("the points do not fit --slots %d", fixed.slots).
			Hint("they fit --slots %d", needed.slots)
	}
	return nil
}
