package svgmap

import (
	"encoding/xml"
	"errors"
	"io"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

// render returns the SVG of m and its texts, having checked that it is
// well-formed, finite, and made of nothing but drawing.
func render(t *testing.T, m Map) (svg string, texts []string) {
	t.Helper()
	var out strings.Builder
	if err := m.Write(&out); err != nil {
		t.Fatal(err)
	}
	if strings.Contains(out.String(), "NaN") || strings.Contains(out.String(), "Inf") || strings.Contains(out.String(), "%!") {
		t.Fatalf("a number is broken:\n%s", &out)
	}
	for decoder := xml.NewDecoder(strings.NewReader(out.String())); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return out.String(), texts
		} else if err != nil {
			t.Fatal(err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			if !slices.Contains([]string{"svg", "title", "desc", "clipPath", "g", "rect", "path", "text"}, token.Name.Local) {
				t.Fatalf("unexpected element %s", token.Name.Local)
			}
		case xml.CharData:
			texts = append(texts, string(token))
		}
	}
}

func dots(places ...geo.Place) Marks {
	var marks []Mark
	for _, p := range places {
		marks = append(marks, Mark{At: p})
	}
	return Marks{Legend: "dots", Each: slices.Values(marks)}
}

func TestTextStaysText(t *testing.T) {
	for text, want := range map[string]string{
		"007 Zoë":                 "007 Zoë",
		`</text><script>&"'%d]]>`: `</text><script>&"'%d]]>`,
		"\x00\x1b[2J\u202e":       `\x00\x1b[2J\u202e`,
		"\xff\uffff":              "\ufffd\ufffd",
	} {
		_, texts := render(t, Map{Title: text, Subtitle: text, System: text, CRS: geo.Planar, Layers: []Layer{
			Marks{Legend: text, Symbol: Diamond, Each: slices.Values([]Mark{{Name: text}})},
		}})
		// The title and subtitle appear twice each, and so does a name, for its halo.
		if n := len(slices.DeleteFunc(texts, func(s string) bool { return s != want })); n != 8 {
			t.Errorf("%q appears %d times as %q, want 8", text, n, want)
		}
	}
}

func TestScaleAndGraticule(t *testing.T) {
	ring := Outline{Corners: []geo.Place{{X: -120, Y: 70}, {X: 0, Y: 70}, {X: 120, Y: 70}}}
	for name, c := range map[string]struct {
		m    Map
		want []string
	}{
		"nothing":    {Map{CRS: geo.LonLat, Layers: []Layer{dots(), Outline{}}}, []string{"No places to show"}},
		"one point":  {Map{CRS: geo.LonLat, Layers: []Layer{dots(geo.Place{X: 6, Y: 53})}}, []string{"200 m", "6°E", "53°N"}},
		"at a pole":  {Map{CRS: geo.LonLat, Layers: []Layer{dots(geo.Place{Y: -90})}}, []string{"200 m", "90°S"}},
		"planar":     {Map{CRS: geo.Planar, System: "EPSG:27700", Layers: []Layer{dots(geo.Place{}, geo.Place{X: 9000})}}, []string{"1,000 units", "EPSG:27700"}},
		"across 180": {Map{CRS: geo.LonLat, Layers: []Layer{dots(geo.Place{X: 179.5}, geo.Place{X: -179.5})}}, []string{"20 km", "180°", "179.8°W"}},
		"flat across 180": {
			Map{CRS: geo.LonLat, Layers: []Layer{Outline{Corners: []geo.Place{{X: -179.5}, {X: 179.5}}}}}, []string{"5,000 km", "0°"},
		},
		"round a pole": {Map{CRS: geo.LonLat, GreatCircles: true, Layers: []Layer{ring}}, []string{"along the meridians", "80°N"}},
	} {
		_, texts := render(t, c.m)
		for _, want := range c.want {
			if !slices.Contains(texts, want) {
				t.Errorf("%s: no %q in %q", name, want, texts)
			}
		}
	}
}

func TestADegreeOfLongitudeShrinks(t *testing.T) {
	sw, ne := geo.Place{X: 179.5, Y: 59.5}, geo.Place{X: -179.5, Y: 60.5}
	v := newView(&Map{CRS: geo.LonLat, Layers: []Layer{dots(sw, ne)}})
	a, b := v.at(sw), v.at(ne)
	if aspect := (b.x - a.x) / (a.y - b.y); math.Abs(aspect-0.5) > 1e-9 {
		t.Errorf("a square degree at 60°N is %g as wide as it is high, want 0.5", aspect)
	}
}

func TestDensityLeavesOutTheChildren(t *testing.T) {
	square := func(side float64) geo.Box { return geo.Box{Max: geo.Place{X: side, Y: side}} }
	layer := Density{Legend: "Nests", Each: slices.Values([]Node{{square(4), 46, -1}, {square(2), 40, 0}})}
	m := Map{CRS: geo.Planar, Layers: []Layer{layer}}
	patches := layer.patches(&canvas{m: &m, view: newView(&m)})
	if len(patches) != 2 || patches[0].density() != 0.5 || patches[1].density() != 10 {
		t.Errorf("patches %v, want densities 0.5 and 10", patches)
	}
	if svg, _ := render(t, m); !regexp.MustCompile(`(?s)` + shades[0] + `.*` + shades[len(shades)-1] + `.*Nests per square unit`).MatchString(svg) {
		t.Errorf("want a pale box, a dark one and their legend:\n%s", svg)
	}
}

func TestSizeIsBounded(t *testing.T) {
	if testing.Short() {
		t.Skip("it draws many points")
	}
	const n = 300_000
	grid, err := geo.NewGrid(geo.Planar, 1, nil)
	if err != nil {
		t.Fatal(err)
	}
	random, scatter := rand.New(rand.NewPCG(1, 2)), NewScatter()
	point := func() geo.Point { return geo.Point{X: random.Uint32(), Y: random.Uint32()} }
	var links []Link
	for i := range n {
		scatter.Add(point())
		if i < 2*maxLinks {
			links = append(links, Link{grid.Place(point()), grid.Place(point())})
		}
	}
	total := 0
	for _, p := range scatter.points.kept {
		total += p.weight
	}
	if kept := len(scatter.points.kept); kept > 1<<18 || total != n {
		t.Errorf("%d points stand for %d, want at most 2^18 for %d", kept, total, n)
	}
	svg, _ := render(t, Map{CRS: geo.Planar, Layers: []Layer{scatter.Layer(grid, "dots"), Links{Each: slices.Values(links)}}})
	if drawn := strings.Count(svg, "h.01"); len(svg) > 1_500_000 || drawn < maxDots/4 {
		t.Errorf("%d dots in %d bytes", drawn, len(svg))
	}
}
