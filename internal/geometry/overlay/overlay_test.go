package overlay

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

func area(coordinates ...float64) *Area {
	var ring []geo.Place
	for xy := range slices.Chunk(coordinates, 2) {
		ring = append(ring, geo.Place{X: xy[0], Y: xy[1]})
	}
	return NewArea([][]geo.Place{ring})
}

func rectangle(w, s, e, n float64) *Area { return area(w, s, w, n, e, n, e, s) }

func TestNest(t *testing.T) {
	square := func(from, to float64) Ring { return Ring{Area: rectangle(from, from, to, to)} }
	reversed := func(r Ring) Ring { return Ring{r.Area, true} }
	poking := Ring{Area: area(-0.01, 5, 4, 4, 4, 6)}
	notched := Ring{Area: area(0, 0, 0, 9, 4, 9, 5, 2, 6, 9, 9, 9, 9, 0)}
	for name, c := range map[string]struct {
		rings []Ring
		want  string
	}{
		"a hole wound wrongly, and first": {[]Ring{square(2, 3), square(0, 9)}, "[[1 0]]"},
		"an island in a lake":             {[]Ring{square(0, 9), square(1, 8), square(2, 7)}, "[[0 1] [2]]"},
		"an overlap":                      {[]Ring{square(0, 5), reversed(square(3, 9))}, "[[0] [1]]"},
		"a hole that touches":             {[]Ring{square(0, 9), {Area: area(0, 5, 5, 9, 9, 5, 5, 0)}}, "[[0 1]]"},
		"a hole just over the edge":       {[]Ring{square(0, 9), reversed(poking)}, "[[0 1]]"},
		"a part just over the edge":       {[]Ring{square(0, 9), poking}, "[[0] [1]]"},
		"only its vertices inside":        {[]Ring{notched, {Area: rectangle(1, 5, 8, 6)}}, "[[0] [1]]"},
		"a thin band":                     {[]Ring{reversed(square(0.001, 8.999)), square(0, 9)}, "[[1 0]]"},
		"a polygon twice":                 {[]Ring{square(0, 9), square(1, 2), square(0, 9), square(1, 2)}, "[[0 1]]"},
		"an island that fills a lake":     {[]Ring{square(0, 9), reversed(square(1, 2)), square(1, 2)}, "[[0 1] [2]]"},
	} {
		if got := fmt.Sprint(Nest(c.rings)); got != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}

// Small whole coordinates make the rectangles touch, cross and repeat often.
func TestOverlapOfRectangles(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	random := func() *Area {
		w, s := float64(r.IntN(4)), float64(r.IntN(4))
		return rectangle(w, s, w+float64(1+r.IntN(4)), s+float64(1+r.IntN(4)))
	}
	for range 2000 {
		a, b := random(), random()
		if got, want := Overlap([]*Area{a, b}), a.box.grown(-0.25).meets(b.box.grown(-0.25)); got != want {
			t.Fatalf("%v and %v: got %t", a.rings, b.rings, got)
		}
	}
}

func TestAnIslandDoesNotOverlapItsLake(t *testing.T) {
	holed := NewArea(slices.Concat(rectangle(0, 0, 9, 9).rings, rectangle(2, 2, 7, 7).rings))
	for island, want := range map[*Area]bool{rectangle(3, 3, 4, 4): false, rectangle(2, 2, 7, 7): false, rectangle(1, 1, 8, 8): true} {
		if got := Overlap([]*Area{holed, island}); got != want {
			t.Errorf("%v: got %t", island.rings, got)
		}
	}
}
