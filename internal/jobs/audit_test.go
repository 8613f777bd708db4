package jobs

import (
	"slices"
	"strings"
	"testing"
	"time"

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
	// padding gives the lanes of a party's padding, if it is shown a lane for each point.
	padding func(s Settings, points int) (from, to int)
}

func nowhere(Settings, int) (from, to int)       { return 0, 0 }
func atTheEnd(_ Settings, points int) (int, int) { return points, auditPad }

func atTheFront(s Settings, points int) (int, int) {
	if s.Reveal == RevealCount || s.Reveal == RevealAny {
		return 0, 0
	}
	return 0, auditPad - points
}

// plainly makes an audit's answer of a function that gives both results.
func plainly(want func(Settings, scene) [2]Result) func(Settings, scene, bb.Party) string {
	return func(s Settings, input scene, p bb.Party) string { return spelled(want(s, input)[p]) }
}

var audits = map[Job]audit{
	Tally: {
		[]Settings{
			{Match: Within, Distance: &Length{Value: 1}}, {Match: Nearest}, {Match: Inside},
			{Match: Nearest, FirstMatch: true},
			{Match: Within, Distance: &Length{Value: 1}, During: true}, {Match: Inside, During: true},
			{Match: Within, Distance: &Length{Value: 2}, Bands: []Length{{Value: 1}}, Time: new(time.Second), MinCount: 2},
			{Match: Nearest, MaxDistance: &Length{Value: 2}, MinCount: 2, Sites: Bob}, {Match: Inside, MinCount: 2},
		},
		plainly(wantTally), nil, nowhere,
	},
	Within: {
		[]Settings{{Distance: &Length{Value: 1}}, {Distance: &Length{Value: 2}, Time: new(time.Second)}},
		plainly(wantWithin), map[Reveal]int{RevealLabel: 0}, func(s Settings, points int) (int, int) {
			if s.Reveal == RevealLabel {
				return 0, 0
			}
			return atTheFront(s, points)
		},
	},
	Nearest: {[]Settings{{}, {MaxDistance: &Length{Value: 2}}}, plainly(wantNearest), nil, atTheFront},
	Inside:  {[]Settings{{}, {MinCount: 2}, {FirstMatch: true}, {During: true}}, plainly(wantInside), nil, atTheFront},
	Hull: {
		[]Settings{{}}, plainly(func(s Settings, input scene) [2]Result { return wantHull(input, s.Reveal) }),
		map[Reveal]int{RevealAll: 1}, func(s Settings, points int) (int, int) {
			if s.Reveal == RevealOwn && s.Method == Paper {
				return atTheEnd(s, points)
			}
			return 0, 0
		},
	},
	ANN:      {[]Settings{{}}, plainly(wantANN), nil, atTheEnd},
	Closest:  {[]Settings{{}, {Across: true}}, plainly(wantClosest), nil, nowhere},
	Quadtree: {[]Settings{{MinCount: 2}}, boxAnswer, map[Reveal]int{"": 0}, nowhere},
	WSPD:     {[]Settings{{MinCount: 2}}, boxAnswer, map[Reveal]int{"": 0}, nowhere},
}

// everyVariant returns every job under each of its variants, reveals and methods.
func everyVariant(tb testing.TB, bits int) (all []Settings) {
	for _, d := range definitions {
		if len(audits[d.job].variants) == 0 {
			tb.Fatalf("%s has no audit", d.job)
		}
		reveals := d.job.Reveals()
		if len(reveals) == 0 {
			reveals = []Reveal{""}
		}
		for _, s := range audits[d.job].variants {
			s.Job, s.Grid = d.job, squareGrid(tb, bits)
			for _, s.Reveal = range reveals {
				for _, s.Method = range d.methods {
					if s.Round = nil; s.Reveal == RevealDistance && hasParameter(d.parameters, round.Name) {
						s.Round = &Length{Value: 2}
					}
					if (!s.Across || s.Method == Fast) && (s.MinCount == 0 || s.Reveal == reveals[0]) {
						all = append(all, s)
					}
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
		if text := p.text(&config); text == "true" {
			words = append(words, "--"+p.Name)
		} else if text != "" {
			words = append(words, "--"+p.Name, text)
		}
	}
	return strings.Join(words, " ")
}
