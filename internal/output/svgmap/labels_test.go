package svgmap

import (
	"fmt"
	"slices"
	"testing"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

func TestTheCommonestLabelsAreNamed(t *testing.T) {
	const common = "z</text>\x1b"
	var places []Labelled
	for i := range 20 {
		places = append(places, Labelled{At: geo.Place{X: float64(i)}, Labels: []string{fmt.Sprintf("rare-%02d", i), common}})
	}
	_, texts := render(t, Map{Layers: []Layer{Labels{Legend: "Near", Each: slices.Values(places)}}})
	for _, want := range []string{`z</text>\x1b`, "rare-10", "9 more", "Several at one point"} {
		if !slices.Contains(texts, want) {
			t.Errorf("the legend lacks %q: %q", want, texts)
		}
	}
}

func TestEveryLookDiffers(t *testing.T) {
	paths := map[string]bool{}
	for l := range sharedLook + 1 {
		paths[l.path(5, pixel{})] = true
	}
	if len(paths) != int(sharedLook)+1 {
		t.Errorf("only %d looks differ", len(paths))
	}
}
