package join

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"
	"time"

	"github.com/smcgeo/smcgeo/internal/disclosure"
	"github.com/smcgeo/smcgeo/internal/record"
	"github.com/smcgeo/smcgeo/internal/testing/rig"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A sighting is what one run showed the party that gets its result.
type sighting struct {
	result string
	trace  []bb.Step
	// revealed has the values of each reveal, sorted, since some come shuffled.
	revealed string
	// isPeerTold is set if anything was revealed to the other party.
	isPeerTold bool
	// hasPointOnSite is set if a point lay exactly on a site, or on the first corner of a zone.
	hasPointOnSite bool
}

// watch runs a question for a viewer whose records are always the same, against a peer whose
// records follow the seed. Sites crowd, so that they often overlap. The first point takes a place
// that sites take too.
func watch(t *testing.T, q Question, viewer bb.Party, seed int) sighting {
	var records [2][]*record.Record
	for _, p := range []bb.Party{holder, asker} {
		dice := rig.Dice(seed)
		if p == viewer {
			dice = rig.Dice(-1)
		}
		for row := range 1 + dice.IntN(3) {
			at := geo.Point{X: dice.Uint32N(4), Y: 2 * dice.Uint32N(2)}
			switch {
			case p == holder:
				records[p] = append(records[p], siteAt(q.Match, row+1, at))
			case row == 0:
				records[p] = append(records[p], &record.Record{Row: row + 1, Point: at})
			default:
				records[p] = append(records[p], &record.Record{Row: row + 1, Point: geo.Point{X: 2 * at.X, Y: at.Y + 1}})
			}
		}
	}
	j := New(q)
	shapes, err := prepare(t, j, records, [2]disclosure.Shape{holder: {Size: 12, Lines: 3, Overlap: 4}, asker: {Size: 4}})
	if err != nil {
		t.Fatal(err)
	}
	result, m := inTheClear(t, seed, j, shapes)
	isReveal := func(d bb.Disclosure) bool { return d.Op == "reveal" }
	seen := sighting{trace: rig.Skeleton(m.Trace()), isPeerTold: slices.ContainsFunc(m.View(viewer.Peer()), isReveal)}
	seen.hasPointOnSite = slices.ContainsFunc(records[holder], func(site *record.Record) bool { return site.Point == records[asker][0].Point })
	seen.result = fmt.Sprint(result.Matches, result.Count, result.Any, result.Table)
	for _, d := range m.View(viewer) {
		if isReveal(d) {
			seen.revealed += fmt.Sprint(slices.Sorted(slices.Values(d.Values)))
		}
	}
	return seen
}

// checkPrivacy requires the same steps whatever the peer has, and the same reveals for the same result.
func checkPrivacy(t *testing.T, q Question, viewer bb.Party) error {
	const runs = 40
	first, byResult := watch(t, q, viewer, 0), map[string]string{}
	hasPointOnSite := false
	for seed := range runs {
		seen := watch(t, q, viewer, seed)
		earlier, hasTwin := byResult[seen.result]
		switch {
		case !slices.Equal(seen.trace, first.trace):
			return errors.New("the steps depend on the peer's records")
		case seen.isPeerTold:
			return errors.New("something is revealed outside the audience")
		case hasTwin && earlier != seen.revealed:
			return fmt.Errorf("more is revealed than %s", seen.result)
		}
		byResult[seen.result] = seen.revealed
		hasPointOnSite = hasPointOnSite || seen.hasPointOnSite
	}
	if !hasPointOnSite {
		t.Fatal("no run has a point on a site")
	}
	if len(byResult) == runs {
		t.Fatal("no two runs have the same result")
	}
	return nil
}

func TestPrivacyOfEveryMatchWithEveryOutput(t *testing.T) {
	for _, match := range Matches {
		for _, output := range Outputs {
			for viewer, canGet := range [2]bool{holder: output.IsForSites(), asker: output.IsForAsker()} {
				if !match.Serves(output) || !canGet {
					continue
				}
				if err := checkPrivacy(t, questionOf(t, match, output, bb.Party(viewer)), bb.Party(viewer)); err != nil {
					t.Errorf("%s with %s, for %v: %v", match.Name, output.Name, bb.Party(viewer), err)
				}
			}
		}
	}
}

func TestAnOutputThatRevealsItsHitsIsCaught(t *testing.T) {
	leaky := *Any
	leaky.make = func(s Search, m bb.Machine) revealer {
		bb.Reveal(m, holder, bb.Word{s.Find(m)[0].IsReal})
		return Any.make(s, m)
	}
	for _, match := range Matches {
		if checkPrivacy(t, questionOf(t, match, &leaky, holder), holder) == nil {
			t.Errorf("under %s it passes", match.Name)
		}
	}
}

func TestARefusedRecordLeavesNoGroupOrLine(t *testing.T) {
	q := questionOf(t, Within, Counts, holder)
	q.Window = new(time.Second)
	j := New(q)
	j.Configure(holder, Own{MergeBy: "g"})
	j.Configure(asker, Own{Splits: []record.Split{{Column: "g"}}})
	for _, p := range []bb.Party{holder, asker} {
		if j.Add(p, &record.Record{Label: []byte("refused"), Groups: [][]byte{nil}, Unix: math.MaxInt64}) == nil {
			t.Fatal("a time out of range was accepted")
		}
	}
	if len(j.lines.all) > 0 || len(j.counted.splits[0].numbers) > 0 {
		t.Errorf("it left the lines %v and the groups %v", j.lines.all, j.counted.splits[0].numbers)
	}
}
