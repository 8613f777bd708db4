package join

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"reflect"
	"slices"
	"strconv"
	"testing"

	"github.com/smcgeo/smcgeo/internal/disclosure"
	"github.com/smcgeo/smcgeo/internal/geometry/space"
	"github.com/smcgeo/smcgeo/internal/geometry/zoning"
	"github.com/smcgeo/smcgeo/internal/record"
	"github.com/smcgeo/smcgeo/internal/testing/rig"
	"github.com/smcgeo/smcgeo/internal/testing/zonetest"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A study is one combination of the flags of a table, with records for it.
type study struct {
	Question
	own           Own
	sites, points []*record.Record
}

// everyStudy lists the combinations, without records.
func everyStudy(t *testing.T) (all []study) {
	fixed, free := record.Split{Column: "a", Groups: []string{"1", "0", "none"}}, record.Split{Column: "b"}
	for _, match := range Matches {
		for _, audience := range [][]bb.Party{{holder}, {asker}, {asker, holder}} {
			for _, splits := range [][]record.Split{nil, {fixed}, {free, fixed}, {free, {Column: "c"}}} {
				for _, totals := range [][2]int{{0, 0}, {1, 0}, {0, 1}, {2, 2}} {
					for _, people := range []Own{{}, {Distinct: "who"}, {Distinct: "who", MaxEach: 2}} {
						for _, least := range []int{0, 3} {
							s := study{Question: questionOf(t, match, Counts, holder), own: people}
							s.Asks[0].Audience, s.MinCount = audience, least
							s.own.Splits, s.own.Sums, s.own.Means = splits, []string{"x", "y"}[:totals[0]], []string{"x", "z"}[:totals[1]]
							all = append(all, s)
						}
					}
				}
			}
		}
	}
	return all
}

func (s *study) draw(dice *rand.Rand) {
	anywhere := func() geo.Point { return geo.Point{X: dice.Uint32N(gridSide), Y: dice.Uint32N(gridSide)} }
	for row, id := range dice.Perm(1 + dice.IntN(5)) {
		site := siteAt(s.Match, row+1, geo.Point{X: 2 * dice.Uint32N(3), Y: 2 * dice.Uint32N(2)})
		site.ID = []byte{'a' + byte(id)}
		s.sites = append(s.sites, site)
	}
	for row := range dice.IntN(70) {
		r := &record.Record{Row: row + 1, Point: anywhere(), Label: []byte{'A' + byte(dice.IntN(20))}}
		for range s.own.Splits {
			r.Groups = append(r.Groups, []byte(strconv.Itoa(dice.IntN(1+dice.IntN(4)))))
		}
		for range s.own.Columns().Totals() {
			amount := record.Amount{Shifted: []int64{record.MaxAmount, -record.MaxAmount, 7}[dice.IntN(3)], IsMissing: dice.IntN(3) == 0}
			r.Amounts = append(r.Amounts, amount)
		}
		s.points = append(s.points, r)
	}
}

// linesOf returns the sites that a point counts for.
func (s study) linesOf(p geo.Point) (lines []int32) {
	square := func(r *record.Record) uint64 {
		return space.Distance(space.Vector{p.X, p.Y}, space.Vector{r.Point.X, r.Point.Y}).Lo
	}
	nearest := slices.MinFunc(s.sites, func(a, b *record.Record) int {
		return cmp.Or(cmp.Compare(square(a), square(b)), a.Point.Compare(b.Point))
	})
	var zones []zoning.Zone
	for i, site := range s.sites {
		switch {
		case s.Match == Inside:
			zones = append(zones, zoning.Zone{Parts: site.Outline.Polygons, Line: int32(i)})
		case square(site) <= 4 && (s.Match == Within || site.Point == nearest.Point):
			lines = append(lines, int32(i))
		}
	}
	return append(lines, zonetest.Lines(zones, zoning.Every, p)...)
}

// count is that of some records, or of their people.
func (s study) count(records []*record.Record) int {
	people := map[string]bool{}
	for _, r := range records {
		people[string(r.Label)] = true
	}
	if s.own.Distinct == "" {
		return len(records)
	}
	return len(people)
}

func those(records []*record.Record, keep func(*record.Record) bool) []*record.Record {
	return slices.DeleteFunc(slices.Clone(records), func(r *record.Record) bool { return !keep(r) })
}

// used returns the points that are not left out.
func (s study) used() []*record.Record {
	uses := map[string]int{}
	used := those(s.points, func(r *record.Record) bool {
		for i, split := range s.own.Splits {
			if split.Groups != nil && !slices.Contains(split.Groups, string(r.Groups[i])) {
				return false
			}
		}
		uses[string(r.Label)]++
		return s.own.MaxEach == 0 || uses[string(r.Label)] <= s.own.MaxEach
	})
	for range len(used) {
		for i, split := range s.own.Splits {
			used = those(used, func(r *record.Record) bool {
				group := those(used, func(other *record.Record) bool { return slices.Equal(other.Groups[i], r.Groups[i]) })
				return split.Groups != nil || s.count(group) >= s.MinCount
			})
		}
	}
	return used
}

func (s study) cellOf(records []*record.Record) (cell Cell) {
	if cell.IsBlank = s.count(records) < s.MinCount; !cell.IsBlank {
		cell.Count = s.count(records)
	}
	for i := range s.own.Columns().Totals() {
		var sum Sum
		givers, isMean := those(records, func(r *record.Record) bool { return !r.Amounts[i].IsMissing }), i >= len(s.own.Sums)
		for _, r := range givers {
			sum.Shifted += r.Amounts[i].Shifted
		}
		if isMean {
			sum.Values = len(givers)
		}
		if s.count(givers) < s.MinCount || isMean && len(givers) == 0 {
			sum = Sum{IsBlank: true}
		}
		cell.Sums = append(cell.Sums, sum)
	}
	return cell
}

// check holds the table that a party got against brute force.
func (s study) check(table *Table, to bb.Party) error {
	used, order := s.used(), make([]int32, len(s.sites))
	for i := range order {
		order[i] = int32(i)
	}
	if to == asker {
		slices.SortFunc(order, func(a, b int32) int { return slices.Compare(s.sites[a].ID, s.sites[b].ID) })
	}
	cells := 1
	for i, split := range s.own.Splits {
		names := map[string]bool{}
		for _, r := range used {
			names[string(r.Groups[i])] = true
		}
		if split.Groups == nil {
			split.Groups = slices.Sorted(maps.Keys(names))
		}
		if cells *= len(split.Groups); !slices.Equal(table.Axes[i].Labels, split.Groups) {
			return fmt.Errorf("split %d has %q, want %q", i, table.Axes[i].Labels, split.Groups)
		}
	}
	for place, site := range order {
		line := table.Lines[place]
		if len(table.Lines) != len(order) || len(line.Cells) != cells || line.ID != string(s.sites[site].ID) || (line.Row == 0) != (to == asker) {
			return fmt.Errorf("line %d of %d is %+v", place, len(table.Lines), line)
		}
		inLine := those(used, func(r *record.Record) bool { return slices.Contains(s.linesOf(r.Point), site) })
		for index, got := range line.Cells {
			inCell := inLine
			for i := range s.own.Splits {
				inCell = those(inCell, func(r *record.Record) bool { return string(r.Groups[i]) == table.Label(i, index) })
			}
			want := s.cellOf(inCell)
			if want.Group = index; !reflect.DeepEqual(got, want) {
				return fmt.Errorf("cell %d of line %s is %+v, want %+v", index, line.ID, got, want)
			}
		}
	}
	return nil
}

// run returns the outcomes of s, and the machine that made them. change gets the Join before its records.
func (s study) run(t *testing.T, m bb.Clear, fixed [2]disclosure.Shape, change func(*Join)) [2]Outcome {
	j := New(s.Question)
	j.Configure(asker, s.own)
	change(j)
	shapes, err := prepare(t, j, [2][]*record.Record{holder: s.sites, asker: s.points}, fixed)
	if err != nil {
		t.Fatal(err)
	}
	outcomes := j.Run(m, shapes)
	if m.Err() != nil {
		t.Fatal(m.Err())
	}
	return outcomes
}

func unchanged(*Join) {}

func TestEveryCombinationAgreesWithBruteForce(t *testing.T) {
	t.Parallel()
	all := everyStudy(t)
	for _, seed := range rig.Dice(0).Perm(len(all))[:rig.Trials(len(all))] {
		s, dice := all[seed], rig.Dice(seed)
		s.draw(dice)
		engine := []bb.Engine{{}, rig.Eager}[dice.IntN(2)]
		s.IsMixed = engine.Mixed
		fixed := [2]disclosure.Shape{holder: {Lines: 7 * dice.IntN(2)}, asker: {Size: 80}}
		for to, outcome := range s.run(t, engine.NewClear(dice), fixed, unchanged) {
			if (outcome != nil) != slices.Contains(s.Asks[0].Audience, bb.Party(to)) {
				t.Fatalf("seed %d: the audience is %v", seed, s.Asks[0].Audience)
			}
			if outcome == nil {
				continue
			}
			if err := s.check(outcome().Table, bb.Party(to)); err != nil {
				t.Fatalf("seed %d, %s with %+v from %d, for %v: %v", seed, s.Match.Name, s.own, s.MinCount, bb.Party(to), err)
			}
		}
	}
}

// checkPeopleAreHidden requires that the holder sees the same of five records of two people, whoever
// they are and however many each has.
func checkPeopleAreHidden(t *testing.T, match *Match, output *Output) error {
	var first string
	for seed, labels := range []string{"aaaab", "ababa", "yzzzz"} {
		s := study{Question: questionOf(t, match, output, holder), own: Own{Distinct: "who"}, sites: []*record.Record{siteAt(match, 1, geo.Point{})}}
		for _, label := range []byte(labels) {
			s.points = append(s.points, &record.Record{Point: geo.Point{X: 1, Y: 1}, Label: []byte{label}})
		}
		m := rig.Clear(seed)
		s.run(t, m, [2]disclosure.Shape{}, unchanged)
		revealed := slices.DeleteFunc(m.View(holder), func(d bb.Disclosure) bool { return d.Op != "reveal" })
		seen := fmt.Sprint(rig.Skeleton(m.Trace()), revealed)
		if first = cmp.Or(first, seen); seen != first {
			return errLeak
		}
	}
	return nil
}

func TestPrivacyOfPeople(t *testing.T) {
	leaky := *Counts
	leaky.make = func(s Search, m bb.Machine) revealer {
		bb.Reveal(m, holder, bb.Input(m, asker, 1, 8, func(int) uint64 { return uint64(s.counted.uses[0]) }))
		return Counts.make(s, m)
	}
	for _, match := range Matches {
		if err := checkPeopleAreHidden(t, match, Counts); err != nil {
			t.Errorf("%s: %v", match.Name, err)
		}
		if checkPeopleAreHidden(t, match, &leaky) == nil {
			t.Errorf("%s: showing how many records a person has is not caught", match.Name)
		}
	}
}

func TestRecordsFromAProgramAreCheckedAsThoseOfAFileAre(t *testing.T) {
	j := New(questionOf(t, Nearest, Counts, holder))
	j.Configure(asker, Own{Splits: []record.Split{{Column: "born", Per: record.Year}}, Distinct: "who", MaxEach: 1})
	add := func(who, born string) error {
		return j.Add(asker, &record.Record{Label: []byte(who), Groups: [][]byte{[]byte(born)}})
	}
	if add("Zo\u00eb", "1961-03-21") == nil {
		t.Error("a whole date is taken for the name of a year")
	}
	if err := errors.Join(add("Zo\u00eb", "1961"), add("Zoe\u0308", "1961")); err != nil || len(j.records[asker]) != 1 {
		t.Errorf("two spellings of one person leave %d records, and %v", len(j.records[asker]), err)
	}
}

// checkOnePerson requires that no person changes the counts by more than the noise is made for.
func checkOnePerson(t *testing.T, match *Match, change func(*Join)) error {
	const maxEach, people = 2, 3
	s := study{Question: questionOf(t, match, Counts, holder), own: Own{Distinct: "who", MaxEach: maxEach}}
	s.own.Splits = []record.Split{{Column: "g", Groups: []string{"0", "1", "2", "3", "4", "5"}}}
	for row := range copies {
		s.sites = append(s.sites, siteAt(match, row+1, geo.Point{}))
	}
	for i := range people * len(s.own.Splits[0].Groups) {
		label, group := []byte{'a' + byte(i%people)}, []byte(strconv.Itoa(i/people))
		s.points = append(s.points, &record.Record{Point: geo.Point{X: 1, Y: 1}, Label: label, Groups: [][]byte{group}})
	}
	counts := func(s study) (all []int) {
		for _, line := range s.run(t, rig.Clear(0), [2]disclosure.Shape{}, change)[holder]().Table.Lines {
			for _, cell := range line.Cells {
				all = append(all, cell.Count)
			}
		}
		return all
	}
	with := counts(s)
	for person := range byte(people) {
		others, changed := s, 0
		others.points = those(s.points, func(r *record.Record) bool { return r.Label[0] != 'a'+person })
		for i, without := range counts(others) {
			changed += max(with[i]-without, without-with[i])
		}
		if changed == 0 || changed > copies*maxEach {
			return fmt.Errorf("%w: one person changes the counts by %d", errLeak, changed)
		}
	}
	return nil
}

func TestOnePersonChangesNoMoreThanTheNoiseCovers(t *testing.T) {
	for _, match := range Matches {
		if err := checkOnePerson(t, match, unchanged); err != nil {
			t.Errorf("%s: %v", match.Name, err)
		}
		oneTooMany := func(j *Join) { j.counted.own.MaxEach++ }
		if err := checkOnePerson(t, match, oneTooMany); !errors.Is(err, errLeak) {
			t.Errorf("%s: using one record too many is not caught", match.Name)
		}
	}
}
