package column

import (
	"math/rand/v2"
	"reflect"
	"testing"
)

func TestGatherAllAgreesWithGather(t *testing.T) {
	dice := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		lanes, n := 1+dice.IntN(300), dice.IntN(300)
		rule := &Rule{From: make([]int32, n)}
		for i := range rule.From {
			rule.From[i] = dice.Int32N(int32(lanes))
		}
		cols := make([]*Column, dice.IntN(200))
		for i := range cols {
			cols[i] = &Column{Lanes: lanes, Form: Form(dice.IntN(int(Wired)))}
			if cols[i].Form != Constant {
				cols[i].Bits = Split(lanes, 1, func(int) uint64 { return dice.Uint64() })[0]
			}
		}
		for i, got := range GatherAll(cols, n, rule) {
			if want := cols[i].Gather(n, rule); !reflect.DeepEqual(got, want) {
				t.Fatalf("column %d of %d is %+v, want %+v", i, len(cols), got, want)
			}
		}
	}
}
