package examples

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

func must[T any](value T, err error) T {
	check(err)
	return value
}

func check(err error) {
	if err != nil {
		panic(err)
	}
}
