package histogram

import (
	"github.com/smcgeo/smcgeo/internal/join/parts"
	"github.com/smcgeo/smcgeo/pkg/algos"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// People say whose each point is. Only a machine that plays the owner of the points calls their functions.
type People struct {
	// Person is a number below that of the lanes.
	Person func(lane int) int
	// Has reports whether a point has one of so many Traits.
	Traits int
	Has    func(lane, trait int) bool
}

// CountPeople returns a lane for each cell, as AddUp does. It has the number of different people
// whose points hit that cell, and then for each trait the number who have such a point with it.
//
// The hits are sorted by cell and then by person, all at once, and each person's first is counted.
// That opens only what algos.Sort does, so neither a person nor the number of their points shows.
func (p Points) CountPeople(m bb.Machine, kinds Kinds, hits bb.List[bb.Word], people People) bb.Addends {
	t := tally{p, kinds}
	traits := make(bb.Word, people.Traits)
	for i := range traits {
		traits[i] = bb.InputBit(m, p.Owner, p.Lanes, func(lane int) bool { return people.Has(lane, i) })
	}
	person := bb.Input(m, p.Owner, p.Lanes, bb.Width(p.Lanes), func(lane int) uint64 { return uint64(people.Person(lane)) })

	// An item has its key, and a bit that tells it from a mark before those of its traits.
	type item = bb.Pair[bb.Word, bb.Word]
	marks, keys := t.keys(m, 0, hits)
	items := []item{{A: bb.Key(marks, make(bb.Word, len(person)))}}
	for _, key := range keys {
		items = append(items, bb.PairOf(bb.Key(key, person), bb.Key(traits, bb.Const(1, 1))))
	}
	sorted, sorting := algos.Sort(m, bb.Concat(m, items...), func(i item) bb.Word { return i.A })

	counted := bb.Ones(m, p.Widths[0], firsts(m, sorted.A, sorted.B)...)
	return Steps(sorting.Inverse().FollowAddends(m, counted.RunningSum()).Slice(0, bb.Len(marks)))
}

// firsts returns each of some bits only in the first lane that has it, of those with one key.
func firsts(m bb.Machine, keys, bits bb.Word) bb.Word {
	n := bb.Len(keys)
	starts := parts.InParts(m, bb.PairOf(keys, algos.Previous(keys)), func(both bb.Pair[bb.Word, bb.Word]) bb.Bit {
		return bb.Call(m, "first", func(c *bb.Builder) bb.Bit { return c.Not(c.Equal(both.A, both.B)) })
	})
	soFar := algos.SegmentedScan(m, "first", starts, bits, func(c *bb.Builder, a, b bb.Word) (either bb.Word) {
		for i := range a {
			either = append(either, c.Or(a[i], b[i]))
		}
		return either
	})
	before := bb.Concat(m, bb.Zeros(soFar, 1), bb.Slice(soFar, 0, n-1))
	return bb.Call(m, "first", func(c *bb.Builder) bb.Word { return bb.Xor(c, soFar, bb.Mask(c, c.Not(starts), before)) })
}
