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
	sound := pairer(func(m bb.Machine, keys, requests bb.Word) { pair(m, bb.Alice, algos.Interleave(m, keys, requests)) })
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
			p.open(m, hide(m, p.couples(m, algos.Interleave(m, keys, requests).IsRequest)))
		})
		if leaky.check() == nil {
			t.Errorf("a pairing that %s was not caught", leak)
		}
	}
}

// checkBlocks has leak see the rows and the probes of every answer.
func checkBlocks(engine bb.Engine, leak func(m bb.Machine, rows, probes bb.Word)) error {
	return rig.CheckOblivious(engine, func(m bb.Machine, seed int) {
		q := newLookup(rig.Dice(seed), 4, 300).question(m, bb.Alice)
		q.Answer = func(rows, probes bb.Word, _ Known) bb.Word {
			leak(m, rows, probes)
			return rows
		}
		askByBlocks(m, q)
	})
}

func TestPrivacyOfBlocks(t *testing.T) {
	for _, engine := range []bb.Engine{{}, noWaits} {
		if err := checkBlocks(engine, func(bb.Machine, bb.Word, bb.Word) {}); err != nil {
			t.Error(err)
		}
		if checkBlocks(engine, func(m bb.Machine, rows, _ bb.Word) { bb.Reveal(m, bb.Bob, rows[:1]) }) == nil {
			t.Error("blocks that show a bit of each row were not caught")
		}
		if checkBlocks(engine, func(m bb.Machine, _, probes bb.Word) { bb.Reveal(m, bb.Alice, probes[:1]) }) == nil {
			t.Error("blocks that show a bit of each probe were not caught")
		}
	}
}
