package jobs

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/smcgeo/smcgeo/internal/join"
	"github.com/smcgeo/smcgeo/internal/record"
	"github.com/smcgeo/smcgeo/internal/testing/rig"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

func noisySettings(tb testing.TB) Settings {
	return Settings{
		Job: Tally, Match: Within, Grid: squareGrid(tb, 3), Distance: &Length{Value: 2}, Bands: []Length{{Value: 1}},
		Noise: "1", Overlap: 4,
	}
}

// runNoisy counts some points for one site, on the clear machine.
func runNoisy(tb testing.TB, points []*record.Record) (*join.Table, bb.Clear, card) {
	counted, err := NewParty(Config{Settings: noisySettings(tb), Role: Bob, Pad: 12, Splits: []record.Split{{Column: "g", Groups: []string{"6", "7", "8"}}}})
	if err != nil {
		tb.Fatal(err)
	}
	sites := &Party{config: Config{Settings: counted.config.Settings, Role: Alice}, gridBits: counted.gridBits, task: counted.task}
	err = sites.Add(1, nil, geo.Point{})
	for _, point := range points {
		err = cmp.Or(err, counted.AddRecord(point))
	}
	if err = cmp.Or(err, sites.Prepare(tb.Context()), counted.Prepare(tb.Context())); err != nil {
		tb.Fatal(err)
	}
	m := rig.Clear(1)
	result, err := counted.task.run(m, [2]shape{sites.shape, counted.shape})[bb.Alice].result()
	if err = cmp.Or(m.Err(), err); err != nil {
		tb.Fatal(err)
	}
	return result.Table, m, counted.card()
}

func cellsOf(table *join.Table) (cells []join.Cell) {
	for _, line := range table.Lines {
		cells = append(cells, line.Cells...)
	}
	return cells
}

// But for the noisy counts, nothing that the sites' side sees may depend on the points.
func TestUnderNoiseTheCountedSideSendsNothingElse(t *testing.T) {
	type leak func(m bb.Machine, c *card, points []*record.Record)
	check := func(leak leak) error {
		var cards []card
		var runs []sighting
		var shown []string
		listed, unlisted := [][]byte{[]byte("7")}, [][]byte{[]byte("unlisted")}
		for _, points := range [][]*record.Record{nil, {{Groups: listed}, {Groups: unlisted}, {Groups: listed, Point: geo.Point{X: 7}}}} {
			table, m, c := runNoisy(t, points)
			leak(m, &c, points)
			others := slices.DeleteFunc(revealed(m, bb.Alice), func(d bb.Disclosure) bool { return holdsCountsOf(table, d) })
			cards, runs, shown = append(cards, c), append(runs, sighting{trace: m.Trace()}), append(shown, fmt.Sprint(others))
		}
		switch {
		case cards[0] != cards[1]:
			return fmt.Errorf("%w: the cards are %+v", errLeak, cards)
		case shown[0] != shown[1]:
			return fmt.Errorf("%w: more is revealed than the noisy counts", errLeak)
		}
		return checkSameTrace(runs)
	}
	if err := check(func(bb.Machine, *card, []*record.Record) {}); err != nil {
		t.Error(err)
	}
	for name, leak := range map[string]leak{
		"announces its true size":   func(_ bb.Machine, c *card, points []*record.Record) { c.shape.Size = len(points) },
		"announces its true groups": func(_ bb.Machine, c *card, points []*record.Record) { c.shape.Columns.Groups[0] = min(len(points), 2) },
		"shapes a table by its data": func(m bb.Machine, _ *card, points []*record.Record) {
			rig.Mask(m, bb.Bob, 1, make([]int, 1+len(points)))
		},
		"reveals a true count": func(m bb.Machine, _ *card, points []*record.Record) {
			bb.Reveal(m, bb.Alice, rig.Mask(m, bb.Bob, 2, []int{len(points)}))
		},
	} {
		if !errors.Is(check(leak), errLeak) {
			t.Errorf("a side that %s was not caught", name)
		}
	}
}

// holdsCountsOf reports whether a reveal is that of a noisy table's counts, none of them blank.
func holdsCountsOf(table *join.Table, reveal bb.Disclosure) bool {
	return slices.EqualFunc(cellsOf(table), reveal.Values, func(cell join.Cell, value uint64) bool {
		return value&1 == 1 && int32(value>>1) == int32(cell.Count)
	})
}

func TestTheOverlapIsNeverUnderstated(t *testing.T) {
	for seed := range rig.Trials(40) {
		dice := rig.Dice(seed)
		s := Settings{Job: Tally, Match: Within, Grid: squareGrid(t, 4), Distance: &Length{Value: float64(dice.IntN(6))}, Noise: "1"}
		if seed%2 == 1 {
			s.Time = new(time.Second)
		}
		records := stamped(dice, sceneOf(lattice(dice, 1+dice.IntN(20), 16, 0, false), nil), 9)
		most := 1
		for i := range 256 * 13 {
			records[bb.Bob] = []Site{{ID: fmt.Sprint("t", i/256-6), Point: geo.Point{X: uint32(i % 16), Y: uint32(i / 16 % 16)}}}
			all := holdings(s, records)
			most = max(most, len(bandsOf(s, all[:len(all)-1], all[len(all)-1])))
		}
		isRefused := func(overlap int) bool {
			s.Overlap = overlap
			return strings.Contains(prepared(t, Config{Settings: s, Role: Alice}, records[bb.Alice]), "agree with the peer on --overlap")
		}
		if most > 1 && !isRefused(most-1) || s.Time == nil && isRefused(most) {
			t.Errorf("seed %d: an overlap of %d is misjudged", seed, most)
		}
	}
}

func TestNoiseRefusesWhatWouldDefeatIt(t *testing.T) {
	for want, change := range map[string]func(*Config){
		"needs --pad":            func(c *Config) { c.Pad = 0 },
		"needs --groups":         func(c *Config) { c.By = "age" },
		"--mean cannot":          func(c *Config) { c.Sums = []string{"x"} },
		"needs --overlap":        func(c *Config) { c.Overlap = 0 },
		"always 1 with --first-": func(c *Config) { c.Match, c.Distance, c.Bands, c.FirstMatch = Nearest, nil, nil, true },
		"without --noise":        func(c *Config) { c.Noise = "" },
		"above zero":             func(c *Config) { c.Noise = "-1" },
		"would not fit":          func(c *Config) { c.Noise = "0.0000001" },
		"a factor of 2.72":       func(*Config) {},
		"record, not one person": func(*Config) {},
	} {
		config := Config{Settings: noisySettings(t), Role: Bob, Pad: 5}
		if change(&config); !strings.Contains(prepared(t, config, nil), want) {
			t.Errorf("got %s, want %s", prepared(t, config, nil), want)
		}
	}
}
