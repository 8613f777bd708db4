package geopackage

import (
	"context"
	"database/sql"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/crs/srs"
	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/foreign"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/problem"
)

func (d *geoPackage) open(o source.Options) error {
	db := d.db
	// A view is a program, which may never end, so only tables are read.
	tables, err := db.column(`SELECT name FROM sqlite_master WHERE type = 'table' AND rootpage > 0`)
	if err != nil {
		return err
	}
	if source.FindName(tables, "gpkg_geometry_columns") < 0 || source.FindName(tables, "gpkg_spatial_ref_sys") < 0 {
		return errNoLayers
	}
	layers, err := db.column(`SELECT table_name FROM gpkg_geometry_columns ORDER BY 1`)
	if err != nil {
		return err
	}
	if d.layer, err = chooseLayer(layers, o.Layer); err != nil {
		return err
	}
	if source.FindName(tables, d.layer) < 0 {
		return problem.BadInput("the layer %s is not a stored table", fault.Quote(d.layer)).
			Hint("export it to a GeoPackage of its own")
	}
	if d.geometryColumn, err = d.describe(db); err != nil {
		return err
	}
	if d.unread, err = tablesOfPlaces(db); err != nil {
		return err
	}
	if d.names, err = db.column(`SELECT name FROM pragma_table_info(?)`, d.layer); err != nil {
		return err
	}
	d.names = slices.DeleteFunc(d.names, func(name string) bool { return strings.EqualFold(name, d.geometryColumn) })
	if d.singles, err = db.column(`SELECT name FROM pragma_table_info(?) WHERE upper(type) = 'FLOAT'`, d.layer); err != nil {
		return err
	}
	// The usual key only numbers the rows, so any other label is better.
	id := source.LikeliestID(d.names, slices.Index(d.names, "fid"))
	if o.IDColumn != "" {
		if id, err = o.FindID(d.names); err != nil {
			return err
		}
	}
	if id >= 0 {
		d.idName = d.names[id]
	}
	return nil
}

var errNoLayers = foreign.Refusal("an SQLite database without a GeoPackage layer of features")

func chooseLayer(layers []string, want string) (string, error) {
	switch i := source.FindName(layers, want); {
	case len(layers) == 0:
		return "", errNoLayers
	case want == "" && len(layers) == 1:
		return layers[0], nil
	case want == "":
		return "", problem.BadInput("the file has %d layers", len(layers)).
			Hint("give --layer one of %s", fault.QuoteAll(layers))
	case i < 0:
		return "", problem.BadInput("the file has no layer %s", fault.Quote(want)).
			Hint("give --layer one of %s", fault.QuoteAll(layers))
	default:
		return layers[i], nil
	}
}

// describe notes the layer's coordinate system and returns its geometry column.
func (d *geoPackage) describe(db *database) (column string, err error) {
	// An extension holds version 2 of WKT, for systems that version 1 cannot express.
	extension, err := db.column(`SELECT name FROM pragma_table_info('gpkg_spatial_ref_sys') WHERE lower(name) = 'definition_12_063'`)
	if err != nil {
		return "", err
	}
	second := "NULL"
	if len(extension) > 0 {
		second = "s.definition_12_063"
	}
	var authority, code, wkt1, wkt2 sql.NullString
	err = db.conn.QueryRowContext(context.Background(), `
		SELECT g.column_name, s.organization, s.organization_coordsys_id, s.definition, `+second+`
		FROM gpkg_geometry_columns AS g LEFT JOIN gpkg_spatial_ref_sys AS s ON s.srs_id = g.srs_id
		WHERE g.table_name = ?`, d.layer).Scan(&column, &authority, &code, &wkt1, &wkt2)
	if err != nil {
		return "", databaseError(err)
	}
	definition := wkt1.String
	if strings.Contains(wkt2.String, "[") {
		definition = wkt2.String
	}
	coded, _ := srs.OfCode(authority.String, code.String) // zero for the organisation "NONE"
	d.declared, err = srs.OfDefinition(definition, coded)
	return column, err
}

// tablesOfPlaces lists the stored tables that are no layers, but have a column for each coordinate.
func tablesOfPlaces(db *database) ([]string, error) {
	return db.column(`
		WITH stored AS MATERIALIZED (
			SELECT name FROM sqlite_master WHERE type = 'table' AND rootpage > 0
			AND lower(name) NOT IN (SELECT lower(table_name) FROM gpkg_geometry_columns))
		SELECT t.name FROM stored AS t, pragma_table_info(t.name) AS c
		WHERE lower(c.name) IN ('x', 'y', 'lon', 'lng', 'long', 'lat', 'easting', 'northing')
			OR c.name LIKE '%latitude%' OR c.name LIKE '%longitude%'
		GROUP BY 1 HAVING count(*) > 1 ORDER BY 1`)
}
