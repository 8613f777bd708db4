package jobs

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/smcgeo/smcgeo/internal/testing/rig"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

func TestPaperNeighborsOnTinyGrids(t *testing.T) {
	for seed := range rig.Trials(50) {
		dice, settings := rig.Dice(seed), nearJobs[seed%5]
		settings.Method, settings.Grid = Paper, squareGrid(t, 1+dice.IntN(5))
		side := 1 << settings.Grid.Bits()
		s := sceneOf(lattice(dice, dice.IntN(2+seed%23), side, 0, false), lattice(dice, dice.IntN(2+seed%19), side, 0, false))
		checkNear(t, seed, settings, padding(dice, s), s)
	}
}

func TestPaperNeighborsOnHardLayouts(t *testing.T) {
	for name, l := range layouts {
		t.Run(name, func(t *testing.T) {
			if testing.Short() {
				t.Skip("the tiny grids stand in for these")
			}
			for seed, settings := range nearJobs[:2] {
				settings.Method, settings.Grid = Paper, squareGrid(t, 32)
				checkNear(t, seed, settings, [2]shape{}, arrange(l, seed, 60))
			}
		})
	}
}

func TestBoxesThatAreShown(t *testing.T) {
	s := sceneOf([]geo.Point{{X: 0, Y: 0}, {X: 1, Y: 1}, {X: 15, Y: 3}}, []geo.Point{{X: 15, Y: 3}, {X: 1, Y: 0}, {X: 2, Y: 14}})
	root, cluster, twins := Box{geo.Point{}, 16, 6}, Box{geo.Point{}, 2, 3}, Box{geo.Point{X: 15, Y: 3}, 1, 2}
	for _, c := range []struct {
		job   Job
		least int
		scene scene
		want  Result
	}{
		{Quadtree, 2, s, Result{Nodes: []Node{{root, -1}, {cluster, 0}, {twins, 0}}}},
		{Quadtree, 6, s, Result{Nodes: []Node{{root, -1}}}},
		{Quadtree, 1 << 30, s, Result{}},
		{WSPD, 2, s, Result{BoxPairs: [][2]Box{{cluster, twins}}}},
		{WSPD, 3, s, Result{}},
		{Quadtree, 1, scene{}, Result{}},
		{WSPD, 1, scene{}, Result{}},
		{Quadtree, 1, scene{nil, s[1][:1]}, Result{Nodes: []Node{{Box{twins.Corner, 1, 1}, -1}}}},
		{WSPD, 1, scene{nil, s[1][:1]}, Result{}},
	} {
		for _, fixed := range [][2]shape{{}, {{Size: 5}, {Size: 3}}} {
			got, _ := inTheClear(t, 1, Settings{Job: c.job, MinCount: c.least, Grid: squareGrid(t, 4)}, fixed, c.scene)
			if !reflect.DeepEqual(got, [2]Result{c.want, c.want}) {
				t.Errorf("%s of %d or more, padded to %v: got %+v, want %+v", c.job, c.least, fixed, got, c.want)
			}
		}
	}
}

func TestSettingsOfThePapersJobs(t *testing.T) {
	globe, _ := world(t)
	for want, settings := range map[string]Settings{
		"quadtree needs --min-count":   {Job: Quadtree},
		"hull has no --min-count":      {Job: Hull, MinCount: 2},
		"quadtree has no --separation": {Job: Quadtree, MinCount: 2, Separation: 3},
		"--separation 2 is out of":     {Job: WSPD, MinCount: 2, Separation: 2},
		"add --metric plane":           {Job: ANN, Method: Paper},
		"every one of your points":     {Job: Quadtree, MinCount: 1},
		"subtract its own points":      {Job: WSPD, MinCount: 5},
	} {
		settings.Grid = globe
		if said := prepared(t, both(settings)[bb.Alice], nil); !strings.Contains(said, want) {
			t.Errorf("got %q, want %q", said, want)
		}
	}
}

var paperJobs = []Settings{
	{Job: Quadtree, MinCount: 2}, {Job: WSPD, MinCount: 2}, {Job: Closest, Method: Paper}, {Job: ANN, Method: Paper},
}

func TestPaperJobsBetweenTwoParties(t *testing.T) {
	for seed, settings := range paperJobs {
		settings.Grid = squareGrid(t, 6)
		n := 4 + rig.Trials(8)
		s := sceneOf(lattice(rig.Dice(seed), n, 64, 0, false), lattice(rig.Dice(seed+9), n, 64, 0, false))
		settings.Engine = eitherEngine(seed)
		want, _ := inTheClear(t, seed, settings, [2]shape{}, s)
		got, stats := forReal(t, settings, s)
		if !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %+v, want %+v", settings.Job, got, want)
		}
		checkEstimate(t, settings, s, stats, 0.25) // the cost of a small sort varies widely
	}
}

func TestPaperJobsGrowAsNLogN(t *testing.T) {
	if testing.Short() {
		t.Skip("it only counts")
	}
	for _, settings := range paperJobs {
		settings.Grid = squareGrid(t, 32)
		var calls, gates []float64
		for _, n := range []int{4096, 16384} {
			_, task, err := newTask(Config{Settings: settings})
			if err != nil {
				t.Fatal(err)
			}
			m, total := bb.NewCounting(), int64(0)
			task.run(m, [2]shape{{Size: n / 2}, {Size: n / 2}})
			var profile []string
			for name, box := range m.Cost().Boxes {
				if total += box.Calls; box.ANDGates > m.Cost().ANDGates/50 {
					profile = append(profile, name+" "+numbers(float64(box.ANDGates/int64(n))))
				}
			}
			slices.Sort(profile)
			t.Log(settings.Job, n, "points; gates a point:", m.Cost().ANDGates/int64(n), profile, "bytes a point:", m.Cost().Bytes/int64(n), "rounds:", m.Cost().Rounds)
			calls, gates = append(calls, float64(total)), append(gates, float64(m.Cost().ANDGates))
		}
		if calls[1] > 5.2*calls[0] || gates[1] > 5.7*gates[0] || gates[1] > 2300*16384*16383/2 {
			t.Errorf("%s: calls %v, gates %v", settings.Job, calls, gates)
		}
	}
}
