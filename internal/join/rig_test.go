package join

import (
	"testing"

	"github.com/smcgeo/smcgeo/internal/disclosure"
	"github.com/smcgeo/smcgeo/internal/join/measure"
	"github.com/smcgeo/smcgeo/internal/record"
	"github.com/smcgeo/smcgeo/internal/testing/rig"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// Alice has the sites of these tests, and Bob the points, on a grid of 8 by 8 cells.
const (
	holder, asker = bb.Alice, bb.Bob
	gridSide      = 8
)

// questionOf returns that of a match and an output, for one party.
func questionOf(tb testing.TB, match *Match, output *Output, to bb.Party) Question {
	grid, err := geo.NewGrid(geo.Planar, 1, &geo.Box{Max: geo.Place{X: gridSide - 1, Y: gridSide - 1}})
	if err != nil {
		tb.Fatal(err)
	}
	q := Question{Match: match, Output: output, Asks: []Ask{{asker, []bb.Party{to}}}, Space: measure.Plane(grid), Round: 2}
	if !match.HasZones {
		q.Distances = []float64{2}
	}
	return q
}

// siteAt returns a site of a match's. A zone is the square of 4 by 4 steps that starts there.
func siteAt(match *Match, row int, at geo.Point) *record.Record {
	r := &record.Record{Row: row, ID: []byte{'a' + byte(row)}, Point: at}
	if match.HasZones {
		x, y := min(at.X+4, gridSide-1), min(at.Y+4, gridSide-1)
		r.Outline = &record.Outline{Polygons: [][][]geo.Point{{{at, {X: x, Y: at.Y}, {X: x, Y: y}, {X: at.X, Y: y}}}}}
	}
	return r
}

// prepare gives j the records of both parties, and returns their shapes.
func prepare(tb testing.TB, j *Join, records [2][]*record.Record, fixed [2]disclosure.Shape) (shapes [2]disclosure.Shape, err error) {
	for _, p := range []bb.Party{holder, asker} {
		for _, r := range records[p] {
			if err := j.Add(p, r); err != nil {
				return shapes, err
			}
		}
		if shapes[p], err = j.Prepare(tb.Context(), p, fixed[p]); err != nil {
			return shapes, err
		}
	}
	return shapes, nil
}

// inTheClear returns the result of the one member of the audience, and the machine that made it.
func inTheClear(tb testing.TB, seed int, j *Join, shapes [2]disclosure.Shape) (Result, bb.Clear) {
	m := rig.Clear(seed)
	outcomes := j.Run(m, shapes)
	if err := m.Err(); err != nil {
		tb.Fatal(err)
	}
	return outcomes[j.Asks[0].Audience[0]](), m
}
