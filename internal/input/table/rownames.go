package table

import (
	"bytes"
	"slices"
	"strconv"

	"github.com/smcgeo/smcgeo/internal/input/columns"
	"github.com/smcgeo/smcgeo/internal/input/source"
)

// hasRowNames reports whether the rows under a header start with a field that it does
// not name, as R writes them. The field too many could as well be the last, so
// it takes R's own quoted numbers, or places that are only found in this way.
func hasRowNames(h []string, rows []row, separator byte, o source.Options) bool {
	rows = rows[:min(len(rows), columns.SampleSize)]
	if len(rows) == 0 || slices.ContainsFunc(rows, func(r row) bool { return len(r.fields) != len(h)+1 }) {
		return false
	}
	seen := map[string]bool{}
	quoted, numbered, counted, filled, cut := true, true, len(rows) > 1, false, true
	var shifted, unshifted [][][]byte
	for i, r := range rows {
		name := string(r.fields[0])
		n, err := strconv.Atoi(name)
		seen[name], filled = true, filled || !isBlank(r.fields[len(h):])
		quoted, numbered, counted = quoted && r.quoted, numbered && err == nil, counted && n == i+1
		cut = cut && slices.ContainsFunc(r.fields, leavesBracketOpen)
		shifted, unshifted = append(shifted, r.fields[1:]), append(unshifted, r.fields[:len(h)])
	}
	if len(seen) < len(rows) || !filled || cut {
		return false
	}
	if l, _ := columns.NewLayout(h, shifted, separator, o); l == nil || !l.Proven {
		return false
	}
	l, _ := columns.NewLayout(h, unshifted, separator, o)
	if l == nil || !l.Proven {
		return quoted || numbered || separator == '\t'
	}
	x, y, _ := l.Axes()
	return quoted && numbered && source.LikeliestID(h[:1]) < 0 || counted && min(x, y) == 0 ||
		quoted && numbered && rows[0].quotedSecond
}

// leavesBracketOpen reports whether a field was cut at a separator inside brackets, such
// as that of c(4.9, 52.3). That accounts for a field too many.
func leavesBracketOpen(field []byte) bool {
	return bytes.LastIndexAny(field, "([{") > bytes.LastIndexAny(field, ")]}")
}
