package space_test

import (
	"math"
	"testing"

	"github.com/smcgeo/smcgeo/internal/geometry/space"
	"github.com/smcgeo/smcgeo/internal/testing/geodesics"
)

func TestGeodesicsAgreeWithPROJ(t *testing.T) {
	for _, want := range geodesics.ByPROJ(t) {
		there, back := space.Geodesic(want.From, want.To), space.Geodesic(want.To, want.From)
		if !(math.Abs(there-want.Metres) <= 0.0002 && math.Abs(back-want.Metres) <= 0.0002) {
			t.Errorf("%+v: got %.5f there and %.5f back", want, there, back)
		}
	}
}

func BenchmarkGeodesic(b *testing.B) {
	all := geodesics.ByPROJ(b)
	for i := 0; b.Loop(); i++ {
		space.Geodesic(all[i%len(all)].From, all[i%len(all)].To)
	}
}
