package plane

import (
	"math"
	"testing"

	"github.com/smcgeo/smcgeo/internal/geometry/space"
)

func TestAuthalicLatitudeAgreesWithPROJ(t *testing.T) {
	// The northings, in metres, of +proj=cea +ellps=WGS84.
	northings := map[float64]float64{
		0.3: 33172.1352, 15: 1640222.7676, -30: -3171259.3155,
		45: 4489858.8869, 60: 5505099.6504, -75: -6145190.1935, 89: 6362907.3659, 90: 6363885.3319,
	}
	for latitude, want := range northings {
		sin, _ := SinCos(authalicLatitude(latitude))
		if got := sin * authalicRadius * authalicRadius / space.EquatorialRadius; math.Abs(got-want) > 0.002 {
			t.Errorf("at %v: got %.4f, want %.4f", latitude, got, want)
		}
	}
}
