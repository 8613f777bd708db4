package srs

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

const (
	esriNAD83 = `GEOGCS["GCS_North_American_1983",DATUM["D_North_American_1983",SPHEROID["GRS_1980",6378137,298.257222101]],UNIT["Degree",0.0174532925199433]]`
	zone31    = `PROJCS["WGS_1984_UTM_Zone_31N",` + esriWGS84 + `,PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000],` +
		`PARAMETER["False_Northing",0],PARAMETER["Central_Meridian",3],PARAMETER["Scale_Factor",0.9996],UNIT["Meter",1]]`
	zone31v2 = `PROJCRS["x",BASEGEOGCRS["y",ENSEMBLE["World Geodetic System 1984 ensemble",ELLIPSOID["z",6378137,298.257223563]]],` +
		`CONVERSION["c",METHOD["Transverse Mercator"],PARAMETER["Longitude of natural origin",3.333333333333,ANGLEUNIT["grad",0.015707963267949]],` +
		`PARAMETER["Scale factor at natural origin",0.9996],PARAMETER["False easting",500,LENGTHUNIT["km",1000]]],AXIS["E",east,LENGTHUNIT["m",1]]]`
	longIsland = `PROJCS["feet",` + esriNAD83 + `,PROJECTION["Lambert_Conformal_Conic"],PARAMETER["False_Easting",984250],` +
		`PARAMETER["Central_Meridian",-74],PARAMETER["Standard_Parallel_1",41.03333333333333],PARAMETER["Standard_Parallel_2",40.66666666666666],` +
		`PARAMETER["Latitude_Of_Origin",40.16666666666666],UNIT["Foot_US",0.3048006096012192]]`
	equalArea = `PROJCS["unknown",` + esriWGS84 + `,PROJECTION["Lambert_Azimuthal_Equal_Area"],` +
		`PARAMETER["Central_Meridian",10],PARAMETER["Latitude_Of_Origin",30],UNIT["Meter",1]]`
	keywordUTM    = "Projection UTM\r\nZone 31\r\nDatum WGS84\r\nUnits METERS\r\nParameters\r\n"
	keywordAlbers = "Projection ALBERS\nDatum NAD83\nUnits METERS\nParameters\n29 30 0.0 /* 1st standard parallel\n45 30 0.0 /* 2nd standard parallel\n" +
		"-96 0 0.0 /* central meridian\n23 0 0.0 /* latitude of projection's origin\n0.0 /* false easting (meters)\n0.0 /* false northing (meters)"
)

func edit(text string, oldNew ...string) string { return strings.NewReplacer(oldNew...).Replace(text) }

var definitions = map[string]string{
	zone31: "EPSG:32631", zone31v2: "EPSG:32631", longIsland: "EPSG:2263", keywordUTM: "EPSG:32631", keywordAlbers: "EPSG:5070",
	esriNAD83: "EPSG:4269", "EPSG:27700": "EPSG:27700",
	`COMPD_CS["x",` + zone31 + `,VERT_CS["h",AUTHORITY["EPSG","5773"]],AUTHORITY["EPSG","31999999"]]`: "EPSG:32631",
	`COMPOUNDCRS["x",BOUNDCRS[SOURCECRS[` + zone31v2 + `]],VERTCRS["h",ID["EPSG",5773]]]`:             "EPSG:32631",
	zone31 + `,VERTCS["h",UNIT["Foot",0.3048]]`:                                                       "EPSG:32631",
	`GEOGCRS["WGS 84",ID["EPSG",4979]]`:                                                               "EPSG:4326",
	edit(keywordUTM, "Zone 31", "Zone -31"):                                                           "EPSG:32731",
	edit(keywordUTM, "Parameters", "Yshift 10000000"):                                                 "EPSG:32731",
	"Projection GEOGRAPHIC\nDatum NAD27\nUnits DD":                                                    "EPSG:4267",
	"Projection UNKNOWN": "",
}

func TestDefinitionEqualsItsCode(t *testing.T) {
	for text, code := range definitions {
		if got := mustSystem(t, text); got.Name != code || (got.CRS == "") != (code == "") || got.Unit() != OfReference(code).Unit() || got.Warnings() != nil {
			t.Errorf("%s gave %v, want %s", text, got, code)
		}
	}
	for _, text := range []string{"Projection UTM\nZone 61", "Projection UTM", "Projection GEOGRAPHIC\nUnits DS", "nothing"} {
		if s, err := OfWKT(text); err == nil {
			t.Errorf("%q gave %v", text, s)
		}
	}
}

func TestParametersBeatNameAndCode(t *testing.T) {
	coded := edit(zone31, "WGS_1984_UTM_Zone_31N", "x", `"Meter",1]`, `"Meter",1],AUTHORITY["EPSG","32631"]`)
	for _, c := range []struct{ old, new, name, part string }{
		{`Meridian",3`, `Meridian",9`, "^EPSG:32632$", "central meridian"},
		{`Meridian",3`, `Meridian",4`, "^[^:]+$", "central meridian"},
		{`Northing",0`, `Northing",10000000`, "^EPSG:32731$", "false northing"},
		{`PARAMETER["False_Easting",500000],`, ``, "^[^:]+$", "false easting"},
		{"Transverse_Mercator", "Cassini", "^[^:]+$", "projection"},
		{"D_WGS_1984", "D_ETRS_1989", "^EPSG:25831$", "datum"},
		{"6378137.0", "6378388", "^[^:]+$", "ellipsoid"},
		{`UNIT["Degree"`, `PRIMEM["Paris",2.337],UNIT["Degree"`, "^[^:]+$", "prime meridian"},
	} {
		for _, text := range []string{zone31, coded} {
			s := mustSystem(t, edit(text, c.old, c.new))
			if !regexp.MustCompile(c.name).MatchString(s.Name) || !strings.Contains(fmt.Sprint(s.Warnings()), c.part) {
				t.Errorf("%+v gave %v", c, s)
			}
		}
	}
}

func TestDifferentDefinitionsDiffer(t *testing.T) {
	seen := map[string]string{}
	for _, text := range []string{
		equalArea, edit(equalArea, "Lambert_Azimuthal_Equal_Area", "Azimuthal_Equidistant"), edit(equalArea, ",10]", ",30]", ",30]", ",10]"),
		edit(equalArea, ",10]", ",30]"), edit(equalArea, ",10]", ",0]"), edit(equalArea, "D_WGS_1984", "D_ETRS_1989"),
		longIsland, edit(longIsland, "0.3048006096012192", "0.3048"), edit(keywordAlbers, "-96", "96"), keywordAlbers,
		keywordUTM, edit(keywordUTM, "METERS", "FEET"), edit(keywordUTM, "WGS84", "Other"),
		"Projection STATEPLANE\nFipszone 3104", "Projection STATEPLANE\nFipszone 3103",
	} {
		name := mustSystem(t, text).Name
		if other, ok := seen[name]; ok {
			t.Errorf("%s and %s are both %s", text, other, name)
		}
		seen[name] = text
	}
}

func TestReferencesDropTheHeight(t *testing.T) {
	for code, references := range map[string][]string{
		"EPSG:32631": {
			"urn:ogc:def:crs,crs:EPSG::32631,crs:EPSG::5773", "urn:ogc:def:crs,crs:EPSG:6.12:5773,crs:EPSG:6.12:32631", "EPSG:32631+5773",
			"EPSG:32631+EPSG:5773", "WGS 84 / UTM zone 31N + EGM96 height", "http://www.opengis.net/gml/srs/epsg.xml#32631", zone31,
			"http://www.opengis.net/def/crs-compound?1=http://www.opengis.net/def/crs/EPSG/0/32631&2=http://www.opengis.net/def/crs/EPSG/0/5773",
		},
		"EPSG:4326":  {"EPSG:4979", "EPSG:9707", "OGC:CRS84h", "urn:ogc:def:crs,crs:OGC:1.3:CRS84,crs:EPSG::5773", "ESRI:4326"},
		"EPSG:25832": {"EPSG:5555"}, "EPSG:4269": {"EPSG:5498"}, "EPSG:7844": {"EPSG:7843"}, "EPSG:2391": {"EPSG:2391+5717"},
	} {
		for _, text := range references {
			if s := OfReference(text); s.Name != code {
				t.Errorf("%s gave %v, want %s", text, s, code)
			}
		}
	}
	for srid, want := range map[int]geo.CRS{4236: geo.LonLat, 9000: geo.LonLat, 4807: "", 4978: "", 5773: "", 3577: geo.Planar} {
		if got := OfSRID(srid).CRS; got != want {
			t.Errorf("%d is %q, want %q", srid, got, want)
		}
	}
}

func FuzzSystems(f *testing.F) {
	for _, seeds := range []map[string]string{definitions, projCases} {
		for text := range seeds {
			f.Add(text)
		}
	}
	plain := regexp.MustCompile(`^[A-Z0-9_:]{0,80}$`)
	f.Fuzz(func(t *testing.T, text string) {
		wkt, _ := OfWKT(text)
		proj, _ := FromPROJJSON([]byte(text))
		for _, s := range []System{wkt, proj, OfReference(text)} {
			if defined, ok := s.Definition(); ok && defined.Name != s.Name {
				t.Errorf("%s is defined as %s", s.Name, defined.Name)
			}
			if !plain.MatchString(s.Name) || !(s.Unit() >= 0) {
				t.Errorf("got %v", s)
			}
		}
	})
}
