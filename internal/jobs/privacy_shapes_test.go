package jobs

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/smcgeo/smcgeo/internal/record"
	"github.com/smcgeo/smcgeo/internal/testing/rig"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
	"github.com/smcgeo/smcgeo/pkg/transport"
)

const shapeBits = 12

// shapeOf makes a bent road or a square field of a site with that id. It is nil for any other.
func shapeOf(site Site) *record.Outline {
	x, y := site.Point.X, site.Point.Y
	switch site.ID {
	case "road":
		return &record.Outline{Paths: [][]geo.Point{cells(x, y, x+400, y, x+400, y+400)}}
	case "field":
		return &record.Outline{Polygons: [][][]geo.Point{{cells(x, y, x+300, y, x+300, y+300, x, y+300)}}}
	}
	return nil
}

func site(row int, id string, x, y uint32) Site {
	return Site{Side: record.Own, Row: row, ID: id, Point: geo.Point{X: x, Y: y}}
}

// Under each of the shapeVariants, either of these for Alice gives Bob the same answer, and either for Bob
// gives Alice the same: one point is near the road, and one is in the field.
var (
	someShapes = [2][]Site{
		{site(1, "road", 800, 1050), site(2, "field", 2900, 2900)},
		{site(1, "mast", 100, 4000), site(2, "field", 2750, 2800), site(3, "road", 660, 800), site(4, "road", 3500, 100)},
	}
	pointsByShapes = [2][]Site{
		{site(1, "", 1000, 1000), site(2, "", 3000, 3000)},
		{site(1, "", 3150, 2950), site(2, "", 1260, 1400), site(3, "", 50, 50)},
	}
)

// shapeVariants returns every kind of question in which Alice may have shapes.
func shapeVariants(tb testing.TB) []Settings {
	near := &Length{Value: 100}
	all := []Settings{
		{Job: Tally, Match: Within, Distance: near, To: ToAlice},
		{Job: Tally, Match: Nearest, MaxDistance: near, To: ToAlice},
		{Job: Nearest, Reveal: RevealLabel, To: ToBob},
		{Job: Nearest, Reveal: RevealDistance, Round: near, To: ToBob},
	}
	for _, reveal := range Within.Reveals() {
		all = append(all, Settings{Job: Within, Reveal: reveal, Distance: near, To: ToBob})
	}
	for i := range all {
		all[i].Grid, all[i].Engine = squareGrid(tb, shapeBits), eitherEngine(i)
	}
	return all
}

func TestPrivacyOfShapes(t *testing.T) {
	fixed := [2]shape{{Size: 64, Lines: 4, Overlap: 4, Slots: 16}, {Size: 3}}
	for _, settings := range shapeVariants(t) {
		t.Run(nameOf(settings), func(t *testing.T) {
			t.Parallel()
			s, viewer := suspect{Settings: settings}, Role(settings.To).party()
			inputs := [2]scene{{someShapes[0], pointsByShapes[0]}, {someShapes[0], pointsByShapes[1]}}
			if viewer == bb.Bob {
				inputs[1] = scene{someShapes[1], pointsByShapes[0]}
			}
			var runs [2][]sighting
			for i, input := range inputs {
				for seed := range rig.Trials(sampleSeeds) {
					results, m := inTheClear(t, i*sampleSeeds+seed, settings, fixed, input)
					runs[i] = append(runs[i], sightingOf(input, results, m))
				}
			}
			all := slices.Concat(runs[:]...)
			if err := errors.Join(
				checkSameTrace(all), checkBothShuffle(all[0]), checkLeftOut(all, viewer.Peer()),
				checkSameDistribution(runs, bb.Alice), checkSameDistribution(runs, bb.Bob),
				s.checkOnlyTheAnswer([]sighting{runs[0][0], runs[1][0]}, viewer),
			); err != nil {
				t.Errorf("%.600v", err)
			}
		})
	}
}

func TestAllThatACardSaysOfShapesIsDisclosed(t *testing.T) {
	for _, settings := range shapeVariants(t) {
		party, err := newPrepared(t.Context(), both(settings)[bb.Alice], someShapes[1])
		if err != nil {
			t.Fatal(err)
		}
		party.shape.Doublings = 3
		said := strings.Join(party.Disclosure(), " ")
		for _, want := range []string{"you have 11 vertices", "lines or areas, but not which", "8 times the usual room"} {
			if !strings.Contains(said, want) {
				t.Errorf("%s does not say %q: %s", nameOf(settings), want, said)
			}
		}
		if got, ok := readCard(party.card().list()); !ok || got != party.card() {
			t.Errorf("%s: the card %+v is read as %+v", nameOf(settings), party.card(), got)
		}
		if sizes := AccountOf(party).Sizes; sizes["vertices"] != 11 || sizes["doublings"] != 3 {
			t.Errorf("%s: the ledger gets %v", nameOf(settings), sizes)
		}
	}
}

func TestACardHasNoDate(t *testing.T) {
	for _, settings := range everyVariant(t, auditBits) {
		if !settings.During {
			continue
		}
		var cards [2]card
		for i, id := range []string{"t0", "t1700000000"} {
			party, err := newPrepared(t.Context(), both(settings)[bb.Alice], []Site{site(1, id, 1, 2)})
			if err != nil {
				t.Fatal(err)
			}
			if said := fmt.Sprint(party.Disclosure()); !strings.Contains(said, "periods, but none of their dates") {
				t.Errorf("%s says %s", nameOf(settings), said)
			}
			cards[i] = party.card()
		}
		if cards[0] != cards[1] {
			t.Errorf("%s: the cards %+v differ", nameOf(settings), cards)
		}
	}
}

// In none of these may Alice have shapes.
func TestAFalseClaimOfShapesIsRefused(t *testing.T) {
	near := &Length{Value: 1}
	for _, settings := range []Settings{
		{Job: Within, Distance: near}, {Job: Within, Distance: near, To: ToAlice}, {Job: Nearest, To: ToBob},
		{Job: Tally, Match: Nearest, Sites: Bob}, {Job: Inside}, {Job: ANN}, {Job: Hull},
	} {
		settings.Grid = squareGrid(t, 8)
		config, task, err := newTask(both(settings)[bb.Bob])
		if err != nil {
			t.Fatal(err)
		}
		claimed, _ := task.usual(bb.Alice, 8, shape{})
		claimed.HasShapes = true
		err = meetCard(t.Context(), t, config, card{role: Alice, shape: claimed}, finish)
		if !errors.Is(err, transport.ErrPeer) || !strings.Contains(err.Error(), "sizes") {
			t.Errorf("%s: error %v", nameOf(settings), err)
		}
	}
}

func TestShapesOverALinkCostWhatIsEstimated(t *testing.T) {
	for _, settings := range shapeVariants(t)[:3] {
		input := scene{someShapes[0], pointsByShapes[0]}
		configs := both(settings)
		configs[bb.Alice].Pad = 50
		if settings.Job == Tally {
			configs[bb.Alice].PadLines = 2
		}
		results, errs := attempt(t, configs, input)
		if errs != [2]error{} {
			t.Fatal(errs)
		}
		size := configs[bb.Alice].Size(7)
		size.Shapes = true
		cost, err := Estimate(t.Context(), settings, size, Size{Points: 2})
		stats := results[bb.Alice].Stats
		if moved := stats.BytesSent + stats.BytesReceived; err != nil || max(cost.Bytes-moved, moved-cost.Bytes) > moved/20 {
			t.Errorf("%s: estimated %d bytes (error %v), and moved %d", nameOf(settings), cost.Bytes, err, moved)
		}
	}
}
