package input

import (
	"math"
	"strconv"

	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/input/number"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/units"
)

// fieldColumns returns those that give a record its Label and its Amount.
func (f *File) fieldColumns() (columns []Column) {
	for _, c := range []Column{f.options.Label, f.options.Amount} {
		if c.Name != "" {
			columns = append(columns, c)
		}
	}
	return columns
}

// takeFields moves the values of those columns, which end the record's list, into its fields.
func (f *File) takeFields(record *Feature) (err error) {
	takeLast := func() []byte {
		last := record.Values[len(record.Values)-1]
		record.Values = record.Values[:len(record.Values)-1]
		return last
	}
	if f.options.Amount.Name != "" {
		kind := record.TypeOf(len(record.Values) - 1)
		record.Amount, err = f.parseAmount(takeLast(), kind)
	}
	if f.options.Label.Name != "" {
		record.Label = takeLast()
	}
	for i, column := range f.kept {
		if column.IsNumber && err == nil {
			record.Values[i], err = f.plainNumber(column, record.Values[i], record.TypeOf(i))
		}
	}
	return err
}

// plainNumber spells a value as [Column.IsNumber] asks.
func (f *File) plainNumber(column Column, text []byte, kind source.Type) ([]byte, error) {
	if number.IsMissing(text) {
		return nil, nil
	}
	value, err := f.parseNumber(column, text, kind)
	return strconv.AppendFloat(nil, value, 'f', -1, 64), err
}

func (f *File) parseNumber(of Column, text []byte, kind source.Type) (float64, error) {
	column := fault.Quote(of.Name)
	notation := f.notation
	if kind == source.Number {
		notation = number.Notation{Mark: '.'}
	} else if kind != source.Text {
		return 0, fault.Invalid("%s in column %s is stored as a date, a time, a list or another type that is not a number", fault.Quote(string(text)), column).
			Hint("store each amount as one number")
	}
	value, angle, err := notation.Parse(text)
	if err != nil || angle != (number.Angle{}) {
		return 0, fault.Invalid("%s in column %s is not plainly a number", fault.Quote(string(text)), column).
			Hint("write it like -1234.5, with no thousands separator and no unit")
	}
	return value, nil
}

// parseAmount reads a value to add up, and shifts its decimals away.
func (f *File) parseAmount(text []byte, kind source.Type) (int32, error) {
	column, decimals := fault.Quote(f.options.Amount.Name), f.options.Decimals
	if number.IsMissing(text) {
		return 0, fault.Invalid("column %s has no value", column).Hint("fill it in, with 0 if the record adds nothing")
	}
	value, err := f.parseNumber(f.options.Amount, text, kind)
	if err != nil {
		return 0, err
	}
	scale := math.Pow10(decimals)
	shifted := math.Round(value * scale)
	switch {
	case math.Abs(shifted) > math.MaxInt32:
		return 0, problem.OverLimit("%s in column %s is too large to add up with %s", fault.Quote(string(text)), column, units.Plural(decimals, "decimal")).
			Hint("a value must stay under 2,147,483,648 with its decimals shifted away; use a larger unit, or fewer --decimals")
	case shifted/scale != value:
		return 0, problem.BadInput("%s in column %s has more than %s", fault.Quote(string(text)), column, units.Plural(decimals, "decimal")).
			Hint("raise --decimals, or round the values in the file")
	}
	return int32(shifted), nil
}
