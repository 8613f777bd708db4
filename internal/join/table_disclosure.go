package join

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/smcgeo/smcgeo/internal/disclosure"
)

// eachLine says what a line of the table is, to a side that may not know the word.
func (q Question) eachLine() string {
	if q.LineNoun == q.siteNoun() { // they cannot be merged
		return fmt.Sprintf("each of its %ss", q.siteNoun())
	}
	return fmt.Sprintf("each of its %[1]ss, or each set of %[1]ss that it merges", q.siteNoun())
}

// tableDisclosure is that of the counted side. It does not call the number of points a
// secret, since the sites may reach them all.
func tableDisclosure(q Question, own Own) disclosure.Answer {
	sentences := []string{"how many of your points " + q.words().Counted}
	if own.Sum != "" {
		sentences = append(sentences, fmt.Sprintf("It also learns the sum of their column %q", own.Sum))
	}
	if own.By != "" {
		sentences = append(sentences, groupsDisclosure(q, own))
	}
	if q.Epsilon != "" {
		sentences = append(sentences, q.noiseDisclosure()...)
	} else {
		sentences = append(sentences, exactDisclosure(q, own)...)
	}
	return disclosure.Answer{Learns: strings.Join(sentences, ". "), Hides: disclosure.Names}
}

// exactDisclosure says what follows from counts without noise.
func exactDisclosure(q Question, own Own) []string {
	site := q.siteNoun()
	sentences := []string{fmt.Sprintf("A small %[1]s tests one address, and many small %[1]ss map all your points in one run", site)}
	if q.MinCount > 1 {
		sentences = []string{
			fmt.Sprintf("A count below %d is hidden, and the peer learns only that it is so small", q.MinCount),
			fmt.Sprintf("With many small %ss, one run shows every place that has %d points or more", site, q.MinCount),
			"The peer can get a hidden count back by subtraction: from a total, from another run, or from another " + site + " that nearly coincides",
		}
	}
	sentences = append(sentences, totalDisclosure(q, own)...)
	if own.Sum != "" {
		sentences = append(sentences, "A sum over one record is that record's value, and so is the difference of two sums that differ by one record")
	}
	return append(sentences, fmt.Sprintf("Your total shows, whatever --pad is, if its %ss reach all your points", site))
}

func groupsDisclosure(q Question, own Own) string {
	quoted := make([]string, len(own.Groups))
	for i, name := range own.Groups {
		quoted[i] = strconv.Quote(name)
	}
	split := fmt.Sprintf("It learns that for each group of your column %q, and the groups' names", own.By)
	if len(quoted) > 0 {
		split += ": " + strings.Join(quoted, ", ")
	}
	if q.MinCount > 1 && q.Epsilon == "" {
		split += fmt.Sprintf(". Without --groups, a group is named only if it has %d records or more, so its name shows that", q.MinCount)
	}
	return split
}
