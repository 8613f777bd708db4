package jobs

import (
	"math"
	"math/big"
	"reflect"
	"testing"

	"github.com/smcgeo/smcgeo/internal/testing/rig"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// roundedArea is the shoelace formula, to 11 significant bits.
func roundedArea(ring []geo.Point) float64 {
	twice := new(big.Int)
	product := func(a, b uint32) *big.Int { return new(big.Int).SetUint64(uint64(a) * uint64(b)) }
	for i, p := range ring {
		q := ring[(i+1)%len(ring)]
		twice.Add(twice, product(p.X, q.Y)).Sub(twice, product(p.Y, q.X))
	}
	rounded, _ := new(big.Float).SetMode(big.ToNearestAway).SetPrec(11).SetInt(twice).Float64()
	return rounded / 2
}

func TestAreasAgreeWithTheShoelace(t *testing.T) {
	t.Parallel()
	for seed := range rig.Trials(150) {
		dice, bits := rig.Dice(seed), []int{2, 3, 7, 32}[seed%4]
		side := min(2+dice.IntN(9), 1<<bits)
		s := sceneOf(lattice(dice, dice.IntN(9), side, bits, true), lattice(dice, dice.IntN(9), side, bits, true))
		settings := Settings{Job: Hull, Reveal: RevealArea, Grid: squareGrid(t, bits), Engine: eitherEngine(seed)}
		if seed%15 == 1 {
			settings.Method = Paper
		}
		if got, _ := inTheClear(t, seed, settings, [2]shape{{Size: 8}, {Size: 9}}, s); !reflect.DeepEqual(got, wantHull(s, RevealArea)) {
			t.Fatalf("seed %d: got %v for %v, want %v", seed, got[0].Area, s, wantHull(s, RevealArea)[0].Area)
		}
	}
}

func TestAreasOnTheSphereAreInSquareMetres(t *testing.T) {
	const r, degree = 6_371_008.8, math.Pi / 180
	chord := 2 * r * math.Sin(5*degree) // from a pole to latitude 80, as Lambert draws it
	for _, c := range []struct {
		center *geo.Place
		places []geo.Place
		want   float64
	}{
		{nil, []geo.Place{{X: 10, Y: 30}, {X: 12, Y: 30}, {X: 12, Y: 60}, {X: 10, Y: 60}}, r * r * 2 * degree * (math.Sqrt(3) - 1) / 2},
		{&geo.Place{Y: 90}, []geo.Place{{Y: 80}, {X: 90, Y: 80}, {X: 180, Y: 80}, {X: -90, Y: 80}}, 2 * chord * chord},
	} {
		grid, points := world(t, c.places...)
		got, _ := inTheClear(t, 1, Settings{Job: Hull, Reveal: RevealArea, Grid: grid, Center: c.center, Metric: Sphere}, [2]shape{{Size: 4}, {Size: 4}}, sceneOf(points[:2], points[2:]))
		if math.Abs(got[bb.Bob].Area/c.want-1) > 1.0/2048 {
			t.Errorf("about %v: got %v, want %v", c.center, got[bb.Bob].Area, c.want)
		}
	}
}

// The areas are those of PROJ's cea, or its laea about the centre, on WGS 84.
func TestAreasOnTheEllipsoidAgreeWithPROJ(t *testing.T) {
	t.Parallel()
	kampala := []float64{32.5, 0.3, 32.6, 0.3, 32.6, 0.4, 32.5, 0.4}
	fiji := []float64{177, -19, -178, -19, -178, -16, 177, -16}
	grid := degreeGrid(t, 0, nil)
	for _, c := range []struct {
		center  *geo.Place
		degrees []float64
		want    float64
	}{
		{nil, kampala, 123088470},
		{nil, fiji, 1.76284148e11},
		{nil, []float64{10, 30, 12, 30, 12, 60, 10, 60}, 5.19603835e11},
		{nil, []float64{20, -80, 20.01, -80, 20.01, -79.99, 20, -79.99}, 216654.628},
		{&geo.Place{Y: 50}, kampala, 123088447},
		{&geo.Place{X: 180, Y: -16}, fiji, 1.76261149e11},
		{&geo.Place{Y: 90}, []float64{0, 80, 90, 80, 180, 80, -90, 80}, 2.4882747e12},
	} {
		points := lonLats(t, grid, c.degrees...)
		for _, method := range []Method{Fast, Paper} {
			settings := Settings{Job: Hull, Method: method, Reveal: RevealArea, Grid: grid, Center: c.center}
			got, _ := inTheClear(t, 1, settings, [2]shape{{Size: 2}, {Size: 2}}, sceneOf(points[:2], points[2:]))
			if math.Abs(got[bb.Bob].Area/c.want-1) > 1.0/2048 {
				t.Errorf("%s of %v: got %v, want %v", nameOf(settings), c.degrees, got[bb.Bob].Area, c.want)
			}
		}
	}
}

func TestHullTakesTheMetricsOfItsGrid(t *testing.T) {
	for grid, completed := range map[geo.Grid]map[Metric]Metric{
		degreeGrid(t, 0, nil): {"": Ellipsoid, Ellipsoid: Ellipsoid, Sphere: Sphere, Plane: ""},
		squareGrid(t, 4):      {"": Plane, Ellipsoid: "", Sphere: "", Plane: Plane},
	} {
		for given, want := range completed {
			for _, reveal := range Hull.Reveals() {
				config, _, err := newTask(Config{Settings: Settings{Job: Hull, Method: Paper, Reveal: reveal, Grid: grid, Metric: given}})
				if isRefused := want == ""; isRefused != (err != nil) || !isRefused && config.Metric != want {
					t.Errorf("%s on %s: --metric %q became %q (%v)", reveal, grid.CRS(), given, config.Metric, err)
				}
			}
		}
	}
}
