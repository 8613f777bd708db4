package algos_test

import (
	"slices"
	"testing"

	"github.com/smcgeo/smcgeo/internal/testing/rig"
	"github.com/smcgeo/smcgeo/pkg/algos"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// treeAffine composes two maps Ax + B on four bits, with A made odd so that no
// operand is forgotten. It does not commute.
func treeAffine(c *bb.Builder, f, g bb.Word) bb.Word {
	odd := func(w bb.Word) bb.Word { return bb.Key(w[5:], bb.Const(1, 1)) }
	return bb.Key(c.Mul(odd(f), odd(g)).Resize(4), c.Add(c.Mul(odd(f), g[:4]), f[:4]).Resize(4))
}

func treeAffinePlain(f, g uint64) uint64 {
	return (f>>4|1)*(g>>4|1)%16<<4 | ((f>>4|1)*g+f)%16
}

// treeDifference is the Algebra of left minus right on eight bits.
func treeDifference() algos.Algebra[bb.Word, bb.Bit, bb.Pair[bb.Word, bb.Word]] {
	a := algos.Arithmetic(8)
	a.Partial = func(c *bb.Builder, _ bb.Bit, known bb.Word, right bb.Bit) bb.Pair[bb.Word, bb.Word] {
		minus := bb.Word(c.Sub(nil, known)).Resize(8)
		return bb.Select(c, right, bb.PairOf(bb.Const(1, 8), minus), bb.PairOf(bb.Const(255, 8), known))
	}
	return a
}

// treePasses runs every kind of pass over one Contraction. It returns their
// results one after another, and those of brute force.
func treePasses(m bb.Machine, p treePlain, seed, width int) (got bb.Word, want []uint64) {
	n, modulus := len(p.parent), uint64(1)<<width
	values, bytes, times := numbers(seed, n, modulus), numbers(seed+1, n, 256), numbers(seed+2, n, 2)
	rare := numbers(seed+3, n, 8)
	for i := range rare {
		rare[i] /= 7
	}
	c, records := algos.Contract(m, p.mask(m)), rig.Mask(m, bb.Bob, 8, bytes)
	got = bb.Concat(m,
		algos.Evaluate(m, "arithmetic", c, rig.Mask(m, bb.Alice, width, values), rig.Mask(m, bb.Bob, 1, times)[0], algos.Arithmetic(width)),
		bb.Word{algos.Evaluate(m, "or", c, rig.Mask(m, bb.Bob, 1, rare)[0], nil, algos.Or())},
		algos.Evaluate(m, "difference", c, records, bb.Bit{}, treeDifference()),
		algos.Descend(m, "affine", c, records, treeAffine))
	return got, slices.Concat(
		p.evaluate(values, func(v int, a, b uint64) uint64 { return [2]uint64{a + b, a * b}[times[v]] % modulus }),
		p.evaluate(rare, func(_ int, a, b uint64) uint64 { return a | b }),
		p.evaluate(bytes, func(_ int, a, b uint64) uint64 { return (a - b) % 256 }),
		p.descend(bytes, treeAffinePlain))
}

func TestContractionAgreesWithBruteForce(t *testing.T) {
	for seed := range rig.Trials(45) {
		m, leaves := rig.Clear(seed), 1+seed/2+seed%4/3*seed
		got, want := treePasses(m, treeGrow(seed, leaves, seed%treeShapes), seed, 1+seed%7)
		check(t, m, got, want)
	}
}

func TestContractionBetweenTwoParties(t *testing.T) {
	p := treeGrow(1, 43, treeShapes-1)
	_, want := treePasses(bb.NewCounting(), p, 1, 32)
	got := treeGarbled(t, func(m bb.Machine) []uint64 {
		results, _ := treePasses(m, p, 1, 32)
		return rig.Unmask(m, results)
	})
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestContractRejectsOtherGraphs(t *testing.T) {
	for name, p := range map[string]treePlain{
		"no nodes":            {},
		"an even count":       {parent: []int{0, 0}, right: []int{0, 0}},
		"two left children":   {parent: []int{0, 0, 0}, right: []int{0, 0, 0}},
		"two right children":  {parent: []int{0, 0, 0}, right: []int{0, 1, 1}},
		"only children":       {parent: []int{0, 0, 1}, right: []int{0, 0, 1}},
		"four children":       {parent: []int{0, 0, 0, 0, 0}, right: []int{0, 0, 1, 0, 1}},
		"three roots":         {parent: []int{0, 1, 2}, right: []int{0, 0, 0}},
		"a cycle apart":       {parent: []int{0, 2, 1, 1, 2}, right: []int{0, 0, 0, 1, 1}},
		"no root":             {parent: []int{1, 2, 0}, right: []int{0, 0, 0}},
		"a parent too large":  {parent: []int{0, 0, 4}, right: []int{0, 0, 1}},
		"a lone node's stray": {parent: []int{1}, right: []int{0}},
	} {
		m, n := rig.Clear(1), len(p.parent)
		depths := algos.Descend(m, "add", algos.Contract(m, p.mask(m)), bb.Iota(m, n), algos.Add(bb.Width(n)))
		if m.Err() == nil || bb.Len(depths) != n {
			t.Errorf("%s: %d lanes and the error %v", name, bb.Len(depths), m.Err())
		}
	}
}

func TestContractionHidesTheShape(t *testing.T) {
	var first []bb.Step
	for shape := range treeShapes {
		m := rig.Clear(shape)
		treePasses(m, treeGrow(shape, 11, shape), shape, 4)
		// The sort's comparisons depend on its shuffle.
		trace := slices.DeleteFunc(m.Trace(), func(s bb.Step) bool { return s.Name == "compare" || s.Op == "open comparisons" })
		if shape == 0 {
			first = trace
		} else if !slices.Equal(trace, first) {
			t.Errorf("shape %d has a trace of its own", shape)
		}
	}
}

func TestContractionGrowth(t *testing.T) {
	if testing.Short() {
		t.Skip("it only counts")
	}
	for name, pass := range map[string]func(m bb.Machine, c *algos.Contraction, w bb.Word){
		"or": func(m bb.Machine, c *algos.Contraction, w bb.Word) { algos.Evaluate(m, "or", c, w[0], nil, algos.Or()) },
		"arithmetic": func(m bb.Machine, c *algos.Contraction, w bb.Word) {
			algos.Evaluate(m, "arithmetic", c, w[:32], w[32], algos.Arithmetic(32))
		},
		"descend": func(m bb.Machine, c *algos.Contraction, w bb.Word) {
			algos.Descend(m, "least", c, w, algos.Least(algos.Itself))
			if calls := m.Cost().Boxes["least"].Calls; 2*calls >= 3*int64(bb.Len(w)) {
				t.Errorf("%d calls of op for %d nodes", calls, bb.Len(w))
			}
		},
	} {
		t.Run(name, func(t *testing.T) {
			treeGrowth(t, func(m bb.Machine, n int) {
				input := func(width int) bb.Word { return bb.Input(m, bb.Bob, n-1, width, nil) }
				pass(m, algos.Contract(m, algos.Tree{Parent: input(bb.Width(n)), Right: input(1)[0]}), input(33))
			})
		})
	}
}
