package geopackage

import (
	"math"
	"testing"

	"github.com/smcgeo/smcgeo/internal/input/source"
)

func TestCellsHaveTypes(t *testing.T) {
	for _, c := range []struct {
		value  any
		single bool
		want   string
		typ    source.Type
	}{
		{1.0, false, "1", source.Number}, {int64(-7), false, "-7", source.Number}, {"1.0", false, "1.0", source.Text},
		{float64(float32(19.99)), true, "19.99", source.Number}, {0.123456789012, true, "0.123456789012", source.Number},
		{nil, false, "", source.Text}, {math.Inf(1), false, "+Inf", source.Text},
	} {
		got := cell{single: c.single, text: []byte("earlier"), typ: source.Number}
		if err := got.Scan(c.value); err != nil || string(got.text) != c.want || got.typ != c.typ {
			t.Errorf("%v: got %q of type %d, %v", c.value, got.text, got.typ, err)
		}
	}
}
