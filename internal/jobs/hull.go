package jobs

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/smcgeo/smcgeo/internal/disclosure"
	"github.com/smcgeo/smcgeo/internal/geometry/plane"
	"github.com/smcgeo/smcgeo/internal/halt"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/record"
	"github.com/smcgeo/smcgeo/internal/units"
	"github.com/smcgeo/smcgeo/pkg/algos/hull"
	"github.com/smcgeo/smcgeo/pkg/algos/hull/convex"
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
		{name: RevealOwn, discloses: withFrame(disclosure.Answer{
			Learns: "which of its own points are corners of the joint hull, and so in which directions yours reach past them",
			Hides:  disclosure.CountAndNames,
		})},
		{name: RevealAll, discloses: withFrame(disclosure.Answer{
			Learns: "where every corner of the joint hull is, yours among them",
			Exact:  "each of your points that is a corner of the joint hull",
			Safer:  "--reveal own, count or area gives less",
			Hides:  []disclosure.Secret{disclosure.Count, disclosure.Rows, disclosure.IDs, disclosure.Shared},
		})},
		{name: RevealCount, listsNoRecords: true, discloses: withFrame(disclosure.Answer{
			Learns: "how many corners the joint hull has, and so something of whether your points reach past its own",
			Hides:  disclosure.CountAndNames,
		})},
		{name: RevealArea, listsNoRecords: true, discloses: withFrame(disclosure.Answer{
			Learns: "the area of the joint hull, to about one part in 2,000, and so how much your points add to the area of its own; " +
				"from a few such runs it can locate a lone corner of yours",
			Hides: disclosure.CountAndNames,
		})},
	},
	methods:    []Method{Fast, Paper},
	parameters: []*Parameter{center, areaMetric},
	needs: func(s Settings, _ bb.Party) Needs {
		return Needs{Vertices: true, Areas: s.Reveal == RevealArea}
	},
	newTask: newHullTask,
}

var center = field(Parameter{
	Name: "center", Kind: "LON,LAT",
	Usage:    "draw the hull on the globe around this public place, for great-circle edges or points round a pole",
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
	// frames are those of a hull that is flat in degrees, and twoFrames is hasTwoFrames.
	frames    plane.Frames
	twoFrames bool
	own       [2]hullData
}

// hullData is what one party keeps of its points. Flat points are in the usual frame.
type hullData struct {
	points int
	// With two frames, the points of negative longitude go to a stream of their own. The corners
	// of the two streams then hold those of either frame, and no point is handled twice.
	stream, western convex.HullStream[record.Record]
	copies          map[geo.Point][]record.Record // the records at each corner of those
	extent          extent
	outlines        [2]*hull.Outline // by frame
	// repeats, unless it is nil, has the records of a corner past its first few.
	repeats *record.Queue
}

func newHullTask(c Config) (task, error) {
	s := c.Settings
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
			t.measureIn(s.earth().Lambert(projection))
		}
	}
	if s.isFlatInDegrees() {
		t.frames, t.twoFrames = plane.NewFrames(s.Grid), s.hasTwoFrames()
		if s.Reveal == RevealArea {
			t.measureIn(s.earth().Cylindrical(s.Grid))
		}
	}
	if s.Reveal != RevealOwn { // the only one that lists a corner's copies
		first := func(a, b record.Record) record.Record { return slices.MinFunc([]record.Record{a, b}, record.Compare) }
		for p := range t.own {
			t.own[p].stream.Keep, t.own[p].western.Keep = first, first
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
	stream := &own.stream
	if t.twoFrames && t.frames.IsWest(flat) {
		stream = &own.western
	}
	if err != nil || !stream.Wants(flat) {
		return err
	}
	if own.repeats != nil && stream.Copies(flat) >= copiesInMemory {
		return own.repeats.Add(r)
	}
	stream.Add(flat, r.Clone())
	return nil
}

func (t *hullTask) prepare(ctx context.Context, p bb.Party, fixed shape) (shape, error) {
	own := &t.own[p]
	own.copies = map[geo.Point][]record.Record{}
	var flats, places []geo.Point
	for _, c := range slices.Concat(own.stream.Corners(), own.western.Corners()) {
		flats, places = append(flats, c.Point), append(places, c.Copies[0].Point)
		own.copies[c.Point] = slices.Clone(c.Copies)
		if err := halt.Sort(ctx, own.copies[c.Point], record.Compare); err != nil {
			return shape{}, err
		}
	}
	if err := t.noteExtent(p, places); err != nil {
		return shape{}, err
	}
	hulls := t.ownHulls(p, flats)
	corners := max(len(hulls[usualFrame]), len(hulls[turnedFrame]))
	s, err := t.usual(p, 0, fixed)
	if err != nil {
		return s, err
	}
	for fixed.Size == 0 && s.Size < min(corners, disclosure.MaxSize) {
		s.Size = min(2*s.Size, disclosure.MaxSize)
	}
	if corners > s.Size {
		return s, problem.OverLimit("the hull of this side's own points has %d corners, more than a --pad of %d holds", corners, s.Size).
			Hint("raise --pad, which goes up to %d, or use a coarser --precision", disclosure.MaxSize)
	}
	own.outlines[usualFrame], err = hull.NewOutline(hulls[usualFrame], t.bits, s.Size)
	if err == nil && t.twoFrames {
		own.outlines[turnedFrame], err = hull.NewOutline(hulls[turnedFrame], t.bits, s.Size)
	}
	return s, err
}

// ownHulls returns the corners of p's flat points in each frame. It has none in a turned frame
// that its own points keep from being chosen.
func (t *hullTask) ownHulls(p bb.Party, flats []geo.Point) (hulls [2][]geo.Point) {
	hulls[usualFrame] = convex.Hull(flats)
	if t.twoFrames && t.frames.FitsTurned(t.own[p].extent.Span) {
		turned := make([]geo.Point, len(flats))
		for i, flat := range flats {
			turned[i] = t.frames.Turn(flat)
		}
		hulls[turnedFrame] = convex.Hull(turned)
	}
	return hulls
}

func (t *hullTask) usual(_ bb.Party, points int, fixed shape) (shape, error) {
	if points > maxHullPoints {
		return shape{}, errTooManyForHull
	}
	return shape{Size: cmp.Or(fixed.Size, usualCorners)}, nil
}

func (t *hullTask) run(m bb.Machine, shapes [2]shape) [2]outcome {
	ch := t.chooseFrame(m)
	var capacity [2]int
	var outlines [2]*hull.Outline
	for _, p := range parties {
		capacity[p], outlines[p] = shapes[p].Size, t.own[p].outlines[usualFrame]
		if ch != nil {
			outlines[p] = hull.Either(ch.isTurned, t.own[p].outlines[turnedFrame], outlines[p])
		}
	}
	if t.Reveal == RevealArea {
		return t.revealArea(m, ch, hull.FastArea(m, t.bits, capacity, outlines))
	}
	marks := hull.Fast(m, t.bits, capacity, outlines)
	return t.reveal(m, ch, marks, func(p bb.Party, f frame, lane int) geo.Point { return t.own[p].outlines[f].Corner(lane) })
}

func (t *hullTask) counted(bb.Party, shape) string { return "corners or fewer" }

func (t *hullTask) shows(_ bb.Party, own, fixed shape) sight {
	seen := sight{text: fmt.Sprintf("that the hull of your own points has at most %d corners", own.Size)}
	if t.twoFrames {
		seen.remarks = []string{"the greater number, if it could be taken either way round the globe"}
	}
	if fixed.Size == 0 && own.Size > usualCorners {
		seen.text = fmt.Sprintf("that the hull of your own points has more than %d corners and at most %d", own.Size/2, own.Size)
		seen.remarks = append(seen.remarks, "--pad fixes that bound")
	}
	return seen
}
