// Package waksman lays out and programs Waksman's permutation network, for any
// number of lanes.
//
// The network works in place. On n lanes, with h = n/2, it has a switch between
// lanes k and h+k for each k below h, then a network on the first h lanes and
// one on the rest, and then the first switches again, less the last if n is even.
package waksman

import (
	"math"
	"math/bits"
	"slices"

	"github.com/smcgeo/smcgeo/internal/engine/addend"
	"github.com/smcgeo/smcgeo/internal/engine/column"
)

// Switches returns the number of switches in the network on n lanes.
func Switches(n int) int {
	if n < 2 {
		return 0
	}
	depth := bits.Len(uint(n - 1))
	return n*depth - 1<<depth + 1
}

// PerExchange returns the most switches whose OTs two parties run at once. Silent OTs are
// what makes large permutations affordable, and so many of their labels take 64 MiB. That is
// a multiple of 64, so an exchange's settings are whole words.
func PerExchange(mixed bool) int {
	if mixed {
		return 1 << 22
	}
	return math.MaxInt32
}

// Network returns the switches on n lanes, set so that lane i ends up with what lane from[i]
// had. A party that does not know the permutation gives nil.
func Network(n int, from []int32) addend.Switches {
	s := addend.Switches{Count: Switches(n), Pairs: func(yield func(i, j int) bool) { walk(0, n, yield) }}
	if from != nil {
		p := programmer{column.NewBits(s.Count), make([]int32, n), make([]uint8, n)}
		p.route(slices.Clone(from), 0)
		s.Crossed = p.crossed
	}
	return s
}

func walk(lo, n int, yield func(i, j int) bool) bool {
	if n < 2 {
		return true
	}
	h := n / 2
	across := func(count int) bool {
		for i := lo; i < lo+count; i++ {
			if !yield(i, i+h) {
				return false
			}
		}
		return true
	}
	return across(h) && walk(lo, h, yield) && walk(lo+h, n-h, yield) && across(n-1-h)
}

type programmer struct {
	crossed column.Bits
	to      []int32 // scratch: the output that each input goes to
	half    []uint8 // scratch: the inner network that each output comes through
}

const (
	first  = 0
	second = 1
	unset  = 2
)

// route programs the network whose switches are numbered from at. It overwrites
// from with the permutations of the two inner networks.
func (p *programmer) route(from []int32, at int) {
	n := len(from)
	if n <= 2 {
		if n == 2 {
			p.crossed.Or(at, uint64(from[0]))
		}
		return
	}
	h := n / 2
	to, half := p.to[:n], p.half[:n]
	for out, in := range from {
		to[in], half[out] = int32(out), unset
	}
	// mate returns the other lane of a lane's switch, and inner its lane in
	// an inner network.
	mate := func(i int32) int32 { return i - int32(h) + (i-int32(h))>>31&int32(2*h) }
	inner := func(i int32) int32 { return i - int32(h) + (i-int32(h))>>31&int32(h) }

	// The two lanes of a switch must use different inner networks. Follow those
	// constraints round each cycle. The last output has no switch and comes
	// through the second, as does the last input if n is odd.
	for start := n - 1; start >= h; start-- {
		for out := int32(start); half[out] == unset; {
			half[out] = second
			if int(from[out]) == 2*h {
				break
			}
			other := to[mate(from[out])]
			half[other] = first
			out = mate(other)
		}
	}

	after := at + Switches(n) - (n - 1 - h)
	for k := range h {
		p.crossed.Or(at+k, uint64(half[to[k]]))
		cross := int32(half[k])
		if k < n-1-h {
			p.crossed.Or(after+k, uint64(cross))
		}
		a, b := inner(from[k]), inner(from[h+k])
		change := (a ^ b) & -cross
		from[k], from[h+k] = a^change, b^change
	}
	if n > 2*h {
		from[n-1] = inner(from[n-1])
	}
	p.route(from[:h], at+h)
	p.route(from[h:], at+h+Switches(h))
}
