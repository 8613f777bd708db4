package geopackage

import (
	"bytes"
	"database/sql"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/smcgeo/smcgeo/internal/input/geometry"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/input/sourcetest"
)

var le = []byte{1} // the mark of little-endian WKB

func blobOf(wkb ...any) []byte {
	return sourcetest.Little([]byte("GP\x00\x01"), 0, sourcetest.Little(wkb...))
}

func writeFile(t testing.TB, path string, data []byte) string {
	t.Helper()
	if err := os.WriteFile(path, data, 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// packageOf makes a GeoPackage with the layer "sites", then runs more statements.
func packageOf(t testing.TB, more string) []byte {
	t.Helper()
	path := filepath.Join(t.TempDir(), "a.gpkg")
	db, err := sql.Open("sqlite", path)
	if err != nil {
		t.Fatal(err)
	}
	_, err = db.Exec(fmt.Sprintf(`PRAGMA page_size = 512; PRAGMA synchronous = OFF;
		CREATE TABLE gpkg_spatial_ref_sys (srs_id, organization, organization_coordsys_id, definition);
		CREATE TABLE gpkg_geometry_columns (table_name, column_name, srs_id);
		CREATE TABLE sites (fid INTEGER PRIMARY KEY, geom, name);
		INSERT INTO gpkg_spatial_ref_sys VALUES (1, 'epsg', 27700, 'undefined');
		INSERT INTO gpkg_geometry_columns VALUES ('sites', 'geom', 1);
		INSERT INTO sites VALUES (5, x'%x', '007'), (6, NULL, NULL);`, blobOf(le, 1, 1., 2.)) + more)
	if err != nil || db.Close() != nil {
		t.Fatal("cannot write the database:", err)
	}
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestGeoPackage(t *testing.T) {
	one := packageOf(t, "PRAGMA journal_mode = WAL")
	three := packageOf(t, `CREATE TABLE "a""b" (g); INSERT INTO "a""b" VALUES (NULL); CREATE VIEW v AS SELECT 1 AS g;
		INSERT INTO gpkg_geometry_columns VALUES ('a"b', 'g', 0), ('v', 'g', 0)`)
	for name, c := range map[string]struct {
		data    []byte
		options source.Options
		want    string
	}{
		"one layer":      {one, source.Options{}, "007:point 1,2; :"},
		"key as id":      {one, source.Options{IDColumn: "FID"}, "5:point 1,2; 6:"},
		"unknown id":     {one, source.Options{IDColumn: "z"}, `! no feature has an attribute "z"`},
		"unknown layer":  {one, source.Options{Layer: "z"}, `! the file has no layer "z"`},
		"several layers": {three, source.Options{}, "! the file has 3 layers\nhint: give --layer one of " + `"a\"b", "sites", "v"`},
		"chosen layer":   {three, source.Options{Layer: `A"B`}, ":"},
		"view":           {three, source.Options{Layer: "v"}, `! the layer "v" is not a stored table`},
		"plain database": {packageOf(t, "DROP TABLE gpkg_geometry_columns"), source.Options{}, "! the file looks like an SQLite database"},
		"cut in a page":  {one[:len(one)-1], source.Options{}, "! the file is cut short"},
		"cut at a page":  {one[:len(one)-512], source.Options{}, "! the GeoPackage is damaged"},
	} {
		t.Run(name, func(t *testing.T) {
			dir := t.TempDir()
			r, err := openPath(writeFile(t, filepath.Join(dir, "a #%41.gpkg"), c.data), c.options)
			if entries, _ := os.ReadDir(dir); len(entries) != 1 {
				t.Errorf("the folder holds %v", entries)
			}
			sourcetest.Expect(t, sourcetest.Transcript(t, r, err), c.want)
		})
	}

	path := writeFile(t, filepath.Join(t.TempDir(), "a.gpkg"), one)
	r, err := openPath(path, source.Options{})
	sourcetest.Transcript(t, r, err)
	sourcetest.Expect(t, fmt.Sprint(r.About().Facts, " ", r.About().System.CRS), `[{format GeoPackage} {layer "sites"} {id "name"} {system EPSG:27700}] planar`)

	writeFile(t, path+"-wal", []byte("7"))
	r, err = openPath(path, source.Options{})
	sourcetest.Expect(t, sourcetest.Transcript(t, r, err), "! some changes are still in the -wal file")
}

var blobCases = []struct {
	blob []byte
	want string
}{
	{blobOf(le, 3001, 1., 2., 3., 4.), "{point [{1 2}]}"},
	{sourcetest.Big([]byte("GP\x00\x02"), 0, make([]byte, 32), []byte{0}, 1, 1., 2.), "{point [{1 2}]}"},
	{blobOf(le, 1, math.NaN(), math.NaN()), "{ []}"},
	{blobOf(le, 4, 2, le, 1, 1., 2., le, 1, 3., 4.), "{point [{1 2} {3 4}]}"},
	{blobOf(le, 1002, 2, 1., 2., 9., 3., 4., 9.), "{line [{1 2} {3 4}]}"},
	{blobOf(le, 7, 2, le, 1, 1., 2., le, 6, 1, le, 3, 1, 1, 3., 4.), "{polygon [{1 2} {3 4}]}"},
	{blobOf(le, 1, 1., math.NaN()), "! the coordinates 1, NaN"},
	{blobOf(le, 2, -1), "! a geometry has more parts"},
	{blobOf(le, 3, -1, 0), "! a geometry has more parts"},
	{blobOf(le, 8, 0), "! a geometry is a curve"},
	{blobOf(bytes.Repeat(sourcetest.Little(le, 7, 1), 200)), "! the nesting"},
	{[]byte("POINT (1 2)"), "! a geometry is not in the standard"},
}

func TestGeometryBlobs(t *testing.T) {
	for _, c := range blobCases {
		var g geometry.Geometry
		if err := addBlob(&g, c.blob); err != nil {
			sourcetest.Expect(t, "! "+err.Error(), c.want)
		} else {
			sourcetest.Expect(t, fmt.Sprintf("{%s %v}", g.Kind, g.Vertices), c.want)
		}
	}
}

// FuzzGeoPackage takes its input as a whole file or as one geometry.
func FuzzGeoPackage(f *testing.F) {
	f.Add(packageOf(f, ""))
	for _, c := range blobCases {
		f.Add(c.blob)
	}
	path := filepath.Join(f.TempDir(), "a.gpkg")
	f.Fuzz(func(t *testing.T, data []byte) {
		if strings.HasPrefix(string(data), sqliteMagic) {
			r, err := openPath(writeFile(t, path, data), source.Options{})
			sourcetest.Transcript(t, r, err)
		} else if err := addBlob(&geometry.Geometry{KeepParts: true}, data); err != nil {
			sourcetest.CheckMessage(t, err)
		}
	})
}
