package jobs

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/smcgeo/smcgeo/internal/problem"
)

const maxBands = 8

// distance is a list: the Bands, if there are any, and then the Distance.
var distance = &Parameter{
	Name: "distance", Kind: "D",
	Usage: "how near counts, as in 500, 2km or 300ft; a plain number is metres on the globe, and else in the run's units. " +
		"For tally --match within, D,D,... makes bands (no default, but cost and the demo's sample assume 100)",
	set: func(c *Config, text string) error {
		var lengths []Length
		for part := range strings.SplitSeq(text, ",") {
			l, err := parseLength(part)
			if err != nil {
				return err
			}
			lengths = append(lengths, *l)
		}
		c.setDistances(lengths)
		return checkUnits(text)
	},
	text:     func(c *Config) string { return numbers(valuesOf(c.distances())...) },
	complete: completeDistances,
}

// checkUnits refuses a list such as 1,2,5km, whose writer may take the last unit for all.
func checkUnits(list string) error {
	distances := strings.Split(list, ",")
	for _, text := range distances {
		if HasUnit(text) != HasUnit(distances[0]) {
			return problem.BadInput("some of the distances have a unit, and some have none").
				Hint("give each its unit, and no thousands separator, as in 500m,1km,2km")
		}
	}
	return nil
}

// HasUnit reports whether a distance is written with one.
func HasUnit(distance string) bool {
	last, _ := utf8.DecodeLastRuneInString(strings.TrimSpace(distance))
	return unicode.IsLetter(last)
}

func (s Settings) distances() []Length {
	if s.Distance == nil {
		return nil
	}
	return append(slices.Clone(s.Bands), *s.Distance)
}

func (s *Settings) setDistances(lengths []Length) {
	last := len(lengths) - 1
	s.Distance, s.Bands = &lengths[last], lengths[:last]
}

func completeDistances(c *Config) (err error) {
	lengths := c.distances()
	switch {
	case len(lengths) == 0:
		return nil
	case len(lengths) > 1 && c.Job != Tally:
		return problem.BadInput("%s takes only one --distance, which has no comma", c.Job).
			Hint("write decimals with a point, as in 1.5; for counts in bands of distance, use tally --match within")
	case len(lengths) > maxBands:
		return problem.BadInput("--distance has %d bands, and the most is %d", len(lengths), maxBands).Hint("merge some of them")
	}
	for i := range lengths {
		if lengths[i], err = c.completeLength("distance", lengths[i]); err != nil {
			return err
		}
		if i > 0 && lengths[i].Value <= lengths[i-1].Value {
			return problem.BadInput("the distances of --distance do not rise").
				Hint("give the shortest first, and no thousands separator, as in 500m,1km,2km")
		}
	}
	c.setDistances(lengths)
	return nil
}
