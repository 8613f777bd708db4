package jobs

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/smcgeo/smcgeo/internal/geometry/plane"
	"github.com/smcgeo/smcgeo/internal/halt"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/record"
	"github.com/smcgeo/smcgeo/internal/units"
	"github.com/smcgeo/smcgeo/pkg/algos/hull"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// Hull is the convex hull of both parties' points. It reveals RevealOwn, which of a
// party's points are corners; RevealAll, every corner; RevealCount, their number; or
// RevealArea.
const Hull Job = "hull"

var hullJob = definition{
	job: Hull,
	reveals: []reveal{
		{name: RevealOwn, discloses: always(disclosure{
			learns: "which of its own points are corners of the joint hull, and so in which directions yours reach past them",
			hides:  hidesCountAndNames,
		})},
		{name: RevealAll, discloses: always(disclosure{
			learns: "where every corner of the joint hull is, yours among them",
			exact:  "each of your points that is a corner of the joint hull",
			safer:  "--reveal own, count or area gives less",
			hides:  []secret{secretCount, secretRows, secretIDs, secretShared},
		})},
		{name: RevealCount, discloses: always(disclosure{
			learns: "how many corners the joint hull has, and so something of whether your points reach past its own",
			hides:  hidesCountAndNames,
		})},
		{name: RevealArea, discloses: always(disclosure{
			learns: "the area of the joint hull, to about one part in 2,000, and so how much your points add to the area of its own; " +
				"from a few such runs it can locate a lone corner of yours",
			hides: hidesCountAndNames,
		})},
	},
	methods:    []Method{Fast, Paper},
	parameters: []*Parameter{center},
	needs: func(s Settings, _ bb.Party) Needs {
		return Needs{Vertices: true, FlatHull: s.Center == nil, Areas: s.Reveal == RevealArea}
	},
	newTask: newHullTask,
}

var center = field(Parameter{
	Name: "center", Kind: "LON,LAT",
	Usage:    "draw the hull on the globe around this public place, for points near a pole or longitude 180",
	complete: func(s *Config) error { s.Center = clone(s.Center); return nil },
}, func(c *Config) **geo.Place { return &c.Center }, func(text string) (*geo.Place, error) {
	v, ok := units.ParseNumbers(text, 2)
	if !ok {
		return nil, problem.BadInput("not two numbers").Hint("give a longitude and a latitude, as in 180,-16")
	}
	return &geo.Place{X: v[0], Y: v[1]}, nil
}, func(p *geo.Place) string { return numbers(p.X, p.Y) })

// usualCorners is the default capacity of the fast hull. Real files seldom have
// 30 corners, so their traffic is all alike.
const usualCorners = 128

const maxHullPoints = 50_000_000

var errTooManyForHull = problem.OverLimit("the hull takes at most %s points a side", units.Count(maxHullPoints)).
	Hint("thin the points, or split the file and run the hull on the corners of its parts")

// hullTask computes the fast hull on a flat grid: the settings' own, or its
// projection for a Center or an area.
type hullTask struct {
	Settings
	bits    int
	project func(geo.Point) (geo.Point, error)
	cell    float64 // the area of a cell of that grid, under RevealArea
	own     [2]hullData
}

// hullData is what one party keeps of its points.
type hullData struct {
	points  int
	stream  plane.HullStream[record.Record]
	copies  map[geo.Point][]record.Record // the records at each corner of its own hull
	outline *hull.Outline
	// repeats, unless it is nil, has the records of a corner past its first few.
	repeats *record.Queue
}

func newHullTask(s Settings) (task, error) {
	t := &hullTask{
		Settings: s, bits: s.Grid.Bits(), project: func(p geo.Point) (geo.Point, error) { return p, nil }, cell: s.Grid.Precision() * s.Grid.Precision(),
	}
	if s.Center != nil {
		projection, err := plane.NewGnomonic(*s.Center, s.Grid)
		if err != nil {
			return nil, err
		}
		t.bits, t.project = 32, projection.Project
		if s.Reveal == RevealArea {
			t.measureIn(projection.Lambert())
		}
	} else if s.Reveal == RevealArea && s.Grid.CRS() == geo.LonLat {
		t.measureIn(plane.Cylindrical(s.Grid))
	}
	if s.Reveal != RevealOwn { // the only one that lists a corner's copies
		for p := range t.own {
			t.own[p].stream.Keep = func(a, b record.Record) record.Record { return slices.MinFunc([]record.Record{a, b}, record.Compare) }
		}
	}
	if s.Method == Paper {
		return &paperHullTask{hull: t}, nil
	}
	return t, nil
}

func (t *hullTask) add(p bb.Party, r *record.Record) error {
	if t.own[p].points++; t.own[p].points > maxHullPoints {
		return errTooManyForHull
	}
	flat, err := t.project(r.Point)
	own := &t.own[p]
	if err != nil || !own.stream.Wants(flat) {
		return err
	}
	if own.repeats != nil && own.stream.Copies(flat) >= copiesInMemory {
		return own.repeats.Add(r)
	}
	own.stream.Add(flat, r.Clone())
	return nil
}

func (t *hullTask) prepare(ctx context.Context, p bb.Party, fixed shape) (shape, error) {
	own := &t.own[p]
	own.copies = map[geo.Point][]record.Record{}
	var corners []geo.Point
	for _, c := range own.stream.Corners() {
		corners, own.copies[c.Point] = append(corners, c.Point), slices.Clone(c.Copies)
		if err := halt.Sort(ctx, own.copies[c.Point], record.Compare); err != nil {
			return shape{}, err
		}
	}
	s, err := t.usual(p, 0, fixed)
	if err != nil {
		return s, err
	}
	for fixed.size == 0 && s.size < min(len(corners), maxSize) {
		s.size = min(2*s.size, maxSize)
	}
	if len(corners) > s.size {
		return s, problem.OverLimit("the hull of this side's own points has %d corners, more than a --pad of %d holds", len(corners), s.size).
			Hint("raise --pad, which goes up to %d, or use a coarser --precision", maxSize)
	}
	own.outline, err = hull.NewOutline(corners, t.bits, s.size)
	return s, err
}

func (t *hullTask) usual(_ bb.Party, points int, fixed shape) (shape, error) {
	if points > maxHullPoints {
		return shape{}, errTooManyForHull
	}
	return shape{size: cmp.Or(fixed.size, usualCorners)}, nil
}

func (t *hullTask) run(m bb.Machine, shapes [2]shape) [2]outcome {
	capacity, outlines := [2]int{shapes[bb.Alice].size, shapes[bb.Bob].size}, [2]*hull.Outline{t.own[bb.Alice].outline, t.own[bb.Bob].outline}
	if t.Reveal == RevealArea {
		return t.revealArea(m, hull.FastArea(m, t.bits, capacity, outlines))
	}
	marks := hull.Fast(m, t.bits, capacity, outlines)
	return t.reveal(m, marks, func(p bb.Party, lane int) geo.Point { return t.own[p].outline.Corner(lane) })
}

func (t *hullTask) counted(bb.Party) string { return "corners or fewer" }

func (t *hullTask) shows(_ bb.Party, own, fixed shape) sight {
	if fixed.size == 0 && own.size > usualCorners {
		return sight{
			text:    fmt.Sprintf("that the hull of your own points has more than %d corners and at most %d", own.size/2, own.size),
			remarks: []string{"--pad fixes that bound"},
		}
	}
	return sight{text: fmt.Sprintf("that the hull of your own points has at most %d corners", own.size)}
}
