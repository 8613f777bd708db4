// Package parquet reads a Parquet file, or a folder of them: those with columns of coordinates,
// by the rules of package columns, and GeoParquet. It holds one page of each column in use.
package parquet

import (
	"bytes"
	"io"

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
	only := part{open: func() (*file, error) { return openFile(content, allowance) }}
	return formatOf([]part{only}, source.About{})
}

// formatOf returns the format that reads some files as one, and tells about them too.
func formatOf(parts []part, about source.About) source.Format {
	return source.Format{Tabular: true, Open: func(_ source.Content, o source.Options) (source.Reader, error) {
		t := &table{parts: parts, about: about}
		r, err := open(t, o)
		if err != nil {
			t.release()
			return nil, err
		}
		return r, nil
	}}
}

func open(t *table, o source.Options) (source.Reader, error) {
	if err := t.survey(); err != nil {
		return nil, err
	}
	geo := t.file.geo
	_, named := geo.Columns[o.XColumn]
	unasked := o.XColumn == "" && o.YColumn == ""
	if named || unasked && len(geo.Columns) > 0 {
		return openFeatures(t, geo, o)
	}
	return openRecords(t, o)
}

func damaged(err error) error         { return container.Damaged("Parquet file", err) }
func guard(decode func() error) error { return container.Guard("Parquet file", decode) }
