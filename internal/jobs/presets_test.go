package jobs

import (
	"slices"
	"testing"

	"github.com/smcgeo/smcgeo/internal/join"
)

func TestNoPresetOffersAnOutputThatEscapesThePrivacyTest(t *testing.T) {
	for _, d := range definitions {
		if d.preset == nil {
			continue
		}
		for _, o := range d.preset.offers {
			if !slices.Contains(join.Outputs, o.output) {
				t.Errorf("%s offers the output %s, which is not in join.Outputs", d.job, o.output.Name)
			}
		}
	}
}
