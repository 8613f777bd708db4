package disclosure

import (
	"errors"

	"github.com/smcgeo/smcgeo/internal/geometry/space"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/units"
)

// A Shape is all that the peer sees of one party's data. A field is zero if the
// job has no use for it. A shape that is called fixed has those that flags set beforehand.
type Shape struct {
	Size    int // the points, vertices or corners, with their padding
	Slots   int // the room in an interval
	Depth   int // of a descent, which takes the place of slots
	Overlap int // the room for the lines that one point counts for, unless that is in the slots
	Lines   int // of a table, or the zones that are told apart, with their padding
	// HasShapes is set if sites that are measured to include lines or areas. The Size is then their vertices.
	HasShapes bool
	// Doublings is how often long edges or many periods have doubled the usual room of a table.
	Doublings int
	// IDBytes is the room for each id that is sent: a multiple of UsualIDBytes, or 0 for just that.
	IDBytes int
	Columns Columns
}

// Columns are what the counted side adds to a table.
type Columns struct {
	// Groups has their number for each of so many Splits.
	Splits int
	Groups [MaxSplits]int
	// The values of the Sums and Means have so many Decimals.
	Sums, Means, Decimals int
	// IsDistinct counts people in place of records. MaxEach, unless it is 0, bounds the records of one.
	IsDistinct bool
	MaxEach    int
}

// AllGroups returns how many combinations of groups the table has room for.
func (c Columns) AllGroups() int {
	all := 1
	for _, groups := range c.Groups[:c.Splits] {
		all *= max(groups, 1)
	}
	return all
}

// Totals returns the number of sums and means.
func (c Columns) Totals() int { return c.Sums + c.Means }

// The limits of a shape.
const (
	MaxSize      = 2_000_000
	MaxSlots     = 256
	MaxDoublings = 20
	// MaxOverlap also bounds the slots, where they grow with the lines that reach one place.
	MaxOverlap = 1024
	// MaxGroups bounds all combinations together. MaxTotals bounds the sums, and likewise the means.
	MaxGroups                = 1000
	MaxSplits, MaxTotals     = 4, 4
	MaxEach                  = 1_000_000
	UsualIDBytes, MaxIDBytes = 32, 256
	MaxDecimals              = 9
)

// ErrTooMany refuses a party with more than MaxSize points.
var ErrTooMany = problem.OverLimit("this job takes at most %s points a side", units.Count(MaxSize)).
	Hint("thin the points, or split them by region")

// OfPoints returns the shape of so many points, as far as they are only counted.
func OfPoints(points int, fixed Shape) (Shape, error) {
	switch {
	case points > MaxSize:
		return Shape{}, ErrTooMany
	case fixed.Size > 0 && points > fixed.Size:
		return Shape{}, problem.OverLimit("%d points do not fit --pad %d", points, fixed.Size).
			Hint("raise --pad to at least the number of points")
	}
	return Shape{Size: max(points, fixed.Size)}, nil
}

// Misfit reports that data needs a larger shape than the fixed one, if it does.
func Misfit(needed, fixed Shape) error {
	switch {
	case fixed.Depth > 0 && needed.Depth > fixed.Depth:
		return problem.OverLimit("the layout does not fit --depth %d", fixed.Depth).
			Hint("it fits --depth %d", needed.Depth)
	case fixed.Slots > 0 && needed.Slots == 0 && fixed.Depth == 0 && needed.Depth > 0:
		return problem.OverLimit("the points do not fit --slots %d", fixed.Slots).
			Hint("give --depth %d in its place", needed.Depth)
	case fixed.Slots > 0 && needed.Slots > fixed.Slots:
		return problem.OverLimit("the points do not fit --slots %d", fixed.Slots).
			Hint("they fit --slots %d", needed.Slots)
	case fixed.Overlap > 0 && needed.Overlap > fixed.Overlap:
		return problem.OverLimit("the sites overlap more than --pad-overlap %d holds", fixed.Overlap).
			Hint("they fit --pad-overlap %d", needed.Overlap)
	}
	return nil
}

// FitSlots returns the fewest slots that a layout fits: the usual number, or else the least of
// the steps above it. They are few, so that the choice says little. If none fits, it returns the
// last and space.ErrOverflow, as fit does for too few.
func FitSlots(usual int, steps []int, fit func(slots int) error) (slots int, err error) {
	slots, err = usual, fit(usual)
	for _, step := range steps {
		if step > slots && errors.Is(err, space.ErrOverflow) {
			slots, err = step, fit(step)
		}
	}
	return slots, err
}

// SlotSteps are those of most jobs.
var SlotSteps = []int{8, 12, 16, 24, 32, 64, 128, MaxSlots}

// LineSlotSteps are for slots that grow with the lines in reach. They rise slowly, since the cost grows with them.
var LineSlotSteps = []int{12, 16, 24, 32, 48, 64, 96, 128, 192, 256, 384, 512, 768, MaxOverlap}

// ErrCrowded refuses points that fit none of the SlotSteps.
var ErrCrowded = problem.OverLimit("the points do not fit even %d slots", MaxSlots).Hint("a larger --pad gives them more room")
