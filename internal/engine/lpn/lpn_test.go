package lpn

import (
	"math"
	"math/rand/v2"
	"testing"
)

// The figures are those of the page that rates the sets.
func TestTheSetsAreThePublishedOnes(t *testing.T) {
	const unusedCheck = 128
	for round, want := range [][2]int{{1_228_800, Base}, {2_867_200, 159_200}, {7_782_400, 304_072}, {7_782_400, 304_072}} {
		set := SetOf(round)
		if got := [2]int{set.Trees * set.Leaves(), set.Needs() + unusedCheck}; got != want || set.Secret != 128*set.Leaves() {
			t.Errorf("round %d has %+v, with outputs and stock %v, want %v", round, set, got, want)
		}
	}
}

func TestASmallJobPaysForItsTreesAlone(t *testing.T) {
	const tree, open, kept = 9 * 16, 2089, 311
	var s Schedule
	for _, step := range [][2]int{{0, 0}, {64, tree}, {448, 0}, {576, 2 * tree}, {open*512 - 1088, (open - 3) * tree}, {0, 0}, {64, kept*tree + 10*16}} {
		if got := s.Take(step[0]); got != step[1] {
			t.Fatalf("%d OTs took %d bytes, want %d", step[0], got, step[1])
		}
	}
}

func TestEveryTreeComesOnceHoweverTheOTsAreAskedFor(t *testing.T) {
	dice := rand.New(rand.NewPCG(1, 2))
	var s, whole Schedule
	var round, tree, total, bytes int
	for range 2000 {
		n := 64 * dice.IntN(1<<dice.IntN(20))
		total += n
		s.Walk(n, func(span Span) {
			set := SetOf(round)
			if span.Round != round || span.First != tree || span.Count < 1 || span.Kept != (tree+span.Count == set.Trees) {
				t.Fatalf("%+v follows tree %d of round %d", span, tree, round)
			}
			tree, bytes = tree+span.Count, bytes+span.Bytes()
			if span.Kept {
				if round, tree = round+1, 0; span.Count*set.Leaves() < SetOf(round).Needs() {
					t.Fatalf("%+v keeps too little", span)
				}
			}
		})
	}
	if got := whole.Take(total); got != bytes || whole != s {
		t.Errorf("at once: %d bytes and %+v; in steps: %d and %+v", got, whole, bytes, s)
	}
	if bits := 8 * float64(bytes) / float64(total); math.Abs(bits-0.72) > 0.01 {
		t.Errorf("%d OTs took %.3f bits each", total, bits)
	}
}
