package jobs

import (
	"fmt"
	"maps"
	"slices"
	"testing"

	"github.com/smcgeo/smcgeo/internal/testing/rig"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// Privacy is tested on a grid of 4 by 4 cells, with each side padded to 4 lanes.
const (
	auditBits = 2
	auditPad  = 4
)

// A suspect is a job, and a leak that follows it on the same machine, if any.
type suspect struct {
	Settings
	leak  func(bb.Machine, scene)
	depth int // of a descent, if both sides answer by one
}

// suspects returns every variant of every job, each job on shares, and one
// that descends.
func suspects(tb testing.TB) (all []suspect) {
	for _, s := range everyVariant(tb, auditBits) {
		all = append(all, suspect{Settings: s})
	}
	for _, s := range everyJobAndMethod(tb, auditBits) {
		if s.Engine = eager; s.Method == s.Job.definition().methods[0] {
			all = append(all, suspect{Settings: s})
		}
	}
	return append(all, suspect{Settings: Settings{Job: Nearest, Reveal: RevealPoint, Grid: squareGrid(tb, auditBits)}, depth: 8})
}

// A sighting is all that one run showed.
type sighting struct {
	scene    scene
	results  [2]Result
	trace    []bb.Step
	opened   [2][]bb.Disclosure // the shuffled values
	revealed [2][]bb.Disclosure
}

// audience returns who may get a result.
func (s suspect) audience() Audience {
	_ = s.chooseAll()
	return s.To
}

func (s suspect) watch(tb testing.TB, seed int, to Audience, input scene) sighting {
	if s.audience() == ToBoth {
		s.To = to
	}
	var fixed [2]shape
	for p, config := range both(s.Settings) {
		if fixed[p] = (shape{Size: auditPad, Depth: s.depth}); NeedsOf(config).Zones {
			fixed[p] = shape{Size: 2 * auditPad, Lines: auditPad}
		}
		if NeedsOf(config).Sites {
			fixed[p].Lines = auditPad
		}
		fixed[p].Overlap = auditPad
	}
	results, m := inTheClear(tb, seed, s.Settings, fixed, input)
	if s.leak != nil {
		s.leak(m, input)
	}
	if err := m.Err(); err != nil {
		tb.Fatal(err)
	}
	return sightingOf(input, results, m)
}

func sightingOf(input scene, results [2]Result, m bb.Clear) sighting {
	seen := sighting{scene: input, results: results, trace: m.Trace()}
	for _, p := range parties {
		seen.revealed[p] = revealed(m, p)
		seen.opened[p] = slices.DeleteFunc(m.View(p), func(d bb.Disclosure) bool { return d.Op == "reveal" })
	}
	return seen
}

// firstShuffled returns which of the reveals to a party is the first to hold
// shuffled rows, as all later ones then do.
func (s suspect) firstShuffled(reveals []bb.Disclosure) int {
	if first, ok := audits[s.Job].shuffledFrom[s.Reveal]; ok {
		return first
	}
	return len(reveals)
}

// cells returns points from their coordinates in turn.
func cells(xy ...uint32) (points []geo.Point) {
	for p := range slices.Chunk(xy, 2) {
		points = append(points, geo.Point{X: p[0], Y: p[1]})
	}
	return points
}

// opposites differ in their counts, order, copies and tree. Both have rows to show
// to each side under every reveal but that of who met whom.
var opposites = [2]scene{
	sceneOf(cells(0, 0, 0, 0, 1, 0, 0, 3), cells(2, 1, 3, 0, 3, 3, 3, 3)),
	sceneOf(cells(3, 1, 3, 1), cells(0, 1, 0, 1, 0, 1)),
}

// meetingOpposites have rows for that, since the sides share a place and a time.
var meetingOpposites = [2]scene{
	sceneOf(cells(0, 0, 0, 0, 1, 0, 0, 3), cells(1, 0, 3, 0, 3, 3, 3, 3)),
	sceneOf(cells(3, 1, 3, 1), cells(3, 1, 3, 1, 3, 1)),
}

// sample runs each of the opposites under so many seeds of its own.
func (s suspect) sample(tb testing.TB, seeds int) (runs [2][]sighting) {
	inputs := opposites
	if s.Job == Within && s.Reveal == RevealLabel {
		inputs = meetingOpposites
	}
	for i, input := range inputs {
		for seed := range seeds {
			runs[i] = append(runs[i], s.watch(tb, i*seeds+seed, ToBoth, input))
		}
	}
	return runs
}

// twins runs pairs of scenes in which p, the only audience, holds the same points
// and gets the same answer, while the peer's points differ.
func (s suspect) twins(tb testing.TB, p bb.Party, pairs int) (runs []sighting) {
	owns := [][]geo.Point{cells(0, 0, 2, 1, 3, 3), cells(0, 1, 0, 1, 3, 2, 3, 2), cells(1, 1), nil}
	for pair := range pairs {
		dice, earlier := rig.Dice(2*pair+int(p)), map[string]scene{}
		for {
			var points [2][]geo.Point
			points[p], points[p.Peer()] = owns[(pair+int(p))%len(owns)], lattice(dice, 2+dice.IntN(auditPad-1), 1<<auditBits, 0, false)
			input := sceneOf(points[bb.Alice], points[bb.Bob])
			answer := s.plainAnswer(input, p)
			if twin, ok := earlier[answer]; ok && !sameSites(twin[p.Peer()], input[p.Peer()]) {
				to := Audience(p.String())
				runs = append(runs, s.watch(tb, 2*pair, to, twin), s.watch(tb, 2*pair+1, to, input))
				break
			}
			earlier[answer] = input
		}
	}
	return runs
}

// plainAnswer is equal for two scenes only if they give p the same answer.
func (s suspect) plainAnswer(input scene, p bb.Party) string {
	return audits[s.Job].answer(s.Settings, input, p)
}

func boxAnswer(s Settings, input scene, _ bb.Party) string {
	counts := map[Box]int{}
	for _, site := range slices.Concat(input[:]...) {
		for level := range auditBits + 1 {
			counts[Box{Corner: geo.Point{X: site.Point.X >> level, Y: site.Point.Y >> level}, Size: 1 << level}]++
		}
	}
	maps.DeleteFunc(counts, func(_ Box, n int) bool { return n < s.MinCount })
	return fmt.Sprint(counts)
}

// spelled prints a Result by value.
func spelled(r Result) string {
	if r.Table != nil {
		return fmt.Sprint(*r.Table)
	}
	if distance := r.Distance; distance != nil {
		r.Distance = nil
		return fmt.Sprint(r, *distance)
	}
	return fmt.Sprint(r)
}
