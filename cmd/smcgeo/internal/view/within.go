package view

import (
	"github.com/smcgeo/smcgeo/internal/jobs"
	"github.com/smcgeo/smcgeo/internal/output/svgmap"
	"github.com/smcgeo/smcgeo/internal/units"
)

var withinView = View{
	Job:   jobs.Within,
	Short: "Find which of your points are near one of the other side's, in place and time",
	Long: `Find which of your records have a point of the other side's within --distance.
With --time, that same point must also be that near in time: a contact.

--reveal says what a side learns:
  own     which of its own records have one
  count   only how many do
  any     only whether one does
  label   for each of its records, the ids that were near, from the other side's
          --id-column: who met whom

A side is not told where the other's points were, or how many were near.`,
	Example: `  # Which of my animals came within 50 m of one of yours, within ten minutes?
  smcgeo within --role alice --distance 50m --time 10m a.csv
  smcgeo within --role bob --distance 50m --time 10m b.csv`,
	table:   matchTable,
	picture: withinPicture,
}

func withinPicture(s scene) svgmap.Map {
	return s.matches("Points within "+s.reach()+" of "+s.peer+"’s", "within reach of one of "+s.peer+"’s")
}

// reach words how near counts, in place and perhaps in time.
func (s scene) reach() string {
	reach := s.distance(s.Distance.Value)
	if s.Time != nil {
		reach += " and " + units.Duration(*s.Time)
	}
	return reach
}
