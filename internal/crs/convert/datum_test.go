package convert

import (
	"math"
	"testing"

	"github.com/smcgeo/smcgeo/internal/crs/geodesy"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

func TestShiftsInUse(t *testing.T) {
	london := geo.Place{X: -0.1, Y: 51.5}
	for _, c := range []struct{ from, to, want int }{
		{32630, 4326, 0},
		{27700, 4277, 0},
		{27700, 4326, 1},
		{4326, 2154, 1},
		{27700, 2154, 2},
		{4258, 4269, 2},
	} {
		from := system(t, c.from)
		converter := mustNew(t, from, system(t, c.to))
		mustPoint(t, converter, mustPoint(t, mustNew(t, geodesy.WGS84, from), london))
		if got := converter.Shifts(); len(got) != c.want {
			t.Errorf("%d to %d: got the shifts %v, want %d", c.from, c.to, got, c.want)
		}
	}
}

func TestAShiftHasNoKnownAccuracyPastItsArea(t *testing.T) {
	c := mustNew(t, system(t, 4277), geodesy.WGS84)
	mustPoint(t, c, geo.Place{X: 8, Y: 50})
	if got := c.Shifts(); len(got) != 1 || got[0].HasAccuracy() {
		t.Errorf("got %+v", got)
	}
}

func TestALineCrossesFromOneShiftToAnother(t *testing.T) {
	// From Prague to Kosice, which takes Slovakia's shift.
	ends := places(-744125.86, -1041424.28, -262000, -1240000)
	c := mustNew(t, system(t, 5514), geodesy.WGS84)
	line, err := c.Line(nil, ends, false)
	if err != nil {
		t.Fatal(err)
	}
	if len(c.Shifts()) < 2 {
		t.Errorf("the line took only %+v", c.Shifts())
	}
	if line[0] != mustPoint(t, c, ends[0]) || line[len(line)-1] != mustPoint(t, c, ends[1]) {
		t.Errorf("the line runs from %v to %v", line[0], line[len(line)-1])
	}
}

// The figures are PROJ's.
func TestSystemsOnOneDatumNeedNoShift(t *testing.T) {
	for _, c := range []struct {
		from, to       int
		degrees, place geo.Place
	}{
		{4267, 26705, geo.Place{X: -152, Y: 60}, geo.Place{X: 555778.4352, Y: 6651626.1876}},
		{4314, 5520, geo.Place{X: 4, Y: 51}, geo.Place{X: 1570188.3718, Y: 5651981.5951}}, // only the first has a shift
	} {
		got := mustPoint(t, mustNew(t, system(t, c.from), system(t, c.to)), c.degrees)
		if gap := math.Hypot(got.X-c.place.X, got.Y-c.place.Y); gap > 0.001 {
			t.Errorf("%d to %d: got %v, which is %g m off", c.from, c.to, got, gap)
		}
	}
}

func TestUnknownDatumsAreOneOnlyByName(t *testing.T) {
	named := func(name string) geodesy.System {
		s := system(t, 27700)
		s.Shifts, s.DatumCode, s.DatumName = nil, 0, name
		return s
	}
	mustNew(t, named("Atlantis"), degreesOf(named("Atlantis")))
	_, err := New(named("Atlantis"), named("Lyonesse"))
	checkRefusal(t, err, "no shift")
	_, err = New(named(""), named(""))
	checkRefusal(t, err, "no shift")
}

func TestAReversedStepUndoesItself(t *testing.T) {
	helmert := geodesy.Helmert{
		Translation: [3]float64{-270.933, 115.599, -360.226},
		Rotation:    [3]float64{5.266, 1.238, -2.381},
		Scale:       -5.109,
		Pivot:       [3]float64{2464351.59, -5783466.61, 974809.81},
	}
	step := geodesy.Step{Helmert: helmert, Target: geodesy.Ellipsoid{Radius: 6378388, InverseFlattening: 297}}
	back := step
	back.Reversed = true
	back.Target = geodesy.WGS84.Ellipsoid
	s := geodesy.WGS84
	s.DatumCode, s.Shifts = 0, []geodesy.Shift{{Area: geodesy.World, Steps: []geodesy.Step{step, back}}}
	p := geo.Place{X: -66, Y: 9}
	// Dropping to the surface between the steps costs a little.
	if gap := metresApart(p, mustPoint(t, mustNew(t, s, geodesy.WGS84), p)); gap > 0.05 {
		t.Errorf("a step and its reverse move a place by %g m", gap)
	}
}
