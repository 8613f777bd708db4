package table

import (
	"cmp"
	"errors"
	"slices"

	"github.com/smcgeo/smcgeo/internal/input/columns"
	"github.com/smcgeo/smcgeo/internal/input/number"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// withHeader takes the first row that names coordinates as the header. It
// returns a zero shape if none does.
func withHeader(rows []row, separator byte, o source.Options) (shape, error) {
	for i, r := range rows[:min(len(rows), maxTitles+1)] {
		h := headerOf(r)
		if hasRowNames(h, rows[i+1:], separator, o) {
			h, r.fields = slices.Insert(h, 0, ""), slices.Insert(slices.Clone(r.fields), 0, nil)
		}
		named := len(h)
		for named > 1 && h[named-1] == "" {
			named--
		}
		width := len(h)
		if o.IDColumn == "" && o.XColumn == "" && o.YColumn == "" {
			width = filledWidth(rows[i+1:], named, width)
		}
		l, err := columns.NewLayout(h[:width], sampleOf(rows[i+1:], named, width), separator, o)
		if _, ok := errors.AsType[columns.NotFoundError](err); ok {
			continue
		} else if err != nil {
			return shape{Layout: l, header: h}, err
		}
		// Columns that the flags give by number are found in any row.
		if l.Proves(r.fields) {
			return shape{}, nil
		}
		if x, y, paired := l.Axes(); paired && h[x] == "" && h[y] == "" {
			continue
		} else if paired && (number.IsCoordinate(r.fields[x]) || number.IsCoordinate(r.fields[y])) {
			return shape{}, nil
		}
		for _, title := range rows[:i] {
			if len(title.fields) == len(h) && l.Proves(title.fields) {
				return shape{}, problem.BadInput("line %d looks like a point, but the header is below it, on line %d", title.start, r.start).
					Hint("move the header to the top, or remove that line")
			}
		}
		return shape{Layout: l, header: h, separator: separator, preamble: r.end, headerLine: r.start, titled: i > 0}, nil
	}
	return shape{}, nil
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
func whyNoShape(rows map[byte][]row, separators []byte, scanErr error, o source.Options) error {
	var widest row
	for _, separator := range separators {
		if separator == spaces && len(widest.fields) > 1 {
			break
		}
		for _, r := range rows[separator][:min(len(rows[separator]), 10)] {
			if len(r.fields) > len(widest.fields) {
				widest = r
			}
		}
	}
	switch {
	case scanErr != nil:
		return scanErr
	case widest.fields == nil:
		return problem.BadInput("the file has no header and no points").
			Hint("start it with a header line, such as x,y or lon,lat")
	}
	_, err := columns.NewLayout(headerOf(widest), nil, ',', o)
	var forR string
	for _, separator := range separators {
		for _, r := range rows[separator] {
			forR = cmp.Or(forR, hintForR(r.fields))
		}
	}
	return cmp.Or(err, problem.BadInput("found no header and no points in the chosen columns").
		Hint("check --x-column and --y-column against line %d%s", widest.start, forR))
}
