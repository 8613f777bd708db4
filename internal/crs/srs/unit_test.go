package srs

import "testing"

func TestUnitOfDefinition(t *testing.T) {
	for wkt, want := range map[string]float64{
		`PROJCS["a",GEOGCS["b",UNIT["Degree",0.01745]],UNIT["Foot",0.3048]]`: 0.3048,
		`PROJCRS["a",AXIS["E",east,LENGTHUNIT["km",1000]],ID["EPSG",9999]]`:  1000,
		`PROJCS["a",UNIT["Foot",0.3048],AUTHORITY["EPSG","32631"]]`:          0.3048,
		`PROJCS["a",GEOGCS["b",UNIT["Degree",0.01745]]]`:                     0,
		`PROJCS["a",UNIT["odd",-1]]`:                                         0,
		`PROJCS["British_National_Grid"]`:                                    1,
		`LOCAL_CS["Undefined",UNIT["Meter",1]]`:                              0,
		esriWGS84:                                                            0,
	} {
		if got := mustSystem(t, wkt).Unit(); got != want {
			t.Errorf("%s: got %v, want %v", wkt, got, want)
		}
	}
}
