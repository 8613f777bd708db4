package view

import (
	"fmt"

	"github.com/smcgeo/smcgeo/internal/jobs"
	"github.com/smcgeo/smcgeo/internal/join"
)

// The jobs that are joins have only their help. Each output has its own layout.

var tallyView = View{
	Job:   jobs.Tally,
	Short: "Count the other side's points by site and group, and add up their values",
	Long: `One side has sites, such as pumps, roads, districts or animals' tracks. The other
has the points that are counted. The sites' side gets a table with a line for each
site. The counted side learns only sizes and prints nothing, unless --to gives it
the table.

--match says which lines a point counts for:
` + matchesHelp() + `
Under within and nearest, sites may be points, lines or polygons. With --during, each
has a period, and counts only the points whose time is in it.

The sites' side may add --merge-by, for one line from many records. The counted
side may add --by, to split the counts into groups, --sum and --mean, and
--distinct, to count people in place of records. With --noise, each count gets
random noise, so that the table says little about any one record or person.`,
	Example: `  # Deaths within 100 m and 200 m of each pump
  smcgeo tally --role alice --match within --distance 100,200 pumps.csv
  smcgeo tally --role bob --match within --distance 100,200 --sum deaths addresses.csv

  # Cases by district, sex and age, with counts below 5 left empty
  smcgeo tally --role alice --match inside --min-count 5 --keep population districts.gpkg
  smcgeo tally --role bob --match inside --min-count 5 --by sex --by age --cuts 18,65 --pad 20000 cases.csv`,
}

var withinView = View{
	Job:   jobs.Within,
	Short: "Find which of your points are near one of the other side's, in place and time",
	Long: `Find which of your records have a point of the other side's within --distance.
With --time, that same point must also be that near in time: a contact. If --to gives
only you the result, the other side may have lines and polygons too.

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
}

var nearestView = View{
	Job:   jobs.Nearest,
	Short: "Find the other side's nearest point to each of yours",
	Long: `Find, for each of your records, the nearest of the other side's points.

--reveal says what a side learns of that point:
  point      where it is, and how far
  label      its id (at most 256 bytes), from the column that --id-column names
  distance   only how far, rounded up to a multiple of --round

Under label and distance, the other side may have lines and polygons too, if --to
gives only you the result. Where the two sets of points mingle, "point" gives away
many of them.`,
	Example: `  # How far is each patient from the nearest clinic, to 500 m?
  smcgeo nearest --role alice --to alice --reveal distance --round 500m patients.csv
  smcgeo nearest --role bob --to alice --reveal distance --round 500m clinics.csv`,
}

var insideView = View{
	Job:   jobs.Inside,
	Short: "Count one side's points in the other side's zones",
	Long: `Place one side's points in the other side's zones, such as districts or protected
areas. --zones says whose file holds the polygons. A point counts for every zone that
holds it. On a border that zones share, it counts for the first in the file.

--reveal says who learns what:
  count   the zones' side: how many points lie in each zone
  own     the points' side: which of its records lie in a zone
  label   the same, with each zone's id, from the column that --id-column names
  any     both: only whether any point lies in a zone

A zone is the union of its polygons. In degrees it may run past longitude 180, as
from 177 to 182; if the file writes that as 177 to -178, add --wrap.

With --during, each zone has a period, and holds only the points whose time is in it.

For the zones' side, --pad counts vertices.`,
	Example: `  # Cases by district, with counts below 5 left empty
  smcgeo inside --role alice --min-count 5 --map cases.svg districts.gpkg
  smcgeo inside --role bob --min-count 5 --pad 20000 cases.csv`,
}

// matchesHelp lists the values of --match.
func matchesHelp() (list string) {
	for _, m := range join.Matches {
		list += fmt.Sprintf("  %-9s %s\n", m.Name, m.Summary)
	}
	return list
}
