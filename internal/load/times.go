package load

import (
	"slices"

	"github.com/smcgeo/smcgeo/internal/input"
	"github.com/smcgeo/smcgeo/internal/jobs"
	"github.com/smcgeo/smcgeo/internal/problem"
)

const hintTimezone = "add --timezone with the zone of the times that state none, such as Europe/Paris or UTC"

// checkNoisyTimes keeps the records from deciding what the peer is told of their times.
func (o Options) checkNoisyTimes(needs jobs.Needs) error {
	if needs.Noise && needs.Times && o.Timezone == "" {
		return problem.BadInput("under --noise the records may not decide whether your times state a zone, since the peer is told that").Hint(hintTimezone)
	}
	return nil
}

// ParsePeriod reads [Options.Period].
func ParsePeriod(text string) ([]string, error) {
	names, err := jobs.ParseNames(text)
	if err != nil || len(names) != 2 || slices.Contains(names, "") {
		return nil, problem.BadInput("not two columns").Hint("name those of the start and the end, as in from,until")
	}
	return names, nil
}

// checkPeriod sees that a side gives --period just if the run reads its periods.
func (o Options) checkPeriod(needs jobs.Needs) error {
	switch {
	case needs.Periods == (o.Period != ""):
		return nil
	case needs.Periods:
		return problem.BadInput("--during needs --period from the side that has the sites or zones").
			Hint("name the columns that say when each starts and ends, as in --period from,until")
	case needs.During:
		return problem.BadInput("--period is for the side that has the sites or zones, and this is not that side").
			Hint("leave it out, or check --role; --time-column names the column of your points' times")
	}
	return problem.BadInput("--period does nothing without --during").Hint("have both sides add --during, which tally and inside take")
}

// addClock takes in whether the times of a file that has been read state their zone.
func (f *Files) addClock(file *input.File, hasPoints bool) error {
	switch {
	case !f.options.Use.Times, !hasPoints:
	case file.TimesStateZone():
		f.withZone = file.Name()
	default:
		f.withoutZone = file.Name()
	}
	if f.withZone != "" && f.withoutZone != "" {
		return problem.BadInput("the times of %s state their zone, and those of %s do not", f.withZone, f.withoutZone).Hint(hintTimezone)
	}
	return nil
}

// hasLocalTimes reports whether nothing gave the zone of the times, once all files are read. With
// --timezone, a side that has no records must tell the peer what any other would.
func (f *Files) hasLocalTimes() bool { return f.withZone == "" && f.options.Time.Zone == "" }
