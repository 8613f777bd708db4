package protocol_test

import (
	"context"
	"errors"
	"io"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/smcgeo/smcgeo/internal/testing/rig"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/protocol"
)

// randomBox returns a box of random gates on a and b.
func randomBox(dice *rand.Rand, c *bb.Builder, a, b bb.Word) bb.Word {
	wires := slices.Concat(a, b, bb.Const(1, 2))
	pick := func() bb.Bit { return wires[dice.IntN(len(wires))] }
	for range dice.IntN(300) {
		wires = append(wires, [...]bb.Bit{c.Xor(pick(), pick()), c.And(pick(), pick()), c.Or(pick(), pick()), c.Not(pick())}[dice.IntN(4)])
	}
	wires = append(wires, bb.Mask(c, c.Less(a, b), slices.Concat(wires[:dice.IntN(len(wires))], a))...)
	out := make(bb.Word, 1+dice.IntN(64))
	for i := range out {
		out[i] = pick()
	}
	return out
}

// randomProgram does a seeded series of all the machine's operations, on batches
// in all their forms, and reveals every result.
func randomProgram(m bb.Machine, seed int) (seen [][]uint64) {
	dice := rig.Dice(seed)
	n := [...]int{1, 2, 3, 17, 64, 65, 257, 700, 9000}[seed%9]
	input := func(p bb.Party) bb.Word { return rig.Mask(m, p, 14, dice.Perm(n)) }
	pool := []bb.Word{input(bb.Alice), input(bb.Bob), bb.Iota(m, n), bb.Repeat(bb.Const(5, 4), n)}
	for range 25 {
		a, b, order := pool[dice.IntN(len(pool))], pool[dice.IntN(len(pool))], dice.Perm(n)
		from := func(i int) int { return order[i] }
		switch dice.IntN(9) {
		case 0:
			a = bb.Gather(a, n, func(i int) int { return order[i] / 2 })
		case 1:
			a = bb.Concat(m, bb.Slice(a, order[0], n), bb.Slice(b, 0, order[0]))
		case 2:
			a = bb.Permute(m, bb.Party(dice.IntN(2)), a, from)
		case 3:
			a = bb.Rest(m, a)
			a = bb.Call(m, "xnor", func(c *bb.Builder) bb.Word { return c.Invert(bb.Xor(c, a, b)) })
		case 5:
			a = bb.RunningXor(m, a)
		case 4:
			mixed, mix := bb.Shuffle(m, bb.List[bb.Word](pool))
			again := bb.ShuffleAgain(m, mix, a)
			sum := bb.Call(m, "add", func(c *bb.Builder) bb.Word { return c.Add(mixed[len(pool)-1], again).Resize(20) })
			a = bb.Unshuffle(m, mix, sum)
		default:
			a = bb.Call(m, "random", func(c *bb.Builder) bb.Word { return randomBox(dice, c, a, b) })
		}
		pool, seen = append(pool, a), append(seen, rig.Unmask(m, a))
	}
	return seen
}

func TestGarbledAgreesWithClear(t *testing.T) {
	trials := 27
	if testing.Short() {
		trials = 7
	}
	for seed := range trials {
		want := randomProgram(rig.Clear(seed), seed)
		for p, got := range rig.Garbled(t, func(m bb.Machine) [][]uint64 { return randomProgram(m, seed) }) {
			if !reflect.DeepEqual(got, want) {
				t.Fatalf("seed %d: %v differs from the clear machine", seed, bb.Party(p))
			}
		}
	}
}

func TestThreadsChangeNeitherResultsNorTraffic(t *testing.T) {
	const lanes = 1001
	factors := rig.Dice(1).Perm(lanes)
	var first [2]int64
	for i, threads := range [][2]int{{1, 1}, {1, 4}, {3, 1}, {2, 9}} {
		ends := rig.Pipe()
		got := rig.Threaded(t, ends, threads, func(m bb.Machine) []uint64 {
			a, b := rig.Mask(m, bb.Alice, 16, factors), rig.Mask(m, bb.Bob, 16, factors)
			return rig.Unmask(m, bb.Call(m, "square", func(c *bb.Builder) bb.Word { return c.Mul(a, b) }))
		})
		for lane, x := range factors {
			if got[0][lane] != uint64(x*x) || got[1][lane] != uint64(x*x) {
				t.Fatalf("threads %v: %d squared is %d and %d", threads, x, got[0][lane], got[1][lane])
			}
		}
		traffic := [2]int64{ends[0].Sent + ends[1].Sent, int64(ends[0].Messages + ends[1].Messages)}
		if i == 0 {
			first = traffic
		}
		if traffic != first {
			t.Errorf("threads %v: bytes and messages %v, want %v", threads, traffic, first)
		}
	}
}

func TestCountingPredictsTheTrafficExactly(t *testing.T) {
	for seed := range 8 {
		counting, ends := bb.NewCounting(), rig.Pipe()
		randomProgram(counting, seed)
		costs := rig.Over(t, ends, func(m bb.Machine) bb.Cost { randomProgram(m, seed); return m.Cost() })

		want, alice, bob := counting.Cost(), ends[bb.Alice], ends[bb.Bob]
		measured := want
		measured.Bytes, measured.Messages, measured.Rounds = alice.Sent+bob.Sent, alice.Messages+bob.Messages, alice.Waits
		for _, got := range []bb.Cost{costs[bb.Alice], costs[bb.Bob], measured} {
			if !reflect.DeepEqual(got, want) {
				t.Fatalf("seed %d: got %+v, want %+v", seed, got, want)
			}
		}
	}
}

func TestShufflesAreUniform(t *testing.T) {
	const trials = 2400
	counts := rig.Garbled(t, func(m bb.Machine) map[[4]int]int {
		counts := map[[4]int]int{}
		for range trials {
			mixed, _ := bb.Shuffle(m, bb.Iota(m, 4))
			at, _ := bb.OpenPermutation(m, mixed)
			counts[[4]int{at(0), at(1), at(2), at(3)}]++
		}
		return counts
	})[bb.Alice]
	// With 23 degrees of freedom, chance passes 100 once in 10^10 runs.
	chi2 := float64(24-len(counts)) * trials / 24
	for _, n := range counts {
		chi2 += (float64(n) - trials/24) * (float64(n) - trials/24) / (trials / 24)
	}
	if chi2 > 100 {
		t.Errorf("chi-square %.0f for the counts %v", chi2, counts)
	}
}

func TestRevealSendsNothingToThePeer(t *testing.T) {
	for _, to := range []bb.Party{bb.Alice, bb.Bob} {
		ends := rig.Pipe()
		type outcome struct {
			values []uint64
			sent   int64
		}
		got := rig.Over(t, ends, func(m bb.Machine) outcome {
			me := ends[bb.Alice]
			if m.Plays(bb.Bob) {
				me = ends[bb.Bob]
			}
			before := me.Sent
			return outcome{bb.Reveal(m, to, rig.Mask(m, to.Peer(), 8, []int{42})), me.Sent - before}
		})
		if !slices.Equal(got[to].values, []uint64{42}) || got[to].sent != 0 || got[to.Peer()].values != nil {
			t.Errorf("revealing to %v gave %+v", to, got)
		}
	}
}

// script is a peer who sends fixed bytes.
type script struct{ io.Reader }

func (script) Write(p []byte) (int, error) { return len(p), nil }
func (script) Flush() error                { return nil }

type constant byte

func (c constant) Read(p []byte) (int, error) {
	for i := range p {
		p[i] = byte(c)
	}
	return len(p), nil
}

func TestInvalidGroupElementsAreRefused(t *testing.T) {
	for _, fill := range []constant{0, 0xff} {
		if _, err := protocol.New(t.Context(), script{fill}, protocol.Config{}); !errors.Is(err, protocol.ErrMalformed) {
			t.Errorf("bytes of %#x: error %v", fill, err)
		}
	}
}

func TestCancellingFailsBothMachines(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	ends, errs := rig.Pipe(), make(chan error)
	for p, ctx := range []context.Context{ctx, t.Context()} {
		go func() {
			m, err := protocol.New(ctx, ends[p], protocol.Config{Party: bb.Party(p)})
			if err == nil {
				cancel()
				randomProgram(m, 3)
				err = m.Err()
			}
			errs <- err
			ends[p].Close()
		}()
	}
	if first, second := <-errs, <-errs; !errors.Is(first, context.Canceled) || second == nil {
		t.Errorf("errors %v and %v", first, second)
	}
}
