package parquet

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	pq "github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/compress"

	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/input/sourcetest"
)

func write[T any](t testing.TB, rows []T, options ...pq.WriterOption) []byte {
	t.Helper()
	var b bytes.Buffer
	if err := pq.Write(&b, rows, options...); err != nil {
		t.Fatal(err)
	}
	return b.Bytes()
}

func openBytes(content []byte, o source.Options) (source.Reader, error) {
	return Format(io.NewSectionReader(bytes.NewReader(content), 0, int64(len(content))), 1<<20).Open(source.Content{}, o)
}

func transcript(t *testing.T, content []byte, o source.Options) string {
	t.Helper()
	r, err := openBytes(content, o)
	return sourcetest.Transcript(t, r, err)
}

type site struct {
	Name string   `parquet:"name,dict"`
	Lat  *float32 `parquet:"lat"`
	Lon  *float64 `parquet:"lon"`
}

var (
	sites  = []site{{"a", new(float32(52.0811)), new(5.123456789012345)}, {Name: "b"}, {"c", new(float32(-1)), new(2.0)}}
	codecs = []compress.Codec{&pq.Uncompressed, &pq.Snappy, &pq.Gzip, &pq.Zstd, &pq.Brotli, &pq.Lz4Raw}
)

func TestPlainColumns(t *testing.T) {
	for _, codec := range codecs {
		for _, version := range []int{1, 2} {
			content := write(t, sites, pq.Compression(codec), pq.DataPageVersion(version), pq.MaxRowsPerRowGroup(2))
			sourcetest.Expect(t, transcript(t, content, source.Options{}), "a:point 5.123456789012345,52.0811; b:; c:point 2,-1")
		}
	}
	if r, err := openBytes(write(t, []site{}), source.Options{}); err != nil || !r.About().Empty {
		t.Errorf("a file of no rows is not empty: %v", err)
	}
}

func TestSelectedValues(t *testing.T) {
	type fix struct {
		Lon  int32     `parquet:"lon,decimal(4:9)"`
		Lat  [5]byte   `parquet:"lat,decimal(2:10)"`
		At   time.Time `parquet:"at,timestamp(microsecond)"`
		Wall time.Time `parquet:"wall,timestamp(millisecond:local)"`
		Day  int32     `parquet:"day,date"`
		Tag  uint64    `parquet:"tag"`
		Seen []string  `parquet:"seen,list"`
	}
	at := time.Date(2018, 5, 13, 14, 30, 5, 0, time.UTC)
	r, err := openBytes(write(t, []fix{{-51012, [5]byte{255, 255, 255, 255, 0}, at, at, 17664, math.MaxUint64, []string{"p", "q"}}}), source.Options{})
	if err != nil {
		t.Fatal(err)
	}
	var f source.Feature
	if err := errors.Join(r.Select([]source.Column{{Name: "at"}, {Name: "wall"}, {Name: "day"}, {Name: "tag"}, {Name: "seen"}}), r.Next(&f)); err != nil {
		t.Fatal(err)
	}
	sourcetest.Expect(t, fmt.Sprintf("%g %g %s", f.Vertices[0].X, f.Vertices[0].Y, f.Values),
		"-5.1012 -2.56 [2018-05-13T14:30:05Z 2018-05-13T14:30:05 2018-05-13 18446744073709551615 p,q]")
	if want := []source.Type{source.Instant, source.LocalTime, source.Date, source.Number, source.Other}; !slices.Equal(f.Types, want) {
		t.Errorf("got types %v, want %v", f.Types, want)
	}
}

type xy struct {
	X float64 `parquet:"x"`
	Y float64 `parquet:"y"`
}

type shape[T any] struct {
	ID       string `parquet:"id"`
	Geometry T      `parquet:"geometry"`
}

type shapeList[T any] struct {
	ID       string `parquet:"id"`
	Geometry []T    `parquet:"geometry,list"`
}

func declared(encoding, more string) pq.WriterOption {
	return pq.KeyValueMetadata("geo", `{"primary_column":"geometry","columns":{"geometry":{"encoding":"`+encoding+`"`+more+`}}}`)
}

func wkbPoint(x, y float64) []byte { return sourcetest.Little([]byte{1}, 1, x, y) }

func TestGeometries(t *testing.T) {
	nan, pair := math.NaN(), []xy{{1, 2}, {3, 4}}
	for want, content := range map[string][]byte{
		"a:point 1,2; b:":         write(t, []shape[[]byte]{{"a", wkbPoint(1, 2)}, {"b", nil}}, declared("WKB", "")),
		"a:point 1,2; b:; c:":     write(t, []shape[*xy]{{"a", &pair[0]}, {"b", nil}, {"c", &xy{nan, nan}}}, declared("point", "")),
		"a:point 1,2 3,4":         write(t, []shapeList[xy]{{"a", pair}}, declared("multipoint", "")),
		"a:; b:line 1,2 3,4":      write(t, []shapeList[xy]{{"a", nil}, {"b", pair}}, declared("linestring", "")),
		"a:line 1,2 3,4 1,2 3,4":  write(t, []shapeList[[]xy]{{"a", [][]xy{pair, pair}}}, declared("multilinestring", "")),
		"! the column \"geometry": write(t, []shapeList[xy]{{"a", pair}}, declared("polygon", "")),
	} {
		sourcetest.Expect(t, transcript(t, content, source.Options{}), want)
	}
}

func polygons(t testing.TB) []byte {
	ring := func(n int) []xy { return make([]xy, n) }
	return write(t, []shapeList[[][]xy]{{"a", [][][]xy{{ring(100), ring(4)}, {ring(5)}}}, {"b", [][][]xy{{ring(6)}}}}, declared("multipolygon", ""))
}

func TestRings(t *testing.T) {
	r, err := openBytes(polygons(t), source.Options{Parts: true})
	if err != nil {
		t.Fatal(err)
	}
	var f source.Feature
	got := ""
	for f.KeepParts = true; r.Next(&f) == nil; f.Reset() {
		for ring := range f.Rings() {
			got += fmt.Sprintf("%s %d %t; ", f.ID, len(ring.Vertices), ring.Hole)
		}
	}
	sourcetest.Expect(t, got, "a 100 false; a 4 true; a 5 false; b 6 false; ")
}

func TestLines(t *testing.T) {
	for want, content := range map[string][]byte{
		"[3]":   write(t, []shapeList[xy]{{"a", make([]xy, 3)}}, declared("linestring", "")),
		"[3 2]": write(t, []shapeList[[]xy]{{"a", [][]xy{make([]xy, 3), make([]xy, 2)}}}, declared("multilinestring", "")),
	} {
		r, err := openBytes(content, source.Options{Parts: true})
		if err != nil {
			t.Fatal(err)
		}
		var f source.Feature
		var lengths []int
		for f.KeepParts = true; r.Next(&f) == nil; f.Reset() {
			for _, path := range f.Paths() {
				lengths = append(lengths, len(path))
			}
		}
		sourcetest.Expect(t, fmt.Sprint(lengths), want)
	}
}

func TestSystems(t *testing.T) {
	for crs, want := range map[string]string{
		"": "EPSG:4326", `,"crs":null`: "", `,"crs":"EPSG:32631"`: "EPSG:32631",
		`,"crs":{"type":"ProjectedCRS","name":"Grid","id":{"authority":"EPSG","code":27700}}`: "EPSG:27700",
	} {
		r, err := openBytes(write(t, []shape[xy]{{}}, declared("point", crs)), source.Options{})
		if err != nil {
			t.Fatal(err)
		}
		sourcetest.Expect(t, r.About().System.Name, want)
	}
}

func TestSecondGeometry(t *testing.T) {
	type trip struct {
		From []byte `parquet:"geometry"`
		To   []byte `parquet:"to"`
	}
	content := write(t, []trip{{wkbPoint(1, 2), wkbPoint(3, 4)}}, declared("WKB", `},"to":{"encoding":"WKB"`))
	r, err := openBytes(content, source.Options{})
	sourcetest.Expect(t, sourcetest.Transcript(t, r, err), ":point 1,2")
	if warnings := r.About().Warnings; len(warnings) != 1 || !strings.Contains(warnings[0].Message, `"to"`) {
		t.Errorf("got warnings %q", warnings)
	}
	sourcetest.Expect(t, transcript(t, content, source.Options{XColumn: "to"}), ":point 3,4")
}

func TestExpansion(t *testing.T) {
	content := write(t, []site{{Name: strings.Repeat("a", 2<<20)}}, pq.Compression(&pq.Snappy))
	sourcetest.Expect(t, transcript(t, content, source.Options{}), `! row 1: in column "name", the file expands`)
}

// The pages have checksums, but a change in the footer may leave a valid file. It must not lose rows.
func TestDamage(t *testing.T) {
	whole := write(t, sites, pq.Compression(&pq.Lz4Raw))
	for i := range whole {
		sourcetest.Expect(t, transcript(t, whole[:i], source.Options{}), "! ")
		changed := slices.Clone(whole)
		changed[i] ^= 0x7f
		if got := transcript(t, changed, source.Options{}); !strings.Contains(got, "! ") && strings.Count(got, ";") != 2 {
			t.Errorf("with byte %d changed, it gave %q", i, got)
		}
	}
}

func TestFootersThatClaimTooMuch(t *testing.T) {
	for _, footer := range [][]byte{
		bytes.Repeat([]byte{0x1c}, 20<<20),     // structs within structs
		bytes.Repeat([]byte{0x19}, 20<<20),     // lists within lists
		[]byte("\x29\xfc\xff\xff\xff\xff\x07"), // a schema of two billion columns
	} {
		content := slices.Concat([]byte(magic), footer, sourcetest.Little(len(footer)), []byte(magic))
		sourcetest.Expect(t, transcript(t, content, source.Options{}), "! ")
	}
}

func FuzzFile(f *testing.F) {
	for _, codec := range codecs {
		f.Add(write(f, sites, pq.Compression(codec)))
	}
	f.Add(polygons(f))
	f.Fuzz(func(t *testing.T, content []byte) { transcript(t, content, source.Options{Parts: true}) })
}

func TestManyPages(t *testing.T) {
	var rows []shapeList[xy]
	var want []string
	for i := range 500 {
		row, line := shapeList[xy]{ID: fmt.Sprint(i)}, fmt.Sprintf("%d:line", i)
		for j := range 2 + i%5 {
			row.Geometry, line = append(row.Geometry, xy{float64(i), float64(j)}), fmt.Sprintf("%s %d,%d", line, i, j)
		}
		rows, want = append(rows, row), append(want, line)
	}
	content := write(t, rows, declared("linestring", ""), pq.PageBufferSize(256), pq.MaxRowsPerRowGroup(300))
	sourcetest.Expect(t, transcript(t, content, source.Options{}), strings.Join(want, "; "))
}

func TestOwnGeometryType(t *testing.T) {
	schema := pq.NewSchema("shape", pq.Group{"id": pq.String(), "geometry": pq.Geometry("srid:27700")})
	var b bytes.Buffer
	w := pq.NewWriter(&b, schema)
	_, err := w.WriteRows([]pq.Row{{pq.ByteArrayValue(wkbPoint(1, 2)).Level(0, 0, 0), pq.ValueOf("a").Level(0, 0, 1)}})
	if err = errors.Join(err, w.Close()); err != nil {
		t.Fatal(err)
	}
	r, err := openBytes(b.Bytes(), source.Options{})
	sourcetest.Expect(t, sourcetest.Transcript(t, r, err), "a:point 1,2")
	sourcetest.Expect(t, r.About().System.Name, "EPSG:27700")
}
