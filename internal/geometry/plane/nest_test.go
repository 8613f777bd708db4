package plane

import (
	"reflect"
	"testing"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

func TestNestFindsHolesAndIslands(t *testing.T) {
	left := func(lo, hi uint32) []geo.Point {
		return []geo.Point{{X: lo, Y: lo}, {X: hi, Y: lo}, {X: hi, Y: hi}, {X: lo, Y: hi}}
	}
	right := func(lo, hi uint32) []geo.Point {
		return []geo.Point{{X: lo, Y: hi}, {X: hi, Y: hi}, {X: hi, Y: lo}, {X: lo, Y: lo}}
	}
	closed := append(left(20, 23), geo.Point{X: 20, Y: 20})
	got := Nest([][]geo.Point{left(4, 5), left(2, 8), closed, right(0, 10), {{X: 1}, {X: 2}}})
	if want := [][][]geo.Point{{left(0, 10), right(2, 8)}, {left(20, 23)}, {left(4, 5)}}; !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestNestKeepsAreasApart(t *testing.T) {
	outer := [][]geo.Point{{{}, {X: 9}, {Y: 9}}}
	inner := [][]geo.Point{{{X: 1, Y: 1}, {X: 2, Y: 1}, {X: 1, Y: 2}}}
	if got := Nest(inner, outer); len(got) != 2 {
		t.Errorf("got %v, want two polygons", got)
	}
}
