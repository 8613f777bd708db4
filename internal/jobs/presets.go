package jobs

import (
	"cmp"
	"slices"

	"github.com/smcgeo/smcgeo/internal/join"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// The jobs that are joins. Package join says what each match finds.
const (
	// Tally makes a Table: for each line of one party's Sites, how many of the peer's points count
	// for it by the rule of the Match, and perhaps their sums and means, by band and by group. It
	// goes to the party that holds the Sites, unless To says otherwise.
	Tally Job = "tally"
	// Within asks which of a party's records have a point of the peer's within a Distance,
	// and perhaps a Time. It reveals RevealOwn, those records; RevealCount, their number;
	// RevealAny, whether there is one; or RevealLabel, the distinct ids in reach of each record.
	Within Job = "within"
	// Nearest finds, for each of a party's records, the peer's nearest point within any
	// MaxDistance. It reveals RevealPoint, which requires To; RevealLabel; or RevealDistance.
	Nearest Job = "nearest"
	// Inside places one party's points in the other's Zones. Under RevealCount the zones' holder
	// learns how many points each has. Under RevealOwn the points' holder learns which of its
	// records lie in a zone, and under RevealLabel in which. RevealAny tells whether there is one.
	Inside Job = "inside"
)

var tallyJob = preset{
	job: Tally, match: namedMatch, sites: hasSites,
	offers: []offer{{output: join.Counts}},
	parameters: []*Parameter{
		match, sitesHolder, metric, distance, window, during, maxDistance, firstMatch, leastCount,
		mergeBy, padLines, by, groups, cuts, per, sum, mean, decimals, distinct, maxEach,
		noiseParameter, overlap, maxLines, maxGroups, maxTotals, maxPeerLines, slots, depth, padOverlap,
	},
	sample: sample{values: []sampleValue{
		{parameter: match, text: string(Within)},
		{parameter: distance, text: "100", suits: func(s Settings) bool { return namedMatch(s).Uses(distance.Name) }},
	}},
}.definition()

var withinJob = preset{
	job: Within, match: only(join.Within),
	offers: []offer{
		{name: RevealOwn, output: join.Records},
		{name: RevealCount, output: join.Count},
		{name: RevealAny, output: join.Any},
		{name: RevealLabel, output: join.IDs},
	},
	parameters: []*Parameter{metric, distance, window, slots, depth, padOverlapOfAreas},
	sample:     sample{values: []sampleValue{{parameter: distance, text: "100"}}},
}.definition()

var nearestJob = preset{
	job: Nearest, match: only(join.Nearest),
	offers: []offer{
		{name: RevealPoint, output: join.Place, needsAudience: true},
		{name: RevealLabel, output: join.IDs},
		{name: RevealDistance, output: join.Distance},
	},
	parameters: []*Parameter{metric, maxDistance, round, slots, depth},
	sample:     sample{values: []sampleValue{{parameter: audience, text: string(ToBoth), suits: showsNearestPlaces}}},
}.definition()

var insideJob = preset{
	job: Inside, match: only(join.Inside), sites: hasSites,
	offers: []offer{
		{name: RevealCount, output: join.Counts, isForSites: true},
		{name: RevealOwn, output: join.Records},
		{name: RevealLabel, output: join.IDs},
		{name: RevealAny, output: join.Any},
	},
	parameters: []*Parameter{zonesHolder, during, firstMatch, leastCount, padZones, maxLines, maxPeerLines, depth, padOverlap},
}.definition()

func only(match *join.Match) func(Settings) *join.Match {
	return func(Settings) *join.Match { return match }
}

// namedMatch returns that of a Tally. It is empty if there is none such.
func namedMatch(s Settings) *join.Match {
	if i := slices.IndexFunc(join.Matches, func(m *join.Match) bool { return Job(m.Name) == s.Match }); i >= 0 {
		return join.Matches[i]
	}
	return &join.Match{}
}

// matchNames lists those that can make a table.
func matchNames() (names []Job) {
	for _, m := range join.Matches {
		if m.Serves(join.Counts) {
			names = append(names, Job(m.Name))
		}
	}
	return names
}

// hasSites returns the party that has the sites or the zones. A job names only one of those.
func hasSites(s Settings) bb.Party  { return cmp.Or(s.Sites, s.Zones).party() }
func isCounted(s Settings) bb.Party { return hasSites(s).Peer() }

func showsNearestPlaces(s Settings) bool { return cmp.Or(s.Reveal, RevealPoint) == RevealPoint }

// lineNoun is what the user of a job calls the things that a point counts for.
func (j Job) lineNoun() string {
	if j == Inside {
		return "zone"
	}
	return "line"
}
