package jobs

import (
	"strings"
	"testing"

	"github.com/smcgeo/smcgeo/internal/disclosure"
	"github.com/smcgeo/smcgeo/internal/record"
)

func TestTheAnnouncedTotalIsRoundedUp(t *testing.T) {
	for _, c := range []struct{ minCount, points, pad, want int }{
		{5, 0, 0, 250}, {5, 245, 0, 250}, {5, 246, 0, 500}, {5, 7, 9, 9}, {0, 7, 0, 7},
		{7, disclosure.MaxSize - 1, 0, disclosure.MaxSize}, {1 << 62, 7, 0, disclosure.MaxSize},
	} {
		for _, settings := range []Settings{{Job: Inside}, {Job: Tally, Match: Nearest}} {
			settings.Grid, settings.MinCount = squareGrid(t, 4), c.minCount
			_, task, err := newTask(Config{Settings: settings})
			if err != nil {
				t.Fatal(err)
			}
			if got, err := task.usual(Bob.party(), c.points, shape{Size: c.pad}); err != nil || got.Size != c.want {
				t.Errorf("%s with %+v announces %d (error %v)", settings.Job, c, got.Size, err)
			}
		}
	}
}

func TestTheRoundingOfTheTotalIsExplainedWheneverItApplies(t *testing.T) {
	for _, c := range []struct {
		minCount, pad int
		want          string
	}{
		{0, 0, ""}, {1, 9, ""}, {5, 9, ""},
		{1, 0, "plus 1, rounded up to a multiple of 50"},
		{5, 0, "plus 5, rounded up to a multiple of 250"},
	} {
		for _, settings := range []Settings{{Job: Inside}, {Job: Tally, Match: Nearest}} {
			settings.Grid, settings.MinCount = squareGrid(t, 4), c.minCount
			said := prepared(t, Config{Settings: settings, Role: Bob, Pad: c.pad}, nil)
			_, rest, _ := strings.Cut(said, "you announce is your total ")
			if got, _, _ := strings.Cut(rest, "."); got != c.want {
				t.Errorf("%s with %+v says: %s", settings.Job, c, said)
			}
		}
	}
}

func TestGroupsFromTheDataAreNotPadding(t *testing.T) {
	for want, groups := range map[bool][]string{false: nil, true: {"a"}} {
		config := Config{Settings: Settings{Job: Tally, Match: Nearest, Grid: squareGrid(t, 4)}, Role: Bob, Pad: 9, Splits: []record.Split{{Column: "kind", Groups: groups}}}
		party, err := newPrepared(t.Context(), config, nil)
		if err != nil || AccountOf(party).IsPadded != want {
			t.Errorf("with the groups %v the run is not padded as %v (error %v)", groups, want, err)
		}
	}
}
