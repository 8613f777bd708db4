package input

import (
	"fmt"
	"regexp"
	"strings"
	"testing"
	"time"
	"unicode"
)

func showTime(f *Feature) string { return fmt.Sprintf("%v@%s", f.Vertices[0].X, f.Time) }

func placemark(body string) string { return "<Placemark>" + body + "</Placemark>" }
func timeStamp(when string) string { return "<TimeStamp><when>" + when + "</when></TimeStamp>" }

// track has a coord for each digit of parts, and a when for each letter.
func track(parts string) string {
	text := "<gx:Track>"
	for _, c := range parts {
		if unicode.IsDigit(c) {
			text += fmt.Sprintf("<gx:coord>%c 2 0</gx:coord>", c)
		} else {
			text += fmt.Sprintf("<when>%c</when>", c)
		}
	}
	return text + "</gx:Track>"
}

func TestZoneAroundTheHeader(t *testing.T) {
	const record = "1,2,2018-05-13 16:30:05\n"
	for head, want := range map[string]string{
		"lon,lat,time\ndeg,deg,UTC+2\n":          "14:30:05",
		"Times in UTC\nlon,lat,time\n":           "16:30:05",
		"Central Pacific survey\nlon,lat,time\n": "16:30:05",
	} {
		f, err := Read("a.csv", strings.NewReader(head+record), Options{Use: Use{Times: true}})
		must(t, err)
		var got string
		must(t, f.Each(t.Context(), func(r *Feature) error {
			got = time.Unix(r.Unix, 0).UTC().Format(time.TimeOnly)
			return nil
		}))
		if got != want || f.Warnings() != nil {
			t.Errorf("%q: got %s, %q; want %s", head, got, f.Warnings(), want)
		}
	}
	for _, title := range []string{"All times are in EST", "# timezone: Europe/Paris"} {
		_, _, err := readAll(strings.NewReader(title+"\nlon,lat,time\n"+record), Options{Use: Use{Times: true}})
		checkError(t, err, "a line above the header", "--timezone")
	}
}

func TestTimesStateZone(t *testing.T) {
	const local, header = "1,2,2018-05-13 16:30:05\n", "lon,lat,time\n"
	const stated = "1,2,2018-05-13 16:30:05+02:00\n"
	for _, c := range []struct {
		name, text string
		options    TimeOptions
		want       bool
	}{
		{"nothing says", header + local, TimeOptions{}, false},
		{"bare dates", header + "1,2,2018-05-13\n", TimeOptions{}, false},
		{"the values", header + stated, TimeOptions{}, true},
		{"Unix times", header + "1,2,1526221805\n", TimeOptions{}, true},
		{"the format", header + "1,2,2018-05-13 16:30Z\n", TimeOptions{Format: "%F %RZ"}, true},
		{"the heading", "lon,lat,time_utc\n" + local, TimeOptions{}, true},
		{"the flag", header + local + stated, TimeOptions{Zone: "UTC"}, true},
		{"GPX", `<gpx><wpt lon="1" lat="2"><time>2020-01-02T03:04:05</time></wpt></gpx>`, TimeOptions{}, true},
		{"KML", placemark(timeStamp("2020-01-02T03:04:05") + kmlPoint), TimeOptions{}, false},
	} {
		f, _, err := readAll(strings.NewReader(c.text), Options{Use: Use{Times: true, Window: Day}, Time: c.options})
		if err != nil || f.TimesStateZone() != c.want {
			t.Errorf("%s: want %v; the error is %v", c.name, c.want, err)
		}
	}
	for _, mixed := range []string{header + local + stated, "<kml>" + placemark(timeStamp("2020-01-02T03:04:05")+kmlPoint) +
		placemark(timeStamp("2020-01-02T03:04:05Z")+kmlPoint) + "</kml>"} {
		_, _, err := readAll(strings.NewReader(mixed), Options{Use: Use{Times: true}})
		checkError(t, err, "missing from 1 of 2")
	}
}

func TestAMPMAmongProperties(t *testing.T) {
	const text = `{"type":"Feature","properties":{"time":"2018-05-13 2:30","session":"PM"},"geometry":{"type":"Point","coordinates":[1,2]}}`
	_, _, err := readAll(strings.NewReader(text), Options{Use: Use{Times: true, Window: Day}})
	checkError(t, err, `"session" may say whether`)
}

func TestTimes(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{"GPX", `<gpx><metadata><time>z</time></metadata><wpt lon="1" lat="2"><time> 2020-01-02T03:04:05Z </time></wpt>
			<trkpt lon="2" lat="2"><extensions><time>z</time></extensions></trkpt><trkpt lon="3" lat="2"><time>c</time></trkpt></gpx>`,
			"1@2020-01-02T03:04:05Z; 2@; 3@c"},
		{"stamps", "<kml>" + placemark(timeStamp("a")+kmlPoint) + placemark(kmlPoint) + placemark(kmlPoint+timeStamp("c")) + "</kml>", "1@a; 1@; 1@c"},
		{"spans", "<kml>" + placemark("<TimeSpan><begin>a</begin><end>b</end></TimeSpan>"+kmlPoint) +
			placemark("<TimeSpan><end>c</end></TimeSpan>"+kmlPoint) + "</kml>", "1@a/b; 1@/c"},
		{"a camera's", placemark("<LookAt>" + timeStamp("z") + "</LookAt>" + kmlPoint), "1@"},
		{"inherited", "<Document>" + timeStamp("a") + "<Folder>" + timeStamp("b") + placemark(timeStamp("c")+kmlPoint) + placemark(kmlPoint) +
			"</Folder><GroundOverlay>" + timeStamp("z") + "</GroundOverlay>" + placemark(kmlPoint) + "</Document>", "1@c; 1@b; 1@a"},
		{"tracks", placemark("<gx:MultiTrack>" + track("ab12") + track("c3d4") + track("5e6f") + track("78gh") + "</gx:MultiTrack>"),
			"1@a; 2@b; 3@c; 4@d; 5@e; 6@f; 7@g; 8@h"},
		{"a track without times", "<kml>" + placemark(track("12")) + placemark(timeStamp("a")+track("3")) + "</kml>", "1@; 2@; 3@a"},
		{"a gap in a track", placemark("<gx:Track><when>a</when><when>b</when><gx:coord/><gx:coord>1 2</gx:coord></gx:Track>"), "1@b"},
	} {
		if got, err := features(c.text, Options{Times: true}, nil, showTime); got != c.want || err != nil {
			t.Errorf("%s: got %q, %v; want %q", c.name, got, err, c.want)
		}
		untimed := regexp.MustCompile(`@[^;]*`).ReplaceAllString(c.want, "@")
		if got, err := features(c.text, Options{}, nil, showTime); got != untimed || err != nil {
			t.Errorf("%s, not asked for: got %q, %v", c.name, got, err)
		}
	}
	for _, parts := range []string{"a12", "ab1"} {
		_, err := features(placemark(track(parts)), Options{Times: true}, nil, showTime)
		checkError(t, err, "one time (when) for each place")
	}
}
