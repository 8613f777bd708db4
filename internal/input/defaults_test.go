package input

import (
	"bytes"
	"strings"
	"testing"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

// lines returns a file whose lines were parted by "|".
func lines(text string) *strings.Reader {
	return strings.NewReader(strings.ReplaceAll(text, "|", "\n"))
}

// expectRecords checks the records of a file, and that it warns of something if and only if warning has a part of that.
func expectRecords(t *testing.T, text string, o Options, want, warning string) {
	t.Helper()
	f, got, err := readAll(lines(text), o)
	if err != nil || got != want {
		t.Errorf("%s: got %q, %v; want %q", text, got, err, want)
		return
	}
	if said := strings.Join(f.Warnings(), "\n"); !strings.Contains(said, warning) || warning == "" && said != "" {
		t.Errorf("%s: warned %q, want %q", text, said, warning)
	}
}

func TestPlaceholders(t *testing.T) {
	for _, text := range []string{
		"lon,lat|1,2|0,-0.0|0,0", "lon,lat|1,2|-9999,-9999", "x,y|1,2|-999,-999", "x,y|1,2|99999,99999", "x,y|1,2|-9999.9,-9999.9",
		`[{"lon":1,"lat":2},{"lon":0,"lat":0}]`, `<gpx><wpt lon="1" lat="2"/><wpt lon="0" lat="0"/></gpx>`,
	} {
		_, _, err := readAll(lines(text), Options{})
		checkError(t, err, "failed fix", "--keep-placeholders", "--skip-invalid")
		expectRecords(t, text, Options{SkipInvalid: true}, "1  1 2", "as invalid")
	}
	keep := Options{KeepPlaceholders: true, SkipInvalid: true}
	expectRecords(t, "lon,lat|0,0", keep, "1  0 0", "")
	expectRecords(t, "x,y|0,0|-9999,-9999", keep, "1  0 0; 2  -9999 -9999", "")
	expectRecords(t, "x,y|0,0|999,999|9999,-9999", Options{}, "1  0 0; 2  999 999; 3  9999 -9999", "")
	expectRecords(t, "id;WKT|a;LINESTRING (0 0, 1 1)", Options{CRS: geo.LonLat}, "1 a 0 0; 1 a 1 1", "")
	expectRecords(t, "lon,lat,time|1,2,1970-01-01T00:00:07Z", Options{KeepPlaceholders: true, Use: Use{Times: true}}, "1  1 2", "")
}

func TestOutliers(t *testing.T) {
	const tracks = "event-id,visible,lon,lat|a,true,1,2|b,FALSE,3,4"
	for _, text := range []string{
		tracks, "event_id,visible,lon,lat|a,1,1,2|b,0,3,4", "id,Visible,lon,lat|a,T,1,2|b,F,,4",
		`[{"id":"a","visible":true,"lon":1,"lat":2},{"id":"b","visible":false,"lon":3,"lat":4}]`,
	} {
		expectRecords(t, text, Options{}, "1 a 1 2", "left out 1 record that the column visible marks")
	}
	expectRecords(t, tracks, whereOptions(t, "lon>0"), "1 a 1 2", "--where 'visible!=any'")
	expectRecords(t, tracks, whereOptions(t, "visible!=any"), "1 a 1 2; 2 b 3 4", "")
	expectRecords(t, tracks, whereOptions(t, "2=FALSE"), "2 b 3 4", "")
	expectRecords(t, "id,visible,lon,lat|a,0,1,2", Options{}, "1 a 1 2", "")
}

func TestTotals(t *testing.T) {
	const head, both, found = "id,lon,lat|a,5.11,52.3|b,5.2,52.44|", "1 a 5.11 52.3; 2 b 5.2 52.44", "of totals or means"
	for _, text := range []string{
		head + "Grand Total:,10.31,104.74", head + "Total,5.155,52.37", head + "sum,10.31,104.74|MEAN,5.16,52.37",
		",id,lon,lat|,a,5.11,52.3|,b,5.2,52.44|Total,,5.155,52.37",
		"lon,lat,name|5.11,52.3,a|5.2,52.44,b|5.155,52.37,Average",
		`[{"area":"east","id":"a","lon":5.11,"lat":52.3},{"area":"west","id":"b","lon":5.2,"lat":52.44},{"area":"Total","id":"","lon":5.155,"lat":52.37}]`,
	} {
		expectRecords(t, text, Options{}, both, found)
	}
	expectRecords(t, head+"Total,5.155,52.37", whereOptions(t, "id!=a"), "2 b 5.2 52.44", found)
	expectRecords(t, "id,x,y|a,1,2|b,3,4|Subtotal,4,6|c,5,6|Subtotal,5,6|Total,9,12", Options{}, "1 a 1 2; 2 b 3 4; 4 c 5 6", "3 rows "+found)
	// A filling station is a place.
	expectRecords(t, head+"Total,5,52|c,1,2", Options{}, both+"; 3 Total 5 52; 4 c 1 2", "")
	expectRecords(t, "id,x,y|Total,1,2|Total,1,2|a,3,4", Options{}, "1 Total 1 2; 2 Total 1 2; 3 a 3 4", "")
}

func TestTotalsInContainers(t *testing.T) {
	type site struct {
		Area, ID string
		Lon, Lat float64
	}
	book := workbookOf(t, textRow("area", "id", "lon", "lat")+textRow("east", "a", "1", "2")+textRow("west", "b", "3", "4")+textRow("Total", "", "4", "6"))
	for _, file := range [][]byte{book, parquetOf(t, site{"east", "a", 1, 2}, site{"west", "b", 3, 4}, site{"Total", "", 2, 3})} {
		if _, got, err := readAll(bytes.NewReader(file), Options{}); got != "1 a 1 2; 2 b 3 4" || err != nil {
			t.Errorf("%.4q: got %q, %v", file, got, err)
		}
	}
}
