package jobs

import (
	"context"
	"fmt"

	"github.com/smcgeo/smcgeo/internal/join"
	"github.com/smcgeo/smcgeo/internal/record"
	"github.com/smcgeo/smcgeo/internal/units"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// A joinTask is the task of every preset.
type joinTask struct{ join *join.Join }

func (t joinTask) configure(c Config) { t.join.Configure(c.Role.party(), c.own()) }

// SetKept says what the Values of a party's records are, before it has any.
func SetKept(p *Party, columns []join.KeptColumn) {
	if t, ok := p.task.(joinTask); ok {
		own := p.config.own()
		own.Kept = columns
		t.join.Configure(p.config.Role.party(), own)
	}
}

func (t joinTask) add(p bb.Party, r *record.Record) error { return t.join.Add(p, r) }
func (t joinTask) warnings(p bb.Party) []string           { return t.join.Warnings(p) }

func (t joinTask) counted(p bb.Party, s shape) string { return t.join.SizeNoun(p, s) }

func (t joinTask) prepare(ctx context.Context, p bb.Party, fixed shape) (shape, error) {
	return t.join.Prepare(ctx, p, fixed)
}

func (t joinTask) usual(p bb.Party, size int, fixed shape) (shape, error) {
	return t.join.Usual(p, size, fixed)
}

func (t joinTask) run(m bb.Machine, shapes [2]shape) (outcomes [2]outcome) {
	for p, learned := range t.join.Run(m, shapes) {
		if learned != nil {
			outcomes[p] = func() (Result, error) { return Result{Result: learned()}, nil }
		}
	}
	return outcomes
}

func (t joinTask) shows(p bb.Party, own, fixed shape) sight {
	size := sightOfPoints(own.Size, fixed.Size > 0 || t.join.HidesTotal(p))
	if noun := t.counted(p, own); noun != "points" {
		size = sight{text: "that you have " + paddable(fmt.Sprintf("%d %s", own.Size, noun), fixed.Size, pad)}
		switch {
		case fixed.Size > 0:
		case own.HasShapes:
			size.text += ", which can identify a published map"
		default:
			size.text += ", which can identify a published boundary"
		}
	}
	if noun := t.join.LineNoun; own.Lines > 0 {
		size.more = "that they make " + paddable(units.Plural(own.Lines, noun), fixed.Lines, padLinesFor(noun))
	}
	if columns := announcedColumns(own.Columns); len(columns) > 0 {
		size.more = "that the table has " + units.List(columns)
	}
	return size
}
