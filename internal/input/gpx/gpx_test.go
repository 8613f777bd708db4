package gpx

import (
	"strings"
	"testing"

	"github.com/smcgeo/smcgeo/internal/input/sourcetest"
)

var gpxCases = []sourcetest.Case{
	{"all three", `<?xml version="1.0" encoding="ISO-8859-1"?>
		<gpx xmlns="http://www.topografix.com/GPX/1/1"><metadata><name>trip</name><bounds minlat="9"/></metadata>
		<wpt lat="2" lon="1"><name> Zoë &amp; co </name><link><name>no</name></link></wpt>
		<rte><name>route</name><rtept lon="3" lat="4"/></rte>
		<trk><trkseg><trkpt lat=" 6 " lon="+5"><ele>9</ele></trkpt></trkseg></trk></gpx>`, "", "Zoë & co:point 1,2; :point 3,4; :point 5,6"},
	{"extension as id", `<gpx><wpt lat="2" lon="1"><name>a</name><extensions><x:tag>07</x:tag></extensions></wpt></gpx>`, "tag", "07:point 1,2"},
	{"no place", `<gpx><wpt/><wpt lat="" lon="NaN"/></gpx>`, "", ":; :"},
	{"no longitude", "<gpx>\n<wpt lat='2'/></gpx>", "", "! line 2: a wpt has only one"},
	{"decimal comma", `<gpx><wpt lat="2,5" lon="1"/></gpx>`, "", `! line 1: the coordinate "2,5"`},
	{"infinite", `<gpx><wpt lat="2" lon="Inf"/></gpx>`, "", `! line 1: the coordinate "Inf"`},
	{"nested", `<gpx><wpt><wpt/></wpt></gpx>`, "", "! line 1: a wpt lies within another"},
	{"foreign points", `<gpx xmlns:f="urn:f"><f:wpt lat="9" lon="9"/><extensions><wpt lat="9" lon="9"/></extensions><f:old><trkpt lat="9" lon="9"/></f:old>
		<wpt f:lat="9" lat="2" lon="1"><extensions><f:wpt lat="9" lon="9"/><wpt lat="9" lon="9"/></extensions></wpt></gpx>`, "", ":point 1,2"},
	{"only foreign points", `<gpx><f:fix lat="9" lon="9"/></gpx>`, "", `! line 1: the elements "fix" hold coordinates`},
	{"prefixed", `<g:gpx xmlns:g="urn:typo"><g:wpt g:lat="2" g:lon="1"><name>a</name></g:wpt></g:gpx>`, "", "a:point 1,2"},
	{"two versions", `<gpx xmlns="http://www.topografix.com/GPX/1/1"><wpt xmlns="http://www.topografix.com/GPX/1/0" lat="2" lon="1"/></gpx>`, "", ":point 1,2"},
	{"foreign name", `<gpx><wpt><f:name>no</f:name></wpt><wpt><extensions><name>no</name></extensions><f:name>no</f:name><name>a</name></wpt></gpx>`, "", ":; a:"},
	{"nested id", `<gpx><wpt><extensions><f:author><f:id>7</f:id></f:author></extensions></wpt><wpt><name>b</name></wpt></gpx>`, "", ":; b:"},
	{"nested id, asked for", `<gpx><wpt><name>a</name><extensions><f:tag><f:id>7</f:id></f:tag></extensions></wpt></gpx>`, "id", "7:"},
	{"foreign id", `<gpx><wpt><name>a</name><extensions><f:id>7</f:id></extensions></wpt><wpt><name>b</name></wpt></gpx>`, "", "a:; b:"},
	{"foreign id and no name", `<gpx><wpt><extensions><f:id>7</f:id></extensions></wpt></gpx>`, "", "7:"},
	{"GDAL's id", `<gpx xmlns:o="http://osgeo.org/gdal"><wpt><name>a</name><extensions><o:id>7</o:id></extensions></wpt></gpx>`, "", "7:"},
	{"shape points", `<gpx><rte><rtept lat="2" lon="1"><name>a</name><extensions><gpxx:RoutePointExtension><gpxx:rpt lat="4" lon="3"/>
		<gpxx:rpt lat="6" lon="5"/></gpxx:RoutePointExtension></extensions></rtept><rtept lat="8" lon="7"><name>b</name></rtept></rte></gpx>`,
		"", "a:point 1,2; :point 3,4; :point 5,6; b:point 7,8"},
	{"other XML", `<html/>`, "", `! line 1: the XML holds "html"`},
	{"mismatched", "<gpx>\n\n</a>", "", "! line 3: the XML is not valid"},
	{"deep", "<gpx>" + strings.Repeat("<a>", 100), "", "! line 1: the nesting"},
}

func TestGPX(t *testing.T) { sourcetest.Run(t, Format, gpxCases) }
func FuzzGPX(f *testing.F) { sourcetest.Fuzz(f, Format, gpxCases) }
