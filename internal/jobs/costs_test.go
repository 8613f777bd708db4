//go:build slow

package jobs

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/smcgeo/smcgeo/internal/units"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

var update = flag.Bool("update", false, "rewrite "+costsFile)

const costsFile = "testdata/costs.md"

const costsIntro = `# Costs

What each job takes on the default grid, with equal sides and default flags but for those shown. The figures are those of
` + "`smcgeo cost`" + `, and do not depend on the hardware. Where a job sorts, they are the expected ones. A test fails when this
file is stale, and ` + "`go test -tags slow ./internal/jobs -run Costs -update`" + ` rewrites it.

| Job | Grid | Points in all | AND gates | Bytes | Round trips | Bytes, mixed | Round trips, mixed |
|---|---|--:|--:|--:|--:|--:|--:|
`

// priced returns the settings in the table: each reveal of the default method, and
// the default reveal of any other. On the sphere there is only the default reveal.
func priced(t *testing.T) (all []Settings) {
	for _, s := range everyVariant(t, auditBits) {
		d := s.Job.definition()
		if s.Method != d.methods[0] && s.Reveal != s.Job.Reveals()[0] {
			continue
		}
		for _, l := range []**Length{&s.Distance, &s.MaxDistance, &s.Round} {
			if *l != nil {
				*l = &Length{Value: 100}
			}
		}
		if s.Time != nil {
			s.Time = new(10 * time.Minute)
		}
		usual := s.Reveal == "" || s.Reveal == s.Job.Reveals()[0]
		if s.MaxDistance != nil || s.FirstMatch || (d.job == Inside || d.job == Tally) && s.MinCount > 0 || !usual && (s.Time != nil || s.During || s.Across) {
			continue // it is all but the same as another
		}
		for _, crs := range []geo.CRS{geo.Planar, geo.LonLat} {
			var err error
			if s.Grid, err = geo.NewGrid(crs, 0, nil); err != nil {
				t.Fatal(err)
			}
			// Only a metric makes the two grids differ.
			if crs == geo.Planar || usual && s.Method == Fast && hasParameter(d.parameters, metric.Name) {
				all = append(all, s)
			}
		}
	}
	return all
}

func TestCostsPageIsCurrent(t *testing.T) {
	var page strings.Builder
	page.WriteString(costsIntro)
	for _, s := range priced(t) {
		for _, points := range []int{2048, 65536} {
			fmt.Fprintf(&page, "| `%s` | %s | %s |", nameOf(s), s.Grid.CRS(), units.Count(points))
			for _, engine := range []Engine{Garbled, Mixed} {
				settings := s
				settings.Engine = engine
				cost, err := Estimate(t.Context(), settings, Size{Points: points / 2}, Size{Points: points / 2})
				if err != nil {
					t.Fatal(err)
				}
				if engine == Garbled {
					fmt.Fprintf(&page, " %s |", units.Count(cost.ANDGates))
				}
				fmt.Fprintf(&page, " %s | %s |", units.Count(cost.Bytes), units.Count(cost.Rounds))
			}
			page.WriteString("\n")
		}
	}
	if *update {
		if err := os.WriteFile(costsFile, []byte(page.String()), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	have, err := os.ReadFile(costsFile)
	if err != nil || strings.ReplaceAll(string(have), "\r", "") != page.String() {
		t.Errorf("%s is stale (error %v)\nhint: run go test -tags slow ./internal/jobs -run Costs -update, and review the difference", costsFile, err)
	}
}
