// Package geopackage reads the layers of features in OGC GeoPackages.
package geopackage

import (
	"bytes"
	"context"
	"database/sql"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/crs/srs"
	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/geometry"
	"github.com/smcgeo/smcgeo/internal/input/source"
)

// Format is a layer of features in a GeoPackage. Nothing is written to the file.
var Format = source.Format{
	Sniff:  func(head []byte) bool { return bytes.HasPrefix(head, []byte(sqliteMagic)) },
	Open:   open,
	Layers: true,
}

const sqliteMagic = "SQLite format 3\x00"

// geoPackage reads the rows of one layer.
type geoPackage struct {
	db                            *database
	layer, geometryColumn, idName string
	names                         []string // of the other columns
	singles                       []string // those of them that hold float32s
	declared                      srs.System
	unread                        []string // tables that are no layers, but seem to hold places

	selected []string
	rows     *sql.Rows // nil before the first
	cells    []cell    // the geometry, the id, then the selected columns
	targets  []any     // a pointer to each cell
	count    int
	empty    bool // the end came before any row
}

// open copies the content unless it is a file already, because SQLite reads nothing else.
func open(c source.Content, o source.Options) (r source.Reader, err error) {
	if c.File != nil {
		return openPath(c.File.Name(), o)
	}
	err = c.Scratch.WithPath(c.In, func(path string) error {
		r, err = openPath(path, o)
		return err
	})
	return r, err
}

func openPath(path string, o source.Options) (source.Reader, error) {
	db, err := openDatabase(path)
	if err != nil {
		return nil, err
	}
	d := &geoPackage{db: db}
	if err := d.open(o); err != nil {
		_ = d.Close() // the first failure is the one to report
		return nil, err
	}
	return d, nil
}

func (d *geoPackage) Close() (err error) {
	if d.rows != nil {
		err = d.rows.Close()
	}
	return errors.Join(err, d.db.Close())
}

func (d *geoPackage) Select(columns []source.Column) error {
	indexes, err := source.FindAll(columns, d.names)
	for _, i := range indexes {
		d.selected = append(d.selected, d.names[i])
	}
	return err
}

func (d *geoPackage) startQuery() (err error) {
	names := append([]string{d.geometryColumn, d.idName}, d.selected...)
	terms := make([]string, len(names))
	d.cells = make([]cell, len(names))
	for i, name := range names {
		// The plus keeps the driver from parsing dates, and t. keeps SQLite from taking a missing column for a string.
		terms[i] = "+t." + identifier(name)
		d.cells[i].single = slices.Contains(d.singles, name)
		d.targets = append(d.targets, &d.cells[i])
	}
	if d.idName == "" {
		terms[1] = "NULL"
	}
	// NOT INDEXED keeps the rows in the table's order.
	d.rows, err = d.db.conn.QueryContext(context.Background(),
		fmt.Sprintf(`SELECT %s FROM %s AS t NOT INDEXED`, strings.Join(terms, ", "), identifier(d.layer)))
	return databaseError(err)
}

func identifier(name string) string { return `"` + strings.ReplaceAll(name, `"`, `""`) + `"` }

func (d *geoPackage) Position() string { return fmt.Sprintf("feature %d", d.count) }

func (d *geoPackage) About() source.About {
	a := source.About{System: d.declared, Columns: d.names, IDColumn: d.idName, Empty: d.empty, Warnings: d.declared.Warnings()}
	if len(d.unread) > 0 {
		a.Warnings = append(a.Warnings, fault.Warn("left out tables that have columns of coordinates but are no layers: %s", fault.QuoteAll(d.unread)).
			WithHint("if your places are in one of them, export it as CSV"))
	}
	return a.WithFacts("GeoPackage", source.Fact{Name: "layer", Value: fault.Quote(d.layer)})
}

func (d *geoPackage) Next(f *source.Feature) error {
	d.count++
	if d.rows == nil {
		if err := d.startQuery(); err != nil {
			return err
		}
	}
	if !d.rows.Next() {
		if err := d.rows.Err(); err != nil {
			return databaseError(err)
		}
		d.empty = d.count == 1
		return io.EOF
	}
	if err := d.rows.Scan(d.targets...); err != nil {
		return databaseError(err)
	}
	f.ID = d.cells[1].text
	for _, c := range d.cells[2:] {
		f.Values, f.Types = append(f.Values, c.text), append(f.Types, c.typ)
	}
	return fault.AsInvalid(addBlob(&f.Geometry, d.cells[0].text))
}

// addBlob appends a GeoPackage geometry: a header, an optional envelope, then WKB.
func addBlob(g *geometry.Geometry, blob []byte) error {
	if len(blob) == 0 {
		return nil
	}
	const headerSize, extendedFlag = 8, 0x20
	if len(blob) < headerSize || string(blob[:3]) != "GP\x00" {
		return errBlob
	}
	flags := blob[3]
	envelope := int(flags >> 1 & 7)
	if flags&extendedFlag != 0 || envelope >= len(envelopeSizes) {
		return errBlob
	}
	start := min(len(blob), headerSize+envelopeSizes[envelope])
	return g.AddWKB(blob[start:])
}

// envelopeSizes are in bytes: for none, and for the bounds of xy, xyz, xym and xyzm.
var envelopeSizes = [...]int{0, 32, 48, 48, 64}

var errBlob = fault.Damaged("a geometry is not in the standard GeoPackage form")
