package parquet

import (
	"errors"
	"io"
	"slices"
	"strings"

	pq "github.com/parquet-go/parquet-go"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/container"
	"github.com/smcgeo/smcgeo/internal/input/geometry"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// A file is one that is open.
type file struct {
	*pq.File
	content   *io.SectionReader
	closer    io.Closer // or nil
	allowance container.Allowance
	checked   map[[2]int]bool // by row group and column

	rows    int64
	geo     geoMetadata
	columns []column // that are not geometries
}

// A column is one of a file, or a key of its partition.
type column struct {
	name string
	leaf *pq.Column // nil for a key
	key  string     // the value of one
	valueType
	bulky bool // its values are as large as photographs or outlines
}

func openFile(content *io.SectionReader, allowance container.Allowance) (*file, error) {
	annotated, err := checkFooter(content)
	if err != nil {
		return nil, err
	}
	f := &file{content: content, allowance: allowance, checked: map[[2]int]bool{}}
	if err := guard(f.readFooter); err != nil {
		return nil, err
	}
	if f.geo, err = f.geometries(); err != nil {
		return nil, err
	}
	return f, guard(func() error { return f.listColumns(annotated) })
}

func (f *file) readFooter() (err error) {
	if f.File, err = pq.OpenFile(f.content, f.content.Size(), pq.SkipPageIndex(true), pq.SkipBloomFilters(true)); err != nil {
		return err
	}
	for _, group := range f.Metadata().RowGroups {
		f.rows += group.NumRows
		if group.NumRows < 0 || f.rows < 0 {
			return errors.New("it has a negative number of rows")
		}
	}
	if f.rows < f.NumRows() {
		return errors.New("some rows are in no row group")
	}
	return nil
}

func (f *file) listColumns(annotated []bool) error {
	arrowTypes, err := f.arrowTypes()
	if err != nil {
		return err
	}
	_, bySpark := f.Lookup("org.apache.spark.version")
	var declared []declaration // of each leaf
	for i, element := range f.Metadata().Schema {
		if i > 0 && element.NumChildren.V <= 0 && element.Type.Valid {
			declared = append(declared, declaration{SchemaElement: element, annotated: annotated[i]})
		}
	}
	for _, top := range f.Root().Columns() {
		if _, isGeometry := f.geo.Columns[top.Name()]; isGeometry {
			continue
		}
		for _, leaf := range leaves(top) {
			c := column{name: nameOf(leaf), leaf: leaf, bulky: f.isBulky(leaf)}
			d := declared[leaf.Index()]
			d.inUTC = bySpark || arrowTypes[c.name] == arrowTimestamp
			c.valueType = typeOf(leaf, d)
			if arrowTypes[c.name] == arrowDuration || leaf.MaxRepetitionLevel() > 0 {
				c.kind = source.Other
			}
			f.columns = append(f.columns, c)
		}
	}
	return nil
}

func (f *file) isBulky(leaf *pq.Column) bool {
	const largeColumn, largeValue = 16 << 20, 1 << 10 // bytes
	var size int64
	for _, group := range f.Metadata().RowGroups {
		size += group.Columns[leaf.Index()].MetaData.TotalUncompressedSize
	}
	return size > largeColumn && size/largeValue > f.rows
}

// leaves returns the columns of values in c.
func leaves(c *pq.Column) (all []*pq.Column) {
	if c.Leaf() {
		return []*pq.Column{c}
	}
	for _, child := range c.Columns() {
		all = append(all, leaves(child)...)
	}
	return all
}

// nameOf names a nested column outer.inner, without the two steps that spell a list.
func nameOf(c *pq.Column) string {
	path := slices.Clone(c.Path())
	for i := 1; i+1 < len(path); i++ {
		if path[i] == "list" && c.MaxRepetitionLevel() > 0 {
			path = slices.Delete(path, i, i+2)
		}
	}
	return strings.Join(path, ".")
}

// A field reads a column a row at a time. The zero value gives blanks.
type field struct {
	column
	cursor *cursor // nil unless the column is a leaf
	text   []byte
}

func (f *file) field(c column) *field {
	if c.leaf == nil {
		return &field{column: c, text: []byte(c.key)}
	}
	return &field{column: c, cursor: &cursor{file: f, column: c.leaf}}
}

// read returns the value in the next row.
func (f *field) read() ([]byte, source.Type, error) {
	if f.cursor == nil {
		return f.text, source.Text, nil
	}
	if err := f.cursor.next(); err != nil {
		return nil, 0, err
	}
	switch row := f.cursor.row; {
	case len(row) == 1 && row[0].IsNull():
		return nil, source.Text, nil
	case f.spell == nil:
		return nil, 0, problem.BadInput("column %s has %s", fault.Quote(f.name), f.unknown).
			Hint("write the file again with that column as a plain number, time or text")
	case f.leaf.MaxRepetitionLevel() > 0:
		f.text = f.spellList(f.text[:0], row)
	default:
		f.text = f.spell(f.text[:0], row[0])
	}
	if len(f.text) > fault.MaxRecord {
		return nil, 0, fault.Prefix(fault.ErrTooLarge, "in column %s,", fault.Quote(f.name))
	}
	return f.text, f.latestType(), nil
}

// latestType is that of the column, but for two kinds of value.
func (f *field) latestType() source.Type {
	const wkbPoint = 21 // bytes
	switch f.kind {
	case source.Number:
		if last := f.text[len(f.text)-1]; last > '9' { // NaN and Inf are read as in a CSV
			return source.Text
		}
	case source.Text:
		size := len(f.cursor.row[0].ByteArray())
		isShortHex := size < wkbPoint && size < len(f.text) // which may look like a number
		if isShortHex && !geometry.IsGeometry(f.text) {
			return source.Other
		}
	}
	return f.kind
}

// spellList writes a list of numbers as [1, 2], which no notation takes for one number, and
// one of texts as a,b. An item's repetition level is the depth of the list that it is added to.
func (f *field) spellList(text []byte, items []pq.Value) []byte {
	opening, comma, closing := "[", ", ", "]"
	if f.leaf.Type().Kind() == pq.ByteArray {
		opening, comma, closing = "", ",", ""
	}
	depth := f.leaf.MaxRepetitionLevel()
	for i, v := range items {
		begun := max(0, depth-v.RepetitionLevel())
		if i > 0 {
			text = append(text, strings.Repeat(closing, begun)+comma...)
		}
		text = append(text, strings.Repeat(opening, begun)...)
		if !v.IsNull() {
			text = f.spell(text, v)
		}
		if len(text) > fault.MaxRecord {
			break
		}
	}
	return append(text, strings.Repeat(closing, depth)...)
}
