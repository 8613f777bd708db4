package join

import (
	"fmt"
	"slices"

	"github.com/smcgeo/smcgeo/internal/disclosure"
	"github.com/smcgeo/smcgeo/internal/record"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// totalStep is the step of an announced total, in multiples of MinCount.
const totalStep = 50

// hidingTotal returns what is fixed for a side of so many counted points. Under MinCount that
// always has a size, since the true total less the counts shown would give a hidden count back.
func (q Question) hidingTotal(points int, fixed disclosure.Shape) disclosure.Shape {
	if q.MinCount == 0 || fixed.Size > 0 {
		return fixed
	}
	least := min(q.MinCount, disclosure.MaxSize)
	step := totalStep * least
	roundedUp := (points + least + step - 1) / step * step
	fixed.Size = min(roundedUp, disclosure.MaxSize)
	return fixed
}

// withoutSmallGroups drops the records of each group that is not fixed, and has fewer than so many
// people: its name could be that of a person. That may leave a group of another split too small.
func (c *countedSide) withoutSmallGroups(records record.List, least int) record.List {
	for before := -1; before != len(records) && least > 1; {
		before = len(records)
		for i, split := range c.splits {
			if !split.isFixed {
				people := c.peopleIn(records, i, least)
				records = slices.DeleteFunc(records, func(r record.Record) bool { return len(people[c.records[r.Number].groups[i]]) < least })
			}
		}
		c.tooFew += before - len(records)
	}
	return records
}

// peopleIn returns those in each group of a split, up to the most that matter.
func (c *countedSide) peopleIn(records record.List, split, most int) []map[int32]bool {
	people := make([]map[int32]bool, len(c.splits[split].numbers))
	for group := range people {
		people[group] = map[int32]bool{}
	}
	for i := range records {
		r := &c.records[records[i].Number]
		if inGroup := people[r.groups[split]]; len(inGroup) < most {
			inGroup[r.person] = true
		}
	}
	return people
}

// HidesTotal reports whether the size that p announces is a bound, whatever its flags.
func (j *Join) HidesTotal(p bb.Party) bool { return j.isCounted(p) && j.MinCount > 0 }

// totalDisclosure says how the size that the peer sees is rounded, and what it tells of the
// counts that are left empty. Under a MinCount of 1 those are plainly 0.
func totalDisclosure(q Question, own Own) (sentences []string) {
	if q.MinCount > 0 && !own.IsPadded {
		sentences = append(sentences,
			fmt.Sprintf("The size that you announce is your total plus %d, rounded up to a multiple of %d", q.MinCount, totalStep*q.MinCount))
	}
	switch {
	case q.MinCount <= 1:
		return sentences
	case own.IsPadded:
		return append(sentences, "The hidden counts add up to no more than your --pad minus the counts shown, so --pad should be well above your total")
	}
	return append(sentences, "That nearly always keeps the peer from getting a hidden count out of your total; a --pad chosen beforehand is surer")
}
