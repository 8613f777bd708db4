package convert

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/smcgeo/smcgeo/internal/crs/geodesy"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

func mustLine(t *testing.T, c *Converter, vertices []geo.Place, closed bool) []geo.Place {
	t.Helper()
	line, err := c.Line(nil, vertices, closed)
	if err != nil {
		t.Fatal(err)
	}
	return line
}

// checkEdge converts an edge, takes places along the result back to the source, and
// measures how far they are from the edge. The source must be in metres.
func checkEdge(t *testing.T, from, to geodesy.System, a, b geo.Place) {
	t.Helper()
	there, back := mustNew(t, from, to), mustNew(t, to, from)
	line := mustLine(t, there, []geo.Place{a, b}, false)
	length := math.Hypot(b.X-a.X, b.Y-a.Y)
	for i := 1; i < len(line); i++ {
		chord := geo.Place{X: line[i].X - line[i-1].X, Y: line[i].Y - line[i-1].Y}
		for share := 0.05; share < 1; share += 0.1 {
			p := mustPoint(t, back, pointAlong(line[i-1], chord, share))
			aside := ((p.X-a.X)*(b.Y-a.Y) - (p.Y-a.Y)*(b.X-a.X)) / length
			if math.Abs(aside) > 0.042 {
				t.Fatalf("%s to %s: the edge from %v to %v strays by %g m", from.Name, to.Name, a, b, aside)
			}
		}
	}
	reversed := mustLine(t, there, []geo.Place{b, a}, false)
	slices.Reverse(reversed)
	samePlace := func(p, q geo.Place) bool {
		return p.Y == q.Y && math.Abs(math.Remainder(p.X-q.X, 360)) < 1e-12
	}
	if !slices.EqualFunc(line, reversed, samePlace) {
		t.Fatalf("%s to %s: the edge from %v to %v splits differently in reverse", from.Name, to.Name, a, b)
	}
}

func TestRandomEdgesStayStraight(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	for _, codes := range [][2]int{{27700, 4326}, {27700, 2154}, {32660, 4326}, {3035, 3857}, {3031, 4326}, {32633, 6933}} {
		from, to := system(t, codes[0]), system(t, codes[1])
		project := mustNew(t, degreesOf(from), from)
		for range 50 {
			a := mustPoint(t, project, placeIn(rng, from.Area))
			reach := math.Pow(10, 1+4*rng.Float64())
			b := geo.Place{X: a.X + reach*rng.NormFloat64(), Y: a.Y + reach*rng.NormFloat64()}
			checkEdge(t, from, to, a, b)
		}
	}
}

func TestAwkwardEdgesStayStraight(t *testing.T) {
	for _, c := range []struct {
		why  string
		code int
		ends []geo.Place
	}{
		{"an S with its middle on the chord", 32631, places(300000, -200000, 700000, 200000)},
		{"across 180", 32660, places(700000, 100000, 900000, 200000)},
		{"through a pole", 3031, places(-1000, -2000, 1000, 2000)},
		{"through a pole off its middle", 3031, places(-1000, -2000, 700, 1400)},
		{"just past a pole", 3031, places(-1000, 0.1, 700, 0.1)},
		{"from a pole", 3413, places(0, 0, 5000, 3000)},
	} {
		t.Run(c.why, func(t *testing.T) { checkEdge(t, system(t, c.code), geodesy.WGS84, c.ends[0], c.ends[1]) })
	}
}

func TestAParallelBecomesAnArc(t *testing.T) {
	polar := system(t, 3031)
	line := mustLine(t, mustNew(t, geodesy.WGS84, polar), places(0, -89, 360, -89), false)
	radius := math.Hypot(line[0].X, line[0].Y)
	for i := 1; i < len(line); i++ {
		inside := radius - math.Hypot(line[i-1].X+line[i].X, line[i-1].Y+line[i].Y)/2
		if inside > 0.042 {
			t.Fatalf("piece %d of %d cuts %g m inside the circle", i, len(line), inside)
		}
	}
	if len(line) < 1000 {
		t.Errorf("the circle has only %d vertices", len(line))
	}
}

func TestStraightEdgesGainNothing(t *testing.T) {
	for _, c := range []struct {
		why        string
		from, to   int
		ring, want []geo.Place
	}{
		{"past 180", 4258, 4326, places(177, 50, 182, 50, 182, 55), places(177, 50, 182, 50, 182, 55)},
		{"from past -180", 4258, 4326, places(-187, 50, -170, 50, -170, 55, -187, 50), places(-187, 50, -170, 50, -170, 55, -187, 50)},
		{"a cap", 4258, 4326, places(-180, 80, 180, 80, 180, 90, -180, 90), places(-180, 80, 180, 80, 180, 90, -180, 90)},
		{"one vertex", 4258, 4326, places(1, 2), places(1, 2)},
		{"none", 4258, 4326, nil, nil},
		{
			"a band", 4326, 3857, places(-180, 0, 180, 0, 180, 45, -180, 45),
			places(-20037508.3428, 0, 20037508.3428, 0, 20037508.3428, 5621521.4862, -20037508.3428, 5621521.4862),
		},
	} {
		got := mustLine(t, mustNew(t, system(t, c.from), system(t, c.to)), c.ring, true)
		near := func(p, q geo.Place) bool { return math.Hypot(p.X-q.X, p.Y-q.Y) < 1e-4 }
		if !slices.EqualFunc(got, c.want, near) {
			t.Errorf("%s: got %d vertices, from %v", c.why, len(got), got[:min(len(got), 5)])
		}
	}
}

func TestLongitudesAreContinuous(t *testing.T) {
	for _, c := range []struct {
		why          string
		code         int
		ring         []geo.Place
		span, travel float64
	}{
		{"across 180", 3832, places(3e6, 0, 4e6, 0, 4e6, 1e6, 3e6, 1e6, 3e6, 0), 8.983, 0},
		{"the whole width", 3857, places(-20037508.343, 0, 20037508.343, 0, 20037508.343, 1e6, -20037508.343, 1e6, -20037508.343, 0), 360, 0},
		{"round a pole", 3031, places(1e4, 1e4, 1e4, -1e4, -1e4, -1e4, -1e4, 1e4), 360, 360},
		{"a corner on a pole", 3031, places(0, 0, 1e4, -1e4, -1e4, -1e4, 0, 0), 90, 0},
		{"a later corner on a pole", 3031, places(1e4, -1e4, 0, 0, -1e4, -1e4, 1e4, -1e4), 90, 0},
	} {
		ring := mustLine(t, mustNew(t, system(t, c.code), geodesy.WGS84), c.ring, true)
		west, east := math.Inf(1), math.Inf(-1)
		for _, p := range ring {
			west, east = min(west, p.X), max(east, p.X)
		}
		travel := ring[len(ring)-1].X - ring[0].X
		if math.Abs(east-west-c.span) > 1e-3 || math.Abs(travel-c.travel) > 1e-9 {
			t.Errorf("%s: runs from %v to %v, and ends %v from its start", c.why, west, east, travel)
		}
	}
}

// Files in degrees close Antarctica along the pole and longitude 180.
func TestARingAlongAPoleKeepsItsArea(t *testing.T) {
	want := math.Pi * 111_694 * 111_694
	for _, code := range []int{6932, 6933, 3577} {
		s := system(t, code)
		s.Projection.Longitude = 0
		line := mustLine(t, mustNew(t, geodesy.WGS84, s), places(-180, -89, 180, -89, 180, -90, -180, -90), true)
		area := 0.0
		for i, p := range line {
			q := line[(i+1)%len(line)]
			area += (p.X - q.X) * (p.Y + q.Y) / 2
		}
		if math.Abs(math.Abs(area)/want-1) > 1e-3 {
			t.Errorf("EPSG:%d: the area is %g, want %g", code, area, want)
		}
	}
}

func TestLinesThatAreRefused(t *testing.T) {
	for _, c := range []struct {
		to   int
		line []geo.Place
		want string
	}{
		{3857, places(177, -17, 182, -17), "cut open"},
		{3857, places(179.99999999, 0, 180.0000001, 0), "cut open"},
		{3832, places(-31, 10, -29, 11), "cut open"},
		{2154, places(-178, 50, -176, 50), "cut open"},
		{32631, places(3, 0, 170, 0), "can map"},
		{3031, slices.Repeat(places(0, 0, 360, 0), 20), "more vertices"},
	} {
		kept := places(1, 2)
		got, err := mustNew(t, geodesy.WGS84, system(t, c.to)).Line(kept, c.line, false)
		checkRefusal(t, err, c.want)
		if !slices.Equal(got, kept) {
			t.Errorf("a refused line left %d vertices", len(got))
		}
	}
}
