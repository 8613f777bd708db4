package jobs

import (
	"cmp"
	"slices"

	"github.com/smcgeo/smcgeo/pkg/algos"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// revealMatches tells a party which lanes matched, or only how many or whether any did.
// Counting happens inside the circuit. match returns the record in a lane, unless that
// is padding.
func revealMatches(m bb.Machine, to bb.Party, reveal Reveal, matched bb.Bit, match func(lane int) (Match, bool)) outcome {
	if reveal == RevealCount || reveal == RevealAny {
		count := algos.Count(m, matched)
		if reveal == RevealAny {
			some := bb.Reveal(m, to, bb.Call(m, "any", func(c *bb.Builder) bb.Word { return bb.Word{c.Or(count...)} }))
			return func() (Result, error) { return Result{Any: some[0] == 1}, nil }
		}
		n := bb.Reveal(m, to, count)
		return func() (Result, error) { return Result{Count: int(n[0])}, nil }
	}
	bits := bb.Reveal(m, to, bb.Word{matched})
	return func() (r Result, _ error) {
		for lane := range chosen(bits) {
			if one, ok := match(lane); ok {
				r.Matches = append(r.Matches, one)
			}
		}
		slices.SortStableFunc(r.Matches, func(a, b Match) int { return cmp.Compare(a.Row, b.Row) })
		return r, nil
	}
}
