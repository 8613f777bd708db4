// Package parquet reads Parquet files: those with columns of coordinates, by the
// rules of package columns, and GeoParquet. It holds one page of each column in use.
package parquet

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"strings"

	pq "github.com/parquet-go/parquet-go"

	"github.com/smcgeo/smcgeo/internal/input/container"
	"github.com/smcgeo/smcgeo/internal/input/source"
)

const magic = "PAR1"

// Is reports whether a file that starts with head is Parquet. The first field of a
// Thrift struct follows the mark, which tells it from a table with a column PAR1.
func Is(head []byte) bool {
	rest, ok := bytes.CutPrefix(head, []byte(magic))
	return ok && (len(rest) == 0 || rest[0] == 0x15 || bytes.IndexByte(rest[:min(len(rest), 64)], 0) > 0)
}

// Format returns the format that reads content.
func Format(content *io.SectionReader, allowance container.Allowance) source.Format {
	return source.Format{Sniff: Is, Tabular: true, Open: func(_ source.Content, o source.Options) (source.Reader, error) {
		return open(&file{content: content, allowance: allowance, checked: map[[2]int]bool{}}, o)
	}}
}

func damaged(err error) error         { return container.Damaged("Parquet file", err) }
func guard(decode func() error) error { return container.Guard("Parquet file", decode) }

func open(f *file, o source.Options) (source.Reader, error) {
	if err := checkFooter(f.content); err != nil {
		return nil, err
	}
	r := rows{file: f}
	if err := guard(func() (err error) {
		if f.File, err = pq.OpenFile(f.content, f.content.Size(), pq.SkipPageIndex(true), pq.SkipBloomFilters(true)); err != nil {
			return err
		}
		for _, group := range f.Metadata().RowGroups {
			if r.total += group.NumRows; group.NumRows < 0 || r.total < 0 {
				return errors.New("it has a negative number of rows")
			}
		}
		if r.total < f.NumRows() {
			return errors.New("some rows are in no row group")
		}
		return nil
	}); err != nil {
		return nil, err
	}
	geo, err := f.geometries()
	if err != nil {
		return nil, err
	}
	for _, top := range f.Root().Columns() {
		if _, isGeometry := geo.Columns[top.Name()]; !isGeometry {
			r.columns = append(r.columns, leaves(top)...)
		}
	}
	for _, c := range r.columns {
		r.names = append(r.names, nameOf(c))
	}
	if _, named := geo.Columns[o.XColumn]; named || len(geo.Columns) > 0 && o.XColumn == "" && o.YColumn == "" {
		return openFeatures(r, geo, o)
	}
	return openRecords(r, o)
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
