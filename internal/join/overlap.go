package join

import (
	"cmp"
	"context"
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/smcgeo/smcgeo/internal/disclosure"
	"github.com/smcgeo/smcgeo/internal/join/histogram"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/pkg/algos"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// Where sites overlap, a match finds the number of a set of lines, and the lines follow from that.
// The peer sees only the Overlap of the shape, which is a power of two. It is 1 if no point counts
// for two lines, and the number that a match finds is then that of the line itself.

// lineSets lists the lines of each set. The first is empty.
type lineSets [][]int32

// A setRoom bounds the number of sets by what the peer sees.
type setRoom func(disclosure.Shape) int

// eachLineAlone returns the sets of lines that do not overlap. Each has the number of its line plus one.
func eachLineAlone(lines int) lineSets {
	sets := make(lineSets, lines+1)
	for line := range int32(lines) {
		sets[line+1] = []int32{line}
	}
	return sets
}

// A setBook gives each new set of lines the next number.
type setBook struct {
	sets    lineSets
	numbers map[string]int32
}

// newSetBook starts with some sets, of which the first is empty.
func newSetBook(sets lineSets) *setBook {
	b := &setBook{numbers: map[string]int32{}}
	for _, lines := range sets {
		b.number(lines)
	}
	return b
}

// number returns that of some lines, in any order and with any repeats.
func (b *setBook) number(lines []int32) int32 {
	lines = slices.Compact(slices.Sorted(slices.Values(lines)))
	key, _ := binary.Append(nil, binary.LittleEndian, lines) // which fails only for other types
	if _, isKnown := b.numbers[string(key)]; !isKnown {
		b.numbers[string(key)], b.sets = int32(len(b.sets)), append(b.sets, lines)
	}
	return b.numbers[string(key)]
}

// numbers bounds those that a match finds: of sets or of lines, and 0 for none.
func numbers(s disclosure.Shape, room setRoom) int {
	if s.Overlap > 1 {
		return room(s)
	}
	return max(s.Lines, 1) + 1
}

// usualOverlap is 0 if a point cannot count for two lines.
func (q Question) usualOverlap(fixed disclosure.Shape) int {
	if q.FirstMatch {
		return 0
	}
	return cmp.Or(fixed.Overlap, 1)
}

const hintFirstMatch = "give --first-match on both sides, which counts a point for one line only"

// largest returns the most lines that a set has. It is 1 under FirstMatch, which makes no sets.
func (sets lineSets) largest() int {
	most := 1
	for _, lines := range sets {
		most = max(most, len(lines))
	}
	return most
}

// fit returns the least shape, from s up, that holds the sets.
func (sets lineSets) fit(s disclosure.Shape, room setRoom) (disclosure.Shape, error) {
	most := sets.largest()
	for s.Overlap <= disclosure.MaxOverlap && (s.Overlap < most || s.Overlap > 1 && room(s) < len(sets)) {
		s.Overlap = 1 << bits.Len(uint(s.Overlap))
	}
	if s.Overlap > disclosure.MaxOverlap {
		return s, problem.OverLimit("the sites overlap too much: one point counts for up to %d lines, in %d different ways", most, len(sets)-1).
			Hint("merge the sites into fewer lines, split them over several runs, or %s", hintFirstMatch)
	}
	return s, nil
}

// checkOverlap refuses sites of which one point could count for more lines than any noise is made for.
func (j *Join) checkOverlap(ctx context.Context, p bb.Party, fitted matcher) error {
	if j.Epsilon == "" {
		return nil
	}
	most, err := fitted.mostLines(ctx, p)
	if err != nil || most <= j.Overlap {
		return err
	}
	return problem.OverLimit("one point may count for %d of your lines, and --overlap is %d", most, j.Overlap).
		Hint("agree with the peer on --overlap %d, which adds more noise; or %s", most, j.Match.lessOverlap)
}

// expand returns the lines of the set that each lane has found, in their order and then zeros.
// It is an algos.Lookup, and opens what that does.
func (sets lineSets) expand(m bb.Machine, holder bb.Party, number bb.Word, s disclosure.Shape, room setRoom) bb.List[bb.Word] {
	if s.Overlap <= 1 {
		return bb.List[bb.Word]{number}
	}
	table := make(bb.List[bb.Word], min(s.Overlap, s.Lines))
	for i := range table {
		table[i] = bb.Input(m, holder, room(s), bb.Width(s.Lines+1), func(set int) uint64 {
			if set < len(sets) && i < len(sets[set]) {
				return uint64(sets[set][i]) + 1
			}
			return 0
		})
	}
	return algos.Lookup(m, table, number)
}

// A setSearch finds the number of each point's set, among so many that have so many members in all.
type setSearch struct {
	find          func(bb.Machine) bb.Word
	sets, members int
}

// waysToAddUp adds one to byHits if sites overlap: the points are added up by their set, and each line
// then takes the totals of the sets that have it. That costs a point no more than if none overlapped.
func (sets lineSets) waysToAddUp(s disclosure.Shape, search setSearch, points histogram.Points, byHits addingUp) []addingUp {
	hasTooManyCells := search.members*points.Groups > min(points.Lanes*s.Overlap, MaxCells)
	if s.Overlap <= 1 || s.Size == 0 || hasTooManyCells {
		return []addingUp{byHits}
	}
	bySets := func(m bb.Machine) bb.Addends {
		kinds := histogram.Kinds{Number: search.sets - 1, Key: func(kind int) uint64 { return uint64(kind) + 1 }}
		totals := points.AddUp(m, kinds, bb.List[bb.Word]{search.find(m)}).Fold(points.Groups)
		nonEmpty := histogram.Sets{Owner: points.Owner.Peer(), Lines: sets[min(1, len(sets)):], Members: search.members}
		return nonEmpty.SumByLine(m, totals, s.Lines).Unfold(points.Groups)
	}
	return []addingUp{byHits, bySets}
}

func hitsOfLines(lines bb.List[bb.Word]) bb.List[Hit] {
	hits := make(bb.List[Hit], len(lines))
	for i, line := range lines {
		hits[i].Line = line
	}
	return hits
}
