package jobs

import (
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
	for _, v := range c.Job.definition().sample.values {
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

// Sample returns invented data for a party, as CSV in longitude and latitude:
// the tracks of three birds, or the districts that they roam. With quick, it is cut
// short where a run on all of it would be slow.
func Sample(c Config, quick bool) []byte {
	d, fixes := c.Job.definition(), invented.FixesPerBird
	if quick && (d.sample.costly || c.Method == Paper) {
		fixes /= 10
	}
	switch {
	case NeedsOf(c).Zones:
		return invented.Districts()
	case c.Role.party() == bb.Alice:
		return invented.Alice(fixes)
	}
	return invented.Bob(fixes)
}
