package catalog

import (
	"bytes"
	"flag"
	"fmt"
	"math/big"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/smcgeo/smcgeo/internal/testing/rig"
	"github.com/smcgeo/smcgeo/pkg/algos/hull/convex"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

var update = flag.Bool("update", false, "rewrite the files in circuits/")

const folder = "../../circuits"

func bristol(t *testing.T, e Entry) []byte {
	var text bytes.Buffer
	if err := e.Circuit.WriteBristol(&text); err != nil {
		t.Fatal(err)
	}
	return text.Bytes()
}

func TestFilesAreCurrent(t *testing.T) {
	for _, e := range All() {
		path, want := filepath.Join(folder, e.Name+".bristol"), bristol(t, e)
		if *update {
			if err := os.WriteFile(path, want, 0o644); err != nil {
				t.Fatal(err)
			}
		}
		if got, err := os.ReadFile(path); err != nil || !bytes.Equal(got, want) {
			t.Errorf("%s is out of date (error %v): run make generate", path, err)
		}
	}
}

// The README's table is the record of the AND counts, so a change in cost shows
// in every diff.
func TestReadmeHasTheANDCounts(t *testing.T) {
	readme, err := os.ReadFile(filepath.Join(folder, "README.md"))
	if err != nil {
		t.Fatal(err)
	}
	limits := map[string]int{"comparator": 32, "orientation": 4500}
	for _, e := range All() {
		if row := fmt.Sprintf("| `%s.bristol` | %d |", e.Name, e.Circuit.ANDs()); !bytes.Contains(readme, []byte(row)) {
			t.Errorf("the README lacks the row %s", row)
		}
		if limit, ok := limits[e.Name]; ok && e.Circuit.ANDs() > limit {
			t.Errorf("%s has %d AND gates, over its limit of %d", e.Name, e.Circuit.ANDs(), limit)
		}
	}
}

// evaluate runs a Bristol file on 32-bit words, and insists on the dialect.
func evaluate(t *testing.T, text []byte, words []uint32) *big.Int {
	var gates, wires, first, second, outputs int
	if _, err := fmt.Sscanf(string(text), "%d %d\n2 %d %d\n1 %d\n\n", &gates, &wires, &first, &second, &outputs); err != nil {
		t.Fatal(err)
	}
	lines := strings.Split(string(text), "\n")[4:]
	if len(lines) != gates+1 || lines[gates] != "" || wires != first+second+gates {
		t.Fatalf("%d lines for %d gates and %d wires", len(lines), gates, wires)
	}
	value := map[string]uint{}
	for i := range first + second {
		value[strconv.Itoa(i)] = uint(words[i/32] >> (i % 32) & 1)
	}
	read := func(wire string) uint {
		v, ok := value[wire]
		if !ok {
			t.Fatalf("wire %s is read before it is assigned", wire)
		}
		return v
	}
	for _, line := range lines[:gates] {
		switch f := strings.Fields(line); f[0] + f[1] + f[len(f)-1] {
		case "21XOR":
			value[f[4]] = read(f[2]) ^ read(f[3])
		case "21AND":
			value[f[4]] = read(f[2]) & read(f[3])
		case "11INV":
			value[f[3]] = read(f[2]) ^ 1
		default:
			t.Fatalf("the gate %q is outside the dialect", line)
		}
	}
	out := new(big.Int)
	for i := range wires {
		if bit := read(strconv.Itoa(i)); i >= wires-outputs {
			out.SetBit(out, i-wires+outputs, bit)
		}
	}
	return out
}

// classify is the OvL rule on big integers: 1 for hidden, 2 for kept, 0 for X.
func classify(e0, e1, d0, d1, f0, f1 geo.Point) uint64 {
	type vector [2]int64
	between := func(p, q geo.Point, dummy int64) vector {
		if p == q {
			return vector{0, dummy}
		}
		return vector{int64(q.X) - int64(p.X), int64(q.Y) - int64(p.Y)}
	}
	mul := func(a, b *big.Int) *big.Int { return new(big.Int).Mul(a, b) }
	cross := func(u, v vector) *big.Int {
		return new(big.Int).Sub(mul(big.NewInt(u[0]), big.NewInt(v[1])), mul(big.NewInt(u[1]), big.NewInt(v[0])))
	}
	if convex.Orient(e0, e1, d1) >= 0 || convex.Orient(e0, e1, f0) >= 0 {
		return 1
	}
	e, d, f := between(e0, e1, 0), between(d0, d1, 1), between(f0, f1, -1)
	gap := cross(f, between(d1, f0, 0))
	height := mul(gap, cross(e, d)).Cmp(mul(cross(between(e0, d1, 0), e), cross(f, d)))
	if gap.Sign() == 0 || height < 0 || height == 0 && f0 == f1 {
		return 2
	}
	return 0
}

func TestFilesComputeWhatTheReadmeSays(t *testing.T) {
	number := new(big.Int).SetUint64
	square := func(a, b uint32) *big.Int { d := uint64(max(a, b) - min(a, b)); return new(big.Int).SetUint64(d * d) }
	at := func(w []uint32, i int) geo.Point { return geo.Point{X: w[2*i], Y: w[2*i+1]} }
	wants := map[string]func(w []uint32) *big.Int{
		"comparator": func(w []uint32) *big.Int { return number((uint64(w[0]) - uint64(w[1])) >> 63) },
		"distance":   func(w []uint32) *big.Int { return new(big.Int).Add(square(w[0], w[2]), square(w[1], w[3])) },
		"minmax":     func(w []uint32) *big.Int { return number(uint64(max(w[0], w[1]))<<32 | uint64(min(w[0], w[1]))) },
		"multiplier": func(w []uint32) *big.Int { return number(uint64(w[0]) * uint64(w[1])) },
		"orientation": func(w []uint32) *big.Int {
			return number([]uint64{2, 0, 1}[1+convex.Orient(at(w, 0), at(w, 1), at(w, 2))])
		},
		"ovl": func(w []uint32) *big.Int {
			return number(classify(at(w, 0), at(w, 1), at(w, 2), at(w, 3), at(w, 4), at(w, 5)))
		},
	}
	for _, e := range All() {
		dice, text := rig.Dice(1), bristol(t, e)
		for trial := range rig.Trials(20) {
			words := make([]uint32, 16)
			for i := range words {
				if words[i] = dice.Uint32(); trial%2 == 0 {
					words[i] = -(words[i] & 1)
				}
			}
			if got, want := evaluate(t, text, words), wants[e.Name](words); got.Cmp(want) != 0 {
				t.Fatalf("%s of %v is %v, want %v", e.Name, words, got, want)
			}
		}
	}
}
