package archive

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"cmp"
	"compress/gzip"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/input/sourcetest"
	"github.com/smcgeo/smcgeo/internal/scratch"
)

// packers make an archive of names and contents, given in turn. They write to
// memory, which cannot fail.
var packers = map[string]func(...string) string{
	"zip":    zipOf,
	"tar":    tarOf,
	"tar.gz": func(files ...string) string { return gzipOf(tarOf(files...)) },
}

func zipOf(files ...string) string {
	var b bytes.Buffer
	w := zip.NewWriter(&b)
	for file := range slices.Chunk(files, 2) {
		member, _ := w.CreateHeader(&zip.FileHeader{Name: file[0]})
		_, _ = io.WriteString(member, file[1])
	}
	_ = w.Close()
	return b.String()
}

func tarOf(files ...string) string {
	var b bytes.Buffer
	w := tar.NewWriter(&b)
	_ = w.WriteHeader(&tar.Header{Name: "link.csv", Typeflag: tar.TypeSymlink, Linkname: "../outside.csv"})
	for file := range slices.Chunk(files, 2) {
		_ = w.WriteHeader(&tar.Header{Name: "./" + file[0], Size: int64(len(file[1]))})
		_, _ = io.WriteString(w, file[1])
	}
	_ = w.Close()
	return b.String()
}

func gzipOf(text string) string {
	var b bytes.Buffer
	w := gzip.NewWriter(&b)
	_, _ = io.WriteString(w, text)
	_ = w.Close()
	return b.String()
}

// unpack returns the innermost content, and the warnings.
func unpack(packed, layer string) (content, warnings string, err error) {
	var copies scratch.Set
	defer func() { err = cmp.Or(err, copies.Close()) }()
	u := Unpacker{Layer: layer}
	c := source.Content{In: buffered(strings.NewReader(packed)), Scratch: &copies}
	for more := true; more; {
		c.Head, _ = c.In.Peek(1024) // a failure comes again on reading
		if c, more, err = u.Unpack(c); err != nil {
			return "", "", err
		}
	}
	text, err := io.ReadAll(c.In)
	if err == nil {
		err = u.Finish()
	}
	return string(text), sourcetest.Lines(u.Warnings), err
}

func quotedIn(message string) (names []string) {
	for _, quoted := range regexp.MustCompile(`"[^"]*"`).FindAllString(message, -1) {
		name, _ := strconv.Unquote(quoted)
		names = append(names, name)
	}
	return names
}

func TestEveryMemberIsUsedOrNamed(t *testing.T) {
	long := strings.Repeat("folder/", 12) + "a.csv"
	for _, c := range []struct{ members, used, named string }{ // with none used, the user must choose
		{"licensed_sites.csv depots.csv", "", "licensed_sites.csv depots.csv"},
		{"licensed_sites.txt depots.txt", "", "licensed_sites.txt depots.txt"},
		{"citations.csv version2.csv", "", "citations.csv version2.csv"},
		{"a.txt README.txt LICENSE licence.txt a.VERSION.txt __MACOSX/._a.txt .DS_Store", "a.txt", ""},
		{"a.txt license_holders.txt .old.csv", "a.txt", ".old.csv license_holders.txt"},
		{"a.shp a.shx a.dbf a.prj a.shp.xml a.README.html", "a.shp", ""},
		{"a.shp a.dbf b.dbf codes.xlsx", "a.shp", "b.dbf codes.xlsx"},
		{"a.csv b.txt c.xlsx", "", "a.csv b.txt c.xlsx"},
		{"a.csv notes.txt datapackage.json data_dictionary.xlsx", "a.csv", "data_dictionary.xlsx datapackage.json notes.txt"},
		{"a.shp a.txt", "a.shp", "a.txt"},
		{"a.xlsx ~$a.xlsx readme.txt", "a.xlsx", ""},
		{"a.parquet b.geoparquet", "", "a.parquet b.geoparquet"},
		{"1.gpx 2.fit.gz 3.tcx", "", "1.gpx 2.fit.gz 3.tcx"},
		{"f/agency.txt f/stops.txt f/stop_times.txt", "f/stops.txt", ""},
		{"stops.txt routes.txt shapes.txt locations.geojson", "stops.txt", "locations.geojson shapes.txt"},
		{"stops.txt sites.csv", "", "stops.txt sites.csv"},
		{"a/stops.txt b/stops.txt", "", "a/stops.txt b/stops.txt"},
		{"occurrence.txt verbatim.txt citations.txt rights.txt meta.xml dataset/1.xml", "occurrence.txt", ""},
		{"doc.kml files/doc.kml files/a.csv files/a.png", "doc.kml", "files/a.csv files/doc.kml"},
		{"trip.kml files/a.csv", "trip.kml", "files/a.csv"},
		{"trip.kml a.csv", "", "trip.kml a.csv"},
		{"12:00.csv 12.csv " + long, "", "12:00.csv 12.csv " + long},
	} {
		var files []string
		for name := range strings.FieldsSeq(c.members) {
			files = append(files, name, name)
		}
		for kind, pack := range packers {
			packed := pack(files...)
			used, message, err := unpack(packed, "")
			if err != nil {
				message = err.Error()
			}
			named := quotedIn(message)
			if used != c.used || strings.Join(named, " ") != c.named {
				t.Errorf("%s of %s: used %q and said %q", kind, c.members, used, message)
			}
			for _, name := range named {
				if got, warnings, err := unpack(packed, name); got != name || warnings != "" || err != nil {
					t.Errorf("%s, --layer %s: got %q, %q, %v", kind, name, got, warnings, err)
				}
			}
		}
	}
}

func TestGeodatabaseIsOneThing(t *testing.T) {
	for kind, pack := range packers {
		for _, folder := range []string{"data/Sites.gdb/", ""} {
			var files []string
			for name := range strings.FieldsSeq("a00000001.gdbtable a00000001.gdbtablx a00000009.gdbtable a00000009.spx gdb timestamps") {
				files = append(files, folder+name, "")
			}
			if _, _, err := unpack(pack(append(files, "about.xml", "")...), ""); err == nil || !strings.Contains(err.Error(), "file geodatabase") {
				t.Errorf("%s of %q: got %v", kind, folder, err)
			}
			packed := pack(append(files, "a.csv", "a")...)
			if got, _, err := unpack(packed, "a.csv"); got != "a" || err != nil {
				t.Errorf("%s of %q, with --layer: got %q, %v", kind, folder, got, err)
			}
		}
	}
}

func TestHintNamesTheWayToAnInnerMember(t *testing.T) {
	inner := zipOf("a.csv", "a", "b.csv", "b")
	packed := zipOf("1.zip", inner, "2.zip", inner)
	_, _, err := unpack(packed, "2.zip")
	if err == nil {
		t.Fatal("one of two tables was chosen")
	}
	if got, _, err := unpack(packed, quotedIn(err.Error())[1]); got != "b" || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestPaddingAndDamage(t *testing.T) {
	zeros, whole := strings.Repeat("\x00", 5000), tarOf("a.csv", strings.Repeat("a", 600))
	for i, c := range []struct{ packed, want, fault string }{
		{gzipOf("a") + "\x00", "a", ""},
		{gzipOf("a") + gzipOf("") + zeros + gzipOf("b") + zeros, "ab", ""},
		{gzipOf("a") + zeros + "more rows, appended as text", "a", "damaged"},
		{gzipOf("a") + "\x1f", "a", "damaged"},
		{tarOf("a.csv", "a") + zeros, "a", ""},
		{tarOf("a.csv", "a") + tarOf("b.csv", "b"), "", "2 files"},
		{tarOf("a.csv", "a", "a.csv", "b"), "", "two members called"},
		{whole[:1200], "", "cut short"},
		{gzipOf(gzipOf(gzipOf(whole))), "", "packed more than 3 times"},
	} {
		got, _, err := unpack(c.packed, "")
		if got != c.want || (err == nil) != (c.fault == "") || err != nil && !strings.Contains(err.Error(), c.fault) {
			t.Errorf("case %d: got %q, %v", i, got, err)
		}
	}
}

func FuzzUnpack(f *testing.F) {
	f.Add(gzipOf("a")[:5], "")
	f.Add(zipOf("a.gdb/a1.gdbtable", "", "b.fit", ""), "a.gdb")
	for _, pack := range packers {
		f.Add(pack("d/stops.txt", "a", "b.fit", "")+"\x00", "stops:")
	}
	f.Fuzz(func(t *testing.T, packed, layer string) {
		if _, _, err := unpack(packed, layer); err != nil {
			sourcetest.CheckMessage(t, err)
		}
	})
}
