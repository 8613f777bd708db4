package histogram

import (
	"sort"

	"github.com/smcgeo/smcgeo/internal/join/parts"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// byKind gives every point a bit for every kind, and adds its values wherever that is set. The
// owner first puts its points in the order of their groups. Nothing is opened but random permutations.
func (t tally) byKind(m bb.Machine, hits bb.List[bb.Word]) bb.Addends {
	const mostBits = 1 << 26 // that are held at a time
	chunkCost := 10          // it goes through about so many switches, and a lane through one
	if t.Groups == 1 {
		chunkCost = 1
	}
	groups := newBuckets(m, t.Owner, t.Lanes, t.Groups, chunkCost, t.Group)
	hits = arrange(m, groups, hits)
	step := groups.chunk * max(1, mostBits/t.kinds.Number/groups.chunk)
	var sums []bb.Addends
	for lo := 0; lo < groups.lanes(); lo += step {
		isHit := parts.InParts(m, bb.Slice(hits, lo, min(lo+step, groups.lanes())), func(some bb.List[bb.Word]) bb.Word {
			return bb.Call(m, "count", func(c *bb.Builder) (isHit bb.Word) {
				for _, hit := range some {
					isHit = bb.Xor(c, isHit, t.kinds.matches(c, hit))
				}
				return isHit
			})
		})
		sums = append(sums, t.sumChunks(m, groups, lo, isHit))
	}
	totals := groups.totals(m, bb.ConcatAddends(sums...).Fold(t.kinds.Number))
	return transpose(totals.Unfold(t.kinds.Number), t.Groups)
}

// sumChunks takes a bit for each kind in the lanes from first on. It returns a lane for each of
// their chunks, and within that for each kind.
func (t tally) sumChunks(m bb.Machine, groups buckets, first int, isHit bb.Word) bb.Addends {
	const mostNumbers = 1 << 21 // that are masked at a time
	lanes, all := bb.Len(isHit), bb.Concat(m, isHit...)
	values := t.Values(m, lanes, func(lane int) int { return groups.item(first + lane) })
	step := groups.chunk * max(1, mostNumbers/len(t.Widths)/groups.chunk)
	var sums []bb.Addends
	for lo := 0; lo < bb.Len(all); lo += step {
		hi := min(lo+step, bb.Len(all))
		some := values.Gather(hi-lo, func(lane int) int { return (lo + lane) % lanes })
		sums = append(sums, groups.sumChunks(some.Mask(m, bb.Slice(all, lo, hi))))
	}
	return transpose(bb.ConcatAddends(sums...), t.kinds.Number)
}

// transpose takes so many runs of lanes, and returns the first lane of each, then the second, and so on.
func transpose(a bb.Addends, runs int) bb.Addends {
	length := a.Len() / runs
	return a.Gather(a.Len(), func(lane int) int { return lane%runs*length + lane/runs })
}

// matches reports for each kind whether it has the key, for about an AND gate each.
func (k Kinds) matches(c *bb.Builder, key bb.Word) (matches bb.Word) {
	// split takes the kinds from lo up to hi, whose keys agree from some bit up, and whether the key does too.
	var split func(lo, hi, bit int, agrees bb.Bit)
	split = func(lo, hi, bit int, agrees bb.Bit) {
		switch {
		case lo == hi:
		case bit == 0:
			matches = append(matches, agrees)
		default:
			middle := lo + sort.Search(hi-lo, func(i int) bool { return k.Key(lo+i)>>(bit-1)&1 == 1 })
			hasOne := c.And(agrees, key[bit-1])
			split(lo, middle, bit-1, c.Xor(agrees, hasOne))
			split(middle, hi, bit-1, hasOne)
		}
	}
	split(0, k.Number, len(key), bb.One())
	return matches
}
