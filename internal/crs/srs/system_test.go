package srs

import (
	"strings"
	"testing"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

const (
	esriWGS84  = `GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],UNIT["Degree",0.0174532925199433]]`
	esriUTM    = `PROJCS["WGS_1984_UTM_Zone_33S",` + esriWGS84 + `,UNIT["Meter",1.0]]`
	esriCustom = `PROJCS["My_Grid",` + esriWGS84 + `,PARAMETER["False_Easting",0.0],PARAMETER["Central_Meridian",9.0],UNIT["Meter",1.0]]`
	ogcCustom  = `PROJCS["my grid", ` + esriWGS84 + `, PARAMETER["central_meridian",9], UNIT["metre",1,AUTHORITY["EPSG","9001"]]]`
)

func mustSystem(t *testing.T, wkt string) System {
	t.Helper()
	s, err := OfWKT(wkt)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestSystemsCompareAcrossFormats(t *testing.T) {
	for wkt, reference := range map[string]string{
		esriWGS84:                             "urn:ogc:def:crs:OGC:1.3:CRS84",
		esriUTM:                               "http://www.opengis.net/def/crs/EPSG/0/32733",
		`GEOGCS["unknown",DATUM["WGS_1984"]]`: "urn:ogc:def:crs:EPSG:6.6:4326",
		`PROJCS["ETRS_1989_UTM_Zone_32N"]`:    "EPSG:25832",
		`PROJCS["NAD83 / UTM zone 10N"]`:      "epsg:26910",
		`PROJCS["WGS_1984_Web_Mercator_Auxiliary_Sphere"]`:      "EPSG:900913",
		`COMPD_CS["x",PROJCS["British_National_Grid"],VERT[1]]`: "EPSG:27700",
		`PROJCRS["renamed",ID["EPSG",2154]]`:                    "EPSG:2154",
	} {
		if a, b := mustSystem(t, wkt), OfReference(reference); a != b || a.CRS == "" {
			t.Errorf("%s is %v, but %s is %v", wkt, a, reference, b)
		}
	}

}

func TestSystemsWithoutCodes(t *testing.T) {
	custom := mustSystem(t, esriCustom)
	if custom != mustSystem(t, ogcCustom) || custom.CRS != geo.Planar || !strings.HasPrefix(custom.Name, "MY_GRID_") {
		t.Errorf("two dialects give %v and %v", custom, mustSystem(t, ogcCustom))
	}
	for wkt, change := range map[string][2]string{esriCustom: {"9.0", "15.0"}, esriUTM: {`"Meter",1.0`, `"Foot",0.3048`}} {
		if !differ(mustSystem(t, wkt).Name, mustSystem(t, strings.Replace(wkt, change[0], change[1], 1)).Name) {
			t.Errorf("changing %s to %s leaves the name", change[0], change[1])
		}
	}
	if local := mustSystem(t, `LOCAL_CS["Undefined SRS"]`); local != (System{}) || differ(local.Name, custom.Name) {
		t.Errorf("a local system is %v", local)
	}
	for _, wkt := range []string{`GEOGCS["Paris",UNIT["grad",0.015707963]]`, `GEOCCS["WGS 84"]`, esriUTM[:50], strings.Repeat("A[", 200)} {
		if s, err := OfWKT(wkt); err == nil {
			t.Errorf("%s gave %v", wkt, s)
		}
	}
}

// differ reports whether two names are both given and not the same.
func differ(a, b string) bool { return a != "" && b != "" && a != b }

func TestLongDefinitionNamesItsLimit(t *testing.T) {
	long := strings.Repeat("x", MaxWKT+1)
	_, asWKT := OfWKT(long)
	_, asJSON := FromPROJJSON([]byte(long))
	for _, err := range []error{asWKT, asJSON} {
		if err == nil || !strings.Contains(err.Error(), "the limit on a definition") {
			t.Errorf("got %v", err)
		}
	}
}
