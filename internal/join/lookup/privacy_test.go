package lookup

import (
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/smcgeo/smcgeo/internal/testing/rig"
	"github.com/smcgeo/smcgeo/pkg/algos"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

const opToOne = "open to one"

// opposites have three pairs. Their requests share one row, have one each, lack one, or
// are padded.
var opposites = []plainLookup{
	{keys: []int{0, 5, 9}, requests: []int{9, 9, 9}},
	{keys: []int{0, 5, 9}, requests: []int{1, 6, 9}},
	{keys: []int{3, 5, 9}, requests: []int{1, 6, 7}},
	{keys: []int{0, 5, 9}, requests: []int{6}},
	{keys: []int{0}, requests: []int{1, 6, 9}},
}

// A pairer pairs the keys of Alice with the requests of Bob.
type pairer func(m bb.Machine, keys, requests bb.Word)

func (run pairer) watch(seed int, l plainLookup) bb.Clear {
	m := rig.Clear(seed)
	run(m, rig.Mask(m, bb.Alice, keyBits, l.keys), rig.Mask(m, bb.Bob, keyBits, l.requests))
	return m
}

// checkUniform requires that all that is opened to one party alone is one of the six
// orders of three, each about as often as another.
func (run pairer) checkUniform() error {
	const seeds, orders = 180, 6
	for _, l := range opposites {
		seen := [2]map[string]int{{}, {}}
		for seed := range seeds {
			m := run.watch(seed, l)
			if m.Err() != nil {
				return m.Err()
			}
			for p := range seen {
				own := slices.DeleteFunc(m.View(bb.Party(p)), func(d bb.Disclosure) bool { return d.Op != opToOne })
				seen[p][fmt.Sprint(own)]++
			}
		}
		for p, counts := range seen {
			for _, n := range counts {
				if len(counts) != orders || n < seeds/orders/3 || n > 2*seeds/orders {
					return fmt.Errorf("for %v, %v sees %v", l, bb.Party(p), counts)
				}
			}
		}
	}
	return nil
}

// checkPeerShuffles requires that the peer has permuted anew before each opening to a
// party. An order that the party drew alone looks uniform, but not to that party.
func (run pairer) checkPeerShuffles() error {
	peerOf := map[string]string{"alice": "bob", "bob": "alice"}
	permuted := map[string]bool{}
	for _, step := range run.watch(0, opposites[0]).Trace() {
		switch step.Op {
		case "permute":
			permuted[step.Name] = true
		case "open permutation":
			clear(permuted)
		case opToOne:
			if !permuted[peerOf[step.Name]] {
				return fmt.Errorf("%v follows no fresh permutation by the peer", step)
			}
			delete(permuted, peerOf[step.Name])
		}
	}
	return nil
}

func (run pairer) check() error { return errors.Join(run.checkUniform(), run.checkPeerShuffles()) }

func TestPrivacyOfAPairing(t *testing.T) {
	sound := pairer(func(m bb.Machine, keys, requests bb.Word) { pair(m, bb.Alice, keys, requests) })
	if err := sound.check(); err != nil {
		t.Error(err)
	}

	dice := rig.Dice(0)
	for leak, hide := range map[string]func(bb.Machine, couple) couple{
		"does not shuffle": func(_ bb.Machine, c couple) couple { return c },
		"has the asker alone shuffle": func(m bb.Machine, c couple) couple {
			order := dice.Perm(3)
			return bb.Permute(m, bb.Bob, c, func(lane int) int { return order[lane] })
		},
		"shows the rows to the asker too": func(m bb.Machine, c couple) couple {
			c, _ = bb.Shuffle(m, c)
			bb.OpenPermutationTo(m, bb.Bob, c.A)
			return c
		},
	} {
		leaky := pairer(func(m bb.Machine, keys, requests bb.Word) {
			p := &pairing{holder: bb.Alice, rows: bb.Len(keys), requests: bb.Len(requests)}
			p.open(m, hide(m, p.couples(m, keys, requests)))
		})
		if leaky.check() == nil {
			t.Errorf("a pairing that %s was not caught", leak)
		}
	}
}

// checkBlocks requires that inputs of one size take the same steps, and that a party is
// shown nothing but whole permutations.
func checkBlocks(leak func(m bb.Machine, rows bb.Word)) error {
	var first []bb.Step
	for seed := range 6 {
		m, l := noWaits.NewClear(rig.Dice(seed)), newLookup(rig.Dice(seed), 4, 300)
		Ask(m, Question[bb.Word, bb.Word, bb.Word]{
			Table: l.table(m, bb.Alice), Probes: rig.Mask(m, bb.Bob, keyBits, l.requests), Key: algos.Itself,
			Answer: func(rows, _ bb.Word, _ func(int) int) bb.Word {
				leak(m, rows)
				return rows
			},
		})
		if seed == 0 {
			first = m.Trace()
		}
		if m.Err() != nil || !slices.Equal(m.Trace(), first) {
			return fmt.Errorf("the steps of input %d differ from those of another (%w)", seed, m.Err())
		}
		for _, d := range slices.Concat(m.View(bb.Alice), m.View(bb.Bob)) {
			for i, v := range slices.Sorted(slices.Values(d.Values)) {
				if v != uint64(i) {
					return fmt.Errorf("%q shows %v", d.Op, d.Values)
				}
			}
		}
	}
	return nil
}

func TestPrivacyOfBlocks(t *testing.T) {
	if err := checkBlocks(func(bb.Machine, bb.Word) {}); err != nil {
		t.Error(err)
	}
	if checkBlocks(func(m bb.Machine, rows bb.Word) { bb.OpenComparisons(m, rows[0]) }) == nil {
		t.Error("blocks that open a bit of each row were not caught")
	}
}
