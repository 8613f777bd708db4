package kml

import (
	"testing"

	"github.com/smcgeo/smcgeo/internal/input/sourcetest"
)

func kmlOf(body string) string { return "<kml><Placemark>" + body + "</Placemark></kml>" }

func kmlShape(name, coordinates string) string {
	return "<" + name + "><coordinates>" + coordinates + "</coordinates></" + name + ">"
}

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
	{"only links", `<kml><NetworkLink/></kml>`, "", "! line 1: the file holds only links"},
}

func TestKML(t *testing.T) { sourcetest.Run(t, Format, kmlCases) }
func FuzzKML(f *testing.F) { sourcetest.Fuzz(f, Format, kmlCases) }
