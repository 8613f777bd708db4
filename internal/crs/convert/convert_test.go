package convert

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/smcgeo/smcgeo/internal/crs/geodesy"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

func TestEverySystemReturnsToItsStart(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	projected, converted := 0, 0
	for _, code := range geodesy.Codes() {
		s := system(t, code)
		if s.InDegrees() {
			continue
		}
		projected++
		there, err := New(degreesOf(s), s)
		if err != nil {
			checkRefusal(t, err, s.Name)
			continue
		}
		converted++
		if s.Area == (geodesy.Area{}) {
			continue
		}
		p := placeIn(rng, s.Area)
		p.X -= s.Meridian
		back := mustPoint(t, mustNew(t, s, degreesOf(s)), mustPoint(t, there, p))
		if gap := metresApart(p, back); gap > 1e-3 {
			t.Errorf("%s: %v comes back %g m away", s.Name, p, gap)
		}
	}
	if 100*converted < 98*projected {
		t.Errorf("%d of %d projected systems convert, want 98%%", converted, projected)
	}
}

// placeIn returns a random place in the middle of an area.
func placeIn(rng *rand.Rand, area geodesy.Area) geo.Place {
	width := area.East - area.West
	if width < 0 {
		width += 360
	}
	return geo.Place{
		X: area.West + width*(0.25+rng.Float64()/2),
		Y: area.South + (area.North-area.South)*(0.25+rng.Float64()/2),
	}
}

// Far from a map's area of use, a conversion either fails or can be undone.
func TestNoPlaceIsWrongInSilence(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for _, r := range readReferences(t, projections) {
		s := system(t, r.code)
		if s.InDegrees() {
			continue
		}
		there, back := mustNew(t, degreesOf(s), s), mustNew(t, s, degreesOf(s))
		for range 2000 {
			p := geo.Place{X: 360*rng.Float64() - 180, Y: 180*rng.Float64() - 90}
			if image, err := there.Point(p); err == nil {
				if again, err := back.Point(image); err != nil || metresApart(p, again) > 0.005 {
					t.Fatalf("%s: %v comes back as %v, %v", s.Name, p, again, err)
				}
			}
			// Coordinates that are accepted must mean a place whose image is the same, or
			// else be a copy of it beyond the side of a cylinder.
			flat := geo.Place{X: 1e7 * rng.NormFloat64(), Y: 1e7 * rng.NormFloat64()}
			degrees, err := back.Point(flat)
			if err != nil {
				continue
			}
			again, err := there.Point(degrees)
			repeated := math.Abs(flat.X-again.X) > 2e7
			sameX := math.Abs(flat.X-again.X) < 0.01 || repeated
			if err == nil && (!sameX || math.Abs(flat.Y-again.Y) > 0.01) {
				t.Fatalf("%s: %v is read as %v, which is at %v", s.Name, flat, degrees, again)
			}
		}
	}
}

func TestPlacesThatCannotBeMapped(t *testing.T) {
	for _, c := range []struct {
		why      string
		from, to int
		x, y     float64
		want     string
	}{
		{"not a number", 4326, 27700, math.NaN(), 50, "not a place in EPSG:4326"},
		{"infinite", 2154, 4326, math.Inf(1), 0, "not a place in EPSG:2154"},
		{"metres for degrees", 4326, 27700, 530000, 180000, "(530000, 180000) is not a place"},
		{"far from the central meridian", 4326, 32630, 80, 0, "that EPSG:32630 can map"},
		{"a pole at infinity", 4326, 3857, 0, 90, "that EPSG:3857 can map"},
		{"the wrong pole", 4326, 3031, 0, 90, "that EPSG:3031 can map"},
		{"the antipode", 4326, 3035, -170, -52, "that EPSG:3035 can map"},
		{"in the gap of a cone", 2154, 4326, 700000, 2e7, "not a place"},
		{"beyond the pole", 6933, 4326, 0, 8e6, "not a place"},
		{"Krovak with the wrong signs", 5514, 4326, 740000, 1040000, "not a place"},
	} {
		t.Run(c.why, func(t *testing.T) {
			_, err := mustNew(t, system(t, c.from), system(t, c.to)).Point(geo.Place{X: c.x, Y: c.y})
			checkRefusal(t, err, c.want)
		})
	}
}

func TestDefinitionsThatCannotBeUsed(t *testing.T) {
	for _, c := range []struct {
		code   int
		change func(*geodesy.System)
		want   string
	}{
		{27700, func(s *geodesy.System) { s.Projection.Method = "Bonne" }, `"Bonne"`},
		{27700, func(s *geodesy.System) { s.Shifts, s.DatumCode = nil, 0 }, "no shift"},
		{27700, func(s *geodesy.System) { s.Ellipsoid.Radius = 1737400 }, "shape of the Earth"},
		{27700, func(s *geodesy.System) { s.Projection.Scale = 0 }, "make no map"},
		{27700, func(s *geodesy.System) { s.Projection.Latitude = 100 }, "make no map"},
		{2154, func(s *geodesy.System) { s.Projection.Parallel2 = -s.Projection.Parallel1 }, "make no map"},
		{3395, func(s *geodesy.System) { s.Projection.Latitude = -41 }, "make no map"},
		{3068, func(s *geodesy.System) { s.Projection.Scale = 0.9996 }, "make no map"},
		{32661, func(s *geodesy.System) { s.Projection.Latitude = 60 }, "make no map"},
		{3375, func(s *geodesy.System) { s.Projection.Azimuth = 150 }, "make no map"},
	} {
		s := system(t, c.code)
		c.change(&s)
		_, err := New(s, geodesy.WGS84)
		checkRefusal(t, err, c.want)
		_, err = New(geodesy.WGS84, s)
		checkRefusal(t, err, c.want)
	}
}

func TestTheHintNamesBothSystems(t *testing.T) {
	s := system(t, 27700)
	s.Shifts, s.DatumCode = nil, 0
	for name, want := range map[string]string{"EPSG:27700": "EPSG:27700", "ESRI:54009": "ESRI:54009", "My grid": "SOURCE.prj"} {
		s.Name = name
		_, err := New(s, geodesy.WGS84)
		if err == nil || !strings.HasSuffix(err.Error(), "ogr2ogr -s_srs "+want+" -t_srs EPSG:4326 OUT IN") {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestLongitudesStayWithin180(t *testing.T) {
	for _, c := range []struct {
		from    int
		x, want float64
	}{
		{4326, 182, -178},
		{4326, -180, -180},
		{3857, 20037508.343, 180},
		{3857, -20037508.343, -180},
		{3832, 4452779.632, -170},
	} {
		got := mustPoint(t, mustNew(t, system(t, c.from), geodesy.WGS84), geo.Place{X: c.x})
		if math.Abs(got.X-c.want) > 1e-8 || math.Abs(got.X) > 180 {
			t.Errorf("EPSG:%d: %v is at longitude %v, want %v", c.from, c.x, got.X, c.want)
		}
	}
}
