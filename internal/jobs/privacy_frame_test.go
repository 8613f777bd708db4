package jobs

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/smcgeo/smcgeo/internal/record"
	"github.com/smcgeo/smcgeo/internal/testing/rig"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// frameTwins returns two scenes in which p has the same points, and the hull is taken across
// longitude 180 in only the first. The hulls are one triangle, moved and mirrored.
func frameTwins(tb testing.TB, grid geo.Grid, p bb.Party) (twins [2]scene) {
	for i, lon := range []float64{-150, 30} {
		var points [2][]geo.Point
		points[p], points[p.Peer()] = lonLats(tb, grid, 120, -30, 120, 30), lonLats(tb, grid, lon, 0)
		twins[i] = sceneOf(points[bb.Alice], points[bb.Bob])
	}
	return twins
}

// checkFrameIsHidden requires the same steps in either frame, and that a side which is left out is
// shown nothing. A side that gets only a number must be shown the same in both.
func (s suspect) checkFrameIsHidden(tb testing.TB, p bb.Party) error {
	var runs []sighting
	for seed, input := range frameTwins(tb, s.Grid, p) {
		runs = append(runs, s.watch(tb, seed, Audience(p.String()), input))
	}
	err := cmp.Or(checkSameTrace(runs), checkLeftOut(runs, p.Peer()))
	if s.Reveal == RevealCount || s.Reveal == RevealArea {
		return cmp.Or(err, s.checkOnlyTheAnswer(runs, p))
	}
	return err
}

func hullsOfTheWorld(tb testing.TB) (all []suspect) {
	for _, s := range everyVariant(tb, auditBits) {
		if s.Job == Hull {
			s.Grid = degreeGrid(tb, 10, nil)
			all = append(all, suspect{Settings: s})
		}
	}
	return all
}

func TestPrivacyOfTheFrame(t *testing.T) {
	t.Parallel()
	for _, s := range hullsOfTheWorld(t) {
		for _, p := range parties {
			if err := s.checkFrameIsHidden(t, p); err != nil {
				t.Errorf("%s to %v: %.300v", nameOf(s.Settings), p, err)
			}
		}
	}
}

// The order that the paper's method opens must not depend on the frame.
func TestPrivacyOfTheFrameInWhatIsOpened(t *testing.T) {
	if testing.Short() {
		t.Skip("it needs many runs")
	}
	t.Parallel()
	s := suspect{Settings: Settings{Job: Hull, Method: Paper, Grid: degreeGrid(t, 30, nil)}}
	var runs [2][]sighting
	for i, input := range frameTwins(t, s.Grid, bb.Alice) {
		for seed := range sampleSeeds {
			runs[i] = append(runs[i], s.watch(t, i*sampleSeeds+seed, ToBob, input))
		}
	}
	if err := checkSameDistribution(runs, bb.Alice); err != nil {
		t.Error(err)
	}
}

func TestPrivacyCheckersCatchALeakOfTheFrame(t *testing.T) {
	grid := degreeGrid(t, 10, nil)
	turned := func(s scene) int {
		if _, isAcross := wantFlatHull(s, grid, RevealCount); isAcross {
			return 1
		}
		return 0
	}
	tells := func(p bb.Party) func(bb.Machine, scene) {
		return func(m bb.Machine, s scene) { bb.Reveal(m, p, rig.Mask(m, p.Peer(), 1, []int{turned(s)})) }
	}
	for name, leak := range map[string]func(bb.Machine, scene){
		"tells the side that is left out":   tells(bb.Bob),
		"tells the side that gets a number": tells(bb.Alice),
		"does more work in one frame":       func(m bb.Machine, s scene) { rig.Mask(m, bb.Bob, 1, make([]int, 1+turned(s))) },
	} {
		s := suspect{Settings: Settings{Job: Hull, Reveal: RevealCount, Grid: grid}, leak: leak}
		if !errors.Is(s.checkFrameIsHidden(t, bb.Alice), errLeak) {
			t.Errorf("a hull that %s was not caught", name)
		}
	}
}

// A side that gets no result because the points ring a pole is shown that one bit, and zeros.
func TestPrivacyOfAHullRoundAPole(t *testing.T) {
	for _, s := range hullsOfTheWorld(t) {
		input := sceneOf(lonLats(t, s.Grid, 10, 70, 100, 80), lonLats(t, s.Grid, -170, 70, -80, 80))
		_, task, err := newTask(Config{Settings: s.Settings})
		var shapes [2]shape
		for _, p := range parties {
			party := &Party{config: both(s.Settings)[p], gridBits: s.Grid.Bits(), task: task}
			for _, site := range input[p] {
				err = cmp.Or(err, party.AddRecord(&record.Record{Point: site.Point}))
			}
			if err == nil {
				shapes[p], err = task.prepare(t.Context(), p, shape{Size: auditPad})
			}
		}
		if err != nil {
			t.Fatal(err)
		}
		m := rig.Clear(0)
		for p, o := range task.run(m, shapes) {
			var shown []uint64
			for _, d := range revealed(m, bb.Party(p)) {
				shown = append(shown, d.Values...)
			}
			shown = slices.DeleteFunc(shown, func(v uint64) bool { return v == 0 })
			if _, err := o.result(); !errors.Is(err, errBothRoundPole) || fmt.Sprint(shown) != "[1]" {
				t.Errorf("%s shows %v and gives %v", nameOf(s.Settings), shown, err)
			}
		}
	}
}
