package kml

import (
	"testing"

	"github.com/smcgeo/smcgeo/internal/input/sourcetest"
)

func kmlOf(body string) string { return "<kml><Placemark>" + body + "</Placemark></kml>" }

func kmlShape(name, coordinates string) string {
	return "<" + name + "><coordinates>" + coordinates + "</coordinates></" + name + ">"
}

var point = kmlShape("Point", "1,2")

var kmlCases = []sourcetest.Case{
	{"folders", `<kml><Document><name>all</name><Folder>
		<Placemark id="p1"><LookAt><longitude>9</longitude></LookAt>` + kmlShape("Point", "1,2,3") + `<name><![CDATA[<a>]]></name></Placemark>
		<GroundOverlay>` + kmlShape("gx:LatLonQuad", "9,9 8,8") + `</GroundOverlay>
		<Placemark><name>b</name></Placemark></Folder></Document></kml>`, "", "<a>:point 1,2; b:"},
	{"trailing comma", kmlOf(kmlShape("Point", "2.35,48.85,")), "", ":point 2.35,48.85"},
	{"spaces", kmlOf(kmlShape("Point", " 2.4, 48.9, 10 ")), "", ":point 2.4,48.9"},
	{"loose line", kmlOf(kmlShape("LineString", "1 , 2\n3, 4,0")), "", ":line 1,2 3,4"},
	{"trailing commas in a line", kmlOf(kmlShape("LineString", "1,2, 3,4,")), "", ":line 1,2 3,4"},
	{"multigeometry", kmlOf("<MultiGeometry>" + kmlShape("Point", "1,2") + "<Polygon><outerBoundaryIs>" +
		kmlShape("LinearRing", "3,4 5,6") + "</outerBoundaryIs></Polygon></MultiGeometry>"), "", ":polygon 1,2 3,4 5,6"},
	{"track", kmlOf("<name>t</name><gx:MultiTrack><gx:Track><when>2020</when><gx:coord>1 2 3</gx:coord><gx:coord/>" +
		"<gx:coord>4 5</gx:coord></gx:Track></gx:MultiTrack>"), "", "t:point 1,2; t:; t:point 4,5"},
	{"times", kmlOf("<TimeSpan><begin>1</begin></TimeSpan><gx:Track><gx:coord>1 2</gx:coord><when>2</when></gx:Track>"), "", ":point 1,2"},
	{"model", kmlOf("<Model><Location><latitude>2</latitude><longitude>1</longitude></Location></Model>"), "", ":point 1,2"},
	{"data as id", kmlOf(`<name>a</name><ExtendedData><Data name="ring"><value>07</value></Data></ExtendedData>`), "ring", "07:"},
	{"schema data", kmlOf(`<name>a</name><ExtendedData><SchemaData><SimpleData name="id">7</SimpleData></SchemaData></ExtendedData>`), "", "7:"},
	{"XML id", `<kml><Placemark id="p1"><name>a</name></Placemark></kml>`, "id", "p1:"},
	{"no place", kmlOf(kmlShape("Point", " ")), "", ":"},
	{"decimal commas", kmlOf("\n" + kmlShape("Point", "2,35,48,85")), "", `! line 2: the coordinates "2,35,48,85" are not`},
	{"decimal commas and a space", kmlOf(kmlShape("Point", "2,35 48,85")), "", "! line 1: the coordinates"},
	{"no latitude", kmlOf(kmlShape("Point", "1,,3")), "", "! line 1: the coordinate"},
	{"half a track point", kmlOf("<gx:Track><gx:coord>1</gx:coord></gx:Track>"), "", "! line 1: the coordinate"},
	{"foreign", kmlOf(`<f:name>no</f:name><f:id>no</f:id><name>a</name><coord>9 9</coord><ExtendedData><f:coord>9 9</f:coord><Placemark/>` +
		kmlShape("Point", "9,9") + "</ExtendedData>" + kmlShape("f:Point", "9,9") + point), "", "a:point 1,2"},
	{"foreign data, asked for", kmlOf("<name>a</name><ExtendedData><f:id>7</f:id></ExtendedData>"), "id", "7:"},
	{"old namespaces", `<k:kml xmlns:k="urn:typo" xmlns:x="http://www.google.com/kml/ext/2.2"><Placemark xmlns="http://earth.google.com/kml/2.0">` +
		`<k:name>a</k:name><x:Track><x:coord>1 2</x:coord></x:Track></Placemark></k:kml>`, "", "a:point 1,2"},
	{"a document's namespace", `<kml><Document xmlns="urn:typo"><Placemark>` + point + "</Placemark></Document></kml>", "", ":point 1,2"},
	{"tour", "<kml><gx:Tour><Update><Change><Placemark>" + point + "</Placemark></Change></Update></gx:Tour><Placemark/></kml>", "", ":"},
	{"a track's model", kmlOf("<gx:Track><gx:coord>1 2</gx:coord><Model><Location><longitude>9</longitude><latitude>9</latitude></Location></Model></gx:Track>"),
		"", ":point 1,2"},
	{"photo", "<kml><PhotoOverlay><name>a</name><Camera><longitude>9</longitude></Camera>" + point + "</PhotoOverlay></kml>", "", "a:point 1,2"},
	{"declared kinds", `<kml><Schema name="Well" parent="Placemark"/><Schema><name>Bore</name><parent>Well</parent><SimpleField><name>x</name></SimpleField></Schema>` +
		"<Well><name>a</name>" + point + "</Well><Bore><name>b</name>" + point + "</Bore></kml>", "", "a:point 1,2; b:point 1,2"},
	{"only an undeclared kind", "<kml><Well>" + point + "</Well></kml>", "", `! line 1: the elements "Well" hold coordinates`},
	{"only links", `<kml><NetworkLink/></kml>`, "", "! line 1: the file links to other KML files"},
	{"a link beside a place", `<kml><NetworkLink/><Placemark><Point><coordinates>1,2</coordinates></Point></Placemark></kml>`, "", ":point 1,2; ! line 1: the file links"},
}

func TestKML(t *testing.T) { sourcetest.Run(t, Format, kmlCases) }
func FuzzKML(f *testing.F) { sourcetest.Fuzz(f, Format, kmlCases) }
