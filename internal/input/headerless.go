package input

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
)

// withoutHeader takes the first row as a record, unless it is a comment. It
// returns a zero shape if that row is plainly not one.
func withoutHeader(rows []row, separator byte, o Options) (shape, error) {
	for len(rows) > 0 && isComment(rows[0], rows[len(rows)-1]) {
		rows = rows[1:]
	}
	if len(rows) == 0 {
		return shape{}, nil
	}
	first := rows[0]
	h := make(header, len(first.fields))
	sample := sampleOf(rows, len(h))
	var numbers, texts []string
	for i, field := range first.fields {
		h[i] = strconv.Itoa(i + 1)
		switch {
		case isDatum(field), isMissing(field) && slices.ContainsFunc(sample, func(f [][]byte) bool { return isDatum(f[i]) }):
			numbers = append(numbers, h[i])
		case isMissing(field) || isWKT(field):
		case separator == spaces && bytes.IndexByte(field, ',') >= 0:
			return shape{}, nil
		default:
			texts = append(texts, h[i])
		}
	}
	guessed := o.XColumn == "" && o.YColumn == "" && !slices.ContainsFunc(first.fields, isWKT)
	switch {
	case 2*len(sample) <= min(len(rows), sampleSize), guessed && len(numbers) < 2:
		return shape{}, nil
	case guessed && len(numbers) > 2:
		return shape{}, fmt.Errorf("the file has no header, and %d columns of numbers on line %d\n"+
			"hint: choose two with --x-column and --y-column, by number from 1", len(numbers), first.start)
	case guessed:
		o.XColumn, o.YColumn = numbers[0], numbers[1]
	}
	if o.IDColumn == "" && len(texts) > 0 {
		o.IDColumn = texts[0]
	}
	l, err := newLayout(h, sample, separator, o)
	if err != nil || !l.proven || !l.proves(first.fields) && !l.lacksPlace(first.fields) {
		return shape{}, nil //nolint:nilerr // the caller explains, from the likeliest header
	}
	if guessed {
		l.warning = fmt.Sprintf("there is no header, so line %d is a point, with x or longitude in column %s and y or latitude in column %s\n"+
			"hint: add a header, or give --x-column and --y-column", first.start, o.XColumn, o.YColumn)
	}
	return shape{layout: l, separator: separator, preamble: first.start - 1}, nil
}

// lacksPlace reports whether a record is one to skip.
func (l *layout) lacksPlace(fields [][]byte) bool {
	var f feature
	return l.read(fields, &f) == nil && len(f.vertices) == 0
}

// isComment reports whether r starts with a # that the records, such as last, lack.
func isComment(r, last row) bool {
	marked := func(r row) bool { return bytes.HasPrefix(r.fields[0], []byte("#")) }
	return marked(r) && !marked(last) && (len(r.fields) != len(last.fields) || !slices.ContainsFunc(r.fields, isDatum))
}

// isDatum reports whether a field could be a coordinate, and so is no name.
func isDatum(field []byte) bool {
	_, _, err := notation{degrees: true}.parse(field)
	return err == nil
}
