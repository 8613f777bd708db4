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
	{"other XML", `<html/>`, "", `! line 1: the XML holds "html"`},
	{"mismatched", "<gpx>\n\n</a>", "", "! line 3: the XML is not valid"},
	{"deep", "<gpx>" + strings.Repeat("<a>", 100), "", "! line 1: the nesting"},
}

func TestGPX(t *testing.T) { sourcetest.Run(t, Format, gpxCases) }
func FuzzGPX(f *testing.F) { sourcetest.Fuzz(f, Format, gpxCases) }
