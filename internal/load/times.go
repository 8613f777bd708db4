package load

import (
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
