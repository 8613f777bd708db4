package join

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/smcgeo/smcgeo/internal/disclosure"
	"github.com/smcgeo/smcgeo/internal/geometry/space"
	"github.com/smcgeo/smcgeo/internal/join/histogram"
	"github.com/smcgeo/smcgeo/internal/join/measure"
	"github.com/smcgeo/smcgeo/internal/join/nearby"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// Nearest finds the nearest site, within the one of the Distances if there is one. Of equally
// near places the least (x, y) wins. A point counts for every line that has a site there. Where
// one site is asked for, or under FirstMatch, it is that of the least id, and then the least row.
var Nearest = &Match{
	Summary: "every line that has a site at its nearest place, within any --max-distance",
	Name:    "nearest", Takes: []string{"max-distance", "first-match"}, Gives: Wants{Lines: true, ID: true, Place: true, Square: true},
	IsOrdered: true, ListsEveryPoint: true, IDColumn: "nn_id", Words: nearestWords,
	hides:        []disclosure.Secret{disclosure.Count},
	hidesFromIDs: []disclosure.Secret{disclosure.Count},
	lessOverlap:  hintFirstMatch,
	newMatcher:   func(q Question) matcher { return &nearestMatcher{nearTables: newNearTables(q, nearby.Question{})} },
	ofShapes:     newNearestShapes,
}

func nearestWords(q Question, spell func(float64) string) Words {
	w := Words{
		Find: "have a nearest point of yours", Every: "your nearest point", Where: "where", Counted: "are nearest to " + q.eachLine(),
		Rule: "for its nearest site", Found: "with a nearest point of %s’s", Legend: "Nearest is",
	}
	if len(q.Distances) > 0 {
		reach := spell(q.Distances[0])
		w.Find += " within " + reach
		w.Every += ", if there is one within " + reach
		w.Counted = "are nearest to, and within " + reach + " of, " + q.eachLine()
		w.Rule += " within " + reach
		w.Found += " within " + reach
	}
	return w
}

type nearestMatcher struct {
	nearTables
	// sets has the lines of each place, and setOf the set of the first site there.
	sets  lineSets
	setOf map[int32]int
}

// nearestSteps end with what a track needs. More slots would cost more than a descent.
var nearestSteps = []int{6, 8, 16, 24, 32}

func (n *nearestMatcher) usual(sites, fixed disclosure.Shape) disclosure.Shape {
	if sites.Depth = fixed.Depth; sites.Depth == 0 {
		sites.Slots = cmp.Or(fixed.Slots, n.ask.UsualSlots(sites.Size))
	}
	if n.Output.Wants.Lines {
		sites.Overlap = n.usualOverlap(fixed)
	}
	return sites
}

func (n *nearestMatcher) fit(ctx context.Context, p bb.Party, s disclosure.Shape) (_ disclosure.Shape, err error) {
	if s.Overlap > 0 {
		n.gatherSets(p)
		if s, err = n.sets.fit(s, setsOfPlaces); err != nil {
			return s, err
		}
	}
	if s.Depth == 0 {
		if s, err = n.fitSlots(ctx, p, s, nearestSteps); !errors.Is(err, space.ErrOverflow) {
			return s, err
		}
	}
	s.Slots = 0
	s.Depth, err = n.tables[p].FitDescent(ctx, nearby.TableShape{Points: s.Size, Depth: s.Depth})
	return s, err
}

func (n *nearestMatcher) mostLines(context.Context, bb.Party) (int, error) {
	return n.sets.largest(), nil
}

func (n *nearestMatcher) gatherSets(p bb.Party) {
	n.sets, n.setOf = lineSets{nil}, map[int32]int{}
	for sites := range n.tables[p].AtEachPlace {
		var lines []int32
		for _, site := range sites {
			lines = append(lines, n.records[p][site].Number)
		}
		slices.Sort(lines)
		n.setOf[sites[0]], n.sets = len(n.sets), append(n.sets, slices.Compact(lines))
	}
}

// setsOfPlaces has room for a set at each site, and for the empty one.
func setsOfPlaces(s disclosure.Shape) int { return s.Size + 1 }

func (n *nearestMatcher) find(m bb.Machine, asker bb.Party, shapes [2]disclosure.Shape) bb.List[Hit] {
	holders, holder := n.holders(shapes), asker.Peer()
	if n.Output.Wants.Lines {
		return hitsOfLines(n.sets.expand(m, holder, n.findSet(m, asker, shapes), shapes[holder], setsOfPlaces))
	}
	want := nearby.Wanted{Place: n.Output.Wants.Place, Square: n.Output.Wants.Square}
	offer := nearby.Nearest(m, n.ask, asker, holders, want, n.describe(m, holder, shapes[holder]))
	return bb.List[Hit]{{IsReal: offer.Found, ID: offer.Description, Place: offer.Place, Square: offer.Square}}
}

func (n *nearestMatcher) findSet(m bb.Machine, asker bb.Party, shapes [2]disclosure.Shape) bb.Word {
	describer := n.describeLines(m, asker.Peer(), shapes[asker.Peer()])
	return nearby.Nearest(m, n.ask, asker, n.holders(shapes), nearby.Wanted{}, describer).Description
}

func (n *nearestMatcher) waysToAddUp(_ bb.Machine, shapes [2]disclosure.Shape, points histogram.Points, byHits addingUp) []addingUp {
	s := shapes[points.Owner.Peer()]
	find := func(m bb.Machine) bb.Word { return n.findSet(m, points.Owner, shapes) }
	return n.sets.waysToAddUp(s, setSearch{find: find, sets: setsOfPlaces(s), members: s.Size}, points, byHits)
}

// describeLines returns the Describer of a site's set, or of its line if no sites overlap.
func (n *nearestMatcher) describeLines(m bb.Machine, holder bb.Party, s disclosure.Shape) measure.Describer[bb.Word] {
	return func(lanes int, site func(lane int) int) bb.Word {
		return bb.Input(m, holder, lanes, bb.Width(numbers(s, setsOfPlaces)), func(lane int) uint64 {
			if s.Overlap > 1 {
				return uint64(n.setOf[int32(site(lane))])
			}
			return uint64(n.records[holder].At(site(lane)).Number) + 1
		})
	}
}
