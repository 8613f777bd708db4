package nearby

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/smcgeo/smcgeo/internal/geometry/space"
	"github.com/smcgeo/smcgeo/internal/join/histogram"
	"github.com/smcgeo/smcgeo/internal/join/measure"
	"github.com/smcgeo/smcgeo/internal/testing/rig"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A town has Alice's sites and Bob's points, which are in three groups and have their index as their value.
type town struct {
	q       Question
	holders [2]Holder
	lines   int
	want    []uint64 // the sum of each cell
}

const townGroups, townSumBits = 3, 24

// townPlaces are a pole, longitude 180, a corner of three faces, and the Netherlands.
var townPlaces = []geo.Place{{X: 0, Y: 89.98}, {X: 179.98, Y: -10}, {X: 44.99, Y: 35.44}, {X: 5, Y: 52}}

func newTown(tb testing.TB, dice *rand.Rand, sites, lines, points, slots int, bands []float64) town {
	grid, err := geo.NewGrid(geo.LonLat, 0, nil)
	if err != nil {
		tb.Fatal(err)
	}
	corner := townPlaces[dice.IntN(len(townPlaces))]
	draw := func(n int) (places []geo.Point) {
		for range n {
			p, _, _ := grid.Snap(geo.Place{X: corner.X + 0.02*dice.Float64(), Y: corner.Y + 0.02*dice.Float64()})
			places = append(places, p)
		}
		return places
	}
	t := town{lines: lines, q: Question{Space: measure.Ellipsoid(grid), Distance: 900, Bands: bands, Any: true, ByLine: true, ByCrossings: true}}
	lineOf := make([]int32, sites)
	for i := range lineOf {
		lineOf[i] = int32(dice.IntN(lines))
	}
	ofSites := draw(sites)
	for i := 0; i < sites; i += 3 {
		ofSites[i] = ofSites[dice.IntN(sites)]
	}
	for p, places := range [2][]geo.Point{ofSites, draw(points)} {
		t.holders[p].Points = len(places) + 2
		if t.holders[p].Table, err = NewTable(tb.Context(), t.q, places, nil, lineOf); err != nil {
			tb.Fatal(err)
		}
	}
	holder := &t.holders[bb.Alice]
	for holder.Slots = slots; errors.Is(holder.Fit(tb.Context(), holder.TableShape), space.ErrOverflow); {
		holder.Slots++
	}

	limits := t.q.limits()
	t.want = make([]uint64, lines*len(limits)*townGroups)
	for i, v := range t.holders[bb.Bob].Vectors {
		bandOf := slices.Repeat([]int{len(limits)}, lines)
		for site, w := range holder.Vectors {
			if band := slices.IndexFunc(limits, func(l space.Square) bool { return space.Distance(v, w).Compare(l) <= 0 }); band >= 0 {
				bandOf[lineOf[site]] = min(bandOf[lineOf[site]], band)
			}
		}
		for line, band := range bandOf {
			if band < len(limits) {
				t.want[(line*len(limits)+band)*townGroups+i%townGroups] += uint64(i + 1)
			}
		}
	}
	return t
}

func (t town) byRows(m bb.Machine) bb.Addends {
	asker := t.holders[bb.Bob]
	return t.toTwins(m, AddUpByRows(m, t.q, t.holders, t.lines, histogram.Points{
		Owner: bb.Bob, Lanes: asker.Points, Groups: townGroups, Widths: []int{townSumBits},
		Group: func(lane int) int { return max(asker.Asker(lane), 0) % townGroups },
		Value: func(lane, _ int) uint64 { return uint64(asker.Asker(lane) + 1) },
	}))
}

func (t town) toTwins(m bb.Machine, totals bb.Addends) bb.Addends {
	return ToTwins(m, bb.Alice, t.holders[bb.Alice], t.lines, totals)
}

// byLines adds up in the clear what LinesInReach gives.
func (t town) byLines(m bb.Machine) bb.Addends {
	sums, bands := make([]uint64, len(t.want)), uint64(len(t.q.Bands)+1)
	nothing := func(int, func(int) int) bb.Word { return nil }
	for _, reached := range LinesInReach(m, t.q, bb.Bob, t.holders, Lines{Most: t.lines, AreWanted: true}, nothing) {
		for lane, both := range rig.Unmask(m, bb.Key(reached.Line, reached.Band.Resize(2))) {
			if i, line := t.holders[bb.Bob].Asker(lane), both>>2; line > 0 {
				sums[int((line-1)*bands+both&3)*townGroups+i%townGroups] += uint64(i + 1)
			}
		}
	}
	return t.toTwins(m, bb.InputAddends(m, bb.Bob, len(sums), []int{townSumBits}, func(cell, _ int) uint64 { return sums[cell] }))
}

func (t town) check(tb testing.TB, m bb.Machine) bb.Cost {
	byRows, byLines := rig.Unmask(m, t.byRows(m).Words(m)[0]), rig.Unmask(m, t.byLines(m).Words(m)[0])
	if m.Err() != nil || !slices.Equal(byRows, t.want) || !slices.Equal(byLines, t.want) {
		tb.Errorf("with %d slots, by rows %v and by lines %v, want %v (%v)", t.holders[bb.Alice].Slots, byRows, byLines, t.want, m.Err())
	}
	return m.Cost()
}

// noWaits takes every way that trades waits for bytes.
var noWaits = bb.Engine{Mixed: true, LayerBytes: 1}

func TestCrossingsAgreeWithBruteForce(t *testing.T) {
	for seed := range rig.Trials(100) {
		dice := rig.Dice(seed)
		bands := []float64{300, 600}[:dice.IntN(3)]
		town := newTown(t, dice, 1+dice.IntN(30), 1+dice.IntN(30), 1+dice.IntN(800), 3, bands)
		town.check(t, []bb.Engine{{}, noWaits}[seed%2].NewClear(dice))
	}
}

func TestTwoPartiesAddUpByRowsAtThePredictedCost(t *testing.T) {
	town := newTown(t, rig.Dice(3), 6, 5, 400, 3, []float64{500})
	ends := rig.Pipe()
	rig.On(t, noWaits, ends, [2]int{}, func(m bb.Machine) bb.Cost { return town.check(t, m) })
	if want := town.check(t, noWaits.NewClear(rig.Dice(0))).Bytes; ends[0].Sent+ends[1].Sent != want {
		t.Errorf("%d bytes moved, want %d", ends[0].Sent+ends[1].Sent, want)
	}
}

func TestPrivacyOfAddingUpByRows(t *testing.T) {
	check := func(leak func(bb.Machine, town)) error {
		return rig.CheckOblivious(noWaits, func(m bb.Machine, seed int) {
			town := newTown(t, rig.Dice(seed), 9, 6, 300, 6, nil)
			town.byRows(m)
			leak(m, town)
		})
	}
	if err := check(func(bb.Machine, town) {}); err != nil {
		t.Error(err)
	}
	showsRows := func(m bb.Machine, town town) {
		bb.Reveal(m, bb.Bob, newAsking(m, town.q, bb.Bob, town.holders).askItems().row)
	}
	if check(showsRows) == nil {
		t.Error("showing the row of each point was not caught")
	}
}
