package jobs

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/smcgeo/smcgeo/internal/disclosure"
	"github.com/smcgeo/smcgeo/internal/join"
	"github.com/smcgeo/smcgeo/internal/record"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// changes gives, for each secret, some records that differ in it from the owner's.
var changes = map[disclosure.Secret]func(owner, viewer []Site) [][]Site{
	disclosure.Count: func(owner, _ []Site) [][]Site { return append(withOneMore(owner, everyCell()), withOneLess(owner)...) },
	disclosure.Rows: func(owner, _ []Site) [][]Site {
		return withEach(owner, func(s *Site) { s.Row = 100 - s.Row })
	},
	disclosure.IDs: func(owner, _ []Site) [][]Site {
		return withEach(owner, func(s *Site) { s.ID = fmt.Sprint("other", 9-s.Row) })
	},
	disclosure.Repeats: func(owner, _ []Site) [][]Site {
		again := owner[len(owner)-1]
		again.Row++
		return [][]Site{append(slices.Clip(owner), again)}
	},
	disclosure.Matches: func(owner, _ []Site) [][]Site { return withOneMore(owner, cells(3, 2)) },
	disclosure.Shared:  func(owner, viewer []Site) [][]Site { return withOneMore(owner, []geo.Point{viewer[0].Point}) },
}

func everyCell() (all []geo.Point) {
	for i := range uint32(1) << (2 * auditBits) {
		all = append(all, geo.Point{X: i >> auditBits, Y: i % (1 << auditBits)})
	}
	return all
}

func withOneMore(sites []Site, at []geo.Point) (all [][]Site) {
	for _, point := range at {
		all = append(all, append(slices.Clip(sites), Site{Side: record.Own, Row: len(sites) + 1, ID: "last", Point: point}))
	}
	return all
}

func withOneLess(sites []Site) (all [][]Site) {
	for i := range sites {
		all = append(all, slices.Concat(sites[:i], sites[i+1:]))
	}
	return all
}

func withEach(sites []Site, change func(*Site)) [][]Site {
	sites = slices.Clone(sites)
	for i := range sites {
		change(&sites[i])
	}
	return [][]Site{sites}
}

// mingled gives each party something to learn under every job, and has room for one
// more point a side. Both hold (3, 2).
var mingled = sceneOf(cells(0, 0, 1, 1, 3, 2), cells(0, 1, 3, 2, 3, 3))

// claims returns what the peer of a viewer is told stays hidden.
func (s suspect) claims(viewer bb.Party) []disclosure.Secret {
	s.To = s.audience()
	return both(s.Settings)[viewer.Peer()].answer().Hides
}

// checkSecrets requires, for each secret, an input of the peer's that differs in it
// and gives the viewer the same view.
func (s suspect) checkSecrets(tb testing.TB, viewer bb.Party, secrets []disclosure.Secret) error {
	owner, seen := viewer.Peer(), s.watch(tb, 0, ToBoth, mingled)
	for _, claim := range secrets {
		if changes[claim] == nil {
			return fmt.Errorf("nothing tests the claim %q", claim)
		}
		if !slices.ContainsFunc(changes[claim](mingled[owner], mingled[viewer]), func(sites []Site) bool {
			other := mingled
			other[owner] = sites
			return s.plainAnswer(other, viewer) == s.plainAnswer(mingled, viewer) && s.sameView(seen, s.watch(tb, 1, ToBoth, other), viewer)
		}) {
			return fmt.Errorf("%w: %v can tell %s", errLeak, viewer, claim)
		}
	}
	return nil
}

func (s suspect) sameView(a, b sighting, p bb.Party) bool {
	return checkSameTrace([]sighting{a, b}) == nil && s.shown(a, p) == s.shown(b, p)
}

func TestFalseClaimsAreCaught(t *testing.T) {
	for claim, settings := range map[disclosure.Secret]Settings{
		disclosure.Count: {Job: Quadtree, MinCount: 2},
		disclosure.IDs:   {Job: ANN, Reveal: RevealLabel},
	} {
		settings.Grid = squareGrid(t, auditBits)
		if err := (suspect{Settings: settings}).checkSecrets(t, bb.Alice, []disclosure.Secret{claim}); !errors.Is(err, errLeak) {
			t.Errorf("%s passed for hiding %s: %v", nameOf(settings), claim, err)
		}
	}
}

// A run claims to hide the number of points only if its shape does not show it, and
// offers --pad only if its answer does not.
func TestTheCountIsCalledHiddenOnlyIfItIs(t *testing.T) {
	for _, settings := range everyVariant(t, auditBits) {
		for _, pad := range []int{0, 20} {
			config := Config{Settings: settings, Role: Bob, Pad: pad}
			few, errFew := newPrepared(t.Context(), config, mingled[bb.Bob][:2])
			more, errMore := newPrepared(t.Context(), config, mingled[bb.Bob])
			if errFew != nil || errMore != nil {
				t.Fatal(errFew, errMore)
			}
			lines := more.Disclosure()
			hidden := slices.Contains(suspect{Settings: settings}.claims(bb.Alice), disclosure.Count)
			if strings.Contains(lines[len(lines)-1], string(disclosure.Count)) != (hidden && few.card() == more.card()) ||
				strings.Contains(fmt.Sprint(lines), "--pad hides") != (hidden && few.card() != more.card()) {
				t.Errorf("%s with --pad %d says %q", nameOf(settings), pad, lines)
			}
		}
	}
}

// twoCrowds has two places far apart, each with two of Bob's records.
var twoCrowds = sceneOf(nil, cells(0, 0, 0, 0, 3, 3, 3, 3))

// hasOneCellBox reports whether a result has a box so small that it is a place.
func hasOneCellBox(r Result) bool {
	var boxes []Box
	for _, node := range r.Nodes {
		boxes = append(boxes, node.Box)
	}
	for _, pair := range r.BoxPairs {
		boxes = append(boxes, pair[:]...)
	}
	return slices.ContainsFunc(boxes, func(b Box) bool { return b.Size == 1 })
}

// A run warns of exact places if, and only if, its result has one of the peer's.
func TestExactPlacesDrawAWarning(t *testing.T) {
	for _, settings := range everyVariant(t, auditBits) {
		shown := false
		for _, input := range []scene{mingled, opposites[0], twoCrowds} {
			result := suspect{Settings: settings}.watch(t, 0, ToBoth, input).results[bb.Alice]
			sites := slices.Concat(result.Corners, result.Pair)
			for _, n := range result.Neighbors {
				if n.Located {
					sites = append(sites, n.Nearest)
				}
			}
			hasPlaceOfASite := settings.Reveal == RevealPoint && slices.ContainsFunc(result.Matches, func(r join.Row) bool { return r.Found })
			shown = shown || hasPlaceOfASite || slices.ContainsFunc(sites, func(s Site) bool { return s.Side == record.Peer }) || hasOneCellBox(result)
		}
		bob, err := newPrepared(t.Context(), Config{Settings: settings, Role: Bob}, mingled[bb.Bob])
		if err != nil {
			t.Fatal(err)
		}
		if warned := strings.Contains(fmt.Sprint(bob.Warnings()), "exact place"); warned != shown {
			t.Errorf("%s warns of exact places: %v", nameOf(settings), warned)
		}
	}
}
