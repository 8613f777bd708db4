package input

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/input/sourcetest"
)

func markAt(id string, x int) string {
	return fmt.Sprintf("<Placemark><name>%s</name><Point><coordinates>%d,2</coordinates></Point></Placemark>", id, x)
}

func linkTo(href string) string {
	return "<NetworkLink><Link><href>" + href + "</href></Link></NetworkLink>"
}

func kmlDocument(parts ...string) string { return "<kml>" + strings.Join(parts, "\n") + "</kml>" }

func TestLinksWithinAnArchive(t *testing.T) {
	for _, c := range []struct {
		members      []string
		want, warned string
	}{
		{[]string{
			"doc.kml", kmlDocument(linkTo("d/b%20c.kml#top"), markAt("a", 1), linkTo(`d\b c.kml`)),
			"d/b c.kml", utf16Of("\ufeff"+kmlDocument(markAt("é", 2), linkTo("../doc.kml"), linkTo("e.kml")), false),
			"d/e.kml", kmlDocument(linkTo("d/b c.kml"), linkTo("e.kml"), markAt("e", 3)),
		}, "1 a 1 2; 2 é 2 2; 3 e 3 2", ""},
		{[]string{"doc.kml", kmlDocument(markAt("a", 1)), "b.kml", kmlDocument(markAt("b", 2))}, "1 a 1 2", `"b.kml"`},
	} {
		f, got, err := readAll(strings.NewReader(zipOf(t, c.members...)), Options{})
		must(t, err)
		warned := sourcetest.Lines(append(f.reader.About().Warnings, f.archives.Warnings...))
		if got != c.want || !strings.Contains(warned, c.warned) || (warned == "") != (c.warned == "") {
			t.Errorf("%s: got %q, warned %q", c.members[1], got, warned)
		}
	}
	_, _, err := readAll(strings.NewReader(zipOf(t, "doc.kml", kmlDocument(linkTo("b.kml")), "b.kml", "<kml>\n<Placemark>")), Options{})
	checkError(t, err, `line 2 of "b.kml": the file is cut short`)

	for _, href := range []string{"../b.kml", "/b.kml", "b.kmz"} {
		_, _, err = readAll(strings.NewReader(zipOf(t, "doc.kml", kmlDocument(markAt("a", 1), linkTo(href)), "b.kml", "<kml/>", "b.kmz", "")), Options{})
		checkError(t, err, "NetworkLink")
	}

	timed := "<NetworkLink><Link><href>b.kml</href></Link>" + timeStamp("then") + "</NetworkLink>"
	got, err := features(zipOf(t, "doc.kml", kmlDocument(timed), "b.kml", kmlDocument(markAt("b", 1))), Options{Times: true}, nil, showTime)
	if got != "1@then" || err != nil {
		t.Errorf("the time of a link: got %q, %v", got, err)
	}
}

func TestLinksNeverLeaveTheFile(t *testing.T) {
	doc := kmlDocument(markAt("a", 1), linkTo("b.kml"), linkTo("../b.kml"))
	for name, content := range map[string]string{"a.kml": doc, "a.kml.gz": gzipOf(t, doc), "a.kmz": zipOf(t, "doc.kml", doc)} {
		_, got, err := readFiles(t, name, content, "b.kml", kmlDocument(markAt("b", 2)))
		if got != "1 a 1 2" || !fault.IsPartial(err) {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
	}
}

// walkXML lists the records as "id=value", with ! after an invalid one.
func walkXML(t *testing.T, text string, selected ...Column) (string, source.About) {
	format, _ := sniff(textFormats, []byte(text))
	r, err := format.Open(source.Content{In: bufio.NewReader(strings.NewReader(text))}, source.Options{})
	must(t, err)
	must(t, r.Select(selected))
	var records []string
	for f := new(Feature); ; f.Reset() {
		err := r.Next(f)
		if errors.Is(err, io.EOF) || fault.IsPartial(err) {
			return strings.Join(records, " "), r.About()
		}
		record := fmt.Sprintf("%s=%s", f.ID, f.Values)
		if fault.IsInvalid(err) {
			record = "!"
		} else {
			must(t, err)
		}
		records = append(records, record)
	}
}

func TestXMLGoesOnAfterAnInvalidRecord(t *testing.T) {
	for _, text := range []string{
		`<gpx><wpt lat="1"><name>x</name></wpt><wpt lat="?" lon="1"/><wpt lat="1" lon="1"><name>a</name></wpt></gpx>`,
		kmlDocument(placemark("<Point><coordinates>1</coordinates></Point><name>x</name>"), placemark("<Track><coord>1 ?</coord></Track>"), markAt("a", 1)),
	} {
		if got, _ := walkXML(t, text); got != "! ! a=[]" {
			t.Errorf("%s: got %q", text, got)
		}
	}
}

func TestXMLPassesBadBytesOn(t *testing.T) {
	const text = "<gpx creator='\xe9'><!-- \xff --><wpt lat='1' lon='2'><name>Zo\xeb é\ufffd</name><desc>\xb0</desc></wpt></gpx>"
	if got, _ := walkXML(t, text); got != "Zo\xeb é\ufffd=[]" {
		t.Errorf("got %q", got)
	}
}

func TestNestedIDCanBeSelected(t *testing.T) {
	const point = `<wpt><name>%s</name><extensions><f:tag><f:id>%d</f:id></f:tag></extensions></wpt>`
	if got, _ := walkXML(t, fmt.Sprintf("<gpx>"+point+point+"</gpx>", "a", 7, "b", 8), Column{Name: "id"}); got != "a=[7] b=[8]" {
		t.Errorf("got %q", got)
	}
}

func TestWhatXMLSaysOfItself(t *testing.T) {
	for _, c := range []struct {
		text   string
		empty  bool
		warned string
	}{
		{"<gpx><metadata><bounds minlat='1'/></metadata><trk><trkseg/></trk></gpx>", true, ""},
		{"<kml><Document><name>a</name><Style/><Folder/></Document></kml>", true, ""},
		{"<Document><Row>1,2</Row></Document>", false, ""},
		{"<kml><GroundOverlay><gx:LatLonQuad><coordinates/></gx:LatLonQuad></GroundOverlay></kml>", false, ""},
		{"<gpx><wpt/><extensions><f:fix lat='1' lon='2'/></extensions></gpx>", false, `"fix"`},
		{kmlDocument(markAt("a", 1), "<Folder><Well>"+kmlPoint+"</Well></Folder>"), false, `"Well"`},
		{kmlDocument(markAt("a", 1), "<NetworkLinkControl><Update><Create>"+markAt("b", 2)+"</Create></Update></NetworkLinkControl>"), false, `"NetworkLinkControl"`},
		{placemark("<f:Track><f:coord>1 2</f:coord></f:Track>" + kmlPoint), false, `"Track"`},
		{placemark("<ExtendedData><f:coord>1 2</f:coord></ExtendedData>" + kmlPoint), false, ""},
	} {
		_, about := walkXML(t, c.text)
		if warned := sourcetest.Lines(about.Warnings); about.Empty != c.empty || !strings.Contains(warned, c.warned) || (warned == "") != (c.warned == "") {
			t.Errorf("%s: empty %v, warned %q", c.text, about.Empty, warned)
		}
	}
}
