package join

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/smcgeo/smcgeo/internal/disclosure"
	"github.com/smcgeo/smcgeo/internal/record"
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
	if own.Distinct != "" {
		sentences = distinctDisclosure(q, own)
	}
	sentences = append(sentences, totalsDisclosure(own)...)
	for _, split := range own.Splits {
		sentences = append(sentences, groupsDisclosure(q, own, split))
	}
	if len(own.Splits) > 1 {
		sentences = append(sentences, "It learns that for each combination of those groups")
	}
	if named := namedColumns(own); len(named) > 0 {
		sentences = append(sentences, "It sees the names of your columns "+quoteAll(named))
	}
	if q.Epsilon != "" {
		sentences = append(sentences, q.noiseDisclosure(own)...)
	} else {
		sentences = append(sentences, exactDisclosure(q, own)...)
	}
	return disclosure.Answer{Learns: strings.Join(sentences, ". "), Hides: disclosure.Names}
}

func distinctDisclosure(q Question, own Own) []string {
	sentences := []string{
		fmt.Sprintf("how many different values of your column %q there are among your points that %s", own.Distinct, q.words().Counted),
		"It is sent none of those values, nor how many records each has",
	}
	if own.Columns().Totals() > 0 {
		sentences[1] = "It is sent none of those values, but sums and means are over records: where one person fills a cell, it sees their own total, and a mean shows how many values they have"
	}
	if q.Epsilon == "" {
		sentences = append(sentences, "By comparing lines that share sites, it can tell whether one person was at two places, and so follow them")
	}
	return sentences
}

func totalsDisclosure(own Own) (sentences []string) {
	for _, column := range own.Sums {
		sentences = append(sentences, fmt.Sprintf("It also learns the sum of their column %q", column))
	}
	for _, column := range own.Means {
		sentences = append(sentences, fmt.Sprintf("It also learns the mean of their column %q, which shows how many values there were, and their sum", column))
	}
	return sentences
}

// namedColumns lists those that head a column of the table, as tellHeadings has it.
func namedColumns(own Own) (named []string) {
	var splits []string
	for _, split := range own.Splits {
		splits = append(splits, split.Column)
	}
	for _, columns := range [][]string{splits, own.Sums, own.Means} {
		for _, column := range columns {
			if len(columns) > 1 && !slices.Contains(named, column) {
				named = append(named, column)
			}
		}
	}
	return named
}

func quoteAll(names []string) string {
	quoted := make([]string, len(names))
	for i, name := range names {
		quoted[i] = strconv.Quote(name)
	}
	return strings.Join(quoted, ", ")
}

// sitesDisclosure is that of the sites' side, if the counted side gets the table.
func sitesDisclosure(q Question) disclosure.Answer {
	sentences := []string{
		"the id of every line of the table, and so their true number, whatever --pad-lines is",
		"It learns how many of its points count for each line, where a point counts " + q.words().Rule,
		fmt.Sprintf("With invented points, which its groups and sums can tell apart, it can map your %ss in one run", q.siteNoun()),
	}
	if q.MinCount > 1 {
		sentences = append(sentences, "--min-count does not stop that, since it can repeat a point")
	}
	if q.Epsilon != "" {
		sentences = append(sentences, "The noise does not protect you, since the peer draws it, so a ledger counts this as a run without noise")
	}
	return disclosure.Answer{Learns: strings.Join(sentences, ". "), Hides: []disclosure.Secret{disclosure.Rows}}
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
	if len(own.Sums)+len(own.Means) > 0 {
		sentences = append(sentences, "A sum over one record is that record's value, and so is the difference of two sums that differ by one record")
	}
	return append(sentences, fmt.Sprintf("Your total shows, whatever --pad is, if its %ss reach all your points", site))
}

func groupsDisclosure(q Question, own Own, split record.Split) string {
	sentence := fmt.Sprintf("It learns that for each group of your column %q, and the groups' names", split.Column)
	if len(split.Groups) > 0 {
		sentence += ": " + quoteAll(split.Groups)
	}
	if counted := "records"; q.MinCount > 1 && q.Epsilon == "" && split.Cuts == nil {
		if own.Distinct != "" {
			counted = "of those values"
		}
		sentence += fmt.Sprintf(". Without --groups, a group is named only if it has %d %s or more, so its name shows that", q.MinCount, counted)
	}
	return sentence
}
