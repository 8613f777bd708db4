package jobs

import (
	"cmp"
	"fmt"
	"strconv"

	"github.com/smcgeo/smcgeo/internal/disclosure"
	"github.com/smcgeo/smcgeo/internal/join"
	"github.com/smcgeo/smcgeo/internal/join/nearby"
	"github.com/smcgeo/smcgeo/internal/join/zones"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/units"
)

// A shape is all that the peer sees of one party's data.
type shape = disclosure.Shape

// A bound is one number of a shape, and the parameter that fixes it beforehand.
type bound struct {
	// name is its key in a ledger. It is empty for the size, which goes by what it counts.
	name string
	// parameter is nil if none fixes it.
	parameter *Parameter
	in        func(*shape) *int
	most      int
	// layout is set for a bound that follows the layout of the data, and not a count. It words
	// what the peer sees of a number that no flag has fixed.
	layout func(needed, usual int) string
	// announced, if there is one, words a value of the peer's that is above the unremarkable.
	announced    func(n int) string
	unremarkable int
}

// bounds lists them all. Only their words depend on the job.
func (j Job) bounds() []bound {
	lines := bound{
		name: j.lineNoun() + "s", parameter: padLinesFor(j.lineNoun()), in: func(s *shape) *int { return &s.Lines }, most: join.MaxCells,
		announced: func(n int) string { return units.Plural(n, j.lineNoun()) },
	}
	return []bound{sizeBound, slotsBound, depthBound, lines, overlapBound, doublingsBound, idBytesBound}
}

var sizeBound = bound{parameter: pad, in: func(s *shape) *int { return &s.Size }, most: disclosure.MaxSize}

var slotsBound = bound{
	name: "slots", parameter: slots, in: func(s *shape) *int { return &s.Slots }, most: disclosure.MaxOverlap,
	layout: func(needed, usual int) string {
		if needed == usual {
			return "that their layout fits the usual " + units.Plural(usual, "slot")
		}
		return fmt.Sprintf("that their layout needs %d slots, not the usual %d, which tells roughly how much they crowd at the worst place, but not where", needed, usual)
	},
	announced: func(n int) string { return units.Plural(n, "slot") },
}

var depthBound = bound{
	name: "depth", parameter: depth, in: func(s *shape) *int { return &s.Depth }, most: min(nearby.MaxDepth, zones.MaxDepth),
	layout: func(needed, _ int) string {
		return fmt.Sprintf("that their layout, as of rows, strips or many junctions, needs a descent of depth %d", needed)
	},
	announced: func(n int) string { return fmt.Sprintf("a descent of depth %d", n) },
}

var overlapBound = bound{
	name: "overlap", parameter: padOverlap, in: func(s *shape) *int { return &s.Overlap }, most: disclosure.MaxOverlap,
	layout: func(needed, _ int) string {
		if needed == 1 {
			return "that they do not overlap"
		}
		return fmt.Sprintf("that they overlap, and need room for a point to count up to %d times, but not where", needed)
	},
	announced:    func(n int) string { return fmt.Sprintf("an overlap of up to %d", n) },
	unremarkable: 1,
}

var doublingsBound = bound{
	name: "doublings", in: func(s *shape) *int { return &s.Doublings }, most: disclosure.MaxDoublings,
	layout: func(needed, _ int) string {
		return fmt.Sprintf("that long edges or many periods need %s times the usual room (a larger --pad lowers that)", units.Count(1<<needed))
	},
	announced: func(n int) string { return units.Count(1<<n) + " times the usual room" },
}

// overlapOfAreas is the layout of that bound under a Distance, where the reach of other sites may overlap unseen.
func overlapOfAreas(needed, _ int) string {
	if needed == 1 {
		return "that no areas of yours overlap"
	}
	return fmt.Sprintf("that your areas overlap, and need room for a point to lie in up to %d, but not where", needed)
}

var idBytesBound = bound{
	name: "id bytes", in: func(s *shape) *int { return &s.IDBytes }, most: disclosure.MaxIDBytes,
	layout: func(needed, _ int) string {
		return fmt.Sprintf("that your longest id has over %d bytes, and at most %d", needed-disclosure.UsualIDBytes, needed)
	},
	announced: func(n int) string { return fmt.Sprintf("ids of up to %d bytes", n) },
}

// flag returns the name of the parameter, or if there is none that of the bound.
func (b bound) flag() string {
	if b.parameter == nil {
		return b.name
	}
	return b.parameter.Name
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

// Within has no side of the sites, so either may give padOverlapOfAreas.
var padOverlap, padOverlapOfAreas = newPadOverlap(sitesSide), newPadOverlap(nil)

func newPadOverlap(side *giver) *Parameter {
	return field(Parameter{
		Name: "pad-overlap", Kind: "N", Own: true, side: side,
		Usage: "the overlap that the other side sees, whatever your file holds (default: the least power of two that fits)",
	}, func(c *Config) *int { return &c.PadOverlap }, units.AtLeast(1), strconv.Itoa)
}

var padLines = field(Parameter{
	Name: "pad-lines", Kind: "N", Own: true, side: sitesSide, Usage: "the number of lines that the other side sees, whatever your file holds",
}, func(c *Config) *int { return &c.PadLines }, units.AtLeast(1), strconv.Itoa)

var padZones = field(Parameter{
	Name: "pad-zones", Kind: "N", Own: true, Usage: "the number of zones that the other side sees, whatever your file holds",
}, func(c *Config) *int { return &c.PadZones }, units.AtLeast(1), strconv.Itoa)

// padLinesFor returns the parameter that pads the lines, where they go by a noun.
func padLinesFor(noun string) *Parameter {
	return map[string]*Parameter{"line": padLines, "zone": padZones}[noun]
}

// fixed returns the fields that c fixes, and zero for the others.
func (c Config) fixed() shape { return c.Size(0).fixed() }

func (s Size) fixed() shape {
	columns := disclosure.Columns{Splits: len(s.Groups), Sums: s.Sums, Means: s.Means, IsDistinct: s.Distinct, MaxEach: s.MaxEach}
	copy(columns.Groups[:], s.Groups)
	return shape{Size: s.Pad, Slots: s.Slots, Depth: s.Depth, Overlap: s.PadOverlap, Lines: cmp.Or(s.PadLines, s.PadZones), HasShapes: s.Shapes, Columns: columns}
}

func (j Job) checkShape(s shape) error {
	for _, b := range j.bounds() {
		if n := *b.in(&s); n < 0 || n > b.most {
			return problem.BadInput("--%s %d is out of range", b.flag(), n).
				Hint("give a number from 1 to %d", b.most)
		}
	}
	if s.IDBytes != roomForIDs(s.IDBytes) {
		return problem.BadInput("the room for ids is not a multiple of %d", disclosure.UsualIDBytes).Hint("round it up to one")
	}
	return checkColumns(s.Columns)
}
