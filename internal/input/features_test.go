package input

import (
	"cmp"
	"context"
	"encoding/binary"
	"fmt"
	"slices"
	"strings"
	"testing"
)

// features reads content, and returns what show makes of each feature, joined by "; ".
func features(content string, o Options, names []string, show func(*Feature) string) (string, error) {
	f, err := Read("a", strings.NewReader(content), o)
	if err != nil {
		return "", err
	}
	var wanted []Column
	for _, name := range names {
		wanted = append(wanted, Column{Name: name, Flag: "--where"})
	}
	var shown []string
	if err = f.Select(wanted...); err == nil {
		err = f.Each(context.Background(), func(feature *Feature) error {
			shown = append(shown, show(feature))
			return nil
		})
	}
	return strings.Join(shown, "; "), cmp.Or(err, f.Close())
}

func showValues(f *Feature) string { return fmt.Sprintf("%s%q", f.ID, f.Values) }

const (
	jsonPoint = `"geometry":{"type":"Point","coordinates":[1,2]}`
	kmlPoint  = "<Point><coordinates>1,2</coordinates></Point>"
)

// columnSamples hold two records, a and b, with a sex each. Only a has an age.
func columnSamples(t *testing.T) map[string]string {
	shp := shapefileSample("a")
	shp[3] = pack(binary.LittleEndian, int32(3), int32(2), [2]int16{129, 7}, [20]byte{},
		[32]byte{'n', 'a', 'm', 'e', 11: 'C', 16: 1}, [32]byte{'s', 'e', 'x', 11: 'C', 16: 3}, [32]byte{'a', 'g', 'e', 11: 'N', 16: 2}) + "\r aé  7 bm  **"
	return map[string]string{
		"CSV":  "name,sex,age,x,y\na, é ,7,1,2\n,\nb,\"m\",,1,2\n",
		"JSON": `[{"name":"a","sex":"\u00e9","age":7,"x":1,"y":2},{"name":"b","sex":"m","age":NaN,"x":1,"y":2}]`,
		"GeoJSON": `{"type":"Feature","properties":{"name":"a","sex":"é","age":7},` + jsonPoint + `}
			{"type":"Feature","properties":{"age":null,"sex":"m","name":"b"},` + jsonPoint + `}`,
		"GPX": `<gpx><wpt lon="1" lat="2"><name>a</name><sex>é</sex><extensions><age>7</age></extensions></wpt>
			<wpt lon="1" lat="2"><sex>m</sex><name>b</name></wpt></gpx>`,
		"KML": `<kml><Placemark><name>a</name><ExtendedData><Data name="sex"><value>é</value></Data><Data name="age"><value>7</value></Data></ExtendedData>` +
			kmlPoint + `</Placemark><Placemark><name>b</name><ExtendedData><SchemaData><SimpleData name="sex">m</SimpleData></SchemaData></ExtendedData>` +
			`<gx:Track><gx:coord>1 2</gx:coord></gx:Track></Placemark></kml>`,
		"Shapefile": zipOf(t, shp...),
		"GeoPackage": editedGeoPackage(t, `ALTER TABLE nests RENAME id TO name; ALTER TABLE nests ADD sex; ALTER TABLE nests ADD age;
			UPDATE nests SET name = 'a', sex = 'é', age = 7 WHERE fid = 1; UPDATE nests SET name = 'b', sex = 'm' WHERE fid = 2`, "nests"),
	}
}

func TestOtherColumns(t *testing.T) {
	for format, content := range columnSamples(t) {
		t.Run(format, func(t *testing.T) {
			for want, names := range map[string][]string{
				`a[]; b[]`:                      nil,
				`a["7" "é" "a"]; b["" "m" "b"]`: {"AGE", "sex", "name"},
			} {
				if got, err := features(content, Options{}, names, showValues); got != want || err != nil {
					t.Errorf("got %s, %v; want %s", got, err, want)
				}
			}
			for _, name := range []string{"weight", ""} {
				_, err := features(content, Options{}, []string{name}, showValues)
				checkError(t, err, "--where", `"sex"`)
			}

			for idColumn, want := range map[string]string{"": "name", "SEX": "sex"} {
				f, err := Read("a", strings.NewReader(content), Options{IDColumn: idColumn})
				must(t, err)
				if names := f.Columns(); !slices.Contains(names, "sex") || !slices.Contains(names, "age") {
					t.Errorf("the columns are %q", names)
				}
				_, err = drain(f)
				if name := f.IDColumn(); name != want || err != nil {
					t.Errorf("the ids are from %s, %v; want %s", name, err, want)
				}
			}
		})
	}
}

func TestLateColumns(t *testing.T) {
	const late = `{"type":"Feature",` + jsonPoint + `}{"type":"Feature","properties":{"id":"b","sex":"m"},` + jsonPoint + `}`
	if got, err := features(late, Options{}, []string{"sex"}, showValues); got != `[""]; b["m"]` || err != nil {
		t.Errorf("got %s, %v", got, err)
	}
	for _, afterCoord := range []string{
		`</gx:Track><ExtendedData><Data name="sex"><value>m</value></Data></ExtendedData>`,
		`<ExtendedData><gx:SimpleArrayData name="sex"><gx:value>m</gx:value></gx:SimpleArrayData></ExtendedData></gx:Track>`,
	} {
		_, err := features("<Placemark><gx:Track><gx:coord>1 2</gx:coord>"+afterCoord+"</Placemark>", Options{}, []string{"sex"}, showValues)
		checkError(t, err, `"sex" comes after the points of its track`)
	}
}

func TestIDColumnWithoutAName(t *testing.T) {
	for _, c := range []struct{ text, idColumn, want string }{
		{"x,y\n1,2", "", ""},
		{"a,1,2\nb,3,4", "", "1"},
		{",x,y\na,1,2", "1", "1"},
	} {
		f, _, err := readAll(strings.NewReader(c.text), Options{IDColumn: c.idColumn})
		must(t, err)
		if name := f.IDColumn(); name != c.want {
			t.Errorf("%q: got %s, want %s", c.text, name, c.want)
		}
	}
}

func TestOneRuleForMissingValues(t *testing.T) {
	for _, word := range []string{"", "NA", "n/a", "#N/A", "NaN", "null", "EMPTY"} {
		for _, form := range []string{
			"x,y\n%[1]s,%[1]s", `[{"x":%[1]q,"y":%[1]q}]`, `{"type":"Point","coordinates":[%[1]q,%[1]q]}`,
			`<gpx><wpt lon=%[1]q lat=%[1]q/></gpx>`, "<Placemark><Point><coordinates>%[1]s,%[1]s</coordinates></Point></Placemark>",
		} {
			text := fmt.Sprintf(form, word)
			if f, got, err := readAll(strings.NewReader(text), Options{}); got != "" || err != nil || f.skipped.count != 1 {
				t.Errorf("%s: got %q, %v", text, got, err)
			}
		}
	}
}
