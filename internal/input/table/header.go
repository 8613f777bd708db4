package table

import (
	"bytes"
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/columns"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/number"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// withHeader takes the first row that names coordinates as the header. It
// returns a zero shape if none does.
func withHeader(rows []row, separator byte, o source.Options) shape {
	for i, r := range rows[:min(len(rows), maxTitles+1)] {
		s := shape{separator: separator, preamble: r.end, headerLine: r.start}
		below := rows[i+1:]
		hasRowNames, doubt := findRowNames(r, below, separator, o)
		if hasRowNames {
			r.fields = slices.Insert(slices.Clone(r.fields), 0, nil)
		}
		s.header = headerOf(r)
		named, width := namedWidth(s.header), len(s.header)
		if o.IDColumn == "" && o.XColumn == "" && o.YColumn == "" {
			width = filledWidth(below, named, width)
		}
		s.Layout, s.err = columns.NewLayout(s.header[:width], sampleOf(below, named, width), separator, o)
		if _, ok := errors.AsType[columns.NotFoundError](s.err); ok {
			continue
		} else if s.err != nil {
			return s
		}
		// Columns that the flags give by number are found in any row.
		x, y, paired := s.Axes()
		switch {
		case s.Proves(r.fields):
			return shape{}
		case paired && isBlank([][]byte{r.fields[x], r.fields[y]}): // a spreadsheet pads a title to the width of its table
		case paired && (number.IsCoordinate(r.fields[x]) || number.IsCoordinate(r.fields[y])):
			return shape{} // a record with a fault must not pass for a header, and be lost
		case hasRowNames && o.Independent:
			s.err = errGuessedRowNames
			return s
		default:
			s.err = doubt
			return s.belowTitles(rows[:i])
		}
	}
	return shape{}
}

// belowTitles returns s with the rows above its header, unless one of them is a point.
func (s shape) belowTitles(titles []row) shape {
	for _, title := range titles {
		if len(title.fields) == len(s.header) && s.Proves(title.fields) {
			return shape{err: problem.BadInput("line %d looks like a point, but the header is below it, on line %d", title.start, s.headerLine).
				Hint("move the header to the top, or remove that line")}
		}
		s.titles = append(s.titles, strings.Join(headerOf(title), " "))
	}
	return s
}

// namedWidth returns how many columns a header has up to its last name, and at least one.
func namedWidth(header []string) int {
	named := len(header)
	for named > 1 && header[named-1] == "" {
		named--
	}
	return named
}

// filledWidth returns how many of a header's columns count: those up to its last name,
// and any after it that hold values, as those under a merged cell do.
func filledWidth(rows []row, named, width int) int {
	filled := func(r row) bool { return len(r.fields) >= width && !isBlank(r.fields[width-1:width]) }
	for width > named && !slices.ContainsFunc(rows, filled) {
		width--
	}
	return width
}

// whyNoShape blames the row that looks most like a header: the widest.
func (h *head) whyNoShape(o source.Options) error {
	var widest row
	var forR string
	for _, separator := range h.separators {
		rows := h.rows[separator]
		if late := withHeader(rows[min(len(rows), maxTitles+1):], separator, o); late.isProven() {
			return problem.OverLimit("the header on line %d is past the limit of %d lines of titles", late.headerLine, maxTitles).
				Hint("remove the lines above it")
		}
		passedOver := separator == spaces && len(widest.fields) > 1 // a title has many spaces
		for i, r := range rows {
			forR = cmp.Or(forR, hintForR(r.fields))
			if i < 10 && !passedOver && len(r.fields) > len(widest.fields) {
				widest = r
			}
		}
	}
	switch {
	case h.err != nil:
		return h.err
	case widest.fields == nil:
		return problem.BadInput("the file has no header and no points").
			Hint("start it with a header line, such as x,y or lon,lat")
	}
	_, err := columns.NewLayout(headerOf(widest), nil, ',', o)
	return cmp.Or(err, problem.BadInput("found no header and no points in the chosen columns").
		Hint("check --x-column and --y-column against line %d%s", widest.start, forR))
}

// hintForR returns the end of the hint for a record with a geometry as R prints it, or "" for any other.
// Such a geometry is not read: it has lost its system, and a line's numbers can pass for a point's.
func hintForR(fields [][]byte) string {
	for _, field := range fields {
		if bytes.HasPrefix(field, []byte("c(")) || bytes.HasPrefix(field, []byte("list(")) {
			return "; if R wrote this from an sf object x, write that again with " + fault.BySF
		}
	}
	return ""
}
