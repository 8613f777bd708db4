package join

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/smcgeo/smcgeo/internal/disclosure"
	"github.com/smcgeo/smcgeo/internal/entropy"
	"github.com/smcgeo/smcgeo/internal/names"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/record"
	"github.com/smcgeo/smcgeo/internal/units"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// A countedSide is what the party whose points are counted adds to a table.
type countedSide struct {
	own    Own
	splits []*grouping
	// records has what each brings, by its Number.
	records []countedRecord
	// people numbers the values that are counted as distinct, and uses has how many records each has.
	people numbering
	uses   []int
	// These count the records that are left out: past the most of a person, and in small groups.
	tooMany, tooFew int
	noise           tableNoise
}

// A countedRecord is what a point brings to the table.
type countedRecord struct {
	groups [disclosure.MaxSplits]int32
	// person is the record's own Number, unless distinct values are counted.
	person  int32
	amounts []record.Amount
}

func newCountedSide(own Own) countedSide {
	c := countedSide{own: own, people: numbering{}, noise: tableNoise{dice: entropy.Dice()}}
	for _, split := range own.Splits {
		c.splits = append(c.splits, newGrouping(split))
	}
	return c
}

// Columns returns what the peer sees of own, as far as no record decides that.
func (own Own) Columns() disclosure.Columns {
	c := disclosure.Columns{
		Splits: len(own.Splits), Sums: len(own.Sums), Means: len(own.Means), Decimals: own.Decimals,
		IsDistinct: own.Distinct != "", MaxEach: own.MaxEach,
	}
	for i, split := range own.Splits[:min(c.Splits, disclosure.MaxSplits)] {
		c.Groups[i] = len(split.FixedGroups())
	}
	return c
}

// errSeveralPoints keeps one record to one count, on which noise, blanks and sums all rest.
var errSeveralPoints = problem.BadInput("the record has several points, and a table counts records of one point").
	Hint("keep one point of each record, such as its centroid; or split it, as QGIS's Multipart to singleparts does, if each point is a case of its own")

// check refuses a record that lacks what the table needs.
func (c *countedSide) check(r *record.Record) error {
	isTooLarge := func(a record.Amount) bool { return a.Shifted > record.MaxAmount || a.Shifted < -record.MaxAmount }
	switch totals := len(c.own.Sums) + len(c.own.Means); {
	case r.IsLaterVertex:
		return errSeveralPoints
	case len(r.Groups) < len(c.splits) || len(r.Amounts) < totals || c.own.Distinct != "" && len(r.Label) == 0:
		return problem.BadInput("the record lacks one of its Groups, its Amounts or its Label").Hint("give it all that the Config names, with AddRecord")
	case slices.ContainsFunc(r.Amounts[:totals], isTooLarge):
		return problem.OverLimit("an amount is too large to add up").Hint("use a larger unit")
	}
	return nil
}

// add returns the Number of a record. It reports false if the record is to be left out.
func (c *countedSide) add(r *record.Record) (number int32, isWanted bool, _ error) {
	if err := c.check(r); err != nil {
		return 0, false, err
	}
	isWanted = true
	for i, split := range c.splits {
		isListed, err := split.admits(r.Groups[i])
		if err != nil {
			return 0, false, err
		}
		isWanted = isWanted && isListed
	}
	number = int32(len(c.records))
	counted := countedRecord{person: number, amounts: slices.Clone(r.Amounts)}
	for i, amount := range counted.amounts {
		if amount.IsMissing {
			counted.amounts[i].Shifted = 0
		}
	}
	if isWanted && c.own.Distinct != "" {
		counted.person, isWanted = c.use(r.Label)
	}
	if !isWanted {
		return 0, false, nil
	}
	for i, split := range c.splits {
		counted.groups[i] = split.numbers.number(r.Groups[i])
	}
	c.records = append(c.records, counted)
	return number, true, nil
}

// use takes one more record of a person, unless they have the most already.
func (c *countedSide) use(label []byte) (person int32, isWanted bool) {
	if person = c.people.number(names.Normal(label)); int(person) == len(c.uses) {
		c.uses = append(c.uses, 0)
	}
	if c.own.MaxEach > 0 && c.uses[person] == c.own.MaxEach {
		c.tooMany++
		return person, false
	}
	c.uses[person]++
	return person, true
}

// prepareCounted settles the groups, drops the records of those that get no place, and draws any noise.
func (j *Join) prepareCounted(p bb.Party) (disclosure.Columns, error) {
	c, columns := &j.counted, j.counted.own.Columns()
	j.records[p] = c.withoutSmallGroups(j.records[p], j.MinCount)
	j.sizes[p] = len(j.records[p])
	c.renumberPeople(j.records[p])
	for i, split := range c.splits {
		if err := split.checkFits(); err != nil {
			return columns, err
		}
		isUsed := map[int32]bool{}
		for _, r := range j.records[p] {
			isUsed[c.records[r.Number].groups[i]] = true
		}
		split.settle(isUsed)
		columns.Groups[i] = len(split.names)
	}
	if err := cmp.Or(CheckGroups(columns), j.checkTable(1, columns), j.CheckNoise(columns)); err != nil || j.Epsilon == "" {
		return columns, err
	}
	c.noise.draw(j.Question, columns, earlyDraws)
	return columns, nil
}

// renumberPeople gives the people of the records that are used the numbers from 0 up.
func (c *countedSide) renumberPeople(used record.List) {
	numbers, people := make([]int32, len(c.records)), int32(0) // each plus one
	for i := range used {
		r := &c.records[used[i].Number]
		if numbers[r.person] == 0 {
			people++
			numbers[r.person] = people
		}
		r.person = numbers[r.person] - 1
	}
}

// CheckGroups refuses too many combinations.
func CheckGroups(columns disclosure.Columns) error {
	if columns.AllGroups() <= disclosure.MaxGroups {
		return nil
	}
	return problem.OverLimit("the groups of --by make %s combinations, and the most is %s", units.Count(columns.AllGroups()), units.Count(disclosure.MaxGroups)).
		Hint("use fewer columns, or make fewer groups with --groups, --cuts or --per")
}

// Groups returns the names of those of one Split of a prepared party, which its records may have given.
func (j *Join) Groups(split int) []string { return j.counted.splits[split].names }

func (c *countedSide) warnings(least int) (warnings []string) {
	for _, split := range c.splits {
		warnings = append(warnings, split.warnings()...)
	}
	if c.tooMany > 0 {
		leftOut := fmt.Sprintf("left out %s past the first %d of their value in %q", units.Plural(c.tooMany, "record"), c.own.MaxEach, c.own.Distinct)
		warnings = append(warnings, problem.Text(leftOut, "a greater --max-each keeps more, and under --noise adds more noise"))
	}
	if c.tooFew > 0 {
		leftOut := fmt.Sprintf("left out %s in groups of fewer than %d, so that the peer does not see those groups' names", units.Plural(c.tooFew, "record"), least)
		warnings = append(warnings, problem.Text(leftOut, "to give every group its rows, list them beforehand with --groups"))
	}
	return warnings
}
