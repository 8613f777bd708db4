package input

import (
	"bytes"
	"math"
	"slices"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/input/when"
	"github.com/smcgeo/smcgeo/internal/names"
	"github.com/smcgeo/smcgeo/internal/number"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/record"
	"github.com/smcgeo/smcgeo/internal/units"
)

func labelField(c Column, isNeeded bool) field {
	return field{c, func(r *Feature, text []byte, _ source.Type) error {
		if r.Label = names.Normal(text); isNeeded && number.IsMissing(r.Label) {
			return fault.Invalid("column %s has no value: %s", fault.Quote(c.Name), fault.Quote(string(text))).Hint("fill it in, since %s cannot tell whose record it is", c.Flag)
		}
		return nil
	}}
}

// A namer gives the group of a value.
type namer func(text []byte, kind source.Type) ([]byte, error)

// groupField adds the group of a Split to each record.
func (f *File) groupField(split record.Split) field {
	c, groupOf := Column{Name: split.Column, Flag: "--by"}, byName(split.Groups)
	switch {
	case len(split.Cuts) > 0:
		groupOf = byCuts(split, f.newNumberColumn(c, len(f.fields)))
	case split.Per != "":
		groupOf = bySpan(split, f.options.Dates)
	}
	return field{c, func(r *Feature, text []byte, kind source.Type) error {
		group, err := groupOf(text, kind)
		r.Groups = append(r.Groups, group)
		return err
	}}
}

// byName gives a value that is stored as a number the name of the listed group which equals it.
func byName(listed []string) namer {
	byValue := map[string][]byte{}
	for _, name := range listed {
		if shortest := string(number.Shortest([]byte(name))); !slices.Contains(listed, shortest) {
			byValue[shortest] = []byte(name)
		}
	}
	return func(text []byte, kind source.Type) ([]byte, error) {
		if name, isListed := byValue[string(text)]; isListed && kind == source.Number {
			return name, nil
		}
		return names.Normal(text), nil
	}
}

func byCuts(split record.Split, numbers *numberColumn) namer {
	groups := split.FixedGroups()
	return func(text []byte, kind source.Type) ([]byte, error) {
		if number.IsMissing(text) {
			return nil, nil
		}
		value, err := numbers.require(text, kind)
		return []byte(groups[split.CutOf(number.Intended(value))]), err
	}
}

func bySpan(split record.Split, dates when.Form) namer {
	return func(text []byte, kind source.Type) ([]byte, error) {
		if number.IsMissing(text) {
			return nil, nil
		}
		date, err := dates.ReadOrISO(text, kind)
		if err != nil {
			if name, isSpan := split.Per.Holding(string(bytes.TrimSpace(text))); isSpan {
				return []byte(name), nil
			}
			return nil, problem.Wrap(err, "%s in column %s", fault.Quote(string(text)), fault.Quote(split.Column))
		}
		return []byte(split.Per.Name(date.Date())), nil
	}
}

// amountField adds a value to each record, with its decimals shifted away.
func amountField(numbers *numberColumn, decimals int) field {
	scale := math.Pow10(decimals)
	return field{numbers.Column, func(r *Feature, text []byte, kind source.Type) error {
		if number.IsMissing(text) {
			r.Amounts = append(r.Amounts, record.Amount{IsMissing: true})
			return nil
		}
		value, err := numbers.require(text, kind)
		if err != nil {
			return err
		}
		if math.Round(value*scale)/scale != value {
			value = number.Intended(value)
		}
		shifted := math.Round(value * scale)
		switch {
		case math.Abs(shifted) > record.MaxAmount:
			return problem.OverLimit("%s is too large to add up with %s", numbers.cell(text), units.Plural(decimals, "decimal")).
				Hint("a value may be up to %s with its decimals shifted away; use a larger unit, or fewer --decimals", units.Count(int64(record.MaxAmount)))
		case shifted/scale != value:
			return problem.BadInput("%s has more than %s", numbers.cell(text), units.Plural(decimals, "decimal")).
				Hint("raise --decimals, or round the values in the file")
		}
		r.Amounts = append(r.Amounts, record.Amount{Shifted: int64(shifted)})
		return nil
	}}
}
