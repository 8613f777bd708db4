package load

import (
	"testing"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

func TestASampleIsTakenAtEvenSteps(t *testing.T) {
	var s sample
	for i := range 1000 {
		s.add(geo.Place{X: float64(i)})
	}
	if len(s.places) != 250 {
		t.Fatalf("it has %d places, want 250", len(s.places))
	}
	for i, place := range s.places {
		if place.X != float64(4*i) {
			t.Fatalf("place %d is number %v, want %d", i, place.X, 4*i)
		}
	}
}
