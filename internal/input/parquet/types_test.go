package parquet

import (
	"bytes"
	"cmp"
	"encoding/base64"
	"encoding/binary"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	pq "github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/deprecated"
	"github.com/parquet-go/parquet-go/encoding/thrift"
	"github.com/parquet-go/parquet-go/format"

	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/input/sourcetest"
)

// withFooter returns content with its description changed, to say what the library cannot write.
func withFooter(t *testing.T, content []byte, change func(*format.FileMetaData)) []byte {
	t.Helper()
	end := len(content) - 8
	start := end - int(binary.LittleEndian.Uint32(content[end:]))
	var footer format.FileMetaData
	if err := thrift.Unmarshal(new(thrift.CompactProtocol), content[start:end], &footer); err != nil {
		t.Fatal(err)
	}
	change(&footer)
	changed, err := thrift.Marshal(new(thrift.CompactProtocol), &footer)
	if err != nil {
		t.Fatal(err)
	}
	return slices.Concat(content[:start], changed, sourcetest.Little(len(changed)), []byte(magic))
}

// A reading is a place and one more column.
type reading[T any] struct {
	Time T       `parquet:"time"`
	Lon  float64 `parquet:"lon"`
	Lat  float64 `parquet:"lat"`
}

func withValue[T any](t *testing.T, v T, options ...pq.WriterOption) []byte {
	return write(t, []reading[T]{{v, 1, 2}}, options...)
}

func annotate(t *testing.T, content []byte, logical format.LogicalTypeValue) []byte {
	return withFooter(t, content, func(m *format.FileMetaData) {
		m.Schema[1].LogicalType.Value = logical
		m.Schema[1].ConvertedType.Valid = false
	})
}

// arrowSchema is pyarrow's for a whole number n, a duration time, and a struct s with a duration d.
const arrowSchema = "/////wABAAAQAAAAAAAKAAwABgAFAAgACgAAAAABBAAMAAAACAAIAAAABAAIAAAABAAAAAMAAACcAAAAWAAAAAQAAACA////AAABDRQAAAAYAAAABAAAAAEAAAAQAAAAAQAAAHMAAADc////" +
	"qP///wAAARIQAAAAGAAAAAQAAAAAAAAAAQAAAGQAAAAEAAQABAAAAND///8AAAESEAAAABwAAAAEAAAAAAAAAAQAAAB0aW1lAAAGAAgABgAGAAAAAAAAABAAFAAIAAYABwAMAAAAEAAQAAAAAAABAhAAAAAcAAAA" +
	"BAAAAAAAAAABAAAAbgAAAAgADAAIAAcACAAAAAAAAAFAAAAA"

// These are pyarrow's for a timestamp time, in Europe/Paris and in no zone.
const (
	zonedSchema = "/////5AAAAAQAAAAAAAKAAwABgAFAAgACgAAAAABBAAMAAAACAAIAAAABAAIAAAABAAAAAEAAAAUAAAAEAAUAAgABgAHAAwAAAAQABAAAAAAAAEKEAAAACAAAAAEAAAAAAAAAAQAAAB0aW1l" +
		"AAAAAAgADAAGAAgACAAAAAAAAwAEAAAADAAAAEV1cm9wZS9QYXJpcwAAAAA="
	zonelessSchema = "/////3gAAAAQAAAAAAAKAAwABgAFAAgACgAAAAABBAAMAAAACAAIAAAABAAIAAAABAAAAAEAAAAUAAAAEAAUAAgABgAHAAwAAAAQABAAAAAAAAEKEAAAABwAAAAEAAAAAAAAAAQAAAB0aW1l" +
		"AAAGAAgABgAGAAAAAAADAAAAAAA="
)

func TestTypes(t *testing.T) {
	half := func(bits uint16) []byte {
		return annotate(t, withValue(t, [2]byte{byte(bits), byte(bits >> 8)}), &format.Float16Type{})
	}
	millis := format.TimeUnit{Value: &format.MilliSeconds{}}
	noon := deprecated.Int96{0x48a78000, 0x274a, 2440588}
	for _, c := range []struct {
		content []byte
		text    string
		kind    source.Type
	}{
		{half(0x4500), "5", source.Number},
		{half(0xd283), "-52.1", source.Number},
		{half(0x0200), "0.0000305", source.Number},
		{half(0x7c00), "+Inf", source.Text},
		{half(0x7e00), "NaN", source.Text},
		{withValue(t, math.NaN()), "NaN", source.Text},
		{withValue(t, [2]byte{0, 0x45}), "0045", source.Other},
		{withValue(t, float32(19.99)), "19.99", source.Number},
		{withValue(t, "caf\xe9"), "caf\xe9", source.Text},
		{withValue(t, "4,5"), "4,5", source.Text},
		{withValue(t, []int32{4, 5}), "[4, 5]", source.Other},
		{withValue(t, []int32{}), "", source.Text},
		{withValue(t, int64(1500000000)), "1500000000", source.Number},
		{withValue(t, int64(1500000000), pq.KeyValueMetadata("ARROW:schema", arrowSchema)), "1500000000", source.Other},
		{annotate(t, withValue(t, int32(91_800_250)), &format.TimeType{Unit: millis}), "25:30:00.25", source.Clock},
		{withValue(t, noon, pq.KeyValueMetadata("ARROW:schema", zonedSchema)), "1970-01-01T12:00:00Z", source.Instant},
		{withValue(t, noon, pq.KeyValueMetadata("ARROW:schema", zonelessSchema)), "1970-01-01T12:00:00", source.LocalTime},
		{withValue(t, noon), "1970-01-01T12:00:00", source.LocalTime},
		{withValue(t, noon, pq.KeyValueMetadata("org.apache.spark.version", "3.5.0")), "1970-01-01T12:00:00Z", source.Instant},
	} {
		r, err := openBytes(c.content, source.Options{})
		if err != nil {
			t.Fatal(err)
		}
		var f source.Feature
		if err := cmp.Or(r.Select([]source.Column{{Name: "time"}}), r.Next(&f)); err != nil {
			t.Fatal(err)
		}
		if string(f.Values[0]) != c.text || f.TypeOf(0) != c.kind {
			t.Errorf("got %q of type %d, want %q of type %d", f.Values[0], f.TypeOf(0), c.text, c.kind)
		}
	}
}

func TestUnknownTypeIsRefusedOnlyIfUsed(t *testing.T) {
	content := annotate(t, withValue(t, [2]byte{0, 0x45}), &format.Float16Type{})
	// The logical type is member 10 of the element. Its own member 15 becomes 9, which no version defines.
	content = bytes.Replace(content, []byte("time\x6c\xfc"), []byte("time\x6c\x9c"), 1)
	sourcetest.Expect(t, transcript(t, content, source.Options{}), ":point 1,2")
	sourcetest.Expect(t, transcript(t, content, source.Options{IDColumn: "time"}), `! row 1: column "time" has a logical type that is newer`)
}

func TestListsAsPlaces(t *testing.T) {
	type pair[T any] struct {
		Place []T `parquet:"lon_lat,list"`
	}
	sourcetest.Expect(t, transcript(t, write(t, []pair[float64]{{[]float64{5, 52}}}), source.Options{}), ":point 5,52")
	sourcetest.Expect(t, transcript(t, write(t, []pair[[]float64]{{[][]float64{{5.5, 52.5}, {6.5, 53.5}}}}), source.Options{}), "! found no pair")
	got := transcript(t, withValue(t, []int32{4, 5}), source.Options{XColumn: "time", YColumn: "lat"})
	sourcetest.Expect(t, got, `! row 1: "[4, 5]" in column "time" is stored as a list`)
}

func TestOldLZ4IsNamed(t *testing.T) {
	content := withFooter(t, withValue(t, 1), func(m *format.FileMetaData) { m.RowGroups[0].Columns[0].MetaData.Codec = format.Lz4 })
	sourcetest.Expect(t, transcript(t, content, source.Options{}), `! in column "time", the values are compressed with the old LZ4 codec`)
}

// Reading the photograph would use up what the file may expand to.
func TestBulkyColumnIsReadOnlyIfNeeded(t *testing.T) {
	r, err := openBytes(withValue(t, bytes.Repeat([]byte{255}, 17<<20), pq.Compression(&pq.Snappy)), source.Options{})
	sourcetest.Expect(t, sourcetest.Transcript(t, r, err), ":point 1,2")
	if facts := fmt.Sprint(r.About().Facts); !strings.Contains(facts, `too large to search for places "time"`) {
		t.Errorf("got facts %s", facts)
	}

	outlines := withFooter(t, write(t, []shape[[]byte]{{"a", wkbPoint(1, 2)}}), func(m *format.FileMetaData) {
		m.Schema[2].Name = "outline"
		m.RowGroups[0].Columns[1].MetaData.TotalUncompressedSize = 1 << 30
	})
	sourcetest.Expect(t, transcript(t, outlines, source.Options{}), "a:point 1,2")
}

func TestColumnsThatContradictTheGeometry(t *testing.T) {
	type both struct {
		Geometry []byte  `parquet:"geometry"`
		Lon      float64 `parquet:"lon"`
		Lat      float64 `parquet:"lat"`
	}
	line := sourcetest.Little([]byte{1}, 2, 2, 4.0, 52.0, 6.0, 53.0)
	for _, c := range []struct {
		row   both
		stops bool
	}{
		{both{wkbPoint(4.9012, 52.3), 4.9, 52.3}, false},
		{both{wkbPoint(-10, 52), 350, 52}, false},
		{both{wkbPoint(155000, 463000), 5.4, 52.2}, false},
		{both{line, 5, 52.5}, false},
		{both{line, 7, 52.5}, true},
		{both{wkbPoint(4.9, 52.3), 52.3, 4.9}, true},
		{both{nil, 4.9, 52.3}, true},
	} {
		content := write(t, append(slices.Repeat([]both{{wkbPoint(1, 2), 1, 2}}, 150), c.row), declared("WKB", ""))
		got := transcript(t, content, source.Options{})
		if strings.Contains(got, `--x-column "geometry", or with --x-column "lon" --y-column "lat"`) != c.stops {
			t.Errorf("%v: it ends %q", c.row, got[len(got)-100:])
		}
		for _, o := range []source.Options{{XColumn: "geometry"}, {XColumn: "lon", YColumn: "lat"}} {
			if strings.Contains(transcript(t, content, o), "! ") {
				t.Errorf("%v: it stops with %v", c.row, o)
			}
		}
	}
}

func TestLongSphericalEdgesStopZones(t *testing.T) {
	for side, stops := range map[float64]bool{0.05: false, 1: true} {
		ring := []xy{{4, 52}, {4 + side, 52}, {4, 52 + side}, {4, 52}}
		content := write(t, []shapeList[[]xy]{{"a", [][]xy{ring}}}, declared("polygon", `,"edges":"spherical"`))
		r, err := openBytes(content, source.Options{Parts: true})
		if err != nil {
			t.Fatal(err)
		}
		var f source.Feature
		f.KeepParts = true
		if err := r.Next(&f); strings.Contains(fmt.Sprint(err), "ST_Segmentize") != stops {
			t.Errorf("with sides of %v degrees, got %v", side, err)
		}
	}
}

func FuzzArrowSchema(f *testing.F) {
	message, _ := base64.StdEncoding.DecodeString(arrowSchema) // the next lines show a failure
	if found, err := arrowTypesIn(message); err != nil || fmt.Sprint(found) != "map[s.d:18 time:18]" {
		f.Fatalf("got %v, %v", found, err)
	}
	f.Add(message)
	f.Fuzz(func(t *testing.T, message []byte) {
		schema := pq.KeyValueMetadata("ARROW:schema", base64.StdEncoding.EncodeToString(message))
		if got := transcript(t, withValue(t, 1, schema), source.Options{}); !strings.Contains(got, "! ") {
			sourcetest.Expect(t, got, ":point 1,2")
		}
	})
}
