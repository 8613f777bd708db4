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
			fmt.Sprintf("A count below %d is hidden, and the peer learns only that it is so small", c.MinCount),
			fmt.Sprintf("With many small sites, one run shows every place that has %d points or more", c.MinCount),
			"The peer can get a hidden count back by subtraction: from a total, from another run, or from another site that nearly coincides",
			blanksBySubtraction(c))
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
		learns += fmt.Sprintf(". It also learns the sum of their column %q", c.Sum)
	}
	return learns
}

// eachLine says what a line of the table is, to a side that may not know the word.
const eachLine = "each of its sites, or each set of sites that it merges"

func matchDisclosure(c Config) string {
	switch {
	case c.Match == Inside:
		return "lie in each of its zones, or in each set of zones that it merges"
	case c.Match == Nearest && c.MaxDistance != nil:
		return "are nearest to, and within " + c.spell(c.MaxDistance) + " of, " + eachLine
	case c.Match == Nearest:
		return "are nearest to " + eachLine
	}
	var reaches []string
	for _, band := range c.distances() {
		reaches = append(reaches, c.spell(&band))
	}
	reach := units.Join(reaches, " or ")
	if c.Time != nil {
		reach += ", and within " + units.Duration(*c.Time) + ","
	}
	return "are within " + reach + " of " + eachLine
}

func groupsDisclosure(c Config) string {
	quoted := make([]string, len(listOf(c.Groups)))
	for i, name := range listOf(c.Groups) {
		quoted[i] = strconv.Quote(name)
	}
	split := fmt.Sprintf("It learns that for each group of your column %q, and the groups' names", c.By)
	if len(quoted) > 0 {
		split += ": " + strings.Join(quoted, ", ")
	}
	if c.MinCount > 1 && c.Noise == "" {
		split += fmt.Sprintf(". Without --groups, a group is named only if it has %d records or more, so its name shows that", c.MinCount)
	}
	return split
}

// ownTallyFlags says what the counted side can add to a table, which Settings do not fix.
func ownTallyFlags(s Settings) string {
	groups := "The counted side may add --by. The table then also has its groups, with their names."
	if s.Noise != "" {
		return groups
	}
	return groups + " It may also add --sum, and the table then has its sums."
}
