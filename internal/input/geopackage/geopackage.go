// Package geopackage reads the layers of features in OGC GeoPackages.
package geopackage

import (
	"bytes"
	"context"
	"database/sql"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/input/geometry"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/input/srs"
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
	declared                      srs.System
	unread                        []string // tables that are no layers, but seem to hold places

	rows    *sql.Rows
	cells   []sql.RawBytes // the geometry, the id, then the selected columns
	targets []any          // a pointer to each cell
	count   int
	empty   bool // the end came before any row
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
	if err := d.open(db, o); err != nil {
		_ = d.Close() // the first failure is the one to report
		return nil, err
	}
	return d, nil
}

func (d *geoPackage) Close() error { return errors.Join(d.endQuery(), d.db.Close()) }

func (d *geoPackage) endQuery() error {
	if d.rows == nil {
		return nil
	}
	return d.rows.Close()
}

// Select starts the query for the rows anew.
func (d *geoPackage) Select(columns []source.Column) error {
	selected, err := source.FindAll(columns, d.names)
	if err != nil {
		return err
	}
	// Qualified names keep SQLite from taking a missing column for a string.
	cast := func(name, as string) string { return "CAST(t." + identifier(name) + " AS " + as + ")" }
	terms := []string{cast(d.geometryColumn, "BLOB"), "NULL"}
	if d.idName != "" {
		terms[1] = cast(d.idName, "TEXT")
	}
	for _, i := range selected {
		terms = append(terms, cast(d.names[i], "TEXT"))
	}
	d.cells, d.targets = make([]sql.RawBytes, len(terms)), nil
	for i := range d.cells {
		d.targets = append(d.targets, &d.cells[i])
	}
	if err := d.endQuery(); err != nil {
		return databaseError(err)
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
	f.ID = d.cells[1]
	for _, cell := range d.cells[2:] {
		f.Values = append(f.Values, cell)
	}
	if err := addBlob(&f.Geometry, d.cells[0]); err != nil {
		return fault.AsInvalid(err)
	}
	return nil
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
