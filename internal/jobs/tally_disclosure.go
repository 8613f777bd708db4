package jobs

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/smcgeo/smcgeo/internal/units"
)

// tallyDisclosure is that of the counted side. It does not call the number of points a
// secret, since the sites may reach them all.
func tallyDisclosure(c Config) disclosure {
	sentences := []string{tableDisclosure(c)}
	if c.By != "" {
		sentences = append(sentences, groupsDisclosure(c))
	}
	if c.Noise != "" {
		return disclosure{learns: strings.Join(append(sentences, noiseDisclosure(c.Settings)...), ". "), hides: hidesNames}
	}
	if c.MinCount > 1 {
		sentences = append(sentences,
			fmt.Sprintf("Of a count below %d it learns only that", c.MinCount),
			"Many small sites map every place that has so many, in one run",
			"It can get a blank back by subtraction: from a total, from another run, or from another line that nearly coincides",
			blanksBySubtraction(c, "sites"))
	} else {
		sentences = append(sentences, "A small site tests one address, and many small sites map all your points in one run")
	}
	if c.Sum != "" {
		sentences = append(sentences, "A sum over one record is that record's value, and so is the difference of two sums that differ by one record")
	}
	sentences = append(sentences, "Sites that reach all your points give your total, whatever --pad is")
	return disclosure{learns: strings.Join(sentences, ". "), hides: hidesNames}
}

func tableDisclosure(c Config) string {
	learns := "how many of your points " + matchDisclosure(c)
	if c.Sum != "" {
		learns += fmt.Sprintf(", and the sum of their column %q", c.Sum)
	}
	return learns
}

func matchDisclosure(c Config) string {
	switch {
	case c.Match == Inside:
		return "lie in the zones of each of its lines"
	case c.Match == Nearest && c.MaxDistance != nil:
		return "are nearest to each of its lines of sites, and within " + c.spell(c.MaxDistance)
	case c.Match == Nearest:
		return "are nearest to each of its lines of sites"
	}
	var reaches []string
	for _, band := range c.distances() {
		reaches = append(reaches, c.spell(&band))
	}
	reach := units.Join(reaches, " or ")
	if c.Time != nil {
		reach += ", and within " + units.Duration(*c.Time) + ","
	}
	return "are within " + reach + " of each of its lines of sites"
}

func groupsDisclosure(c Config) string {
	quoted := make([]string, len(listOf(c.Groups)))
	for i, name := range listOf(c.Groups) {
		quoted[i] = strconv.Quote(name)
	}
	split := fmt.Sprintf("It learns that for each group of your column %q, and the groups' names", c.By)
	if len(quoted) == 0 {
		return split
	}
	return split + ": " + strings.Join(quoted, ", ")
}
