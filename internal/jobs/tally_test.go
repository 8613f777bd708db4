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

	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/testing/rig"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// bandsOf returns, for each site that a point counts for, the first band that reaches it.
func bandsOf(s Settings, sites []held, point held) map[int]int {
	bands := map[int]int{}
	switch s.Match {
	case Inside:
		if i := slices.IndexFunc(sites, func(site held) bool { return covers(ringsOf(site.Site), point.Point) }); i >= 0 {
			bands[i] = 0
		}
	case Nearest:
		if len(sites) == 0 {
			break
		}
		best := slices.MinFunc(sites, func(a, b held) int { return cmp.Or(point.square(a).Cmp(point.square(b)), bySite(a.Site, b.Site)) })
		if s.MaxDistance == nil || reaches(s, point.square(best), s.MaxDistance.Value) {
			bands[slices.Index(sites, best)] = 0
		}
	default:
		for i, site := range sites {
			band := slices.IndexFunc(s.distances(), func(l Length) bool { return reaches(s, point.square(site), l.Value) })
			if band >= 0 && coincide(s, point, site) {
				bands[i] = band
			}
		}
	}
	return bands
}

// emptyTable returns the table of some sites and points with all its cells at zero, and the
// line of each site.
func emptyTable(s Settings, sites, points []held) (table *Table, lineOf []int) {
	table = &Table{IsSplit: isFullTally(s), HasSums: isFullTally(s)}
	if s.Bands != nil {
		table.Bands = valuesOf(s.distances())
	}
	groups := 1
	if table.IsSplit {
		names := map[string]int{}
		for _, point := range points {
			names[entryOf(Needs{}, point.Site).Label]++
		}
		maps.DeleteFunc(names, func(_ string, records int) bool { return records < s.MinCount })
		table.Groups = *cmp.Or(fixedGroups(s), new(slices.Sorted(maps.Keys(names))))
		groups = len(table.Groups)
	}
	for _, site := range sites {
		i := slices.IndexFunc(table.Lines, func(l Line) bool { return isFullTally(s) && l.ID == site.ID })
		if i < 0 {
			i, table.Lines = len(table.Lines), append(table.Lines, Line{Row: site.Row, ID: site.ID})
			for cell := range s.bands() * groups {
				table.Lines[i].Cells = append(table.Lines[i].Cells, Cell{Band: cell / groups, Group: cell % groups})
			}
		}
		if line := &table.Lines[i]; s.Match == Inside {
			line.Parts = append(line.Parts, ringsOf(site.Site))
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
	for _, point := range points {
		entry, group := entryOf(Needs{}, point.Site), 0
		if table.IsSplit {
			group = slices.Index(table.Groups, entry.Label)
		}
		first := map[int]int{}
		for site, band := range bandsOf(s, sites, point) {
			if earlier, ok := first[lineOf[site]]; !ok || band < earlier {
				first[lineOf[site]] = band
			}
		}
		for line, band := range first {
			cells := table.Lines[line].Cells
			if i := slices.IndexFunc(cells, func(c Cell) bool { return c.Band == band && c.Group == group }); i >= 0 {
				cells[i].Count++
				if table.HasSums {
					cells[i].Sum += int64(entry.Amount)
				}
			}
		}
	}
	for _, line := range table.Lines {
		for i, cell := range line.Cells {
			if cell.Count < s.MinCount {
				line.Cells[i] = Cell{Band: cell.Band, Group: cell.Group, IsBlank: true}
			}
		}
	}
	want[hasSites(s)], want[isCounted(s)] = Result{Table: table}, Result{Withheld: true}
	return want
}

// tallies returns each match with random options, and lengths of about scale.
func tallies(dice *rand.Rand, scale float64) []Settings {
	first := float64(dice.IntN(3)) * scale
	reach := &Length{Value: first + 2*scale}
	all := []Settings{
		{Match: Within, Distance: reach},
		{Match: Within, Distance: reach, Bands: &[]Length{{Value: first}, {Value: first + scale/2}}},
		{Match: Within, Distance: reach, Bands: &[]Length{{Value: first}}, Time: new(time.Duration(dice.IntN(4)) * time.Second)},
		{Match: Nearest}, {Match: Nearest, MaxDistance: reach},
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
		inside := Settings{Job: Tally, Match: Inside, MinCount: dice.IntN(4)}
		for _, settings := range append(tallies(dice, 1), inside) {
			s := stamped(dice, sceneOf(some(), some()), 1+seed%9)
			if settings.Match == Inside {
				s[0] = s[0][:min(len(s[0]), 6)]
				for i := range s[0] {
					s[0][i].ID = fmt.Sprint("z", 10*seed+dice.IntN(4))
				}
			}
			fixed := padding(dice, s)
			fixed[hasSites(settings)].lines = dice.IntN(2) * 80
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
func herd(dice *rand.Rand, animals, fixes int) (entries []Entry) {
	x, y := 2.25e9, 1.25e9
	for fix := range fixes {
		x, y = x+3000*dice.NormFloat64(), y+3000*dice.NormFloat64()
		for animal := range animals {
			at := geo.Point{X: uint32(x + 1500*dice.NormFloat64()), Y: uint32(y + 1500*dice.NormFloat64())}
			entries = append(entries, Entry{Row: len(entries) + 1, Label: fmt.Sprint(animal), Point: at, Time: time.Unix(int64(600*fix+dice.IntN(60)), 0)})
		}
	}
	return entries
}

func TestTheSlotsOfATallyFollowItsOverlap(t *testing.T) {
	t.Parallel()
	globe, _ := world(t)
	asEntries := func(sites []Site) (entries []Entry) {
		for _, site := range sites {
			entries = append(entries, Entry{Row: site.Row, Point: site.Point, Label: fmt.Sprint(site.Row)})
		}
		return entries
	}
	oneTrack := asEntries(track(rig.Dice(1), 2000, 100))
	for i := range oneTrack {
		oneTrack[i].Label = "one"
	}
	for name, c := range map[string]struct {
		entries []Entry
		metres  float64
		window  *time.Duration
		most    int
	}{
		"scattered sites":      {asEntries(strewn(rig.Dice(1), 1000)), 650, nil, 12},
		"one dense track":      {oneTrack, 50, nil, 12},
		"a herd":               {herd(rig.Dice(1), 20, rig.Trials(200)), 50, new(10 * time.Minute), 96},
		"a hundred at a place": {herd(rig.Dice(1), 100, 1), 100, nil, 128},
		"two thousand there":   {herd(rig.Dice(1), 2000, 1), 100, nil, 0},
	} {
		settings := Settings{Job: Tally, Match: Within, Grid: globe, Distance: &Length{Value: c.metres}, Time: c.window}
		party, err := NewParty(Config{Settings: settings, Role: Alice, MergeBy: "line"})
		for i := 0; i < len(c.entries) && err == nil; i++ {
			err = party.AddEntry(c.entries[i])
		}
		if err == nil {
			err = party.Prepare(t.Context())
		}
		if c.most == 0 && !errors.Is(err, problem.ErrLimit) || c.most > 0 && (err != nil || party.shape.slots > c.most) {
			t.Errorf("%s take %d slots, want at most %d (%v)", name, party.shape.slots, c.most, err)
		}
	}
}

func TestTalliesRefuseAndWarn(t *testing.T) {
	points := sceneOf(cells(0, 0, 1, 1, 2, 2), nil)[0]
	for want, change := range map[string]func(*Config){
		"tally needs --match":            func(c *Config) { c.Match = "" },
		"--distance does nothing":        func(c *Config) { c.Distance = &Length{} },
		"do not rise":                    func(c *Config) { c.Match, c.Distance, c.Bands = Within, &Length{Value: 1}, &[]Length{{Value: 1}} },
		"--merge-by is for the side":     func(c *Config) { c.MergeBy = "id" },
		"--by is for the side":           func(c *Config) { c.Role, c.By = Alice, "age" },
		"--groups needs --by":            func(c *Config) { c.Groups = &[]string{"a"} },
		`has "a" twice`:                  func(c *Config) { c.By, c.Groups = "age", &[]string{"a", "a"} },
		"the most is 32":                 func(c *Config) { c.By, c.Groups = "age", &[]string{strings.Repeat("a", 33)} },
		"--decimals needs --sum":         func(c *Config) { c.Decimals = 2 },
		"contradicts --to":               func(c *Config) { c.To = ToBoth },
		"do not fit --pad-lines":         func(c *Config) { c.Role, c.PadLines = Alice, 2 },
		"left out 2 records":             func(c *Config) { c.By, c.Groups = "age", &[]string{"a"} },
		`names: "", "a", "b"`:            func(c *Config) { c.By = "age" },
		"in groups of fewer than 5":      func(c *Config) { c.By, c.MinCount = "age", 5 },
		"nearly coincides":               func(c *Config) { c.MinCount = 5 },
		"A sum over one record":          func(c *Config) { c.Sum = "x" },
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

func TestARefusedRecordLeavesNoGroupOrLine(t *testing.T) {
	timed := Settings{Grid: squareGrid(t, 4), Distance: &Length{Value: 1}, Time: new(time.Second)}
	addBoth := func(config Config) *Party {
		party, err := NewParty(config)
		if err != nil {
			t.Fatal(err)
		}
		if party.AddEntry(Entry{Row: 1, ID: "refused", Label: "refused"}) == nil {
			t.Fatal("a record without a time was accepted")
		}
		if err := party.AddEntry(Entry{Row: 2, ID: "sound", Label: "sound", Time: time.Unix(0, 0)}); err != nil {
			t.Fatal(err)
		}
		return party
	}
	want := numbering{"sound": 0}

	tally := timed
	tally.Job, tally.Match = Tally, Within
	groups := addBoth(Config{Settings: tally, Role: Bob, By: "g"}).task.(*tallyTask).groups.numbers
	lines := addBoth(Config{Settings: tally, Role: Alice, MergeBy: "g"}).task.(*tallyTask).lineNumbers
	partners := timed
	partners.Job, partners.Reveal = Within, RevealLabel
	ids := addBoth(Config{Settings: partners, Role: Bob}).task.(*partnersTask).lines[bb.Bob]
	for name, got := range map[string]numbering{"groups": groups, "lines": lines, "ids": ids} {
		if !maps.Equal(got, want) {
			t.Errorf("the %s are %v, want %v", name, got, want)
		}
	}
}
