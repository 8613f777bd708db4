package algos_test

import (
	"cmp"
	"errors"
	"math"
	"reflect"
	"slices"
	"sort"
	"testing"

	"github.com/smcgeo/smcgeo/internal/testing/rig"
	"github.com/smcgeo/smcgeo/pkg/algos"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// high is the key of records whose lowest eight bits only ride along.
func high(w bb.Word) bb.Word { return w[8:] }

func stablyByHigh(values []uint64) []uint64 {
	return slices.SortedStableFunc(slices.Values(values), func(a, b uint64) int { return cmp.Compare(a>>8, b>>8) })
}

func TestSortIsStableAndCanBeUndone(t *testing.T) {
	for n := range 200 {
		m, values := rig.Clear(n), numbers(n, n, 1<<(8+n%6))
		w := rig.Mask(m, bb.Bob, 13, values)
		sorted, how := algos.Sort(m, w, high)
		check(t, m, sorted, stablyByHigh(values))
		check(t, m, algos.Follow(m, how, w), stablyByHigh(values))
		check(t, m, algos.Follow(m, how.Inverse(), sorted), values)
		check(t, m, algos.SortNetwork(m, w, algos.Itself), slices.Sorted(slices.Values(values)))
	}
}

func TestSortCostsWhatCountingExpects(t *testing.T) {
	const n, runs = 2000, 12
	sortOn := func(m bb.Machine, n int) bb.Cost {
		algos.Sort(m, bb.Input(m, bb.Bob, n, 64, func(int) uint64 { return 7 }), algos.Itself)
		return m.Cost()
	}
	var gates, rounds float64
	for seed := range runs {
		cost := sortOn(rig.Clear(seed), n)
		gates, rounds = gates+float64(cost.ANDGates)/runs, rounds+float64(cost.Rounds)/runs
	}
	want := sortOn(bb.NewCounting(), n)
	if math.Abs(gates/float64(want.ANDGates)-1) > 0.04 || math.Abs(rounds-float64(want.Rounds)) > 2.5 {
		t.Errorf("on average %.0f gates and %.1f rounds, but expected %+v", gates, rounds, want)
	}
	if bytes := sortOn(bb.NewCounting(), 65536).Bytes; bytes > 5e9 {
		t.Errorf("sorting 65,536 keys moves %d bytes", bytes)
	}
}

func TestRoute(t *testing.T) {
	for n := range 100 {
		m, values, dest := rig.Clear(n), numbers(n, n, 256), rig.Dice(n).Perm(n)
		want := make([]uint64, n)
		for i, d := range dest {
			want[d] = values[i]
		}
		routed, _ := algos.Route(m, rig.Mask(m, bb.Alice, 8, values), rig.Mask(m, bb.Bob, 7, dest))
		check(t, m, routed, want)
		check(t, m, bb.Permute(m, bb.Party(n%2), routed, func(i int) int { return dest[i] }), values)
	}
	m := rig.Clear(1)
	if algos.Route(m, bb.Iota(m, 3), rig.Mask(m, bb.Bob, 2, []int{1, 1, 0})); !errors.Is(m.Err(), bb.ErrNotPermutation) {
		t.Errorf("a repeated destination gave the error %v", m.Err())
	}
}

func TestCompact(t *testing.T) {
	for seed := range 300 {
		m, values := rig.Clear(seed), numbers(seed, seed/3, [...]uint64{256, 300, 512}[seed%3])
		w := rig.Mask(m, bb.Bob, 9, values)
		for _, keep := range []uint64{0, 1} {
			flag := bb.Call(m, "flag", func(c *bb.Builder) bb.Bit { return c.Equal(high(w), bb.Const(keep, 1)) })
			compacted, _ := algos.Compact(m, w, flag)
			check(t, m, compacted, slices.SortedStableFunc(slices.Values(values), func(a, b uint64) int {
				return cmp.Compare(a>>8^keep, b>>8^keep)
			}))
		}
	}
}

func TestMinima(t *testing.T) {
	for n := range 100 {
		m, values, starts := rig.Clear(n), numbers(n, n, 1024), numbers(-n, n, 6)
		want := slices.Clone(values)
		for i := range values {
			if starts[i] /= 5; i > 0 && starts[i] == 0 && want[i-1]>>8 <= values[i]>>8 {
				want[i] = want[i-1]
			}
		}
		w := rig.Mask(m, bb.Alice, 10, values)
		check(t, m, algos.Minima(m, rig.Mask(m, bb.Bob, 1, starts)[0], w, high), want)
		if n > 0 {
			check(t, m, algos.Reduce(m, "least", w, algos.Least(high)), stablyByHigh(values)[:1])
		}
	}
}

func TestMatchAndSearch(t *testing.T) {
	for seed := range 2 * 15 * 15 {
		m, keys, requests := rig.Clear(seed), numbers(seed, seed/30, 16), numbers(-seed, seed/2%15, 16)
		slices.Sort(keys)
		if seed%2 == 0 {
			slices.Sort(requests)
		}
		table, records := numbers(seed+1, len(keys), 256), numbers(seed+2, len(requests), 256)
		fetched, delivered, first := make([]uint64, len(requests)), make([]uint64, len(keys)), make([]uint64, len(requests))
		least := map[int]uint64{}
		for i, request := range requests {
			row := sort.Search(len(keys), func(j int) bool { return keys[j] > request }) - 1
			earlier, seen := least[row]
			if !seen || request < earlier {
				least[row], first[i] = request, 1
			}
			if row >= 0 {
				fetched[i] = table[row]
				delivered[row] += first[i] * (records[i] - delivered[row])
			}
		}

		k, r := rig.Mask(m, bb.Alice, 4, keys), rig.Mask(m, bb.Bob, 4, requests)
		h := algos.Search(m, k, r)
		if seed%2 == 0 {
			var got bb.Bit
			h, got = algos.Match(m, k, r)
			check(t, m, bb.Word{got}, first)
		}
		check(t, m, algos.Fetch(m, h, rig.Mask(m, bb.Alice, 8, table)), fetched)
		check(t, m, algos.Deliver(m, h, rig.Mask(m, bb.Bob, 8, records)), delivered)
	}
}

func TestLookupAndScatter(t *testing.T) {
	for seed := range 100 {
		n := 1 + seed%13
		m, table, index, records := rig.Clear(seed), numbers(seed, n, 256), numbers(-seed, seed/4, 16), numbers(seed+1, seed/4, 256)
		found, scattered := make([]uint64, len(index)), make([]uint64, 16)
		for i, j := range slices.Backward(index) {
			found[i], scattered[j] = table[min(int(j), n-1)], records[i]
		}
		w := rig.Mask(m, bb.Bob, 4, index)
		check(t, m, algos.Lookup(m, rig.Mask(m, bb.Alice, 8, table), w), found)
		check(t, m, algos.Scatter(m, rig.Mask(m, bb.Alice, 8, records), w, n), scattered[:n])
	}
}

func TestToolkitBetweenTwoParties(t *testing.T) {
	values := numbers(1, 150, 1<<12)
	run := func(m bb.Machine) [][]uint64 {
		w := rig.Mask(m, bb.Bob, 12, values)
		sorted, _ := algos.Sort(m, w, high)
		compacted, _ := algos.Compact(m, sorted, sorted[0])
		return [][]uint64{rig.Unmask(m, sorted), rig.Unmask(m, compacted), rig.Unmask(m, algos.Lookup(m, compacted, w[:7]))}
	}
	want := run(rig.Clear(1))
	if got := rig.Garbled(t, run); !reflect.DeepEqual(got, [2][][]uint64{want, want}) {
		t.Errorf("got %v, want %v", got, want)
	}
}
