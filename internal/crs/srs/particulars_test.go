package srs

import (
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/smcgeo/smcgeo/internal/crs/geodesy"
)

const (
	esriOSGB   = `GEOGCS["x",DATUM["D_OSGB_1936",SPHEROID["Airy",6377563.396,299.3249646]],UNIT["Degree",0.0174532925199433]]`
	esriKrovak = `PROJCS["x",GEOGCS["y",DATUM["D_S_JTSK",SPHEROID["Bessel",6377397.155,299.1528128]]],PROJECTION["Krovak"],` +
		`PARAMETER["Pseudo_Standard_Parallel_1",78.5],PARAMETER["Scale_Factor",0.9999],PARAMETER["Azimuth",30.28813975277778],` +
		`PARAMETER["Longitude_Of_Center",24.83333333333333],PARAMETER["Latitude_Of_Center",49.5],` + krovakTurn + `UNIT["Meter",1]]`
	krovakTurn = `PARAMETER["X_Scale",-1],PARAMETER["Y_Scale",1],PARAMETER["XY_Plane_Rotation",90],`
	esriLo19   = `PROJCS["x",GEOGCS["y",DATUM["D_Hartebeesthoek_1994",SPHEROID["z",6378137,298.257223563]]],PROJECTION["Transverse_Mercator"],` +
		`PARAMETER["Central_Meridian",19],PARAMETER["Scale_Factor",-1],UNIT["Meter",1]]`
	esriParis = `PROJCS["x",GEOGCS["y",DATUM["D_NTF",SPHEROID["z",6378249.2,293.4660212936265]],PRIMEM["Paris",2.337229166666667],` +
		`UNIT["Grad",0.01570796326794897]],PROJECTION["Lambert_Conformal_Conic"],PARAMETER["False_Easting",600000],PARAMETER["False_Northing",2200000],` +
		`PARAMETER["Standard_Parallel_1",52],PARAMETER["Scale_Factor",0.99987742],PARAMETER["Latitude_Of_Origin",52],UNIT["Meter",1]]`
	localDatum = `GEOGCS["x",DATUM["Local",SPHEROID["International",6378388,297]]]`
)

func mustDefine(t *testing.T, wkt string) geodesy.System {
	t.Helper()
	defined, ok := mustSystem(t, wkt).Definition()
	if !ok {
		t.Fatalf("%s has no definition", wkt)
	}
	return defined
}

func TestSpellingsGiveTheListedSystem(t *testing.T) {
	for wkt, code := range map[string]int{
		zone31: 32631, zone31v2: 32631, keywordAlbers: 5070, longIsland: 2263, esriKrovak: 5514, esriLo19: 2048, esriParis: 27572,
		"ESRI:102100": 3857, "ESRI:102003": 102003,
		edit(esriParis, "2.337229166666667", "2.5969213"):                                                          27572,
		edit(esriKrovak, `"X_Scale",-1`, `"X_Scale",1`, `Rotation",90`, `Rotation",0`):                             5513,
		edit(longIsland, "D_North_American_1983", "D_NAD_1983_2011"):                                               6539,
		edit(zone31, "WGS_1984_UTM_Zone_31N", "EUREF_FIN_TM35FIN", "D_WGS_1984", "D_ETRS_1989", `n",3]`, `n",27]`): 3067,
	} {
		want, _ := geodesy.ByCode(code)
		if got := mustDefine(t, wkt); !reflect.DeepEqual(got, want) {
			t.Errorf("%s gave %+v, want %+v", wkt, got, want)
		}
	}
}

// The EPSG has renamed JGD2011, and Esri lists the new name as a datum of its own.
func TestARenamedDatumIsKnownByItsCode(t *testing.T) {
	const tokyo = `PROJCS["JGD2024 / Japan Plane Rectangular CS IX",GEOGCS["JGD2024",` +
		`DATUM["Japanese_Geodetic_Datum_2024",SPHEROID["GRS 1980",6378137,298.257222101]],AUTHORITY["EPSG","6668"]],` +
		`PROJECTION["Transverse_Mercator"],PARAMETER["latitude_of_origin",36],PARAMETER["central_meridian",139.833333333333],` +
		`PARAMETER["scale_factor",0.9999],UNIT["metre",1],AUTHORITY["EPSG","6677"]]`
	if got := mustSystem(t, tokyo); got != OfReference("EPSG:6677") {
		t.Errorf("got %v", got)
	}
}

func TestNamesAloneDefineNothing(t *testing.T) {
	for _, text := range []string{"", "my grid", "EPSG:5773", "EPSG:99999999"} {
		if got, ok := OfReference(text).Definition(); ok {
			t.Errorf("%q gave %+v", text, got)
		}
	}
}

func TestUnlistedSystemHasItsDatumsShift(t *testing.T) {
	got := mustDefine(t, edit(equalArea, esriWGS84, esriOSGB))
	want := geodesy.Projection{Method: geodesy.LambertAzimuthal, Longitude: 10, Latitude: 30, Scale: 1, Unit: 1}
	if got.Projection != want || !strings.Contains(got.Shifts[0].Name, "EPSG:1314") {
		t.Errorf("got %+v", got)
	}
	onWrongEllipsoid := mustDefine(t, edit(equalArea, esriWGS84, edit(esriOSGB, "6377563.396", "6378388")))
	if onWrongEllipsoid.Shifts != nil {
		t.Errorf("on the wrong ellipsoid, the shift is %+v", onWrongEllipsoid.Shifts)
	}
}

func TestFilesOwnShiftIsTheLastResort(t *testing.T) {
	const (
		toWGS84 = `],TOWGS84[1,2,3,4,5,6,7]]`
		bound   = `BOUNDCRS[SOURCECRS[` + localDatum + `],TARGETCRS[GEOGCRS["WGS 84"]],ABRIDGEDTRANSFORMATION["x",` +
			`METHOD["Coordinate Frame rotation (geog2D domain)"],PARAMETER["X-axis translation",1],PARAMETER["Y-axis translation",2],` +
			`PARAMETER["Z-axis translation",3],PARAMETER["X-axis rotation",-4],PARAMETER["Y-axis rotation",-5],` +
			`PARAMETER["Z-axis rotation",-6],PARAMETER["Scale difference",1.000007]]]`
		xian = `GEOGCS["x",DATUM["D_Xian_1980",SPHEROID["y",6378140,298.257` + toWGS84 + `]`
	)
	for _, wkt := range []string{edit(localDatum, "297]]", "297"+toWGS84), bound, xian} {
		shifts := mustDefine(t, wkt).Shifts
		if len(shifts) != 1 || len(shifts[0].Steps) != 1 {
			t.Fatalf("%s has %+v", wkt, shifts)
		}
		step := shifts[0].Steps[0]
		if step.Translation != [3]float64{1, 2, 3} || step.Rotation != [3]float64{4, 5, 6} || math.Abs(step.Scale-7) > 1e-6 {
			t.Errorf("%s has %+v", wkt, step)
		}
	}
	if shift := mustDefine(t, edit(esriOSGB, "646]]", "646"+toWGS84)).Shifts[0]; !strings.Contains(shift.Name, "EPSG:1314") {
		t.Errorf("a listed shift gave way to %+v", shift)
	}
	for _, wkt := range []string{localDatum, edit(bound, "WGS 84", "ED50"), edit(bound, "Coordinate Frame rotation", "NTv2")} {
		if shifts := mustDefine(t, wkt).Shifts; shifts != nil {
			t.Errorf("%s has %+v", wkt, shifts)
		}
	}
}

func TestWhatIsNotUnderstoodMakesTheMethodUnknown(t *testing.T) {
	adding := func(wkt, node string) string { return edit(wkt, `UNIT["Meter"`, node+`,UNIT["Meter"`) }
	for what, wkt := range map[string]string{
		"an unknown parameter":           adding(equalArea, `PARAMETER["Height",100]`),
		"one of zero in a listed system": adding(zone31, `PARAMETER["Option",0]`),
		"another method's parameter":     adding(equalArea, `PARAMETER["Scale_Factor",0.9]`),
		"a parameter twice":              adding(equalArea, `PARAMETER["Central_Meridian",11]`),
		"a parameter that is no number":  adding(equalArea, `PARAMETER["False_Easting",x]`),
		"an extension":                   adding(equalArea, `EXTENSION["PROJ4","+proj=laea +R_A"]`),
		"axes east and south":            adding(equalArea, `AXIS["x",EAST],AXIS["y",SOUTH]`),
		"a turned false origin":          adding(esriLo19, `PARAMETER["False_Easting",5]`),
		"Krovak without axes":            edit(esriKrovak, krovakTurn, ""),
		"a sphere's formulas":            edit(equalArea, "Equal_Area", "Equal_Area_(Spherical)"),
		"Esri's cylinder":                edit(equalArea, "Lambert_Azimuthal_Equal_Area", "Equidistant_Cylindrical"),
		"no unit":                        edit(equalArea, `,UNIT["Meter",1]`, ""),
		"an unknown keyword":             keywordUTM + "Quadrant SW",
	} {
		if method := mustDefine(t, wkt).Projection.Method; method == "" || isKnown(method) {
			t.Errorf("with %s, the method is %q", what, method)
		}
	}
}

func BenchmarkOfWKT(b *testing.B) {
	for name, wkt := range map[string]string{"degrees": esriWGS84, "named": zone31, "nameless": longIsland} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, err := OfWKT(wkt); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
