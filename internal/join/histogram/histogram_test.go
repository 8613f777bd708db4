package histogram

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/smcgeo/smcgeo/internal/testing/rig"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

const keyBits, countBits, sumBits = 6, 7, 64

// A scene is some points with two hits each, and the totals that they make.
type scene struct {
	tally
	keys [2][]uint64
	want [2][]uint64
}

func newScene(dice *rand.Rand, owner bb.Party, n, kinds, groups int) (s scene) {
	gap, group, amount := 1+kinds%3, make([]int, n), make([]uint64, n)
	s.kinds = Kinds{Number: kinds, Key: func(kind int) uint64 { return uint64(2 + kind*gap) }}
	s.Points = Points{Owner: owner, Lanes: n, Groups: groups, Widths: []int{countBits, sumBits}}
	s.Group = func(lane int) int { return group[lane] }
	s.Value = func(lane, total int) uint64 { return []uint64{1, amount[lane]}[total] }
	s.want = [2][]uint64{make([]uint64, kinds*groups), make([]uint64, kinds*groups)}
	for lane := range n {
		group[lane], amount[lane] = dice.IntN(1+dice.IntN(groups)), dice.Uint64()
		for hit, kind := range dice.Perm(kinds + 2)[:2] {
			key := uint64(dice.IntN(2))
			if kind < kinds {
				key = s.kinds.Key(kind)
				s.want[0][kind*groups+group[lane]]++
				s.want[1][kind*groups+group[lane]] += amount[lane]
			}
			s.keys[hit] = append(s.keys[hit], key)
		}
	}
	return s
}

func (s scene) hits(m bb.Machine) bb.List[bb.Word] {
	return bb.List[bb.Word]{rig.Mask(m, bb.Alice, keyBits, s.keys[0]), rig.Mask(m, bb.Bob, keyBits, s.keys[1])}
}

func (s scene) check(t *testing.T, m bb.Machine) {
	for way, add := range []func(bb.Machine, bb.List[bb.Word]) bb.Addends{s.bySort, s.byKind} {
		for total, word := range add(m, s.hits(m)).Words(m) {
			if got := rig.Unmask(m, word); !slices.Equal(got, s.want[total]) {
				t.Errorf("way %d gives %v, want %v (%v)", way, got, s.want[total], m.Err())
			}
		}
	}
}

func TestBothWaysAgreeWithBruteForce(t *testing.T) {
	for seed := range rig.Trials(200) {
		dice := rig.Dice(seed)
		newScene(dice, bb.Party(seed%2), dice.IntN(60), 1+dice.IntN(20), 1+dice.IntN(5)).check(t, rig.Clear(seed))
	}
}

func TestBothWaysAgreeBetweenTwoParties(t *testing.T) {
	for i, engine := range []bb.Engine{{}, rig.Eager} {
		rig.On(t, engine, rig.Pipe(), [2]int{}, func(m bb.Machine) bool {
			newScene(rig.Dice(i), bb.Party(i), 100, 7, 3).check(t, m)
			return true
		})
	}
}

// checkSums has leak see the buckets of the groups.
func checkSums(leak func(bb.Machine, buckets)) error {
	return rig.CheckOblivious(bb.Engine{}, func(m bb.Machine, seed int) {
		s := newScene(rig.Dice(seed), bb.Bob, 90, 5, 4)
		s.byKind(m, s.hits(m))
		SumBy(m, s.Owner, s.Values(m, s.Lanes, func(lane int) int { return lane }), s.Groups, s.Group)
		leak(m, newBuckets(m, s.Owner, s.Lanes, s.Groups, 1, s.Group))
	})
}

func TestPrivacyOfBuckets(t *testing.T) {
	if err := checkSums(func(bb.Machine, buckets) {}); err != nil {
		t.Error(err)
	}
	for leak, run := range map[string]func(bb.Machine, buckets){
		"shows which chunks end a bucket": func(m bb.Machine, b buckets) {
			bb.OpenPermutation(m, bb.Input(m, b.owner, b.chunks, 8, func(lane int) uint64 { return uint64(b.chunkOrder[lane]) }))
		},
		"leaves out the chunks that no bucket needs": func(m bb.Machine, b buckets) {
			bb.Input(m, b.owner, int(b.chunkOrder[b.count-1]), 8, func(int) uint64 { return 0 })
		},
	} {
		if checkSums(run) == nil {
			t.Errorf("a sum that %s was not caught", leak)
		}
	}
}
