package histogram

import (
	"math/bits"

	"github.com/smcgeo/smcgeo/pkg/algos"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// bySort sorts a mark for each cell among the hits, each before its equals. A cell's totals are
// then the step from the running totals at its mark to those at the next.
//
// It opens what algos.Sort does. It takes a batch of the points at a time, so that its memory
// does not grow with their number.
func (t tally) bySort(m bb.Machine, hits bb.List[bb.Word]) (totals bb.Addends) {
	step := max(1, t.batchSize(m)/len(hits))
	for lo := 0; lo == 0 || lo < t.Lanes && m.Err() == nil; lo += step {
		added := t.sortBatch(m, lo, bb.Slice(hits, lo, min(lo+step, t.Lanes)))
		if lo > 0 {
			added = added.Plus(totals)
		}
		totals = added
	}
	return totals
}

func (t tally) cells() int { return t.kinds.Number * t.Groups }

// batchSize returns how many hits to sort at a time. More would take more memory, and fewer
// more round trips.
func (t tally) batchSize(m bb.Machine) int {
	if bb.EngineOf(m).Mixed {
		return max(1<<20, t.cells())
	}
	return max(1<<18, t.cells())
}

// keys returns those of the marks, which are one for each cell and one at the end, and those of
// the hits of the points from the first on.
func (t tally) keys(m bb.Machine, first int, hits bb.List[bb.Word]) (marks bb.Word, ofHits []bb.Word) {
	groupBits := bits.Len(uint(t.Groups - 1))
	cellKey := func(cell int) uint64 { return t.kinds.Key(cell/t.Groups)<<groupBits | uint64(cell%t.Groups) }
	end := cellKey(t.cells()-1) + 1
	marks = bb.Public(m, t.cells()+1, bits.Len64(end), func(cell int) uint64 {
		if cell == t.cells() {
			return end
		}
		return cellKey(cell)
	})
	var group bb.Word
	if groupBits > 0 {
		group = bb.Input(m, t.Owner, bb.Len(hits), groupBits, func(lane int) uint64 { return uint64(t.Group(first + lane)) })
	}
	for _, hit := range hits {
		ofHits = append(ofHits, bb.Key(hit, group))
	}
	return marks, ofHits
}

// sortBatch returns the totals of the points from the first on, which have those hits.
func (t tally) sortBatch(m bb.Machine, first int, hits bb.List[bb.Word]) bb.Addends {
	n, marks := bb.Len(hits), t.cells()+1
	ofMarks, ofHits := t.keys(m, first, hits)
	_, sorting := algos.Sort(m, bb.Concat(m, append([]bb.Word{ofMarks}, ofHits...)...), algos.Itself)

	// Counts need not be moved, since a place in the order counts all that comes before it.
	lanes := marks + n*len(hits)
	places := bb.InputAddends(m, bb.Bob, lanes, t.Widths[:1], func(lane, _ int) uint64 { return uint64(lane) })
	amounts := bb.InputAddends(m, t.Owner, lanes, t.Widths[1:], func(lane, amount int) uint64 {
		if lane < marks {
			return 0
		}
		return t.Value(first+(lane-marks)%n, 1+amount)
	})
	running := places.Beside(sorting.FollowAddends(m, amounts).RunningSum())
	atMarks := sorting.Inverse().FollowAddends(m, running).Slice(0, marks)
	ownMark := bb.InputAddends(m, bb.Alice, t.cells(), t.Widths, func(_, total int) (count uint64) {
		if total == 0 {
			count = 1
		}
		return count
	})
	return Steps(atMarks).Minus(ownMark)
}
