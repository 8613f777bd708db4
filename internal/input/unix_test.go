package input

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

func TestUnixTimesInEachFormat(t *testing.T) {
	const iso, unix = "2018-05-13T14:30:05Z", 1526221805
	data := `<ExtendedData><Data name="timestamp"><value>` + iso + `</value></Data></ExtendedData>`
	for _, c := range []struct{ name, text, column string }{
		{"table", "lon,lat,date,time\n,,,\n1,2,2018-05-13,14:30:05\n", ""},
		{"by number", "lon,lat,time,b\n1,2,x," + iso, "4"},
		{"JSON", `[{"lon":1,"lat":2,"timestamp":1526221805000}]`, ""},
		{"GeoJSON", `{"type":"Feature","properties":{"id":1,"time":"` + iso + `"},"geometry":{"type":"Point","coordinates":[1,2]}}`, ""},
		{"GPX", `<gpx><wpt lon="1" lat="2"><time>` + iso + `</time></wpt></gpx>`, ""},
		{"KML", placemark(timeStamp(iso) + kmlPoint), ""},
		{"KML data", placemark(data + kmlPoint), ""},
		{"KML overruled", placemark(timeStamp("2001-01-01") + data + kmlPoint), "timestamp"},
	} {
		f, err := Read("a", strings.NewReader(c.text), Options{Use: Use{Times: true}, Time: TimeOptions{Column: c.column}})
		if err != nil {
			t.Fatal(c.name, err)
		}
		var got []int64
		err = f.Each(t.Context(), func(r *Feature) error { got = append(got, r.Unix); return nil })
		if err != nil || len(got) != 1 || got[0] != unix || f.Close() != nil {
			t.Errorf("%s: got %v, %v", c.name, got, err)
		}
	}
}

func TestTimesLeaveSelectedValues(t *testing.T) {
	got, err := features("lon,lat,time,kind\n1,2,1526221805,gull", Options{Use: Use{Times: true}}, []string{"kind"},
		func(f *Feature) string { return fmt.Sprintf("%s", f.Values) })
	if got != "[gull]" || err != nil {
		t.Errorf("got %s, %v", got, err)
	}
}

func TestBadTimesMatterOnlyIfAskedFor(t *testing.T) {
	for text, invalid := range map[string]bool{
		"lon,lat,time\n1,2,":              true,
		"lon,lat,time\n1,2,2018-05-13":    true,
		"lon,lat,time\n1,2,1/5/2018 9:30": false,
		placemark("<TimeSpan><begin>2018-05-13T10:00:00Z</begin></TimeSpan>" + kmlPoint): true,
	} {
		if _, err := features(text, Options{}, nil, showTime); err != nil {
			t.Error(err)
		}
		_, err := features(text, Options{Use: Use{Times: true, Window: time.Hour}}, nil, showTime)
		if checkError(t, err, "a, line "); fault.IsInvalid(err) != invalid {
			t.Errorf("%s: %v; want invalid to be %t", text, err, invalid)
		}
	}
}

func TestUnit(t *testing.T) {
	for srid, want := range map[int]float64{27700: 1, 32631: 1, 2263: 1200.0 / 3937, 4326: 0, 9999: 0} {
		for _, crs := range []geo.CRS{"", geo.Planar} {
			f, err := Read("a", strings.NewReader(fmt.Sprintf("wkt\n\"SRID=%d;POINT(1 2)\"\n", srid)), Options{CRS: crs})
			if err != nil {
				t.Fatal(err)
			}
			if got := f.System().Unit(); got != want || f.Close() != nil {
				t.Errorf("EPSG:%d as %q: got %v, want %v", srid, crs, got, want)
			}
		}
	}
}
