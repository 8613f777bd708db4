// Package sample invents GPS tracks for demonstrations: two teams have each
// tagged a few shorebirds on one coast, and their ranges overlap.
package sample

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"time"
)

// FixesPerBird is the usual length of a track: one fix every half hour.
const FixesPerBird = 500

// Tracks says how a team's tracks are written.
type Tracks struct {
	// Fixes are for each bird.
	Fixes int
	// NamesBirds adds the BirdColumn.
	NamesBirds bool
}

// Alice returns the western team's tracks as CSV, the same on every call.
func (t Tracks) Alice() []byte {
	return t.fly(1, bird{"ada", 6.14, 53.47}, bird{"alba", 6.19, 53.50}, bird{"arne", 6.20, 53.44})
}

// Bob returns the eastern team's tracks as CSV, the same on every call.
func (t Tracks) Bob() []byte {
	return t.fly(2, bird{"bea", 6.23, 53.47}, bird{"bram", 6.29, 53.50}, bird{"brit", 6.28, 53.44})
}

// BirdColumn is the column of the tracks that says whose a fix is. Their ids are one for each fix.
const BirdColumn = "bird"

// Hides returns the huts from which the birds are watched, as CSV.
func Hides() []byte {
	return []byte(`id,longitude,latitude
dunes,6.14,53.48
harbour,6.21,53.44
lighthouse,6.19,53.51
marsh,6.23,53.475
polder,6.29,53.44
sluice,6.28,53.495
`)
}

// A bird has a name and a roost, in degrees.
type bird struct {
	name     string
	lon, lat float64
}

// fly takes each bird on a correlated random walk that drifts back to its roost.
func (t Tracks) fly(seed uint64, birds ...bird) []byte {
	const (
		meanStep        = 250  // metres
		turn            = 0.7  // standard deviation, radians
		homing          = 0.05 // share of the way home that a step covers
		metresPerDegree = 111_195
	)
	dice := rand.New(rand.NewPCG(seed, 0))
	endOfLine := func(lastField string) string {
		if t.NamesBirds {
			return "," + lastField + "\n"
		}
		return "\n"
	}
	csv := []byte("id,timestamp,longitude,latitude" + endOfLine(BirdColumn))
	for _, b := range birds {
		when := time.Date(2024, time.May, 1, 0, 0, 0, 0, time.UTC)
		var east, north, heading float64
		for fix := 1; fix <= t.Fixes; fix++ {
			heading += turn * dice.NormFloat64()
			step := meanStep * dice.ExpFloat64()
			east += step*math.Sin(heading) - homing*east
			north += step*math.Cos(heading) - homing*north

			lon := b.lon + east/(metresPerDegree*math.Cos(b.lat*math.Pi/180))
			lat := b.lat + north/metresPerDegree
			csv = fmt.Appendf(csv, "%s-%03d,%s,%.6f,%.6f%s", b.name, fix, when.Format(time.RFC3339), lon, lat, endOfLine(b.name))
			when = when.Add(30 * time.Minute)
		}
	}
	return csv
}

// PeriodColumns are those that WithPeriods adds.
const PeriodColumns = "from,until"

// WithPeriods gives each site of a sample a period in the first days of the tracks.
func WithPeriods(csv []byte) (timed []byte) {
	for i, line := range slices.Collect(bytes.Lines(csv)) {
		period := fmt.Sprintf("2024-05-01T%02d:00:00Z,2024-05-%02dT12:00:00Z", 3*(i%4), 1+i%5)
		if i == 0 {
			period = PeriodColumns
		}
		timed = fmt.Appendf(timed, "%s,%s\n", bytes.TrimSpace(line), period)
	}
	return timed
}
