package table

import (
	"bytes"
	"regexp"
	"slices"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/columns"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/problem"
)

var errRowNames = problem.BadInput("each record has one field more than the header, and some end in a blank, so the first field may be R's row names").
	Hint("if it is, add a name for it at the start of the header; if not, end the header with a separator too")

var errGuessedRowNames = fault.RecordsDecide("whether the first field is R's row names").
	Hint("add a name for it at the start of the header")

var (
	numbered = regexp.MustCompile(`^\s*"?\d+"?[^\w."]`)
	// placeDecimals has more decimals than an id, or than the 3.12 with which R names a row's copy.
	placeDecimals = regexp.MustCompile(`\d[.,]\d{4}`)
	twoInQuotes   = regexp.MustCompile(`^"[^"]*"\W"`)
	openBracket   = regexp.MustCompile(`[(\[{][^)\]}]*$`)
)

// findRowNames says whether the rows under a header start with a field that it does not name,
// which is how R writes the names of rows. The field too many could as well be the last.
func findRowNames(top row, below []row, separator byte, o source.Options) (found bool, doubt error) {
	header := headerOf(top)
	below = below[:min(len(below), columns.SampleSize)]
	rows := surplusRows(top, below, separator)
	if 2*len(rows) <= len(below) {
		return false, nil
	}
	hasPlacesFrom := func(start int) bool {
		var sample [][][]byte
		for _, r := range rows {
			sample = append(sample, r.fields[start:start+len(header)])
		}
		l, _ := columns.NewLayout(header, sample, separator, o)
		return l != nil && l.Proven
	}
	some := func(is func(row) bool) bool { return slices.ContainsFunc(rows, is) }
	every := func(is func(row) bool) bool { return !some(func(r row) bool { return !is(r) }) }
	startsWithID := source.LikeliestID(header[:1]) >= 0
	switch {
	case namesRepeat(rows), !hasPlacesFrom(1):
		return false, nil
	case every(row.hasOpenBracket) && !some(row.endsBlank): // the comma of c(4.9, 52.3) accounts for the field too many
		return false, nil
	case !hasPlacesFrom(0): // no other reading works; but among commas, bare text may be a name that holds one
		return separator == '\t' || every(row.startsQuoted) || every(row.isNumbered), nil
	case some(func(r row) bool {
		return placeDecimals.Match(r.fields[0]) || startsWithID && placeDecimals.Match(r.fields[1])
	}):
		return false, nil // a coordinate would be the name or the id
	case some(row.endsBare): // R writes that for an empty last column, and so does a program that ends each line with a separator
		return false, errRowNames
	case every(row.startsQuoted) && every(row.isNumbered) && (!startsWithID || twoInQuotes.Match(rows[0].firstLine)):
		return true, nil // only R quotes its numbers of rows
	case some(row.endsBlank):
		return false, errRowNames
	}
	return false, nil // each record is then refused for its length
}

// surplusRows returns those with one field more than the header. Among spaces, a blank last field is only a space.
func surplusRows(top row, below []row, separator byte) (rows []row) {
	endsInSpace := func(r row) bool { return separator == spaces && bytes.HasSuffix(r.firstLine, []byte(" ")) }
	for _, r := range below {
		if len(r.fields) == len(top.fields) && endsInSpace(r) && !endsInSpace(top) {
			r.fields = append(slices.Clip(r.fields), nil)
		}
		if len(r.fields) == len(top.fields)+1 {
			rows = append(rows, r)
		}
	}
	return rows
}

// namesRepeat reports whether rows share a first field, as R's do only if it appends a table, and counts from 1 again.
func namesRepeat(rows []row) bool {
	seen := map[string]bool{}
	for _, r := range rows {
		seen[string(r.fields[0])] = true
	}
	return len(seen) < len(rows) && string(rows[0].fields[0]) != "1"
}

func (r row) startsQuoted() bool   { return bytes.HasPrefix(r.firstLine, quote) }
func (r row) isNumbered() bool     { return numbered.Match(r.firstLine) }
func (r row) endsBlank() bool      { return isBlank(r.fields[len(r.fields)-1:]) }
func (r row) endsBare() bool       { return r.endsBlank() && !bytes.HasSuffix(r.firstLine, []byte(`""`)) }
func (r row) hasOpenBracket() bool { return slices.ContainsFunc(r.fields, openBracket.Match) }
