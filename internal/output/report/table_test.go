package report

import (
	"encoding/csv"
	"encoding/json"
	"errors"
	"strings"
	"testing"
)

func render(t *testing.T, table Table, format Format) string {
	t.Helper()
	var out strings.Builder
	if err := table.Write(&out, format); err != nil {
		t.Fatal(err)
	}
	if format != CSV && !json.Valid([]byte(out.String())) {
		t.Fatalf("invalid JSON:\n%s", &out)
	}
	return out.String()
}

func TestFormats(t *testing.T) {
	table := Table{Columns: []string{"row", "id", "x"}, Rows: List(
		Row{Cells: []Cell{Int(1), Text("007"), Number("-1.5")}, Geometry: Point(Position{"-1.5", "2"})},
		Row{Cells: []Cell{{}, Text(""), Number("3")}},
	)}
	for format, want := range map[Format]string{
		CSV: "row,id,x\n1,007,-1.5\n,,3\n",
		JSON: `[
{"row":1,"id":"007","x":-1.5},
{"row":null,"id":null,"x":3}
]
`,
		GeoJSON: `{"type":"FeatureCollection","features":[
{"type":"Feature","properties":{"row":1,"id":"007","x":-1.5},"geometry":{"type":"Point","coordinates":[-1.5,2]}},
{"type":"Feature","properties":{"row":null,"id":null,"x":3},"geometry":null}
]}
`,
	} {
		if got := render(t, table, format); got != want {
			t.Errorf("%s:\n%s\nwant:\n%s", format, got, want)
		}
		if got := render(t, Table{Columns: table.Columns, Rows: List()}, format); strings.Contains(got, "007") || got == "" {
			t.Errorf("%s with no rows: %q", format, got)
		}
		broken := errors.New("broken")
		failing := Table{Columns: table.Columns, Rows: func(func(Row) error) error { return broken }}
		if err := failing.Write(new(strings.Builder), format); !errors.Is(err, broken) {
			t.Errorf("%s lost the rows' error: %v", format, err)
		}
	}
}

func TestGeometry(t *testing.T) {
	corners := []Position{{"0", "0"}, {"4", "0"}, {"0", "3"}}
	for want, geometry := range map[string]Geometry{
		`null`:                                 {},
		`{"type":"Point","coordinates":[0,0]}`: Point(corners[0]),
		`{"type":"LineString","coordinates":[[0,0],[4,0],[0,3]]}`:                                         Lines(corners),
		`{"type":"Polygon","coordinates":[[[0,0],[4,0],[0,3],[0,0]]]}`:                                    Polygons(corners),
		`{"type":"MultiLineString","coordinates":[[[0,0],[4,0]],[[4,0],[0,3]]]}`:                          Lines(corners[:2], corners[1:]),
		`{"type":"MultiPolygon","coordinates":[[[[0,0],[4,0],[0,3],[0,0]]],[[[0,0],[4,0],[0,3],[0,0]]]]}`: Polygons(corners, corners),
	} {
		if got := string(geometry.appendGeometry(nil)); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestGeoJSONNamesOnlyEPSGCodes(t *testing.T) {
	for system, want := range map[string]string{"EPSG:27700": "urn:ogc:def:crs:EPSG::27700", "": "", "OSGB 1936": "", `EPSG:1"}`: ""} {
		var got struct {
			CRS struct{ Properties struct{ Name string } }
		}
		err := json.Unmarshal([]byte(render(t, Table{System: system, Rows: List()}, GeoJSON)), &got)
		if err != nil || got.CRS.Properties.Name != want {
			t.Errorf("%q is named %q (%v), want %q", system, got.CRS.Properties.Name, err, want)
		}
	}
}

func TestTextStaysText(t *testing.T) {
	for text, want := range map[string]string{
		"Zoë":           "Zoë",
		`a,"b"\`:        `a,"b"\`,
		"-12.5":         "-12.5",
		"+1e3":          "+1e3",
		"a=b":           "a=b",
		"=1+1":          "'=1+1",
		" =1+1":         "' =1+1",
		"-1+1":          "'-1+1",
		"@SUM(A1)":      "'@SUM(A1)",
		"\t=1":          `\t=1`,
		"a\r\nb":        `a\r\nb`,
		"\x1b[2J":       `\x1b[2J`,
		"\u009b2J\x7f":  `\u009b2J\x7f`,
		"\u202egpj.exe": `\u202egpj.exe`,
		"\x9b":          "\ufffd",
	} {
		table := Table{Columns: []string{"id"}, Rows: List(Row{Cells: []Cell{Text(text)}})}

		records, err := csv.NewReader(strings.NewReader(render(t, table, CSV))).ReadAll()
		if err != nil || records[1][0] != want {
			t.Errorf("CSV of %q: %q (%v), want %q", text, records, err, want)
		}

		encoded := render(t, table, JSON)
		if line := strings.ReplaceAll(encoded, "\n", ""); Plain(line) != line {
			t.Errorf("JSON of %q holds a control code: %q", text, encoded)
		}
		var decoded []struct{ ID string }
		err = json.Unmarshal([]byte(encoded), &decoded)
		if err != nil || decoded[0].ID != strings.ToValidUTF8(text, "\ufffd") {
			t.Errorf("JSON of %q reads back as %q (%v)", text, decoded, err)
		}
	}
}

func TestFormatOf(t *testing.T) {
	const refused = ""
	for path, want := range map[string]Format{
		"": CSV, "a.txt": CSV, "tmp.Xq3zP": CSV, "a.json": JSON, "a.GeoJSON": GeoJSON, "a.json/b": CSV,
		"a.gpkg": refused, "a.XLSX": refused, "a.tsv": refused, "a.csv.gz": refused,
	} {
		if got, err := FormatOf(path); got != want || (err != nil) != (want == refused) {
			t.Errorf("FormatOf(%q) = %q, %v, want %q", path, got, err, want)
		}
	}
}

func TestNoFormulaFollowsASemicolon(t *testing.T) {
	for id, want := range map[string]string{"a;=1+1": "a;'=1+1", `a; "@b;-c`: `a;' "@b;'-c`, "=a;+b": "'=a;'+b", "a;b=c": "a;b=c"} {
		if got := Text(id).csv(); got != want {
			t.Errorf("%q is written %q, want %q", id, got, want)
		}
	}
}
