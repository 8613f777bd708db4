package jobs

import (
	"slices"
	"strings"
	"testing"

	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// An audit is what the tests of every job need to know of one, beyond its definition.
type audit struct {
	// variants set its parameters for a tiny grid, in each way that changes its steps.
	variants []Settings
	// answer is equal for two scenes only if plain geometry gives p the same answer.
	answer func(s Settings, input scene, p bb.Party) string
	// shuffledFrom says, for a Reveal with shuffled rows, how many reveals come before them.
	shuffledFrom map[Reveal]int
	// byLane reports whether a party is shown a lane for each of its points, in order.
	byLane func(Settings) bool
}

func never(Settings) bool  { return false }
func always(Settings) bool { return true }

// plainly makes an audit's answer of a function that gives both results.
func plainly(want func(Settings, scene) [2]Result) func(Settings, scene, bb.Party) string {
	return func(s Settings, input scene, p bb.Party) string { return spelled(want(s, input)[p]) }
}

var audits = map[Job]audit{
	Hull: {
		[]Settings{{}}, plainly(func(s Settings, input scene) [2]Result { return wantHull(input, s.Reveal) }),
		map[Reveal]int{RevealAll: 1}, func(s Settings) bool { return s.Reveal == RevealOwn && s.Method == Paper },
	},
	ANN:      {[]Settings{{}}, plainly(wantANN), nil, always},
	Closest:  {[]Settings{{}}, plainly(wantClosest), nil, never},
	Quadtree: {[]Settings{{MinCount: 2}}, boxAnswer, map[Reveal]int{"": 0}, never},
	WSPD:     {[]Settings{{MinCount: 2}}, boxAnswer, map[Reveal]int{"": 0}, never},
}

// everyVariant returns every job under each of its variants, reveals and methods.
func everyVariant(tb testing.TB, bits int) (all []Settings) {
	for _, d := range definitions {
		if len(audits[d.job].variants) == 0 {
			tb.Fatalf("%s has no audit", d.job)
		}
		reveals := d.reveals
		if len(reveals) == 0 {
			reveals = []Reveal{""}
		}
		for _, s := range audits[d.job].variants {
			s.Job, s.Grid = d.job, squareGrid(tb, bits)
			for _, s.Reveal = range reveals {
				for _, s.Method = range d.methods {
					all = append(all, s)
				}
			}
		}
	}
	return all
}

// everyJobAndMethod is everyVariant with one reveal of each job.
func everyJobAndMethod(tb testing.TB, bits int) []Settings {
	return slices.DeleteFunc(everyVariant(tb, bits), func(s Settings) bool { return s.Reveal != "" && s.Reveal != s.Job.Reveals()[0] })
}

// nameOf spells settings as a command line does, without the grid.
func nameOf(s Settings) string {
	words, config := []string{string(s.Job)}, Config{Settings: s}
	for _, p := range Parameters(s.Job) {
		if text := p.text(&config); text != "" {
			words = append(words, "--"+p.Name, text)
		}
	}
	return strings.Join(words, " ")
}
