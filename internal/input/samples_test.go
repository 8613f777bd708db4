package input

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"database/sql"
	"encoding/binary"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"testing"
	"unicode/utf16"
)

// Every sample holds these records.
const sampleRecords = "1 007 2.35 48.85; 2 Zoë -70.5 -33.25"

var samplePoints = []struct {
	id   string
	x, y float64
}{{"007", 2.35, 48.85}, {"Zoë", -70.5, -33.25}}

// textSample writes each point by a format that takes its id, x and y.
func textSample(start, point, between, end string) string {
	a, b := samplePoints[0], samplePoints[1]
	return start + fmt.Sprintf(point, a.id, a.x, a.y) + between + fmt.Sprintf(point, b.id, b.x, b.y) + end
}

const geoJSONFeature = `{"type":"Feature","properties":{"name":%q},"geometry":{"type":"Point","coordinates":[%v,%v]}}`

var textSamples = map[string]string{
	"a.csv":      textSample("id,lon,lat\n", "%s,%v,%v", "\n", "\n"),
	"a.tsv":      textSample("id\tgeom\r\n", "%s\tSRID=4326;POINT (%v %v)", "\r\n", ""),
	"a.json":     textSample("[", `{"id":%q,"lon":%v,"lat":%v}`, ",", "]"),
	"a.ndjson":   textSample("", `{"id":%q,"lon":%v,"lat":%v}`, "\n", ""),
	"a.geojson":  textSample(`{"type":"FeatureCollection","features":[`, geoJSONFeature, ",", "]}"),
	"a.geojsonl": textSample("", geoJSONFeature, "\n", "\n"),
	"a.gpx":      textSample("<gpx>", `<wpt lon="%[2]v" lat="%[3]v"><name>%[1]s</name></wpt>`, "", "</gpx>"),
	"a.kml": textSample(`<?xml version="1.0" encoding="UTF-8"?><kml>`,
		"<Placemark><name>%s</name><Point><coordinates>%v,%v</coordinates></Point></Placemark>", "", "</kml>"),
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// pack joins values of fixed size.
func pack(order binary.ByteOrder, values ...any) string {
	var b []byte
	for _, v := range values {
		b, _ = binary.Append(b, order, v)
	}
	return string(b)
}

func utf16Of(text string, bigEndian bool) string {
	if bigEndian {
		return pack(binary.BigEndian, utf16.Encode([]rune(text)))
	}
	return pack(binary.LittleEndian, utf16.Encode([]rune(text)))
}

const wgs84 = `GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137,298.257223563]],PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]]`

// shapefileSample returns names and contents in turn, the .shp first.
func shapefileSample(stem string) []string {
	be, le, n := binary.BigEndian, binary.LittleEndian, int32(len(samplePoints))
	shp := pack(be, [7]int32{0: 9994, 6: 50 + 14*n}) + pack(le, [2]int32{1000, 1}, [8]float64{})
	dbf := pack(le, int32(3), n, [2]int16{65, 9}, [20]byte{}, [32]byte{'i', 'd', 11: 'C', 16: 8}) + "\r"
	for i, p := range samplePoints {
		shp += pack(be, int32(i+1), int32(10)) + pack(le, int32(1), p.x, p.y)
		dbf += (" " + p.id + "        ")[:9]
	}
	return []string{stem + ".shp", shp, stem + ".DBF", dbf, stem + ".prj", wgs84, stem + ".cpg", "UTF-8"}
}

func geoPackageSample(t testing.TB, layers ...string) string {
	return editedGeoPackage(t, "", layers...)
}

// editedGeoPackage runs more statements on the sample.
func editedGeoPackage(t testing.TB, more string, layers ...string) string {
	path := filepath.Join(t.TempDir(), "a.gpkg")
	db, err := sql.Open("sqlite", path+"?_pragma=synchronous(0)")
	must(t, err)
	exec := func(query string, args ...any) {
		_, err := db.Exec(query, args...)
		must(t, err)
	}
	exec(`CREATE TABLE gpkg_spatial_ref_sys (srs_name, srs_id, organization, organization_coordsys_id, definition);
		CREATE TABLE gpkg_contents (table_name, data_type, srs_id);
		CREATE TABLE gpkg_geometry_columns (table_name, column_name, geometry_type_name, srs_id, z, m)`)
	exec(`INSERT INTO gpkg_spatial_ref_sys VALUES ('WGS 84', 4326, 'EPSG', 4326, ?)`, wgs84)
	for _, layer := range layers {
		exec(fmt.Sprintf(`CREATE TABLE %[1]s (fid INTEGER PRIMARY KEY, geom POINT, id TEXT);
			INSERT INTO gpkg_contents VALUES ('%[1]s', 'features', 4326);
			INSERT INTO gpkg_geometry_columns VALUES ('%[1]s', 'geom', 'POINT', 4326, 0, 0)`, layer))
		for _, p := range samplePoints {
			blob := "GP\x00\x01" + pack(binary.LittleEndian, int32(4326), byte(1), int32(1), p.x, p.y)
			exec("INSERT INTO "+layer+" (geom, id) VALUES (?, ?)", []byte(blob), p.id)
		}
	}
	exec(more)
	must(t, db.Close())
	content, err := os.ReadFile(path)
	must(t, err)
	return string(content)
}

func gzipOf(t testing.TB, content string) string {
	var b bytes.Buffer
	w := gzip.NewWriter(&b)
	_, err := io.WriteString(w, content)
	must(t, err)
	must(t, w.Close())
	return b.String()
}

// zipOf takes names and contents in turn.
func zipOf(t testing.TB, members ...string) string {
	var b bytes.Buffer
	w := zip.NewWriter(&b)
	for ; len(members) > 0; members = members[2:] {
		member, err := w.Create(members[0])
		must(t, err)
		_, err = io.WriteString(member, members[1])
		must(t, err)
	}
	must(t, w.Close())
	return b.String()
}
