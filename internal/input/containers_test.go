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
		{"fgb\x03fgb\x01", "FlatGeobuf"},
		{"Version 300\nCharset \"Neutral\"\n", "MapInfo"},
		{"!table\n!version 300\n!charset Neutral\n", "MapInfo"},
		{"OziExplorer Track Point File Version 2.1\r\n", "OziExplorer"},
		{"\x0e\x10\x34\x08\x30\x00\x00\x00.FIT", "FIT"},
		{"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + zeros(504) + "\x09\x08\x10\x00\x00\x06\x05\x00" + zeros(99), "a .xls file"},
		{string(inZip(t, nil, "mimetype", "content.xml")), "a spreadsheet"},
		{string(inZip(t, nil, "[Content_Types].xml", "xl/workbook.bin")), "a spreadsheet"},
		{string(inZip(t, []byte("X\n\x00\x00\x00\x03"), "a.rds")), "binary data"},
		{"II*\x00", ".tiff"},
		{"%PDF-1.7\nx,y\n", "PDF"},
		{"7z\xbc\xaf\x27\x1c\x00\x04", ".7z"},
		{"\xfd7zXZ\x00", ".xz"},
		{`<?xml version="1.0"?>` + "\n<TrainingCenterDatabase>", "gpsbabel"},
		{`<a:FeatureCollection xmlns:gml="http://www.opengis.net/gml/3.2">`, "ogr2ogr"},
		{"\x03\x7c\x01\x02\x01\x00\x00\x00\x41\x00" + zeros(22) + "NAME" + zeros(7) + "C" + zeros(30), ".shp"},
		{"\x01\x02,x,y,\x03\n", "binary data"},
		{utf16Of("x,y\n1,2\n", false), "--encoding utf-16le"},
		{"\xff\xfe\x00\x00x\x00\x00\x00,\x00\x00\x00y\x00\x00\x00", "binary data"},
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
	checkError(t, err, "an SQLite database", "ogr2ogr")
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
