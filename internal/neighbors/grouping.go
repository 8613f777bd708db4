package neighbors

import (
	"cmp"
	"context"

	"github.com/smcgeo/smcgeo/internal/halt"
	"github.com/smcgeo/smcgeo/pkg/algos"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// A grouping is one party's secret plan for the least word in each of some
// groups of lanes.
//
// A segmented scan would take two comparisons a lane. The owner knows the groups,
// so little more than one will do. She lines the lanes up by group and cuts the
// line into strips, which are swept side by side. Only the end of a group or of a
// strip then matters, and those few go through the scan.
type grouping struct {
	line, ends, results    []int32 // three permutations, each as where a lane comes from
	lineStarts, endsStarts []bool  // the lane begins a group
}

const (
	stripLength = 32
	wokenSteps  = 8 // of a strip, at a time: more take memory, and fewer round trips
)

// groupingSize returns the number of strips and their length, and the number of
// lanes that reach the scan.
func groupingSize(lanes, groups int) (strips, length, ends int) {
	length = min(stripLength, lanes)
	strips = (lanes + length - 1) / length
	return strips, length, min(groups+strips, strips*length)
}

// newGrouping plans for lanes that each belong to a group, or to none if group
// gives -1. There must be at least as many lanes as groups.
func newGrouping(ctx context.Context, lanes, groups int, group func(lane int) int) (*grouping, error) {
	if lanes == 0 {
		return nil, nil
	}
	strips, length, _ := groupingSize(lanes, groups)
	members := make([][]int32, groups)
	err := halt.Each(ctx, lanes, func(lane int) {
		if k := group(lane); k >= 0 {
			members[k] = append(members[k], int32(lane))
		}
	})
	n := strips * length
	g := &grouping{line: unset(n), results: unset(groups), lineStarts: make([]bool, n)}
	at := 0
	err = cmp.Or(err, halt.Each(ctx, groups, func(k int) {
		lanes, fresh := members[k], true
		for i, lane := range lanes {
			// The same step of every strip lies together.
			place := at%length*strips + at/length
			g.line[place], g.lineStarts[place] = lane, i == 0
			if at++; at%length == 0 || i == len(lanes)-1 {
				g.results[k] = int32(len(g.ends))
				g.ends, g.endsStarts, fresh = append(g.ends, int32(place)), append(g.endsStarts, fresh), false
			}
		}
	}))
	if err != nil {
		return nil, err
	}
	_, _, ends := groupingSize(lanes, groups)
	g.line, g.ends, g.results = complete(g.line, n), complete(g.ends, n), complete(g.results, ends)
	return g, ctx.Err()
}

func unset(n int) []int32 {
	list := make([]int32, n)
	for i := range list {
		list[i] = -1
	}
	return list
}

// complete fills the gaps in from, and its end, to make it a permutation of n.
func complete(from []int32, n int) []int32 {
	from = append(from, unset(n-len(from))...)
	used := make([]bool, n)
	for _, lane := range from {
		if lane >= 0 {
			used[lane] = true
		}
	}
	spare := 0
	for i := range from {
		for ; from[i] < 0; spare++ {
			if !used[spare] {
				from[i] = int32(spare)
			}
		}
	}
	return from
}

// groupMinima returns the least of each group's words. What it gives for an empty
// group is arbitrary.
func groupMinima(m bb.Machine, owner bb.Party, g *grouping, words bb.Word, groups int) bb.Word {
	strips, length, ends := groupingSize(bb.Len(words), groups)
	n := strips * length
	line := bb.Permute(m, owner, bb.Concat(m, words, bb.Zeros(words, n-bb.Len(words))), func(i int) int { return int(g.line[i]) })
	starts := bb.InputBit(m, owner, n, func(i int) bool { return g.lineStarts[i] })

	steps := make(bb.List[bb.Pair[bb.Bit, bb.Word]], length)
	for i := range steps {
		steps[i] = bb.Slice(bb.PairOf(starts, line), i*strips, (i+1)*strips)
	}
	least, swept := steps[0].B, make([]bb.Word, length)
	for i := range steps {
		if i%wokenSteps == 0 {
			bb.Wake(m, steps[i:min(i+wokenSteps, length)])
		}
		if fresh, next := steps[i].Split(); i > 0 {
			least = bb.Call(m, "minimum", func(c *bb.Builder) bb.Word {
				return bb.Select(c, c.Or(fresh, c.Less(next, least)), next, least)
			})
		}
		swept[i], steps[i].B = bb.Rest(m, least), nil
	}

	line = bb.Slice(bb.Permute(m, owner, bb.Concat(m, swept...), func(i int) int { return int(g.ends[i]) }), 0, ends)
	starts = bb.InputBit(m, owner, ends, func(i int) bool { return i >= len(g.endsStarts) || g.endsStarts[i] })
	line = algos.Minima(m, starts, line, algos.Itself)
	return bb.Slice(bb.Permute(m, owner, line, func(i int) int { return int(g.results[i]) }), 0, groups)
}
