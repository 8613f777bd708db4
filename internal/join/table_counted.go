package join

import (
	"slices"

	"github.com/smcgeo/smcgeo/internal/disclosure"
	"github.com/smcgeo/smcgeo/internal/entropy"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/record"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// A countedSide is what the party whose points are counted adds to a table.
type countedSide struct {
	columns disclosure.Columns
	groups  grouping
	noise   tableNoise
}

func newCountedSide(own Own) countedSide {
	return countedSide{
		columns: disclosure.Columns{IsSplit: own.By != "", HasSums: own.Sum != "", Decimals: own.Decimals},
		groups:  newGrouping(own.Groups),
		noise:   tableNoise{dice: entropy.Dice()},
	}
}

// errSeveralPoints keeps one record to one count, on which noise, blanks and sums all rest.
var errSeveralPoints = problem.BadInput("the record has several points, and a table counts records of one point").
	Hint("keep one point of each record, such as its centroid; or split it, as QGIS's Multipart to singleparts does, if each point is a case of its own")

// add returns the Number of a record. It reports false if the record is to be left out.
func (c *countedSide) add(r *record.Record) (group int32, isWanted bool, _ error) {
	switch {
	case r.IsLaterVertex:
		return 0, false, errSeveralPoints
	case !c.columns.IsSplit:
		return 0, true, nil
	}
	return c.groups.add(r.Label)
}

// prepareCounted settles the groups, drops the records of those that get no place, and draws any noise.
func (j *Join) prepareCounted(p bb.Party) (disclosure.Columns, error) {
	c := &j.counted
	if err := c.groups.checkFits(); err != nil {
		return c.columns, err
	}
	if c.columns.IsSplit {
		c.groups.settle(j.MinCount)
		c.columns.Groups = len(c.groups.names)
		j.records[p] = slices.DeleteFunc(j.records[p], func(r record.Record) bool { return !c.groups.isShown(r.Number) })
		j.sizes[p] = len(j.records[p])
	}
	if j.Epsilon != "" {
		c.noise.draw(j.Question, earlyDraws)
	}
	return c.columns, nil
}

// Groups returns the names of those of a prepared party, which its records may have given.
func (j *Join) Groups() []string { return j.counted.groups.names }
