package smcgeo_test

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/smcgeo/smcgeo"
	"github.com/smcgeo/smcgeo/pkg/transport"
)

// Two teams ask which fixes of their collared deer were within 50 metres and ten minutes
// of a fix of the other's.
func ExampleLoad_contacts() {
	ctx := context.Background()
	settings := smcgeo.Settings{
		Job:      smcgeo.Within,
		Distance: &smcgeo.Length{Value: 50, Metres: true},
		Time:     new(10 * time.Minute),
	}
	options := smcgeo.LoadOptions{IDColumn: "deer"}
	alice := must(smcgeo.Load(ctx, smcgeo.Config{Settings: settings, Role: smcgeo.Alice}, options, "testdata/north.csv"))
	bob := must(smcgeo.Load(ctx, smcgeo.Config{Settings: settings, Role: smcgeo.Bob}, options, "testdata/south.csv"))
	show(alice)

	result, _ := runBoth(ctx, alice, bob)
	for _, match := range result.Matches {
		fmt.Println(match.ID, "had company at", match.Time.Format(time.DateTime))
	}
	// Output:
	// The peer will learn which of its records have one of yours within 50 m and 10 minutes, and so where and when you have points and have none. The more points the peer brings to an area, the more exactly it learns that.
	// It can see how many points you have (4; --pad hides that), and that their layout fits the usual 16 slots.
	// When you meet, it is also told your role (alice), your settings (version 0.4.0, job within, --crs lonlat, --reveal own, --metric ellipsoid, --distance 50, --time 600s, --to both, --method fast, --engine mixed, --precision default, --bbox default), that your points are in degrees, that your times are local, with no zone, and whether the run is within your limits.
	// Beyond what follows from that, it will not learn your row numbers, your ids, or which of your points are near its own, or how many. That holds only if the peer runs this program unchanged: a changed one can learn more, even your exact places.
	// N1 had company at 2026-05-01 07:00:00
}

// A council with districts learns how many of a clinic's cases each has.
func ExampleLoad_countByZone() {
	ctx := context.Background()
	settings := smcgeo.Settings{Job: smcgeo.Inside, Reveal: smcgeo.RevealCount, Zones: smcgeo.Alice}
	council := must(smcgeo.Load(ctx, smcgeo.Config{Settings: settings, Role: smcgeo.Alice},
		smcgeo.LoadOptions{IDColumn: "name"}, "testdata/districts.geojson"))
	clinic := must(smcgeo.Load(ctx, smcgeo.Config{Settings: settings, Role: smcgeo.Bob},
		smcgeo.LoadOptions{Where: []string{"status=confirmed"}}, "testdata/cases.csv"))
	show(clinic)

	result, _ := runBoth(ctx, council, clinic)
	for _, zone := range result.Zones {
		fmt.Println(zone.ID, zone.Count)
	}
	// Output:
	// The peer will learn how many of your points lie in each of its zones. A small zone tests one address, and many small zones map all your points in one run. Your total shows, whatever --pad is, if its zones reach all your points.
	// It can see how many points you have (5).
	// When you meet, it is also told your role (bob), your settings (version 0.4.0, job inside, --crs lonlat, --reveal count, --zones alice, --to alice, --method fast, --engine mixed, --precision default, --bbox default), that your points are in degrees, and whether the run is within your limits.
	// Beyond what follows from that, it will not learn your row numbers, or your ids. That holds only if the peer runs this program unchanged: a changed one can learn more, even your exact places.
	// West 3
	// East 1
}

// The council learns how many of the clinic's cases of each status lie in each district.
func ExampleLoad_tally() {
	ctx := context.Background()
	settings := smcgeo.Settings{Job: smcgeo.Tally, Match: smcgeo.Inside, Sites: smcgeo.Alice}
	council := must(smcgeo.Load(ctx, smcgeo.Config{Settings: settings, Role: smcgeo.Alice},
		smcgeo.LoadOptions{IDColumn: "name"}, "testdata/districts.geojson"))
	clinic := must(smcgeo.Load(ctx, smcgeo.Config{Settings: settings, Role: smcgeo.Bob, By: "status"},
		smcgeo.LoadOptions{}, "testdata/cases.csv"))

	result, _ := runBoth(ctx, council, clinic)
	for _, line := range result.Table.Lines {
		for _, cell := range line.Cells {
			fmt.Println(line.ID, result.Table.Groups[cell.Group], cell.Count)
		}
	}
	// Output:
	// West confirmed 3
	// West suspected 1
	// East confirmed 1
	// East suspected 0
}

// An error has a kind to test for, and a hint to show.
func ExampleError() {
	config := smcgeo.Config{Settings: smcgeo.Settings{Job: smcgeo.ANN}, Role: smcgeo.Bob, Pad: 2}
	_, err := smcgeo.Load(context.Background(), config, smcgeo.LoadOptions{}, "testdata/cases.csv")
	fmt.Println(errors.Is(err, smcgeo.ErrLimit), errors.Is(err, smcgeo.ErrInput))
	if e, ok := errors.AsType[*smcgeo.Error](err); ok {
		fmt.Println(e.Message)
		fmt.Println(e.Hint)
	}
	// Output:
	// true false
	// 6 points do not fit --pad 2
	// raise --pad to at least the number of points
}

// show prints what a user should read before the party meets its peer.
func show(party *smcgeo.Party) {
	for _, warning := range party.Warnings() {
		fmt.Println("warning:", warning)
	}
	for _, sentence := range party.Disclosure() {
		fmt.Println(sentence)
	}
}

// runBoth plays two parties in one program. Each would normally have its own, and the
// pairing code would go by phone.
func runBoth(ctx context.Context, alice, bob *smcgeo.Party) (alices, bobs *smcgeo.Result) {
	run := func(party *smcgeo.Party, conn *transport.Conn) *smcgeo.Result {
		session := must(party.Meet(ctx, conn))
		return must(session.Run(ctx, nil))
	}
	link := transport.Config{Key: must(transport.DeriveKey(transport.NewCode()))}
	listener := must(transport.Listen("127.0.0.1:0"))
	defer func() { check(listener.Close()) }()

	fromBob := make(chan *smcgeo.Result)
	go func() { fromBob <- run(bob, must(transport.Dial(ctx, listener.Addr().String(), link))) }()
	return run(alice, must(listener.Accept(ctx, link))), <-fromBob
}
