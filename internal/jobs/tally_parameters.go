package jobs

import (
	"cmp"
	"encoding/csv"
	"slices"
	"strconv"
	"strings"

	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/units"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

var (
	sitesSide   = &giver{"the side that has the sites", hasSites}
	countedSide = &giver{"the side whose points are counted", isCounted}
)

var matchRules = []Job{Within, Nearest, Inside}

var match = oneOf(Parameter{
	Name: "match", Usage: "a point counts for each line within --distance, for the nearest site's, or for that of the zone it is inside (required)",
	complete: completeMatch,
}, func(c *Config) *Job { return &c.Match }, matchRules...)

func completeMatch(c *Config) error {
	if c.Match == "" {
		return problem.BadInput("tally needs --match").Hint("agree with the peer on --match within, nearest or inside")
	}
	if err := choose(c.Job, "--match", &c.Match, matchRules); err != nil {
		return err
	}
	for _, own := range []struct {
		parameter *Parameter
		match     Job
	}{{distance, Within}, {window, Within}, {maxDistance, Nearest}} {
		if p := own.parameter; p.text(c) != "" && c.Match != own.match {
			return problem.BadInput("--%s does nothing under --match %s", p.Name, c.Match).Hint("leave it out, or choose another --match")
		}
	}
	return nil
}

var sitesHolder = oneOf(Parameter{
	Name: "sites", Usage: "whose file holds the sites, and who gets the table; the other's points are counted (default alice)",
	complete: func(c *Config) error { return choose(c.Job, "--sites", &c.Sites, []Role{Alice, Bob}) },
}, func(c *Config) *Role { return &c.Sites }, Alice, Bob)

// column returns the parameter that names a column of one side's file.
func column(p Parameter, in func(*Config) *string) *Parameter {
	p.Kind, p.Own = "COLUMN", true
	return field(p, in, units.Word[string], func(name string) string { return name })
}

var mergeBy = column(Parameter{
	Name: "merge-by", side: sitesSide, Usage: "make one line of all sites with one value in this column, such as an animal's fixes",
}, func(c *Config) *string { return &c.MergeBy })

var padLines = field(Parameter{
	Name: "pad-lines", Kind: "N", Own: true, side: sitesSide, Usage: "the number of lines that the other side sees, whatever your file holds",
}, func(c *Config) *int { return &c.PadLines }, units.AtLeast(1), strconv.Itoa)

var by = column(Parameter{
	Name: "by", side: countedSide, Usage: "split each count into groups by this column; the other side sees their names",
}, func(c *Config) *string { return &c.By })

var groups = field(Parameter{
	Name: "groups", Kind: "A,B,...", Own: true, side: countedSide,
	Usage:    "fix the groups of --by beforehand, and leave out other records",
	complete: completeGroups,
}, func(c *Config) **[]string { return &c.Groups }, ParseNames, func(names *[]string) string { return "[" + strings.Join(*names, ",") + "]" })

// ParseNames reads names as one line of CSV, so that one with a comma can be quoted.
func ParseNames(text string) (*[]string, error) {
	lines, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	if err != nil || len(lines) != 1 {
		return nil, problem.BadInput("not a list of names").
			Hint(`separate them with commas, and put one that has a comma in double quotes, as in '0-17,"Smith, J"'`)
	}
	for i, name := range lines[0] {
		lines[0][i] = strings.TrimSpace(name)
	}
	return &lines[0], nil
}

func completeGroups(c *Config) error {
	if c.Groups == nil {
		return nil
	}
	names := slices.Clone(*c.Groups)
	c.Groups = &names
	if c.By == "" {
		return problem.BadInput("--groups needs --by").Hint("name the column that has the groups, as in --by age")
	}
	for i, name := range names {
		if err := checkGroup(name, i); err != nil {
			return problem.Wrap(err, "--groups")
		}
		if slices.Contains(names[:i], name) {
			return problem.BadInput("--groups has %q twice", name).Hint("name each group once")
		}
	}
	return nil
}

var sum = column(Parameter{
	Name: "sum", side: countedSide, Usage: "also add up this column, exactly",
}, func(c *Config) *string { return &c.Sum })

var decimals = field(Parameter{
	Name: "decimals", Kind: "N", Own: true, side: countedSide, Usage: "how many decimals the values of --sum have at most (default 0)",
	complete: func(c *Config) error {
		if c.Decimals != 0 && c.Sum == "" {
			return problem.BadInput("--decimals needs --sum").Hint("name the column to add up, or leave it out")
		}
		return columns{hasSums: true, decimals: c.Decimals}.check()
	},
}, func(c *Config) *int { return &c.Decimals }, units.AtLeast(0), strconv.Itoa)

var maxPeerLines = field(Parameter{
	Name: "max-peer-lines", Kind: "N", Own: true, side: &giver{"the side whose points are counted", bringsPoints},
	Usage: "refuse a run if the other side announces more lines, or zones, than this",
	complete: func(c *Config) error {
		switch {
		case c.MaxPeerLines < 0:
			return problem.BadInput("--max-peer-lines is negative").Hint("give the most lines that you expect the peer to have")
		case c.MaxPeerLines > 0 && c.Job == Inside && !c.tellsZonesApart():
			return problem.BadInput("--max-peer-lines does nothing under --reveal %s, where no zones are announced", c.Reveal).
				Hint("limit the peer's vertices with --max-peer-points")
		}
		return nil
	},
}, func(c *Config) *int { return &c.MaxPeerLines }, units.AtLeast(1), strconv.Itoa)

// bringsPoints returns the party that has neither sites nor zones. A job has only one of those.
func bringsPoints(s Settings) bb.Party { return cmp.Or(s.Sites, s.Zones).party().Peer() }

// listOf returns what a list in a Config holds. It is behind a pointer so that Configs can
// be compared.
func listOf[T any](list *[]T) []T {
	if list == nil {
		return nil
	}
	return *list
}
