package shapefile

import (
	"archive/zip"
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/smcgeo/smcgeo/internal/input/charset"
	"github.com/smcgeo/smcgeo/internal/input/geometry"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/input/sourcetest"
)

func shpOf(shapes ...[]byte) (shp, shx []byte) {
	for i, shape := range shapes {
		shx = sourcetest.Big(shx, 50+len(shp)/2, len(shape)/2)
		shp = sourcetest.Big(shp, i+1, len(shape)/2, shape)
	}
	headed := func(body []byte) []byte {
		return sourcetest.Big(9994, make([]byte, 20), 50+len(body)/2, make([]byte, 72), body)
	}
	return headed(shp), headed(shx)
}

// dbfOf makes a table of a deletion flag, a digit "n" and four bytes of "NAME".
func dbfOf(rows ...string) []byte {
	column := func(name string, typ, width byte) []byte {
		b := make([]byte, 32)
		copy(b, name)
		b[11], b[16] = typ, width
		return b
	}
	return sourcetest.Little(3, len(rows), 6<<16|97, make([]byte, 20), column("n", 'N', 1), column("NAME", 'C', 4), []byte("\r"+strings.Join(rows, "")))
}

type parts map[string][]byte

func openIn(folder fs.FS, name string, o source.Options) (source.Reader, error) {
	shp, err := fs.ReadFile(folder, name)
	if err != nil {
		return nil, err
	}
	return open(source.Content{In: bufio.NewReader(bytes.NewReader(shp)), Folder: folder, Name: name}, o)
}

func TestShapesOutOfOrder(t *testing.T) {
	shp, shx := shpOf(sourcetest.Little(1, 1., 2.), sourcetest.Little(1, 3., 4.))
	path := filepath.Join(t.TempDir(), "a.shp")
	if err := os.WriteFile(path, shp, 0o600); err != nil {
		t.Fatal(err)
	}
	file, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = file.Close() }() // it was only read
	folder := fstest.MapFS{"a.shx": {Data: slices.Concat(shx[:100], shx[108:], shx[100:108])}}
	r, err := open(source.Content{In: bufio.NewReader(file), File: file, Folder: folder, Name: "a.shp"}, source.Options{})
	sourcetest.Expect(t, sourcetest.Transcript(t, r, err), ":point 3,4; :point 1,2")
}

func TestCellsHaveTypes(t *testing.T) {
	for _, c := range []struct {
		field      byte
		cell, want string
		typ        source.Type
	}{
		{'N', " 0.000000", "0", source.Number}, {'N', "100", "100", source.Number}, {'F', "-10.500", "-10.5", source.Number},
		{'N', "100.00", "100", source.Number}, {'F', "1.50e+10", "1.50e+10", source.Number}, {'N', "***", "", source.Text},
		{'N', "nan", "nan", source.Text}, {'C', "1.50", "1.50", source.Text},
		{'D', "20180513", "2018-05-13", source.Date}, {'D', "00000000", "", source.Text},
	} {
		table := dbf{row: []byte(c.cell), decoder: charset.NewDecoder("")}
		if got, typ := table.cell(dbfColumn{0, len(c.cell), c.field}); string(got) != c.want || typ != c.typ {
			t.Errorf("%q: got %q of type %d", c.cell, got, typ)
		}
	}
}

func readParts(t *testing.T, p parts, o source.Options) string {
	t.Helper()
	fsys := fstest.MapFS{}
	for ext, data := range p {
		fsys["a."+ext] = &fstest.MapFile{Data: data}
	}
	r, err := openIn(fsys, "a.shp", o)
	return sourcetest.Transcript(t, r, err)
}

func TestShapeTypes(t *testing.T) {
	check := func(shape []byte, want string) {
		t.Helper()
		shp, _ := shpOf(shape)
		sourcetest.Expect(t, readParts(t, parts{"shp": shp}, source.Options{}), want)
	}
	for _, extra := range []int{0, 10, 20} { // plain, Z and M
		tail := make([]byte, extra*4)
		check(sourcetest.Little(1+extra, 1., 2., tail), ":point 1,2")
		check(sourcetest.Little(8+extra, box, 2, 1., 2., 3., 4., tail), ":point 1,2 3,4")
		check(sourcetest.Little(3+extra, box, 2, 2, 0, 1, 1., 2., 3., 4., tail), ":line 1,2 3,4")
		check(sourcetest.Little(5+extra, box, 1, 2, 0, 1., 2., 3., 4., tail), ":polygon 1,2 3,4")
	}
	check(sourcetest.Little(31, box, 1, 1, 0, 2, 1., 2.), ":polygon 1,2")
	check(sourcetest.Little(0), ":")
	check(sourcetest.Little(1, math.NaN(), math.NaN()), ":")
	check(sourcetest.Little(1, -math.MaxFloat64, -math.MaxFloat64), ":")
	check(sourcetest.Little(1, 1., math.Inf(1)), "! feature 1: the coordinates 1, +Inf")
	check(sourcetest.Little(8, box, -1), "! feature 1: a shape has more vertices")
	check(sourcetest.Little(3, box), "! feature 1: a shape has more vertices")
	check(sourcetest.Little(2), "! feature 1: a shape has the unknown type 2")
}

func TestShapefileParts(t *testing.T) {
	shp, shx := shpOf(sourcetest.Little(1, 1., 2.), sourcetest.Little(1, 3., 4.))
	table := dbfOf(" 1007 ", " *Zo\xeb ")
	for name, c := range map[string]struct {
		parts    parts
		id, want string
	}{
		"all":            {parts{"shp": shp, "shx": shx, "DBF": table}, "", "007:point 1,2; Zo\xeb:point 3,4"},
		"number":         {parts{"shp": shp, "dbf": table}, "N", "1:point 1,2; :point 3,4"},
		"code page":      {parts{"shp": shp, "dbf": table, "Cpg": []byte("ANSI 1251\r\n")}, "", "007:point 1,2; Zoл:point 3,4"},
		"bad code page":  {parts{"shp": shp, "dbf": table, "cpg": []byte("x")}, "", "007:point 1,2; Zo\xeb:point 3,4"},
		"deleted":        {parts{"shp": shp, "dbf": dbfOf("*1a   ", " 2Zoë")}, "", "Zoë:point 3,4"},
		"reordered":      {parts{"shp": shp, "shx": slices.Concat(shx[:100], shx[108:], shx[100:108])}, "", ":point 3,4; ! feature 2: the shapes are out of order"},
		"unknown column": {parts{"shp": shp, "dbf": table}, "z", "! no feature has an attribute \"z\"\nhint: give --id-column one of \"n\", \"NAME\""},
		"no table":       {parts{"shp": shp}, "z", "! there is no .dbf"},
		"short table":    {parts{"shp": shp, "dbf": dbfOf(" 1a   ")}, "", "a:point 1,2; ! feature 2: the .dbf file has fewer"},
		"long table":     {parts{"shp": shp, "dbf": dbfOf("*1a   ", "*1a   ", " 1a   ")}, "", "! feature 3: the .dbf file has more"},
		"huge record":    {parts{"shp": sourcetest.Big(shp[:104], -1)}, "", "! feature 1: a record is larger"},
		"bad prj":        {parts{"shp": shp, "prj": []byte("PROJCS[")}, "", "! in the .prj file"},
	} {
		t.Run(name, func(t *testing.T) {
			sourcetest.Expect(t, readParts(t, c.parts, source.Options{IDColumn: c.id}), c.want)
		})
	}
	for ext, data := range (parts{"shp": shp, "shx": shx, "dbf": table}) {
		for n := range len(data) {
			cut := parts{"shp": shp}
			cut[ext] = data[:n]
			if got := readParts(t, cut, source.Options{}); !strings.Contains(got, "cut short") {
				t.Errorf(".%s cut to %d bytes gave %q", ext, n, got)
			}
		}
	}
}

func TestShapefileInZip(t *testing.T) {
	shp, shx := shpOf(sourcetest.Little(1, 1., 2.))
	var archive bytes.Buffer
	w := zip.NewWriter(&archive)
	err := w.AddFS(fstest.MapFS{
		"d/a.shp": {Data: shp}, "d/A.SHX": {Data: shx}, "d/A.dbf": {Data: dbfOf(" 1a   ")}, "d/a.PRJ": {Data: []byte(esriWGS84)},
	})
	if err != nil || w.Close() != nil {
		t.Fatal("cannot write the archive:", err)
	}
	var fsys fs.FS
	if fsys, err = zip.NewReader(bytes.NewReader(archive.Bytes()), int64(archive.Len())); err != nil {
		t.Fatal(err)
	}
	r, err := openIn(fsys, "d/a.shp", source.Options{})
	sourcetest.Expect(t, sourcetest.Transcript(t, r, err), "a:point 1,2")
	sourcetest.Expect(t, fmt.Sprint(r.About().Facts), `[{format Shapefile} {id "NAME"} {system EPSG:4326}]`)
}

func FuzzShapefile(f *testing.F) {
	shp, shx := shpOf(sourcetest.Little(11, 1., 2., 3.), sourcetest.Little(5, box, 1, 1, 0, 1., 2.))
	f.Add(shp, shx, dbfOf(" 1007 ", "**Zo\xeb "), []byte("1252"), []byte(`PROJCS["WGS_1984_UTM_Zone_33S",`+esriWGS84+`,UNIT["Meter",1.0]]`))
	ringed, _ := shpOf(sourcetest.Little(5, box, 2, 2, 0, 1, 1., 2., 3., 4.))
	f.Add(ringed, []byte{}, []byte{}, []byte{}, []byte(`PROJCS["my grid", PARAMETER["central_meridian",9], UNIT["metre",1,AUTHORITY["EPSG","9001"]]]`))
	f.Fuzz(func(t *testing.T, shp, shx, dbf, cpg, prj []byte) {
		p := parts{"shp": shp}
		for ext, data := range (parts{"shx": shx, "dbf": dbf, "cpg": cpg, "prj": prj}) {
			if len(data) > 0 {
				p[ext] = data
			}
		}
		readParts(t, p, source.Options{})
		_ = addShape(&geometry.Geometry{KeepParts: true}, shp[min(len(shp), 108):]) // it must not panic
	})
}

var box = make([]byte, 32)

const esriWGS84 = `GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],UNIT["Degree",0.0174532925199433]]`

func TestBadRings(t *testing.T) {
	for _, c := range []struct {
		shape []byte
		want  string
	}{
		{sourcetest.Little(5, box, 0, 1, 1., 2.), "! the parts of a shape"},
		{sourcetest.Little(5, box, 1, 2, 1, 1., 2., 3., 4.), "! the parts of a shape"},
		{sourcetest.Little(5, box, 2, 2, 0, 3, 1., 2., 3., 4.), "! the parts of a shape"},
		{sourcetest.Little(5, box, 3, 2, 0, 2, 1, 1., 2., 3., 4.), "! the parts of a shape"},
		{sourcetest.Little(31, box, 1, 1, 0, 2, 1., 2.), "! the shape is a multipatch"},
	} {
		sourcetest.Expect(t, fmt.Sprint("! ", addShape(&geometry.Geometry{KeepParts: true}, c.shape)), c.want)
	}
}

func TestDateFieldsAreISO(t *testing.T) {
	column := make([]byte, 32)
	copy(column, "DATE")
	column[11], column[16] = 'D', 8
	shp, _ := shpOf(sourcetest.Little(1, 1., 2.))
	table := sourcetest.Little(3, 1, 9<<16|65, make([]byte, 20), column, []byte("\r 20180513"))
	r, err := openIn(fstest.MapFS{"a.shp": {Data: shp}, "a.dbf": {Data: table}}, "a.shp", source.Options{})
	if err != nil {
		t.Fatal(err)
	}
	var f source.Feature
	if err := errors.Join(r.Select([]source.Column{{Name: "date"}}), r.Next(&f), r.Close()); err != nil {
		t.Fatal(err)
	}
	sourcetest.Expect(t, fmt.Sprintf("%s", f.Values), "[2018-05-13]")
}
