package silent

import (
	"go/ast"
	"go/parser"
	"go/token"
	"math"
	"slices"
	"testing"
	"unsafe"

	"github.com/smcgeo/smcgeo/internal/engine/column"
	"github.com/smcgeo/smcgeo/internal/engine/lpn"
	"github.com/smcgeo/smcgeo/pkg/protocol/internal/kernel"
)

// twoRounds is all that the first two rounds hand out.
const twoRounds = 2089*512 + 2503*1024

// uniform fails if counts are over six standard deviations of chi-squared from even.
func uniform(t *testing.T, what string, counts []int) {
	t.Helper()
	var total, chi float64
	for _, c := range counts {
		total += float64(c)
	}
	mean, freedom := total/float64(len(counts)), float64(len(counts)-1)
	for _, c := range counts {
		chi += (float64(c) - mean) * (float64(c) - mean) / mean
	}
	if !(math.Abs(chi-freedom) < 6*math.Sqrt(2*freedom)) {
		t.Errorf("%s: chi-squared is %.0f with %.0f degrees of freedom", what, chi, freedom)
	}
}

// The noise is what the receiver's outputs have beyond the encoded secret.
func TestNoiseIsOneUniformPlaceABlock(t *testing.T) {
	d := newDeal(9)
	var tree record
	places := map[int][]int{512: make([]int, 512), 1024: make([]int, 1024)}
	d.receive(t, spyOn(func(r record) { tree = r }), twoRounds, func(_, first int, labels []label) {
		var noisy []int
		for i, l := range labels {
			if l != tree.encoded[i] {
				noisy = append(noisy, i)
			}
		}
		if len(noisy) != 1 {
			t.Fatalf("the block at %d has the noise %v", first, noisy)
		}
		places[len(labels)][noisy[0]]++
		if set := lpn.SetOf(0); len(labels) == set.Leaves() {
			at := set.Secret + first/set.Leaves()*set.Depth
			if want := d.choices.Cut(at, at+set.Depth)[0]; noisy[0] != int(want) {
				t.Fatalf("the block at %d has its noise at %d, and its own choices say %d", first, noisy[0], want)
			}
		}
	})
	uniform(t, "the first round", places[512])
	uniform(t, "the second round", places[1024])
}

func TestChoicesAreUnbiased(t *testing.T) {
	bytes := make([]int, 256)
	newDeal(10).receive(t, kernel.Best(), twoRounds, func(_, _ int, labels []label) {
		for eight := range slices.Chunk(labels, 8) {
			var b uint64
			for _, l := range eight {
				b = b<<1 | l.Colour()
			}
			bytes[b]++
		}
	})
	uniform(t, "eight choices in a row", bytes)
}

// Without σ or the feed-forward, the receiver could invert AES on a child and
// find delta. So a tree is grown again here from its definition.
func TestTreesUseTheCircularCorrelationRobustHash(t *testing.T) {
	d := newDeal(11)
	tree := d.firstTree(t)
	aes, level := kernel.NewCipher(tree.treeKey), tree.root[:]
	if level[0].Xor(level[1]) != d.delta {
		t.Fatal("the first level does not sum to delta")
	}
	for n := 2; n < len(tree.leaves); n *= 2 {
		for j, x := range level[:n] {
			in := label{Lo: x.Hi ^ uint64(n+j), Hi: x.Hi ^ x.Lo}
			out := []label{in}
			aes.Encrypt(column.Bytes(out), column.Bytes(out))
			hash := out[0].Xor(in)
			level = append(level, hash)
			level[j] = x.Xor(hash)
		}
	}
	if !slices.Equal(level, tree.leaves) {
		t.Error("the leaves are not those of the definition")
	}
}

// A tracer notes the memory of each call, counted from that of the first.
type tracer struct {
	kernel.Kernel
	origin uintptr
	trace  [][2]uintptr
}

func (k *tracer) note(x []label) {
	at := uintptr(unsafe.Pointer(&x[0]))
	if k.trace == nil {
		k.origin = at
	}
	k.trace = append(k.trace, [2]uintptr{at - k.origin, uintptr(len(x))})
}

func (k *tracer) Branch(nodes []label) label          { k.note(nodes); return k.Kernel.Branch(nodes) }
func (k *tracer) AddAt(x []label, at uint64, d label) { k.note(x); k.Kernel.AddAt(x, at, d) }

func TestTheReceiversCallsDoNotDependOnItsSecrets(t *testing.T) {
	trace := func(d deal) [][2]uintptr {
		k := &tracer{Kernel: kernel.Best().New()}
		d.receive(t, kernel.Choice{New: func() kernel.Kernel { return k }}, 1<<13, discard)
		return k.trace
	}
	if a, b := trace(newDeal(12)), trace(newDeal(13)); len(a) == 0 || !slices.Equal(a, b) {
		t.Error("two receivers worked on different memory")
	}
}

// What a trace of the kernel cannot show is read off the source.
func TestNoIndexOrBranchNamesTheNoise(t *testing.T) {
	for _, name := range []string{"tree.go", "worker.go"} {
		files := token.NewFileSet()
		file, err := parser.ParseFile(files, name, nil, 0)
		if err != nil {
			t.Fatal(err)
		}
		mentions := 0
		ast.PreorderStack(file, nil, func(n ast.Node, stack []ast.Node) bool {
			if id, ok := n.(*ast.Ident); !ok || !slices.Contains([]string{"place", "noise", "Colour"}, id.Name) {
				return true
			}
			mentions++
			for _, outer := range slices.Backward(stack) {
				switch outer.(type) {
				case *ast.BlockStmt:
					return true
				case *ast.IndexExpr, *ast.SliceExpr, *ast.IfStmt, *ast.ForStmt, *ast.RangeStmt, *ast.SwitchStmt, *ast.CaseClause:
					t.Errorf("%s: an index or a branch depends on the noise", files.Position(n.Pos()))
				}
			}
			return true
		})
		if mentions == 0 {
			t.Errorf("%s no longer has the names that this test follows", name)
		}
	}
}
