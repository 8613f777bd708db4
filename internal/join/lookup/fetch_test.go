package lookup

import (
	"math/rand/v2"
	"slices"
	"sort"
	"testing"

	"github.com/smcgeo/smcgeo/internal/testing/rig"
	"github.com/smcgeo/smcgeo/pkg/algos"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

const keyBits, rowBits = 6, 24

// A plainLookup is the plain input of a fetch.
type plainLookup struct{ keys, requests []int }

// newLookup draws one that is full of ties.
func newLookup(dice *rand.Rand, rows, requests int) plainLookup {
	l, span := plainLookup{make([]int, rows), make([]int, requests)}, 1+dice.IntN(1<<keyBits)
	for _, list := range [][]int{l.keys[1:], l.requests} {
		for i := range list {
			list[i] = dice.IntN(span)
		}
		slices.Sort(list)
	}
	return l
}

func (l plainLookup) rowOf(request int) int {
	return sort.SearchInts(l.keys, l.requests[request]+1) - 1
}

// table has its number plus 100 in each row.
func (l plainLookup) table(m bb.Machine, holder bb.Party) Table[bb.Word] {
	return Table[bb.Word]{holder, rig.Mask(m, holder, keyBits, l.keys), func(lanes int, row func(int) int) bb.Word {
		return bb.Input(m, holder, lanes, rowBits, func(lane int) uint64 { return uint64(row(lane) + 100) })
	}}
}

// noWaits takes every way that trades waits for bytes.
var noWaits = bb.Engine{Mixed: true, LayerBytes: 1}

// checkRows fetches, and delivers each request's number plus 1.
func checkRows(t *testing.T, m bb.Machine, l plainLookup, holder bb.Party) (isPaired bool) {
	fetched := Rows(m, l.table(m, holder), rig.Mask(m, holder.Peer(), keyBits, l.requests))
	numbers := bb.Public(m, len(l.requests), 8, func(i int) uint64 { return uint64(i + 1) })
	rows, first := rig.Unmask(m, fetched.Rows), rig.Unmask(m, bb.Word{fetched.First})
	delivered, want := rig.Unmask(m, Deliver(m, fetched, numbers)), make([]uint64, len(l.keys))
	for i := range l.requests {
		row := l.rowOf(i)
		isFirst := want[row] == 0
		if isFirst {
			want[row] = uint64(i + 1)
		}
		if m.Err() != nil || rows[i] != uint64(row+100) || (first[i] == 1) != isFirst {
			t.Errorf("in %v, the rows are %v and the first %v (%v)", l, rows, first, m.Err())
			return false
		}
	}
	if !slices.Equal(delivered, want) {
		t.Errorf("in %v, delivered %v, want %v", l, delivered, want)
	}
	return fetched.pairing != nil
}

func TestRowsAgreeWithBruteForce(t *testing.T) {
	paired := 0
	for seed := range rig.Trials(200) {
		dice := rig.Dice(seed)
		l := newLookup(dice, 1+dice.IntN(30), 1+dice.IntN(30))
		checkRows(t, rig.Clear(seed), l, bb.Party(seed%2))
		if checkRows(t, noWaits.NewClear(dice), l, bb.Party(seed%2)) {
			paired++
		}
	}
	if paired < rig.Trials(200)/2 {
		t.Errorf("only %d trials took a pairing", paired)
	}
}

// question has each probe put its row beside itself. Whichever of them is known is masked afresh.
func (l plainLookup) question(m bb.Machine, holder bb.Party) Question[bb.Word, bb.Word, bb.Word] {
	q := Question[bb.Word, bb.Word, bb.Word]{Table: l.table(m, holder), Probes: Probes[bb.Word]{Len: len(l.requests), Key: algos.Itself}}
	q.Probes.Mask = func(lanes int, probe func(int) int) bb.Word {
		return bb.Input(m, holder.Peer(), lanes, keyBits, func(lane int) uint64 { return uint64(l.requests[probe(lane)]) })
	}
	q.Answer = func(rows, probes bb.Word, known Known) bb.Word {
		if known.Row != nil {
			return bb.Key(q.Table.Mask(bb.Len(rows), known.Row), probes)
		}
		return bb.Key(rows, q.Probes.Mask(bb.Len(rows), known.Probe))
	}
	return q
}

// askByBlocks takes them whatever their price.
func askByBlocks(m bb.Machine, q Question[bb.Word, bb.Word, bb.Word]) bb.Word {
	return byBlocks[bb.Word, bb.Word, bb.Word]{}.ask(m, q, q.sizes(m))
}

func checkBlocksAnswer(t *testing.T, m bb.Machine, l plainLookup, holder bb.Party) {
	got := rig.Unmask(m, askByBlocks(m, l.question(m, holder)))
	for i, request := range l.requests {
		if want := uint64((l.rowOf(i)+100)<<keyBits | request); m.Err() != nil || got[i] != want {
			t.Errorf("in %v, probe %d did not get %d: %v (%v)", l, i, want, got, m.Err())
			return
		}
	}
}

func TestBlocksAgreeWithBruteForce(t *testing.T) {
	for seed := range rig.Trials(300) {
		dice := rig.Dice(seed)
		l := newLookup(dice, 1+dice.IntN(20), 1+dice.IntN(300))
		checkBlocksAnswer(t, rig.Clear(seed), l, bb.Party(seed%2))
		checkBlocksAnswer(t, noWaits.NewClear(dice), l, bb.Party(seed%2))
	}
}

func TestTwoPartiesFetchAtThePredictedCost(t *testing.T) {
	run := func(m bb.Machine) bb.Cost {
		for _, holder := range []bb.Party{bb.Alice, bb.Bob} {
			checkRows(t, m, newLookup(rig.Dice(1), 40, 25), holder)
			checkBlocksAnswer(t, m, newLookup(rig.Dice(2), 3, 300), holder)
		}
		return m.Cost()
	}
	ends := rig.Pipe()
	rig.On(t, noWaits, ends, [2]int{}, run)
	if want := run(noWaits.NewClear(rig.Dice(0))).Bytes; ends[0].Sent+ends[1].Sent != want {
		t.Errorf("%d bytes moved, want %d", ends[0].Sent+ends[1].Sent, want)
	}
}
