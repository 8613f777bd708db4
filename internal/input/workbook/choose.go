package workbook

import (
	"errors"
	"io"
	"slices"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/columns"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// A promise is how surely a sheet holds places.
type promise int

const (
	blank      promise = iota
	prose              // nothing in it looks like a place
	headerOnly         // it names coordinates, and has no records
	numbers            // it has numbers, under no header or under names that are not known
	hiddenPlaces
	places
)

// choose returns the sheet that the options name, or else the one with places.
// It warns of the others that may have some.
func (b *book) choose(o source.Options) (_ sheet, warnings []fault.Warning, err error) {
	var names []string
	for _, s := range b.sheets {
		names = append(names, s.name)
	}
	switch i := source.FindName(names, o.Layer); {
	case len(names) == 0:
		return sheet{}, nil, problem.BadInput("the workbook has no sheet of cells").
			Hint("give the workbook that holds the points")
	case o.Layer != "" && i < 0:
		return sheet{}, nil, problem.BadInput("the workbook has no sheet %s", fault.Quote(o.Layer)).
			Hint("give --layer one of %s", fault.QuoteAll(names))
	case o.Layer != "":
		return b.sheets[i], nil, nil
	case len(names) == 1:
		return b.sheets[0], nil, nil
	}

	promises := make([]promise, len(names))
	for i, s := range b.sheets {
		if promises[i], err = b.judge(s, o); err != nil {
			return sheet{}, nil, fault.Prefix(err, "in sheet %s,", fault.Quote(s.name))
		}
	}
	best := slices.Max(promises)
	chosen := slices.Index(promises, best)
	var rivals, others []string
	for i, p := range promises {
		if p == best {
			rivals = append(rivals, names[i])
		} else if p >= numbers {
			others = append(others, names[i])
		}
	}
	if len(rivals) > 1 && best != blank && best != headerOnly {
		return sheet{}, nil, problem.BadInput("the workbook has %d sheets that may hold points", len(rivals)+len(others)).
			Hint("give --layer one of %s", fault.QuoteAll(slices.Concat(rivals, others)))
	}
	if o.Independent && len(others) > 0 {
		return sheet{}, nil, fault.RecordsDecide("which sheet is read").Hint("give --layer one of %s", fault.QuoteAll(slices.Concat(rivals, others)))
	}
	if best == hiddenPlaces {
		warnings = append(warnings, fault.Warn("the sheet %s is hidden, and was read as the only one with places", fault.Quote(names[chosen])).
			WithHint("give it to --layer if that is right"))
	}
	if len(others) > 0 {
		warnings = append(warnings, fault.Warn("only the sheet %s was read, and places may also be in %s", fault.Quote(names[chosen]), fault.QuoteAll(others)).
			WithHint("choose a sheet, even a hidden one, with --layer"))
	}
	return b.sheets[chosen], warnings, nil
}

func (b *book) judge(s sheet, o source.Options) (promise, error) {
	r, err := b.read(s, o)
	if err != nil {
		return blank, err
	}
	_, unnamed := errors.AsType[columns.NotFoundError](r.refusal)
	_, doubted := errors.AsType[columns.DoubtError](r.refusal)
	switch {
	case r.grid.width == 0:
		return blank, nil
	case unnamed && r.grid.numeric == 0:
		return prose, nil
	case doubted && !s.hidden:
		return places, nil
	case r.refusal != nil, slices.Contains(r.About().Facts, source.Fact{Name: "header", Value: "none"}):
		return numbers, nil
	case errors.Is(r.Next(new(source.Feature)), io.EOF):
		return headerOnly, nil
	case s.hidden:
		return hiddenPlaces, nil
	}
	return places, nil
}
