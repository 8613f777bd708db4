package input

import (
	"bytes"
	"cmp"
	"context"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/number"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// A numberColumn reads a column that is summed or compared. It has one decimal mark and one currency.
type numberColumn struct {
	Column
	index int // among a record's values
	// mark is zero until the options give it or a value shows it. In that case shownBy quotes the value.
	mark    byte
	shownBy string
	// isSearched means that the rest of the file has been searched for such a value.
	isSearched bool
	// fileMark is that of the file's other numbers, or zero if they leave it in doubt.
	fileMark   byte
	currencies map[Column]string
}

func (f *File) newNumberColumn(c Column, index int) *numberColumn {
	numbers := &numberColumn{Column: c, index: index, mark: f.options.DecimalMark, fileMark: markOfFile(f.reader.About())}
	if numbers.currencies = f.options.Currencies; numbers.currencies == nil {
		numbers.currencies = map[Column]string{}
	}
	f.numbers = append(f.numbers, numbers)
	return numbers
}

// markOfFile takes a decimal comma only from a number, since a reader presumes one from semicolons too.
func markOfFile(about source.About) (mark byte) {
	if about.Notation.Mark != number.Comma {
		return number.Point
	}
	for _, example := range about.Examples {
		shown, _ := number.Shows([]byte(example))
		if mark = cmp.Or(shown, mark); mark == number.Comma {
			break
		}
	}
	return mark
}

// settleMarks learns the decimal marks that a record shows. If one of its values is in doubt, it
// reads ahead for another that settles it.
func (f *File) settleMarks(ctx context.Context, record *Feature) (err error) {
	for _, c := range f.numbers {
		if c.isSearched || !c.observe(record) {
			continue
		}
		*record, c.isSearched = record.Clone(), true
		f.reader, err = source.ReadAhead(f.reader, f.options.Parts, &f.copies, func(later *Feature) bool {
			for _, each := range f.numbers {
				each.observe(later)
			}
			return c.mark == 0 && ctx.Err() == nil
		})
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return err
		}
	}
	return nil
}

// observe reports whether a record's value cannot be read until the mark is known.
func (c *numberColumn) observe(record *Feature) (inDoubt bool) {
	if c.mark != 0 || record.TypeOf(c.index) != source.Text {
		return false
	}
	if c.mark, inDoubt = number.Shows(record.Values[c.index]); c.mark != 0 {
		c.shownBy = fault.Quote(string(record.Values[c.index]))
	}
	return inDoubt
}

// read returns a value, if it is a number. An error is about its decimal mark or its currency.
func (c *numberColumn) read(text []byte, kind source.Type) (v float64, ok bool, _ error) {
	if kind != source.Text {
		v, ok = number.Parse(text)
		return v, ok && kind == source.Number, nil
	}
	if c.mark == 0 && (c.fileMark == 0 || bytes.IndexByte(text, number.Comma) >= 0) {
		if _, inDoubt := number.Shows(text); inDoubt {
			return 0, false, problem.BadInput("%s may have decimals or thousands, and no other value there shows which", c.cell(text)).
				Hint("give --decimal-mark point if 1,200 is over a thousand, or --decimal-mark comma if 1.200 is")
		}
	}
	style := number.Style{Mark: cmp.Or(c.mark, c.fileMark, number.Point), Accounts: c.Flag != "--where"}
	v, currency, ok := style.Parse(text)
	if !ok {
		return 0, false, c.otherMark(text, style.Mark)
	}
	if currency == "" {
		return v, true, nil
	}
	first := cmp.Or(c.currencies[c.Column], currency)
	if c.currencies[c.Column] = first; currency != first {
		return 0, false, problem.BadInput("%s is in another currency than the earlier values, which are in %s", c.cell(text), fault.Quote(first)).
			Hint("convert the values to one currency, or choose one with --where")
	}
	return v, true, nil
}

// otherMark returns the error of a value that lacks the column's decimal mark, if it has the other.
// Unless the options gave that, nothing says which of them is at fault, so neither may be skipped.
func (c *numberColumn) otherMark(text []byte, mark byte) error {
	switch shown, _ := number.Shows(text); {
	case shown == 0 || shown == mark:
		return nil
	case c.shownBy != "":
		return problem.BadInput("%s has another decimal mark than %s", c.cell(text), c.shownBy).Hint("write the whole column with one")
	}
	return fault.Invalid("%s does not have %q as its decimal mark", c.cell(text), mark).
		Hint("give the column's with --decimal-mark point or comma, or correct the cell")
}

// require is read for a value that must be a number.
func (c *numberColumn) require(text []byte, kind source.Type) (float64, error) {
	v, ok, err := c.read(text, kind)
	switch {
	case ok || err != nil:
		return v, err
	case kind != source.Text:
		return 0, fault.Invalid("%s is stored as a date, a time, a list or another type that is not a number", c.cell(text)).
			Hint("store each amount as one number")
	}
	return 0, fault.Invalid("%s is not plainly a number", c.cell(text)).Hint("write it like -1234.5, with no unit")
}

// cell names a value for a message.
func (c *numberColumn) cell(text []byte) string {
	return fault.Quote(string(text)) + " in column " + fault.Quote(c.Name)
}
