package waksman

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestANetworkGivesThePermutation(t *testing.T) {
	dice := rand.New(rand.NewPCG(1, 2))
	for trial := range 3000 {
		n := trial % 150
		from, lanes := make([]int32, n), make([]int32, n)
		for i, j := range dice.Perm(n) {
			from[i], lanes[i] = int32(j), int32(i)
		}
		network, at := Network(n, from), 0
		for i, j := range network.Pairs {
			if network.Crossed.At(at) == 1 {
				lanes[i], lanes[j] = lanes[j], lanes[i]
			}
			at++
		}
		if at != network.Count || !slices.Equal(lanes, from) {
			t.Fatalf("%d of %d switches gave %v, want %v", at, network.Count, lanes, from)
		}
	}
}
