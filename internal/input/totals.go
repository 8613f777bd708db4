package input

import (
	"bytes"
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/input/table"
	"github.com/smcgeo/smcgeo/internal/number"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A totalsReader takes the place from each row in which a spreadsheet sums up those before. A label
// alone proves nothing, since a filling station may be called Total.
//
// The label may be the id. It may also be among the first two fields of a table, or in the first
// column of words of another format of rows.
//
// Under [Options.Independent] the label alone decides, since the sums depend on the other records.
type totalsReader struct {
	source.Reader
	table      table.Reader // the same reader, if it is one
	words      []Column     // that column, if there is one
	others     int          // how many columns are selected before it
	all, group pointSum     // of the points so far, and of those since the latest row of totals
	latest     geo.Place
	leftOut    tally
	hasPlain   bool // some point had no such label
	labelled   bool // the latest point had one

	byLabel    bool // the label alone decides
	guessesIDs bool // the records choose the column of ids
}

var errGuessedLabel = fault.RecordsDecide("which column may label this record as a row of totals").
	Hint("remove it if it is not a point, or name the column of labels with --id-column")

func newTotalsReader(r source.Reader, tabular bool, o Options) *totalsReader {
	about := r.About()
	t := &totalsReader{Reader: r, byLabel: o.Independent, guessesIDs: about.NamesInRecords && o.IDColumn == ""}
	t.table, _ = r.(table.Reader)
	if onlyIDLabels := t.byLabel && o.IDColumn != ""; t.table != nil || !tabular || onlyIDLabels {
		return t
	}
	i := slices.IndexFunc(about.Examples, func(value string) bool { return strings.IndexFunc(value, unicode.IsLetter) == 0 })
	if i >= 0 && about.Columns[i] != about.IDColumn {
		t.words = []Column{{Name: about.Columns[i]}}
	}
	return t
}

func (t *totalsReader) Select(columns []Column) error {
	t.others = len(columns)
	return t.Reader.Select(slices.Concat(columns, t.words))
}

func (t *totalsReader) Next(f *Feature) error {
	err := t.Reader.Next(f)
	var labels [][]byte
	if len(f.Values) > t.others {
		f.Values, labels = f.Values[:t.others], f.Values[t.others:]
	}
	if err != nil || len(f.Vertices) != 1 {
		return err
	}
	if t.table != nil {
		labels = t.table.FirstFields()
	}
	p := f.Vertices[0]
	t.labelled = isLabel(f.ID) || slices.ContainsFunc(labels, isLabel)
	if t.labelled && t.byLabel && t.labelIsGuessed(f) {
		return errGuessedLabel
	}
	if t.labelled && (t.byLabel || t.sumsUp(p)) {
		f.Geometry.Reset()
		t.leftOut.add(t.Reader)
		t.group, t.labelled = pointSum{}, false
		return nil
	}
	t.hasPlain = t.hasPlain || !t.labelled
	t.latest = p
	t.all.add(p)
	t.group.add(p)
	return nil
}

// labelIsGuessed reports whether other records chose the column in which a record has its label.
func (t *totalsReader) labelIsGuessed(f *Feature) bool {
	if isLabel(f.ID) {
		return t.guessesIDs
	}
	return t.table == nil
}

// sumsUp reports whether p is the sum or the mean of the points before it.
func (t *totalsReader) sumsUp(p geo.Place) bool {
	return t.hasPlain && (t.all.isShownAs(p, t.latest) || t.group.isShownAs(p, t.latest))
}

func (t *totalsReader) About() source.About {
	about := t.Reader.About()
	list := fault.Warnings(slices.Clip(about.Warnings))
	list.AddIf(t.leftOut.count > 0 && t.byLabel,
		"left out "+t.leftOut.phrase("row", "labelled like totals or means")+", since under --noise the label alone decides",
		"if it is a point, give it another label")
	list.AddIf(t.leftOut.count > 0 && !t.byLabel,
		"found "+t.leftOut.phrase("row", "of totals or means")+", which is no place and is left out", fault.NoHint)
	list.AddIf(t.labelled,
		"the last record is labelled like a row of totals, but does not hold the sums or means of those before, and is kept",
		"remove it if it is not a point")
	about.Warnings = list
	return about
}

var totalsLabels = bytes.Split([]byte("total,totals,grand total,subtotal,sum,mean,average,median"), []byte(","))

func isLabel(field []byte) bool {
	if len(field) == 0 || field[0] < 'A' { // as in a number, which most fields are
		return false
	}
	field = bytes.TrimRight(field, ": ")
	return slices.ContainsFunc(totalsLabels, func(label []byte) bool { return len(field) == len(label) && bytes.EqualFold(field, label) })
}

// A pointSum adds up the coordinates of some points.
type pointSum struct {
	x, y, count float64
}

func (s *pointSum) add(p geo.Place) { s.x, s.y, s.count = s.x+p.X, s.y+p.Y, s.count+1 }

// isShownAs reports whether p is the sum or the mean, rounded to the decimals that p has. It may
// have lost some zeros, so it is held to those of the latest point too, up to two.
func (s *pointSum) isShownAs(p, latest geo.Place) bool {
	decimals := max(decimalsOf(p), min(decimalsOf(latest), 2))
	rounding := 0.5 * math.Pow10(-decimals)
	near := func(shown, exact float64) bool { return math.Abs(shown-exact) <= rounding+1e-6*math.Abs(exact) }
	isSum := near(p.X, s.x) && near(p.Y, s.y)
	isMean := near(p.X, s.x/s.count) && near(p.Y, s.y/s.count)
	return s.count > 0 && (isSum || isMean)
}

func decimalsOf(p geo.Place) int { return max(number.Decimals(p.X), number.Decimals(p.Y)) }
