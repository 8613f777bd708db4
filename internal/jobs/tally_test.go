package jobs

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/smcgeo/smcgeo/internal/join"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/record"
	"github.com/smcgeo/smcgeo/internal/testing/rig"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// bandsOf returns, for each site that a point counts for by its distance, the first band that reaches it.
func bandsOf(s Settings, sites []held, point held) map[int]int {
	bands := map[int]int{}
	switch {
	case len(sites) == 0:
	case s.Match == Nearest:
		best := slices.MinFunc(sites, func(a, b held) int { return cmp.Or(point.square(a).Cmp(point.square(b)), bySite(a.Site, b.Site)) })
		isInReach := s.MaxDistance == nil || reaches(s, point.square(best), s.MaxDistance.Value)
		for i, site := range sites {
			if isInReach && site.Point == best.Point && (!s.FirstMatch || site.Row == best.Row) {
				bands[i] = 0
			}
		}
	default:
		for i, site := range sites {
			band := slices.IndexFunc(s.distances(), func(l Length) bool { return reaches(s, point.square(site), l.Value) })
			if band >= 0 && coincide(s, point, site) && holdsFor(s, site.Site, point.Site) {
				bands[i] = band
			}
		}
	}
	return bands
}

// emptyTable returns the table of some sites and points with all its cells at zero, and the
// line of each site.
func emptyTable(s Settings, sites, points []held) (table *join.Table, lineOf []int) {
	table = &join.Table{}
	if len(s.Bands) > 0 {
		bands := join.Axis{Name: "band", Scope: "at all distances", IsNumeric: true, Labels: strings.Split(numbers(valuesOf(s.distances())...), ",")}
		table.Axes = append(table.Axes, bands)
	}
	groups := 1
	if isFullTally(s) {
		table.Totals = []join.Total{{Name: "sum"}}
		names := map[string]int{}
		for _, point := range points {
			names[string(recordOf(Needs{}, point.Site).Groups[0])]++
		}
		maps.DeleteFunc(names, func(_ string, records int) bool { return records < s.MinCount })
		if table.Groups = fixedGroups(s); table.Groups == nil {
			table.Groups = slices.Sorted(maps.Keys(names))
		}
		table.Axes = append(table.Axes, join.Axis{Name: "group", Scope: "in all groups", Labels: table.Groups})
		groups = len(table.Groups)
	}
	for _, site := range sites {
		i := slices.IndexFunc(table.Lines, func(l join.Line) bool { return isFullTally(s) && l.ID == site.ID })
		if i < 0 {
			i, table.Lines = len(table.Lines), append(table.Lines, join.Line{Row: site.Row, ID: site.ID})
			for cell := range (1 + len(s.Bands)) * groups {
				table.Lines[i].Cells = append(table.Lines[i].Cells, join.Cell{Group: cell % groups, Sums: make([]join.Sum, len(table.Totals))})
			}
		}
		if line := &table.Lines[i]; s.Match == Inside {
			line.Polygons = append(line.Polygons, ringsOf(site.Site))
		} else {
			line.Points = append(line.Points, site.Point)
		}
		lineOf = append(lineOf, i)
	}
	return table, lineOf
}

func wantTally(s Settings, records scene) (want [2]Result) {
	var sites, points []held
	for _, h := range holdings(s, records) {
		if h.owner == hasSites(s) {
			sites = append(sites, h)
		} else {
			points = append(points, h)
		}
	}
	table, lineOf := emptyTable(s, sites, points)
	var zonesAt func(geo.Point) []int32
	if s.Match == Inside {
		zonesAt = zonesOf(s, records[hasSites(s)], func(site int) int { return lineOf[site] })
	}
	for _, point := range points {
		r, group, groups := recordOf(Needs{}, point.Site), 0, 1
		if isFullTally(s) {
			group, groups = slices.Index(table.Groups, string(r.Groups[0])), len(table.Groups)
		}
		bands := firstBands(s, sites, lineOf, point, zonesAt)
		for line, band := range bands {
			if group < 0 {
				break
			}
			cell := &table.Lines[line].Cells[band*groups+group]
			if cell.Count++; isFullTally(s) {
				cell.Sums[0].Shifted += r.Amounts[0].Shifted
			}
		}
	}
	for l, line := range table.Lines {
		for i, cell := range line.Cells {
			if cell.Count < s.MinCount {
				line.Cells[i] = join.Cell{Group: cell.Group, IsBlank: true, Sums: []join.Sum{{IsBlank: true}}}
			}
			table.Lines[l].Count += line.Cells[i].Count
		}
	}
	want[hasSites(s)].Table, want[isCounted(s)].Withheld = table, true
	return want
}

// firstBands returns the band of each line that a point counts for.
func firstBands(s Settings, sites []held, lineOf []int, point held, zonesAt func(geo.Point) []int32) map[int]int {
	first := map[int]int{}
	if s.Match == Inside {
		for _, line := range zonesAt(point.Point) {
			if holdsFor(s, sites[line].Site, point.Site) { // no test merges zones that have periods
				first[int(line)] = 0
			}
		}
		return first
	}
	for site, band := range bandsOf(s, sites, point) {
		if earlier, ok := first[lineOf[site]]; !ok || band < earlier {
			first[lineOf[site]] = band
		}
	}
	return first
}

// tallies returns each match with random options, and lengths of about scale.
func tallies(dice *rand.Rand, scale float64) []Settings {
	first := float64(dice.IntN(3)) * scale
	reach := &Length{Value: first + 2*scale}
	all := []Settings{
		{Match: Within, Distance: reach},
		{Match: Within, Distance: reach, Bands: []Length{{Value: first}, {Value: first + scale/2}}},
		{Match: Within, Distance: reach, Bands: []Length{{Value: first}}, Time: new(time.Duration(dice.IntN(4)) * time.Second)},
		{Match: Nearest, FirstMatch: dice.IntN(2) == 0}, {Match: Nearest, MaxDistance: reach},
	}
	for i := range all {
		all[i].Job, all[i].MinCount, all[i].Sites = Tally, dice.IntN(4), []Role{Alice, Bob}[dice.IntN(2)]
	}
	return all
}

func TestTalliesOnTinyGrids(t *testing.T) {
	t.Parallel()
	for seed := range rig.Trials(40) {
		dice, bits := rig.Dice(seed), 3+seed%2
		some := func() []geo.Point { return lattice(dice, dice.IntN(1+(seed*37)%70), 1<<bits, 0, false) }
		inside := Settings{Job: Tally, Match: Inside, MinCount: dice.IntN(4), FirstMatch: seed%4 == 0}
		for _, settings := range append(tallies(dice, 1), inside) {
			s := stamped(dice, sceneOf(some(), some()), 1+seed%9)
			if settings.Match == Inside {
				s[0] = s[0][:min(len(s[0]), 6)]
				for i := range s[0] {
					s[0][i].ID = fmt.Sprint("z", 10*seed+dice.IntN(4))
				}
			}
			fixed := padding(dice, s)
			fixed[hasSites(settings)].Lines = dice.IntN(2) * 80
			if settings.Match == Inside {
				fixed[0].Size = 0
			}
			settings.Grid = squareGrid(t, bits)
			checkQuestion(t, seed, settings, fixed, s)
		}
	}
}

func TestTalliesOnHardLayouts(t *testing.T) {
	t.Parallel()
	globe, _ := world(t)
	for i, name := range slices.Sorted(maps.Keys(layouts))[:rig.Trials(len(layouts))] {
		dice := rig.Dice(i)
		for n, settings := range tallies(dice, []float64{16, 1024, 1 << 20}[i%3]) {
			if settings.Grid = squareGrid(t, 32); (i+n)%2 == 0 {
				settings.Grid, settings.Metric = globe, eitherGlobe(i+n)
			}
			checkQuestion(t, i, settings, [2]shape{}, stamped(dice, arrange(layouts[name], i+n, 60), 8))
		}
	}
}

func TestRealTalliesAgreeWithBruteForce(t *testing.T) {
	t.Parallel()
	dice := rig.Dice(5)
	for _, settings := range tallies(dice, 2)[1:4] {
		settings.Grid, settings.MinCount, settings.Engine = squareGrid(t, 4), 1, eitherEngine(dice.Int())
		s := stamped(dice, sceneOf(lattice(dice, 20, 16, 0, false), lattice(dice, 30, 16, 0, false)), 5)
		got, _ := forReal(t, settings, s)
		for p, want := range wantTally(settings, s) {
			if got[p].Stats = (Stats{}); spelled(got[p]) != spelled(want) {
				t.Errorf("%s:\n got %.600s\nwant %.600s", nameOf(settings), spelled(got[p]), spelled(want))
			}
		}
	}
}

// herd returns the fixes of some animals that keep within about 30 m of one another, one
// every ten minutes. A line is an animal.
func herd(dice *rand.Rand, animals, fixes int) (records []*record.Record) {
	x, y := 2.25e9, 1.25e9
	for fix := range fixes {
		x, y = x+3000*dice.NormFloat64(), y+3000*dice.NormFloat64()
		for animal := range animals {
			at := geo.Point{X: uint32(x + 1500*dice.NormFloat64()), Y: uint32(y + 1500*dice.NormFloat64())}
			records = append(records, &record.Record{Row: len(records) + 1, Label: []byte(fmt.Sprint(animal)), Point: at, Unix: int64(600*fix + dice.IntN(60))})
		}
	}
	return records
}

func TestTheSlotsOfATallyFollowItsOverlap(t *testing.T) {
	t.Parallel()
	globe, _ := world(t)
	asRecords := func(sites []Site) (records []*record.Record) {
		for _, site := range sites {
			records = append(records, &record.Record{Row: site.Row, Point: site.Point, Label: []byte(fmt.Sprint(site.Row))})
		}
		return records
	}
	oneAddress := strewn(rig.Dice(1), 2000)
	for i := range oneAddress {
		oneAddress[i].Point = oneAddress[0].Point
	}
	oneTrack := asRecords(track(rig.Dice(1), 2000, 100))
	for i := range oneTrack {
		oneTrack[i].Label = []byte("one")
	}
	for name, c := range map[string]struct {
		records []*record.Record
		metres  float64
		window  *time.Duration
		most    int
	}{
		"scattered sites":        {asRecords(strewn(rig.Dice(1), 1000)), 400, nil, 3},
		"one dense track":        {oneTrack, 50, nil, 3},
		"a herd":                 {herd(rig.Dice(1), 20, rig.Trials(200)), 50, new(10 * time.Minute), 96},
		"a hundred at a place":   {herd(rig.Dice(1), 100, 1), 100, nil, 24},
		"two thousand there":     {herd(rig.Dice(1), 2000, 1), 100, nil, 128},
		"as many at one time":    {herd(rig.Dice(1), 2000, 1), 100, new(10 * time.Minute), 0},
		"as many at one address": {asRecords(oneAddress), 100, nil, 3},
	} {
		settings := Settings{Job: Tally, Match: Within, Grid: globe, Distance: &Length{Value: c.metres}, Time: c.window}
		party, err := NewParty(Config{Settings: settings, Role: Alice, MergeBy: "line"})
		for i := 0; i < len(c.records) && err == nil; i++ {
			err = party.AddRecord(c.records[i])
		}
		if err == nil {
			err = party.Prepare(t.Context())
		}
		if c.most == 0 && !errors.Is(err, problem.ErrLimit) || c.most > 0 && (err != nil || party.shape.Slots > c.most) {
			t.Errorf("%s take %d slots, want at most %d (%v)", name, party.shape.Slots, c.most, err)
		}
	}
}

func byAge(groups ...string) []record.Split { return []record.Split{{Column: "age", Groups: groups}} }

func TestTalliesRefuseAndWarn(t *testing.T) {
	points := sceneOf(cells(0, 0, 1, 1, 2, 2), nil)[0]
	for want, change := range map[string]func(*Config){
		"tally needs --match":            func(c *Config) { c.Match = "" },
		"--distance does nothing":        func(c *Config) { c.Distance = &Length{} },
		"--first-match does nothing":     func(c *Config) { c.Match, c.Distance, c.FirstMatch = Within, &Length{}, true },
		"do not rise":                    func(c *Config) { c.Match, c.Distance, c.Bands = Within, &Length{Value: 1}, []Length{{Value: 1}} },
		"--merge-by is for the side":     func(c *Config) { c.MergeBy = "id" },
		"--by is for the side":           func(c *Config) { c.Role, c.By = Alice, "age" },
		"--per needs --by":               func(c *Config) { c.Splits = []record.Split{{Groups: []string{"a"}}} },
		`has "a" twice`:                  func(c *Config) { c.Splits = byAge("a", "a") },
		"the most is 256":                func(c *Config) { c.Splits = byAge(strings.Repeat("a", 257)) },
		"--decimals needs --sum":         func(c *Config) { c.Decimals = 2 },
		"lacks one of its Groups":        func(c *Config) { c.By, c.Splits = "sex", byAge("a") },
		"the id of every line":           func(c *Config) { c.Role, c.To, c.MergeBy = Alice, ToBoth, "id" },
		"do not fit --pad-lines":         func(c *Config) { c.Role, c.PadLines = Alice, 2 },
		"left out 2 records":             func(c *Config) { c.Splits = byAge("a") },
		`names: "", "a", "b"`:            func(c *Config) { c.By = "age" },
		"in groups of fewer than 5":      func(c *Config) { c.By, c.MinCount = "age", 5 },
		"nearly coincides":               func(c *Config) { c.MinCount = 5 },
		"A sum over one record":          func(c *Config) { c.Sums = []string{"x"} },
		"3 lines (--pad-lines shows a b": func(c *Config) { c.Role, c.Pad = Alice, 9 },
	} {
		config := Config{Settings: Settings{Job: Tally, Match: Nearest, Grid: squareGrid(t, 4)}, Role: Bob}
		if change(&config); !strings.Contains(prepared(t, config, points), want) {
			t.Errorf("got %s, want %s", prepared(t, config, points), want)
		}
	}
}

func TestTooLargeATableStopsBothSides(t *testing.T) {
	for want, change := range map[string]func(sites, counted *Config){
		"--max-peer-lines": func(sites, counted *Config) { sites.PadLines, counted.MaxPeerLines = 6, 5 },
		"3,000,000 cells":  func(sites, counted *Config) { sites.PadLines = 1_000_000 },
	} {
		configs := both(Settings{Job: Tally, Match: Nearest, MinCount: 2, Grid: squareGrid(t, 4)})
		change(&configs[0], &configs[1])
		_, errs := attempt(t, configs, scene{})
		for _, err := range errs {
			if !errors.Is(err, problem.ErrLimit) || !strings.Contains(err.Error(), want) {
				t.Errorf("error %v, want %s", err, want)
			}
		}
	}
}
