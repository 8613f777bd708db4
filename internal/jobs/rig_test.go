package jobs

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"sync"
	"testing"
	"time"

	"github.com/smcgeo/smcgeo/internal/record"
	"github.com/smcgeo/smcgeo/internal/testing/rig"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
	"github.com/smcgeo/smcgeo/pkg/transport"
)

// eager is the mixed engine, set so that even tiny jobs run on shares.
const eager Engine = "mixed-eagerly"

// hasty takes every way that trades waits for bytes.
const hasty Engine = "mixed-hastily"

func init() { engines[eager], engines[hasty] = rig.Eager, bb.Engine{Mixed: true, LayerBytes: 1} }

// eitherEngine takes turns between the two engines, and not in step with other choices
// that tests make by the seed.
func eitherEngine(seed int) Engine { return []Engine{Garbled, eager}[rig.Dice(seed).IntN(2)] }

// A scene is the records of both parties.
type scene [2][]Site

// sceneOf numbers the points, and gives them ids that often tie.
func sceneOf(alice, bob []geo.Point) (s scene) {
	for p, points := range [2][]geo.Point{alice, bob} {
		for i, point := range points {
			s[p] = append(s[p], Site{Side: record.Own, Row: i + 1, ID: fmt.Sprint("id", (i*i+p)%3), Point: point})
		}
	}
	return s
}

// bySite is the order in which records win ties.
func bySite(a, b Site) int {
	return cmp.Or(a.Point.Compare(b.Point), cmp.Compare(a.ID, b.ID), cmp.Compare(a.Row, b.Row))
}

// timeOf gives a record a time. An id such as "t12" says which second it is. Otherwise
// the point does, so that it is no matter of rows or ids.
func timeOf(site Site) time.Time {
	second := int64(site.Point.X+2*site.Point.Y) % 5
	_, _ = fmt.Sscanf(site.ID, "t%d", &second)
	return time.Unix(second, 0).UTC()
}

// periodOf gives a site the seconds around its time.
func periodOf(site Site) record.Period {
	return record.Period{From: timeOf(site).Unix() - 1, Until: timeOf(site).Unix() + 2}
}

// holdsFor reports whether a site is valid at the time of a point.
func holdsFor(s Settings, site, point Site) bool {
	period, unix := periodOf(site), timeOf(point).Unix()
	return !s.During || period.From <= unix && unix <= period.Until
}

// lattice returns n points of a side by side lattice that spans a grid of the
// given bits, if spread, or else sits in its least corner.
func lattice(dice *rand.Rand, n, side, bits int, spread bool) []geo.Point {
	step := uint32(1)
	if spread {
		step = uint32((1<<bits - 1) / max(side-1, 1))
	}
	points := make([]geo.Point, n)
	for i := range points {
		points[i] = geo.Point{X: step * dice.Uint32N(uint32(side)), Y: step * dice.Uint32N(uint32(side))}
	}
	return points
}

// squareGrid returns the planar grid of so many bits, with a step of 1 from 0.
func squareGrid(tb testing.TB, bits int) geo.Grid {
	top := math.Exp2(float64(bits)) - 1
	grid, err := geo.NewGrid(geo.Planar, 1, &geo.Box{Max: geo.Place{X: top, Y: top}})
	if err != nil {
		tb.Fatal(err)
	}
	return grid
}

// world returns the default grid of longitude and latitude, and places on it.
func world(tb testing.TB, places ...geo.Place) (geo.Grid, []geo.Point) {
	grid, err := geo.NewGrid(geo.LonLat, 0, nil)
	points := make([]geo.Point, len(places))
	for i := 0; i < len(places) && err == nil; i++ {
		points[i], _, err = grid.Snap(places[i])
	}
	if err != nil {
		tb.Fatal(err)
	}
	return grid, points
}

// padding pads each side of a scene, or not, by chance.
func padding(dice *rand.Rand, s scene) (fixed [2]shape) {
	for p := range fixed {
		if dice.IntN(3) == 0 {
			fixed[p].Size = len(s[p]) + 1 + dice.IntN(10)
		}
	}
	return fixed
}

// prepared returns the disclosure of a party with these records, or its error.
func prepared(tb testing.TB, config Config, sites []Site) string {
	party, err := newPrepared(tb.Context(), config, sites)
	if err != nil {
		return err.Error()
	}
	return fmt.Sprint(party.Disclosure(), party.Warnings())
}

func newPrepared(ctx context.Context, config Config, sites []Site) (*Party, error) {
	AssumeAudience(&config)
	party, err := NewParty(config)
	for i := 0; i < len(sites) && err == nil; i++ {
		err = party.AddRecord(recordOf(party.needs, sites[i]))
	}
	if err != nil {
		return nil, err
	}
	return party, party.Prepare(ctx)
}

// inTheClear runs a job for both parties on the clear machine.
func inTheClear(tb testing.TB, seed int, settings Settings, fixed [2]shape, s scene) ([2]Result, bb.Clear) {
	tb.Helper()
	check := func(err error) {
		if tb.Helper(); err != nil {
			tb.Fatalf("seed %d: %v", seed, err)
		}
	}
	_, task, err := newTask(Config{Settings: settings})
	check(err)
	var shapes [2]shape
	for _, p := range parties {
		config := both(settings)[p]
		if own, ok := task.(configurable); ok {
			own.configure(config)
		}
		party := &Party{config: config, needs: NeedsOf(config), gridBits: config.Grid.Bits(), task: task}
		for _, site := range s[p] {
			check(party.AddRecord(recordOf(party.needs, site)))
		}
		shapes[p], err = task.prepare(tb.Context(), p, fixed[p])
		check(err)
	}
	m := engines[settings.Engine].NewClear(rand.NewPCG(uint64(seed), 1))
	outcomes := task.run(m, shapes)
	check(m.Err())
	var results [2]Result
	for p, o := range outcomes {
		results[p], err = o.result()
		check(err)
	}
	return results, m
}

var testKey = sync.OnceValues(func() (transport.Key, error) { return transport.DeriveKey(transport.NewCode()) })

// connect returns the two ends of a real connection on loopback.
func connect(tb testing.TB) (conns [2]*transport.Conn) {
	key, err := testKey()
	if err != nil {
		tb.Fatal(err)
	}
	listener, err := transport.Listen("127.0.0.1:0")
	if err != nil {
		tb.Fatal(err)
	}
	defer func() { _ = listener.Close() }()
	var errs [2]error
	var wg sync.WaitGroup
	config := transport.Config{Key: key}
	wg.Go(func() { conns[0], errs[0] = listener.Accept(tb.Context(), config) })
	conns[1], errs[1] = transport.Dial(tb.Context(), listener.Addr().String(), config)
	if wg.Wait(); errs != [2]error{} {
		tb.Fatal(errs)
	}
	return conns
}

// play runs one party to its end.
func play(ctx context.Context, config Config, sites []Site, conn *transport.Conn) (*Result, error) {
	defer func() { _ = conn.Close() }()
	party, err := newPrepared(ctx, config, sites)
	if err != nil {
		return nil, err
	}
	session, err := party.Meet(ctx, conn)
	if err != nil {
		return nil, err
	}
	return session.Run(ctx, nil)
}

// attempt runs two parties over loopback.
func attempt(tb testing.TB, configs [2]Config, s scene) (results [2]*Result, errs [2]error) {
	var wg sync.WaitGroup
	for p, conn := range connect(tb) {
		wg.Go(func() { results[p], errs[p] = play(tb.Context(), configs[p], s[p], conn) })
	}
	wg.Wait()
	return results, errs
}

func both(settings Settings) [2]Config {
	configs := [2]Config{{Settings: settings, Role: Alice}, {Settings: settings, Role: Bob}}
	if isFullTally(settings) {
		sites, counted := &configs[hasSites(settings)], &configs[isCounted(settings)]
		sites.MergeBy, counted.Sums = "id", []string{"x"}
		counted.Splits = []record.Split{{Column: "column", Groups: fixedGroups(settings)}}
	}
	return configs
}

// isFullTally reports whether a test's tally merges its sites, and has groups and sums.
func isFullTally(s Settings) bool { return s.Job == Tally && s.MinCount > 0 }

// fixedGroups returns those of a full tally. Under an odd MinCount the records give them.
func fixedGroups(s Settings) []string {
	if s.MinCount%2 == 1 {
		return nil
	}
	return []string{"b", "none", ""}
}

// recordOf returns a site as a party's record. Only a counted point's place decides its group
// and its amount.
func recordOf(needs Needs, site Site) *record.Record {
	r := &record.Record{Row: site.Row, ID: []byte(site.ID), Point: site.Point, Unix: timeOf(site).Unix(), Label: []byte(site.ID)}
	if !needs.Sites {
		r.Groups = [][]byte{[]byte([]string{"b", "", "a"}[site.Point.X%3])}
		r.Amounts = []record.Amount{{Shifted: []int64{record.MaxAmount, -7, -record.MaxAmount, 3}[site.Point.Y%4]}}
	}
	if needs.Zones {
		r.Outline = &record.Outline{Polygons: [][][]geo.Point{ringsOf(site)}}
	}
	if needs.Shapes {
		r.Outline = shapeOf(site)
	}
	if needs.Periods {
		r.Period = periodOf(site)
	}
	return r
}

func sameSites(a, b []Site) bool { return reflect.DeepEqual(a, b) }

// forReal runs a job over loopback, and returns the results and Alice's stats.
func forReal(tb testing.TB, settings Settings, s scene) (results [2]Result, stats Stats) {
	tb.Helper()
	got, errs := attempt(tb, both(settings), s)
	if errs != [2]error{} {
		tb.Fatal(errs)
	}
	for p, r := range got {
		results[p] = *r
		results[p].Stats = Stats{}
	}
	return results, got[bb.Alice].Stats
}

// checkEstimate holds a run's stats against its Estimate, within a tolerance.
func checkEstimate(tb testing.TB, settings Settings, s scene, stats Stats, tolerance float64) {
	tb.Helper()
	cost, err := Estimate(tb.Context(), settings, Size{Points: len(s[bb.Alice])}, Size{Points: len(s[bb.Bob])})
	near := func(got, want int64) bool { return math.Abs(float64(got-want)) <= tolerance*float64(want) }
	if err != nil || !near(cost.Bytes, stats.BytesSent+stats.BytesReceived) || !near(cost.ANDGates, stats.ANDGates) {
		tb.Errorf("estimated %+v (error %v) for %+v", cost, err, stats)
	}
}
