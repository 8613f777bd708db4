package jobs

import (
	"slices"

	invented "github.com/smcgeo/smcgeo/internal/sample"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// A sample is how a job is shown off on invented data.
type sample struct {
	// values go to the parameters that have no default.
	values []sampleValue
	// costly is set if even the job's default method moves megabytes a point.
	costly bool
}

type sampleValue struct {
	parameter *Parameter
	text      string
	// suits, unless it is nil, says which settings need the value.
	suits func(Settings) bool
}

// Suggest gives the job's sample values to those parameters that need one and
// have none. That suits a demonstration or a rough price, and never real data. It
// returns the flags that do the same.
func Suggest(c *Config) (flags []string, err error) {
	return suggest(c, c.Job.definition().sample.values)
}

func suggest(c *Config, values []sampleValue) (flags []string, err error) {
	for _, v := range values {
		if v.parameter.text(c) != "" || v.suits != nil && !v.suits(c.Settings) {
			continue
		}
		if err := v.parameter.Set(c, v.text); err != nil {
			return nil, err
		}
		flags = append(flags, "--"+v.parameter.Name, v.text)
	}
	return flags, nil
}

// AssumeAudience gives the result to both sides if a real run would have to say who gets it.
// That suits a demonstration, in which one user has both files.
func AssumeAudience(c *Config) {
	if c.lacksAudience() {
		c.To = ToBoth
	}
}

// SuggestForDemo is Suggest for a run on the Sample, where it also gives what makes the result
// worth seeing. It returns the flags for both sides, and those for one side alone. If the question is
// agreed already, it adds nothing to that.
func SuggestForDemo(c *Config, isAgreed bool) (shared []string, own map[Role][]string, err error) {
	own = map[Role][]string{}
	for _, v := range slices.Concat(demoValues(), c.Job.definition().sample.values) {
		if isAgreed && !v.parameter.Own {
			continue
		}
		flags, err := suggest(c, []sampleValue{v})
		switch {
		case err != nil:
			return nil, nil, err
		case v.parameter.side == nil:
			shared = append(shared, flags...)
		case v.parameter.side.party(c.Settings) == bb.Alice:
			own[Alice] = append(own[Alice], flags...)
		default:
			own[Bob] = append(own[Bob], flags...)
		}
	}
	if c.During {
		holder := Role(hasSites(c.Settings).String())
		own[holder] = append(own[holder], "--period", invented.PeriodColumns)
	}
	return shared, own, nil
}

// demoValues show which birds met, and count each bird's fixes apart.
func demoValues() []sampleValue {
	isTally := func(s Settings) bool { return s.Job == Tally }
	return []sampleValue{
		{parameter: match, text: string(Within), suits: isTally},
		{parameter: window, text: "2h", suits: func(s Settings) bool { return asksWhoMet(s) && s.Distance == nil }},
		{parameter: distance, text: "6000", suits: asksWhoMet},
		{parameter: distance, text: "3000", suits: func(s Settings) bool { return s.During && s.Match == Within }},
		{parameter: mergeBy, text: invented.BirdColumn, suits: func(s Settings) bool { return isTally(s) && asksWhoMet(s) }},
		{parameter: by, text: invented.BirdColumn, suits: func(s Settings) bool { return isTally(s) && s.MaxGroups == nil && s.Noise == "" }},
		{parameter: pad, text: "2000", suits: func(s Settings) bool { return s.Noise != "" }},
	}
}

// asksWhoMet reports whether a job tells apart the lines or ids that are in reach.
func asksWhoMet(s Settings) bool {
	if s.Job == Tally {
		return namedMatch(s).Uses(window.Name) && !s.During
	}
	return s.Job == Within && s.Reveal == RevealLabel
}

// SampleIDColumn returns the column of the Sample that a demo takes its ids from.
func SampleIDColumn(s Settings) string {
	if asksWhoMet(s) {
		return invented.BirdColumn
	}
	return "id"
}

// KeepsColumns reports whether a demo gives a party the columns to keep: it gets a result, which is
// not a table of the peer's lines.
func KeepsColumns(c Config) bool {
	_ = c.chooseAll() // NewParty reports what is wrong
	return c.To.includes(c.Role.party()) && !c.listsPeersLines()
}

// Sample returns invented data for a party, as CSV in longitude and latitude: the tracks of
// three birds, the districts that they roam, or the hides that they are watched from. With
// quick, it is cut short where a run on all of it would be slow.
func Sample(c Config, quick bool) []byte {
	isCostly := c.Job.definition().sample.costly || c.Method == Paper || asksWhoMet(c.Settings)
	tracks := invented.Tracks{Fixes: invented.FixesPerBird, NamesBirds: c.Job == Tally || asksWhoMet(c.Settings)}
	if quick && isCostly {
		tracks.Fixes /= 10
	}
	switch needs := NeedsOf(c); {
	case needs.Zones && needs.Periods:
		return invented.WithPeriods(invented.Districts())
	case needs.Zones:
		return invented.Districts()
	case needs.Periods:
		return invented.WithPeriods(invented.Hides())
	case needs.Sites && !asksWhoMet(c.Settings):
		return invented.Hides()
	case c.Role.party() == bb.Alice:
		return tracks.Alice()
	}
	return tracks.Bob()
}
