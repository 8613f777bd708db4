package input

import (
	"bytes"
	"math"
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/names"
	"github.com/smcgeo/smcgeo/internal/number"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/record"
	"github.com/smcgeo/smcgeo/internal/units"
)

// A field is a column that the run needs, with its reader. That gets valid text, in which a
// number that is stored as one is at its shortest, and puts what it makes of it in the record.
type field struct {
	Column
	read func(record *Feature, text []byte, kind source.Type) error
}

// chooseFields gives a reader to each column that is kept, to the label and to the amount.
// It returns their columns.
func (f *File) chooseFields(kept []Column) (columns []Column) {
	for i, c := range kept {
		f.fields = append(f.fields, f.keptField(c, i))
	}
	if c := f.options.Label; c.Name != "" {
		f.fields = append(f.fields, labelField(c, f.options.Groups))
	}
	if c := f.options.Amount; c.Name != "" {
		f.fields = append(f.fields, amountField(f.newNumberColumn(c, len(f.fields)), f.options.Decimals))
	}
	for _, each := range f.fields {
		columns = append(columns, each.Column)
	}
	return columns
}

// RequireIDs says that the ids are shown or sent, so that one which is not valid text is an error.
func (f *File) RequireIDs() { f.needsIDs = true }

// takeFields reads those of a record, and leaves it only the Values that are kept.
func (f *File) takeFields(record *Feature) error {
	if f.needsIDs && !isText(record.ID, f.options.Encoding) {
		return notText(record.ID, f.IDColumn())
	}
	for i, each := range f.fields {
		text, kind := record.Values[i], record.TypeOf(i)
		if !isText(text, f.options.Encoding) {
			return notText(text, each.Name)
		}
		if kind == source.Number {
			text = number.Shortest(text)
		}
		if err := each.read(record, text, kind); err != nil {
			return err
		}
	}
	record.Values = record.Values[:f.kept]
	return nil
}

// isText reports whether a value is valid. Under --encoding, what was not has been replaced.
func isText(value []byte, encoding string) bool {
	return utf8.Valid(value) && (encoding == "" || !bytes.ContainsRune(value, utf8.RuneError))
}

// notText is no fault of one record: to skip those would drop every name with an accent.
func notText(value []byte, column string) error {
	return problem.BadInput("%s in column %s is not valid text", fault.Quote(string(value)), fault.Quote(column)).
		Hint("name the file's code page with --encoding, such as windows-1252 or windows-1251, or save it as UTF-8")
}

// keptField leaves a value among the Values, and spells it as [Column.IsNumber] asks.
func (f *File) keptField(c Column, index int) field {
	if !c.IsNumber {
		return field{c, func(record *Feature, text []byte, _ source.Type) error {
			record.Values[index] = text
			return nil
		}}
	}
	numbers := f.newNumberColumn(c, index)
	return field{c, func(record *Feature, text []byte, kind source.Type) error {
		if record.Values[index] = nil; number.IsMissing(text) {
			return nil
		}
		value, err := numbers.require(text, kind)
		record.Values[index] = strconv.AppendFloat(nil, number.Intended(value), 'f', -1, 64)
		return err
	}}
}

func labelField(c Column, groups []string) field {
	byValue := map[string][]byte{}
	for _, name := range groups {
		if shortest := string(number.Shortest([]byte(name))); !slices.Contains(groups, shortest) {
			byValue[shortest] = []byte(name)
		}
	}
	return field{c, func(record *Feature, text []byte, kind source.Type) error {
		record.Label = names.Normal(text)
		if name, isListed := byValue[string(text)]; isListed && kind == source.Number {
			record.Label = name
		}
		return nil
	}}
}

// amountField reads a value to add up, and shifts its decimals away.
func amountField(numbers *numberColumn, decimals int) field {
	scale := math.Pow10(decimals)
	return field{numbers.Column, func(record *Feature, text []byte, kind source.Type) error {
		if number.IsMissing(text) {
			return fault.Invalid("column %s has no value", fault.Quote(numbers.Name)).Hint("fill it in, with 0 if the record adds nothing")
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
		case math.Abs(shifted) > mostAmount:
			return problem.OverLimit("%s is too large to add up with %s", numbers.cell(text), units.Plural(decimals, "decimal")).
				Hint("a value may be up to %s with its decimals shifted away; use a larger unit, or fewer --decimals", units.Count(mostAmount))
		case shifted/scale != value:
			return problem.BadInput("%s has more than %s", numbers.cell(text), units.Plural(decimals, "decimal")).
				Hint("raise --decimals, or round the values in the file")
		}
		record.Amount = int64(shifted)
		return nil
	}}
}

const mostAmount = 1 << record.AmountBits
