package jobs

import (
	"encoding/csv"
	"slices"
	"strconv"
	"strings"

	"github.com/smcgeo/smcgeo/internal/disclosure"
	"github.com/smcgeo/smcgeo/internal/join"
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

var by = column(Parameter{
	Name: "by", side: countedSide, Usage: "split each count into groups by this column; the other side sees their names",
}, func(c *Config) *string { return &c.By })

var groups = &Parameter{
	Name: "groups", Kind: "A,B,...", Own: true, side: countedSide,
	Usage: "fix the groups of --by beforehand, and leave out other records",
	set: func(c *Config, text string) (err error) {
		c.Groups, err = ParseNames(text)
		return err
	},
	unset: func(c *Config) { c.Groups = nil },
	text: func(c *Config) string {
		if c.Groups == nil {
			return ""
		}
		return "[" + strings.Join(c.Groups, ",") + "]"
	},
	complete: completeGroups,
}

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

func completeGroups(c *Config) error {
	if c.Groups == nil {
		return nil
	}
	c.Groups = slices.Clone(c.Groups)
	if c.By == "" {
		return problem.BadInput("--groups needs --by").Hint("name the column that has the groups, as in --by age")
	}
	for i, name := range c.Groups {
		if err := join.CheckGroup(name, i); err != nil {
			return problem.Wrap(err, "--groups")
		}
		if slices.Contains(c.Groups[:i], name) {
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
		return checkColumns(disclosure.Columns{HasSums: true, Decimals: c.Decimals})
	},
}, func(c *Config) *int { return &c.Decimals }, units.AtLeast(0), strconv.Itoa)

var maxPeerLines = field(Parameter{
	Name: "max-peer-lines", Kind: "N", Own: true, side: countedSide,
	Usage: "refuse a run if the other side announces more lines, or zones, than this",
}, func(c *Config) *int { return &c.MaxPeerLines }, units.AtLeast(1), strconv.Itoa)
