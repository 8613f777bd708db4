package input

import (
	"archive/zip"
	"bytes"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// readFiles saves names and contents, given in turn, and reads the first.
func readFiles(t *testing.T, files ...string) (*File, string, error) {
	dir := t.TempDir()
	for file := range slices.Chunk(files, 2) {
		must(t, os.WriteFile(filepath.Join(dir, file[0]), []byte(file[1]), 0o600))
	}
	f, err := Open(filepath.Join(dir, files[0]), nil, Options{})
	if err != nil {
		return nil, "", err
	}
	records, err := drain(f)
	return f, records, err
}

// watchTemp makes the test fail if it leaves a temporary file.
func watchTemp(t *testing.T) {
	dir := t.TempDir()
	t.Setenv("TMPDIR", dir)
	t.Cleanup(func() {
		if left, _ := os.ReadDir(dir); len(left) > 0 {
			t.Errorf("%s was left behind", left[0].Name())
		}
	})
}

func TestSamePointsInEveryForm(t *testing.T) {
	watchTemp(t)
	samples := [][]string{shapefileSample("a"), {"a.gpkg", geoPackageSample(t, "nests")}}
	for name, text := range textSamples {
		for _, encoded := range []string{text, "\ufeff" + text, "\ufeff\ufeff" + text, strings.ReplaceAll(text, "\n", "\r"), utf16Of("\ufeff"+text, false), utf16Of("\ufeff"+text, true)} {
			if _, got, err := readAll(strings.NewReader(encoded), Options{}); got != sampleRecords || err != nil {
				t.Errorf("%q: got %q, %v", encoded, got, err)
			}
		}
		samples = append(samples, []string{name, text})
	}
	for _, files := range samples {
		check := func(form string) func(*File, string, error) {
			return func(f *File, got string, err error) {
				if err != nil || got != sampleRecords || f.CRS() != "lonlat" || f.System().Name != "" && f.System().Name != "EPSG:4326" {
					t.Errorf("%s, %s: got %q, %v", files[0], form, got, err)
				}
			}
		}
		var gzipped []string
		for file := range slices.Chunk(files, 2) {
			gzipped = append(gzipped, file[0]+".gz", gzipOf(t, file[1]))
		}
		zipped := zipOf(t, append([]string{"README.txt", "", "__MACOSX/._" + files[0], "junk", "files/", ""}, files...)...)
		check("plain")(readFiles(t, files...))
		check("gzip")(readFiles(t, gzipped...))
		check("zip")(readFiles(t, "a.zip", zipped))
		check("piped zip in gzip")(readAll(strings.NewReader(gzipOf(t, zipped)), Options{}))
		if len(files) == 2 {
			check("piped gzip")(readAll(strings.NewReader(gzipped[1]), Options{}))
		}
	}
}

func TestPipedShapefile(t *testing.T) {
	watchTemp(t)
	if _, got, err := readAll(strings.NewReader(shapefileSample("a")[1]), Options{}); got != "1  2.35 48.85; 2  -70.5 -33.25" || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestChooseMember(t *testing.T) {
	watchTemp(t)
	table, other, layers := textSamples["a.csv"], "x,y\n1,2\n", geoPackageSample(t, "nests", "roosts")
	for _, c := range []struct {
		members     []string
		layer, want string // want is an error, or empty for the sample's records
	}{
		{[]string{"doc.kml", textSamples["a.kml"], "files/b.kml", "<kml/>", "files/pin.png", "\x00"}, "", ""},
		{[]string{"shapes.txt", other, "trips.txt", "", "stops.txt", table}, "", ""},
		{[]string{"points", table}, "", ""},
		{shapefileSample(`..\r` + "\x82" + `seau\a`), "", ""},
		{[]string{"a.csv", other, "d/B.csv", table}, "b", ""},
		{[]string{"a.gpkg", layers}, "roosts", ""},
		{[]string{"a.gpkg", layers, "b.gpkg", layers}, "b:nests", ""},
		{[]string{"a.gpkg", layers}, "", "--layer"},
		{[]string{"a.csv", other, "\x1b.csv", table}, "", `give --layer one of "a.csv", "\x1b.csv"`},
		{[]string{"a.csv", table}, "b", `no member "b"`},
		{[]string{"[Content_Types].xml", ""}, "", "a spreadsheet"},
		{nil, "", "the archive is empty"},
	} {
		_, got, err := readAll(strings.NewReader(zipOf(t, c.members...)), Options{Layer: c.layer})
		if c.want != "" {
			checkError(t, err, c.want)
		} else if got != sampleRecords || err != nil {
			t.Errorf("%s: got %q, %v", c.members[0], got, err)
		}
	}
	_, _, err := readAll(strings.NewReader(table), Options{Layer: "a"})
	checkError(t, err, "leave out --layer")
}

// rawZip holds content as it is, under a header that may lie about it.
func rawZip(t *testing.T, h zip.FileHeader, content string) string {
	var b bytes.Buffer
	w := zip.NewWriter(&b)
	h.CompressedSize64 = uint64(len(content))
	member, err := w.CreateRaw(&h)
	must(t, err)
	_, err = io.WriteString(member, content)
	must(t, errors.Join(err, w.Close()))
	return b.String()
}

func TestBadArchives(t *testing.T) {
	watchTemp(t)
	table, shp := textSamples["a.csv"], shapefileSample("a")[1]+strings.Repeat("\x00", 1<<17)
	packed := gzipOf(t, table)
	for _, c := range []struct{ content, want string }{
		{packed[:len(packed)-1], "damaged or cut short"},
		{zipOf(t, "a.csv", table)[:60], "damaged or cut short"},
		{rawZip(t, zip.FileHeader{Name: "a.shp", CRC32: 1, UncompressedSize64: uint64(len(shp))}, shp), "checksum"},
		{rawZip(t, zip.FileHeader{Name: "a.csv", Flags: 1}, table), "password"},
		{rawZip(t, zip.FileHeader{Name: "a.csv", Method: 9}, table), "other than Deflate"},
		{rawZip(t, zip.FileHeader{Name: "a.csv", UncompressedSize64: 101 << 20}, table), "expands more than 500 times"},
		{gzipOf(t, gzipOf(t, gzipOf(t, packed))), "packed more than 3 times"},
		{gzipOf(t, "x,y\n") + strings.Repeat(gzipOf(t, strings.Repeat(" ", 1<<20)+"\n"), 102), "expands more than 500 times"},
	} {
		_, _, err := readAll(strings.NewReader(c.content), Options{})
		checkError(t, err, c.want)
	}
}

// FuzzArchive changes both an archive's bytes and the names of its members.
func FuzzArchive(f *testing.F) {
	table := textSamples["a.csv"]
	f.Add(gzipOf(f, table), "a.csv", "")
	f.Add(zipOf(f, "d/", "", "d/a.csv", table, "b.txt", ""), "a.zip", "a:b")
	f.Add(zipOf(f, shapefileSample("a")...), `..\a.kmz`, "")
	f.Add(shapefileSample("a")[1], "d/a.shp", "a")
	f.Fuzz(func(t *testing.T, content, name, layer string) {
		checkRead(t, content, Options{Layer: layer})
		var b bytes.Buffer
		w := zip.NewWriter(&b)
		if member, err := w.CreateHeader(&zip.FileHeader{Name: name}); err == nil {
			_, _ = io.WriteString(member, content) // a folder takes none
			must(t, w.Close())
			checkRead(t, b.String(), Options{Layer: layer})
		}
	})
}
