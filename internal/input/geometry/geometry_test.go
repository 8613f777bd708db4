package geometry

import (
	"fmt"
	"slices"
	"testing"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

func TestWKT(t *testing.T) {
	for text, want := range map[string]string{
		"POINT EMPTY":                                        "{ []}",
		"MULTIPOINT M (1 2 9, EMPTY)":                        "{point [{1 2}]}",
		"POLYGON ((0 0,1 0,0 1,0 0))":                        "{polygon [{0 0} {1 0} {0 1} {0 0}]}",
		"GEOMETRYCOLLECTION (POINT (1 2), LINESTRING EMPTY)": "{point [{1 2}]}",
	} {
		var g Geometry
		if err := g.AddWKT([]byte(text)); fmt.Sprintf("{%s %v}", g.Kind, g.Vertices) != want || err != nil {
			t.Errorf("%s gave %v, %v", text, g, err)
		}
	}
}

func FuzzWKT(f *testing.F) {
	for _, seed := range []string{
		"POINT ZM (1 2 3 4)", "MULTIPOINT (EMPTY, (1 2))", "MULTIPOLYGON (EMPTY, ((0 0, 1 0, 1 1, 0 0)), EMPTY)",
		"GEOMETRYCOLLECTION M (MULTIPOLYGON (EMPTY), MULTILINESTRING M ((1 2 3, 4 5 6)), GEOMETRYCOLLECTION EMPTY)",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		g := Geometry{KeepParts: true}
		if g.AddWKT([]byte(text)) != nil || g.Kind != Polygon || g.Mixed {
			return
		}
		var joined []geo.Place
		for ring := range g.Rings() {
			joined = append(joined, ring.Vertices...)
		}
		if !slices.Equal(joined, g.Vertices) {
			t.Errorf("%q has the vertices %v, but its rings have %v", text, g.Vertices, joined)
		}
	})
}

func FuzzHex(f *testing.F) {
	const vertex = "000000000000F03F0000000000000040"
	for _, seed := range []string{"0101000000" + vertex, "0104000020E6100000010000000101000000" + vertex, "01020000C001000000" + vertex + vertex} {
		body, _, _ := FromHex([]byte(seed))
		f.Add(body)
	}
	f.Fuzz(func(t *testing.T, body []byte) {
		var g Geometry
		if g.AddWKB(body) == nil && (16*len(g.Vertices) > len(body) || !IsGeometry(fmt.Appendf(nil, "%x", body))) {
			t.Errorf("%x gave %d vertices, or is not known as a geometry", body, len(g.Vertices))
		}
	})
}
