package algos_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/smcgeo/smcgeo/internal/testing/rig"
	"github.com/smcgeo/smcgeo/pkg/algos"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

func ExampleNearestLarger() {
	m := bb.NewClear(rand.NewPCG(1, 2))
	values := []uint64{5, 9, 3, 3, 7, 9}
	left, right := algos.NearestLarger(m, bb.Input(m, bb.Alice, len(values), 4, func(i int) uint64 { return values[i] }))
	for _, side := range []algos.Link{left, right} {
		fmt.Println("found", bb.Reveal(m, bb.Bob, bb.Word{side.Found}), "at", bb.Reveal(m, bb.Bob, side.Index))
	}
	// Output:
	// found [0 0 1 1 1 0] at [0 0 1 1 1 0]
	// found [1 0 1 1 1 0] at [1 0 4 4 5 0]
}

// largerLinks holds the left and the right links, each as 2*Index + Found.
type largerLinks [2][]uint64

func (l largerLinks) equal(other largerLinks) bool {
	return slices.Equal(l[0], other[0]) && slices.Equal(l[1], other[1])
}

func largerByBruteForce(values []uint64) (links largerLinks) {
	for side, step := range []int{-1, 1} {
		links[side] = make([]uint64, len(values))
		for i, v := range values {
			for j := i + step; j >= 0 && j < len(values) && links[side][i] == 0; j += step {
				if values[j] > v {
					links[side][i] = uint64(2*j + 1)
				}
			}
		}
	}
	return links
}

func largerOn(m bb.Machine, width int, values []uint64) (links largerLinks) {
	left, right := algos.NearestLarger(m, rig.Mask(m, bb.Bob, width, values))
	for side, l := range []algos.Link{left, right} {
		links[side] = rig.Unmask(m, bb.Key(l.Index, bb.Word{l.Found}))
	}
	return links
}

func largerCheck(t *testing.T, seed, width int, values []uint64) {
	t.Helper()
	m := rig.Clear(seed)
	if got, want := largerOn(m, width, values), largerByBruteForce(values); m.Err() != nil || !got.equal(want) {
		t.Fatalf("%v: got %v and the error %v, want %v", values, got, m.Err(), want)
	}
}

func largerValues(seed, n, width int) []uint64 {
	dice, values := rig.Dice(seed), make([]uint64, n)
	for i := range values {
		values[i] = dice.Uint64() >> (64 - width)
	}
	return values
}

func TestNearestLargerOnSmallCases(t *testing.T) {
	for seed, values := range [][]uint64{
		{}, {0}, {15}, {1, 2}, {2, 1}, {0, 0, 0, 0, 0}, {7, 7, 7, 7, 7, 7, 7, 7, 7},
		{5, 9, 3}, {9, 5, 3}, {3, 9, 5}, {9, 5, 3, 4}, {9, 2, 2, 1, 1, 2, 2, 9}, {4, 3, 3, 1, 2, 4, 4, 5},
	} {
		largerCheck(t, seed, 4, values)
	}
}

func TestNearestLargerAgreesWithBruteForce(t *testing.T) {
	for seed := range rig.Trials(105) {
		dice, width := rig.Dice(-seed), []int{1, 2, 3, 4, 5, 7, 64}[seed%7]
		values := largerValues(seed, dice.IntN(140), width)
		cut := dice.IntN(len(values) + 1)
		switch seed % 5 {
		case 1:
			slices.Sort(values)
		case 2:
			slices.Sort(values)
			slices.Reverse(values)
		case 3: // a valley, whose answer is a merge of its slopes
			slices.Sort(values[:cut])
			slices.Reverse(values[:cut])
			slices.Sort(values[cut:])
		}
		largerCheck(t, seed, width, values)
	}
}

func TestNearestLargerIsOblivious(t *testing.T) {
	// Only the sort's comparisons depend on its shuffle.
	steps := func(values []uint64) []bb.Step {
		m := rig.Clear(1)
		largerOn(m, 7, values)
		return slices.DeleteFunc(slices.Clone(m.Trace()), func(s bb.Step) bool {
			return s.Name == "compare" || s.Op == "open comparisons"
		})
	}
	if a, b := steps(make([]uint64, 45)), steps(largerValues(1, 45, 7)); !reflect.DeepEqual(a, b) {
		t.Errorf("constant values take the steps %v, but random ones %v", a, b)
	}
}

func TestNearestLargerBetweenTwoParties(t *testing.T) {
	// Several runs even out the random cost of the sort.
	const runs, n, width = 8, 150, 7
	run := func(m bb.Machine) (links []largerLinks) {
		for seed := range runs {
			links = append(links, largerOn(m, width, largerValues(seed, n, width)))
		}
		return links
	}
	ends := rig.Pipe()
	var gates [2]int64
	for party, links := range rig.Over(t, ends, func(m bb.Machine) []largerLinks {
		links := run(m)
		for _, p := range []bb.Party{bb.Alice, bb.Bob} {
			if m.Plays(p) {
				gates[p] = m.Cost().ANDGates
			}
		}
		return links
	}) {
		for seed, got := range links {
			if want := largerByBruteForce(largerValues(seed, n, width)); !got.equal(want) {
				t.Errorf("%v got %v, want %v", bb.Party(party), got, want)
			}
		}
	}

	counting := bb.NewCounting()
	run(counting)
	want, bytes := counting.Cost(), ends[bb.Alice].Sent+ends[bb.Bob].Sent
	near := func(got, want int64) bool { return math.Abs(float64(want)/float64(got)-1) <= 0.1 }
	if !near(gates[bb.Alice], want.ANDGates) || !near(bytes, want.Bytes) {
		t.Errorf("%d gates and %d bytes, but %d and %d were predicted", gates[bb.Alice], bytes, want.ANDGates, want.Bytes)
	}
}

func TestNearestLargerGrowsAsNLogN(t *testing.T) {
	for _, width := range []int{7, 32} {
		var smaller bb.Cost
		for _, n := range []int{4096, 16384, 65536} {
			m := bb.NewCounting()
			algos.NearestLarger(m, bb.Input(m, bb.Bob, n, width, nil))
			cost, worst := m.Cost(), 0.0
			if n > 4096 {
				for name, box := range cost.Boxes {
					growth := float64(box.Calls) / float64(smaller.Boxes[name].Calls)
					if worst = max(worst, growth); growth > 5.2 {
						t.Errorf("the calls of %q grow %.2f times up to %d values", name, growth, n)
					}
				}
			}
			t.Logf("%d values of %d bits: %d gates a value, %d bytes, %d rounds, growth %.2f",
				n, width, cost.ANDGates/int64(n), cost.Bytes, cost.Rounds, worst)
			smaller = cost
		}
	}
}
