package geodesy

import (
	"math"
	"slices"
	"strings"
	"testing"
)

func mustFind(t *testing.T, code int) System {
	t.Helper()
	s, ok := ByCode(code)
	if !ok {
		t.Fatalf("no system has the code %d", code)
	}
	return s
}

func TestEveryCodeIsWhole(t *testing.T) {
	codes := Codes()
	if len(codes) < 6000 {
		t.Fatalf("only %d codes", len(codes))
	}
	for _, code := range codes {
		s := mustFind(t, code)
		hasUnit := s.InDegrees() || s.Projection.Unit > 0 && s.Projection.Scale > 0
		if s.Name != CodeName(code) || s.Ellipsoid.Radius < 6e6 || !hasUnit {
			t.Errorf("%d is %+v", code, s)
		}
		if s.DatumName == "" {
			t.Errorf("%d has no name for its datum", code)
		}
		if !slices.Contains(DatumOf(code).Codes(), code) {
			t.Errorf("%d is not among the codes of its datum", code)
		}
	}
}

func TestCodesThatAreNoSystem(t *testing.T) {
	const inGrads, geocentric, height = 4807, 4978, 5773
	for _, code := range []int{-1, 0, 1, inGrads, geocentric, height, 99999999} {
		if s, ok := ByCode(code); ok {
			t.Errorf("%d is %+v", code, s)
		}
	}
}

func TestUsualCodes(t *testing.T) {
	for code, want := range map[int]string{
		4979: "EPSG:4326", 7405: "EPSG:27700", 900913: "EPSG:3857", 102100: "EPSG:3857", 102718: "EPSG:2263", 102003: "ESRI:102003",
	} {
		if got := mustFind(t, code).Name; got != want {
			t.Errorf("%d is %s, want %s", code, got, want)
		}
	}
}

func TestParametersAreInDegreesAndMetres(t *testing.T) {
	paris, feet := mustFind(t, 27572), mustFind(t, 2263).Projection
	for what, pair := range map[string][2]float64{
		"a meridian in grads":       {paris.Meridian, 2.33722917},
		"a latitude in grads":       {paris.Projection.Latitude, 46.8},
		"a latitude packed as DMS":  {feet.Latitude, 40 + 10.0/60},
		"an easting in survey feet": {feet.Easting, 300000},
		"the survey foot":           {feet.Unit, 1200.0 / 3937},
		"a rotation of the frame":   {mustFind(t, 31370).Shifts[0].Steps[0].Rotation[0], 0.3366},
		"a rotation of the vector":  {mustFind(t, 27700).Shifts[0].Steps[0].Rotation[0], 0.15},
	} {
		if math.Abs(pair[0]-pair[1]) > 1e-9 {
			t.Errorf("%s is %v, want %v", what, pair[0], pair[1])
		}
	}
}

func TestShiftsOfASystem(t *testing.T) {
	for _, c := range []struct {
		why   string
		code  int
		name  string // of the first
		steps int
	}{
		{"none that is superseded", 28992, "EPSG:4833", 1},
		{"a published chain", 27572, "EPSG:1763, then NTF to WGS 84 (1), EPSG:1193", 1},
		{"offsets", 4600, "EPSG:1447", 1},
		{"a null shift", 25832, "EPSG:1149", 0},
		{"the customary one of equals", 4283, "EPSG:1150", 0},
		{"a modern datum", 4490, "China 2000 taken for WGS 84", 0},
		{"WGS 84 itself", 32631, "", 0},
	} {
		shifts := mustFind(t, c.code).Shifts
		if len(shifts) == 0 || !strings.HasSuffix(shifts[0].Name, c.name) || len(shifts[0].Steps) != c.steps {
			t.Errorf("%s: %d has %+v", c.why, c.code, shifts)
		}
	}
	if s := mustFind(t, 2327); s.Shifts != nil || s.DatumName != "Xian 1980" {
		t.Errorf("a datum with no shift has %+v", s)
	}
}

func TestWhereXIsTheNorthing(t *testing.T) {
	for code, want := range map[int]bool{2180: true, 31467: true, 6677: true, 2048: true, 5513: false, 27700: false, 3857: false, 3035: false, 2193: false} {
		if got := mustFind(t, code).XIsNorthing; got != want {
			t.Errorf("%d: got %v", code, got)
		}
	}
}

func TestNames(t *testing.T) {
	for name, want := range map[string]int{
		"British_National_Grid": 27700, "OSGB 1936 / British National Grid": 27700, "GCS_WGS_1984": 4326, "World_Mollweide": 54009,
	} {
		if got := CodesNamed(name); len(got) == 0 || got[0] != want {
			t.Errorf("%s names %v, want %d first", name, got, want)
		}
	}
	for name, want := range map[string]int{"D_North_American_1983": 4269, "World Geodetic System 1984 ensemble": 4326, "D_NTF": 4275} {
		if got := DatumsNamed(name); len(got) == 0 || got[0].Code != want {
			t.Errorf("%s names %v, want %d first", name, got, want)
		}
	}
	for _, name := range []string{"", "#", "unknown", "zzz"} {
		if CodesNamed(name) != nil || DatumsNamed(name) != nil {
			t.Errorf("%q names something", name)
		}
	}
}

func BenchmarkByCode(b *testing.B) {
	for b.Loop() {
		ByCode(27700)
	}
}
