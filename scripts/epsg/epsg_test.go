package main

import (
	"math"
	"testing"

	"github.com/smcgeo/smcgeo/internal/crs/geodesy"
)

func TestUnpackDegrees(t *testing.T) {
	for packed, want := range map[float64]float64{10.3: 10.5, -17.4: -17 - 40.0/60, 52.0922178: 52 + 9.0/60 + 22.178/3600, 0: 0} {
		if got := unpackDegrees(packed); math.Abs(got-want) > 1e-12 {
			t.Errorf("%v gave %v, want %v", packed, got, want)
		}
	}
}

func TestAreasMeetAcross180(t *testing.T) {
	fiji := geodesy.Area{West: 170, South: -20, East: -170, North: -10}
	western := geodesy.Area{West: -180, South: -90, East: 0, North: 90}
	if share := common(fiji, western).Size() / fiji.Size(); math.Abs(share-0.5) > 1e-12 {
		t.Errorf("the western hemisphere has %v of the area, want half", share)
	}
}
