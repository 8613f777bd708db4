package input

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"database/sql"
	"errors"
	"math/rand/v2"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	pq "github.com/parquet-go/parquet-go"
)

// inZip returns a zip in which each of the members holds content.
func inZip(t *testing.T, content []byte, members ...string) []byte {
	t.Helper()
	var b bytes.Buffer
	w := zip.NewWriter(&b)
	for _, name := range members {
		member, _ := w.Create(name)
		_, _ = member.Write(content) // Close reports a failure
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return b.Bytes()
}

// workbookOf returns a workbook of one sheet, whose rows are given as XML. Style 1 is a date.
func workbookOf(t *testing.T, rows string) []byte {
	t.Helper()
	var b bytes.Buffer
	w := zip.NewWriter(&b)
	err := w.AddFS(fstest.MapFS{
		"xl/workbook.xml":            {Data: []byte(`<workbook><sheets><sheet name="Sheet1" id="a"/></sheets></workbook>`)},
		"xl/_rels/workbook.xml.rels": {Data: []byte(`<Relationships><Relationship Id="a" Type="worksheet" Target="a.xml"/></Relationships>`)},
		"xl/styles.xml":              {Data: []byte(`<styleSheet><cellXfs><xf/><xf numFmtId="14"/></cellXfs></styleSheet>`)},
		"xl/a.xml":                   {Data: []byte("<worksheet><sheetData>" + rows + "</sheetData></worksheet>")},
	})
	if err := errors.Join(err, w.Close()); err != nil {
		t.Fatal(err)
	}
	return b.Bytes()
}

func textRow(cells ...string) string {
	return `<row><c t="str"><v>` + strings.Join(cells, `</v></c><c t="str"><v>`) + "</v></c></row>"
}

func parquetOf[T any](t *testing.T, rows ...T) []byte {
	t.Helper()
	var b bytes.Buffer
	if err := pq.Write(&b, rows); err != nil {
		t.Fatal(err)
	}
	return b.Bytes()
}

func TestContainersInArchives(t *testing.T) {
	book := workbookOf(t, textRow("id", "lon", "lat")+textRow("a", "5.5", "52.25"))
	type site struct {
		ID       string
		Lon, Lat float64
	}
	for name, content := range map[string][]byte{"a.xlsx": book, "a.parquet": parquetOf(t, site{"a", 5.5, 52.25})} {
		var packed bytes.Buffer
		w := gzip.NewWriter(&packed)
		_, _ = w.Write(content) // to memory
		_ = w.Close()
		for i, file := range [][]byte{content, packed.Bytes(), inZip(t, content, name)} {
			if _, got, err := readAll(bytes.NewReader(file), Options{}); err != nil || got != "1 a 5.5 52.25" {
				t.Errorf("%s, form %d: got %q, %v", name, i, got, err)
			}
		}
	}
	if _, got, err := readAll(bytes.NewReader(inZip(t, book, "a.xlsx", "b.xlsx")), Options{Layer: "b.xlsx:sheet1"}); err != nil || got != "1 a 5.5 52.25" {
		t.Errorf("a sheet of a member: got %q, %v", got, err)
	}
}

func TestForeignFormats(t *testing.T) {
	zeros := func(n int) string { return strings.Repeat("\x00", n) }
	for _, c := range [][2]string{
		{"fgb\x03fgb\x01", "ogr2ogr"},
		{"Version 300\nCharset \"Neutral\"\n", "MapInfo"},
		{"!table\n!version 300\n", "MapInfo"},
		{"OziExplorer Track Point File Version 2.1\r\n", "gpsbabel -i ozi"},
		{"\x0e\x10\x34\x08\x30\x00\x00\x00.FIT", "garmin_fit"},
		{"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", ".xls"},
		{string(inZip(t, nil, "mimetype", "content.xml")), ".ods"},
		{string(inZip(t, nil, "[Content_Types].xml", "xl/workbook.bin")), ".xlsb"},
		{string(inZip(t, []byte("X\n\x00\x00\x00\x03"), "a.rds")), "readRDS"},
		{"RDX3\nX\n", "sf::st_write"},
		{"LASF\x00", "precision=9"},
		{"ARROW1\x00\x00", "read_feather"},
		{"\x89HDF\r\n\x1a\n", "netCDF"},
		{"\x00\x00\x00\x0d\x0a\x09OSMHeader", "PBF"},
		{"II*\x00", "-skipnodata"},
		{"<stata_dta><header>", "read_dta"},
		{"r\x02\x01\x00", "read_dta"},
		{"$FL2@(#) IBM", "read_sav"},
		{"%PDF-1.7\nx,y\n", "PDF"},
		{"\xff\xd8\xff\xe1", "exiftool"},
		{"7z\xbc\xaf\x27\x1c", "7z x"},
		{"Rar!\x1a\x07\x01", "unrar"},
		{"BZh91AY&SY", "bzip2 -d"},
		{"\xfd7zXZ\x00", "xz -d"},
		{"\x28\xb5\x2f\xfd", "zstd -d"},
		{`<?xml version="1.0"?>` + "\n<TrainingCenterDatabase>", "gtrnctr"},
		{`<a:FeatureCollection xmlns:gml="http://www.opengis.net/gml/3.2">`, "GML"},
		{"\x03\x7c\x01\x02\x01\x00\x00\x00\x41\x00" + zeros(22) + "NAME" + zeros(7) + "C", ".dbf"},
		{"\x01\x02,x,y,\x03\n", "binary data"},
	} {
		_, _, err := readAll(strings.NewReader(c[0]), Options{})
		checkError(t, err, "the file looks like", c[1])
	}
}

func TestPlainSQLite(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.db")
	db, err := sql.Open("sqlite", path)
	if err != nil {
		t.Fatal(err)
	}
	_, err = db.ExecContext(t.Context(), "CREATE TABLE sites (lon, lat)")
	if err = errors.Join(err, db.Close()); err != nil {
		t.Fatal(err)
	}
	_, err = Open(path, nil, Options{})
	checkError(t, err, "an SQLite database", "sqlite3 -header")
}

func TestTablesThatStartLikeSignatures(t *testing.T) {
	for _, name := range []string{"PAR1", "fgb", "CDF", "II", "MM", "BZh9", "ARROW1", "Obj", "LASF", "X1", "ncols"} {
		if _, got, err := readAll(strings.NewReader(name+",id,lon,lat\n,a,1,2\n"), Options{}); err != nil || got != "1 a 1 2" {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
	}
}

func TestRandomBytesAreRefused(t *testing.T) {
	random := rand.NewChaCha8([32]byte{})
	for range 50 {
		content := make([]byte, 2000)
		_, _ = random.Read(content) // it never fails
		_, _, err := readAll(bytes.NewReader(content), Options{})
		checkError(t, err)
	}
}
