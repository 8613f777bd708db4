package jobs

import (
	"encoding/csv"
	"strconv"
	"strings"

	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/units"
)

var (
	sitesSide   = &giver{"the side that has the sites", hasSites}
	countedSide = &giver{"the side whose points are counted", isCounted}
)

var match = oneOf(Parameter{
	Name: "match", Usage: "which lines a point counts for, as listed above (required)",
	complete: func(c *Config) error {
		if c.Match == "" {
			return problem.BadInput("tally needs --match").Hint("agree with the peer on --match %s", units.Join(matchNames(), " or "))
		}
		return choose(c.Job, "--match", &c.Match, matchNames())
	},
}, func(c *Config) *Job { return &c.Match }, matchNames()...)

var firstMatch = field(Parameter{
	Name: "first-match", Usage: "count a point for one line only: the first zone that holds it, or of equally near sites that of the least id",
}, func(c *Config) *bool { return &c.FirstMatch }, strconv.ParseBool, strconv.FormatBool)

var maxDistance = length(Parameter{
	Name: "max-distance", Usage: "look no farther than this: metres on the globe, as in 500 or 2km, else the file's units",
}, func(c *Config) **Length { return &c.MaxDistance })

var round = length(Parameter{
	Name: "round", Usage: "round each distance up to a multiple of this (required with --reveal distance)",
}, func(c *Config) **Length { return &c.Round })

var leastCount = field(Parameter{
	Name: "min-count", Kind: "K", Usage: "leave a count empty if it is below this",
}, func(c *Config) *int { return &c.MinCount }, units.AtLeast(1), strconv.Itoa)

var zonesHolder = oneOf(Parameter{
	Name: "zones", Usage: "whose file holds the polygons; the other's holds points (default alice)",
	complete: func(c *Config) error { return choose(c.Job, "--zones", &c.Zones, []Role{Alice, Bob}) },
}, func(c *Config) *Role { return &c.Zones }, Alice, Bob)

var sitesHolder = oneOf(Parameter{
	Name: "sites", Usage: "whose file holds the sites; the other's points are counted (default alice)",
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

// ParseNames reads names as one line of CSV, so that one with a comma can be quoted.
func ParseNames(text string) ([]string, error) {
	lines, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	if err != nil || len(lines) != 1 {
		return nil, problem.BadInput("not a list of names").
			Hint(`separate them with commas, and put one that has a comma in double quotes, as in '0-17,"Smith, J"'`)
	}
	for i, name := range lines[0] {
		lines[0][i] = strings.TrimSpace(name)
	}
	return lines[0], nil
}

var maxPeerLines = field(Parameter{
	Name: "max-peer-lines", Kind: "N", Own: true, side: countedSide,
	Usage: "refuse a run if the other side announces more lines, or zones, than this",
}, func(c *Config) *int { return &c.MaxPeerLines }, units.AtLeast(1), strconv.Itoa)

var maxLines = most(Parameter{Name: "max-lines", Usage: "the most lines that the table may have, with any padding"}, 1, func(c *Config) **int { return &c.MaxLines })

var maxGroups = most(Parameter{Name: "max-groups", Usage: "the most combinations of groups that it may have"}, 1, func(c *Config) **int { return &c.MaxGroups })

var maxTotals = most(Parameter{Name: "max-totals", Usage: "the most sums and means that it may have, which may be 0"}, 0, func(c *Config) **int { return &c.MaxTotals })

// most returns the parameter of an agreed bound, which is at least some number.
func most(p Parameter, least int, in func(*Config) **int) *Parameter {
	p.Kind = "N"
	p.complete = func(c *Config) error {
		if *in(c) = clone(*in(c)); *in(c) != nil && **in(c) < least {
			return problem.BadInput("--%s %d is out of range", p.Name, **in(c)).Hint("give %d or more", least)
		}
		return nil
	}
	parse := func(text string) (*int, error) {
		n, err := units.AtLeast(least)(text)
		return &n, err
	}
	return field(p, in, parse, func(n *int) string { return strconv.Itoa(*n) })
}
