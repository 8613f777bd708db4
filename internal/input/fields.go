package input

import (
	"bytes"
	"strconv"
	"unicode/utf8"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/number"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// A field is a column that the run needs, with its reader. That gets valid text, in which a
// number that is stored as one is at its shortest, and puts what it makes of it in the record.
type field struct {
	Column
	read func(record *Feature, text []byte, kind source.Type) error
}

// chooseFields gives a reader to each column that is kept, and to each that a table needs.
// It returns their columns.
func (f *File) chooseFields(kept []Column) (columns []Column) {
	for i, c := range kept {
		f.fields = append(f.fields, f.keptField(c, i))
	}
	if c := f.options.Label; c.Name != "" {
		f.fields = append(f.fields, labelField(c, f.options.NeedsLabel))
	}
	for _, split := range f.options.Splits {
		f.fields = append(f.fields, f.groupField(split))
	}
	for _, c := range f.options.Amounts {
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
