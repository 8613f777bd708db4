package waksman

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestProgramGivesThePermutation(t *testing.T) {
	dice := rand.New(rand.NewPCG(1, 2))
	for trial := range 3000 {
		n := trial % 150
		from, lanes := make([]int32, n), make([]int32, n)
		for i, j := range dice.Perm(n) {
			from[i], lanes[i] = int32(j), int32(i)
		}
		crossed, at := Program(from), 0
		err := Walk(n, func(r Run) error {
			for k := range r.Count {
				if crossed.At(at+k) == 1 {
					lanes[r.I+k], lanes[r.J+k] = lanes[r.J+k], lanes[r.I+k]
				}
			}
			at += r.Count
			return nil
		})
		if err != nil || at != Switches(n) || !slices.Equal(lanes, from) {
			t.Fatalf("%d of %d switches gave %v, want %v (error %v)", at, Switches(n), lanes, from, err)
		}
	}
}
