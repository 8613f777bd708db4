package sample

import (
	"bytes"
	"encoding/csv"
	"math"
	"strconv"
	"testing"
)

func TestTracks(t *testing.T) {
	ids := map[string]bool{}
	tracks := Tracks{Fixes: FixesPerBird, NamesBirds: true}
	for _, team := range []func() []byte{tracks.Alice, tracks.Bob} {
		if !bytes.Equal(team(), team()) {
			t.Error("two calls differ")
		}
		records, err := csv.NewReader(bytes.NewReader(team())).ReadAll()
		if err != nil {
			t.Fatal(err)
		}
		for _, fix := range records[1:] {
			ids[fix[0]] = true
			for i, coast := range []float64{6.2, 53.5} {
				if v, err := strconv.ParseFloat(fix[2+i], 64); err != nil || math.Abs(v-coast) > 0.3 {
					t.Fatalf("%q has left the coast", fix)
				}
			}
		}
	}
	if want := 6 * FixesPerBird; len(ids) != want {
		t.Errorf("%d distinct ids, want %d", len(ids), want)
	}
}
