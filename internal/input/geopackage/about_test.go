package geopackage

import (
	"fmt"
	"io"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/source"
)

// account reads the package that more statements make, and tells what came of it.
func account(t *testing.T, more string) (text string) {
	t.Helper()
	r, err := openPath(writeFile(t, filepath.Join(t.TempDir(), "a.gpkg"), packageOf(t, more)), source.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for f := new(source.Feature); err != io.EOF; f.Reset() { //nolint:errorlint // the contract is io.EOF unwrapped
		if err = r.Next(f); fault.IsInvalid(err) {
			text += "invalid "
		} else if err != nil && err != io.EOF { //nolint:errorlint // as above
			t.Fatal(err)
		}
	}
	if err := r.Close(); err != nil {
		t.Fatal(err)
	}
	a := r.About()
	return text + fmt.Sprint(a.System.CRS, " ", a.System.Name, " empty=", a.Empty, a.Warnings)
}

func TestAbout(t *testing.T) {
	second := func(authority string, code int, wkt string) string {
		return fmt.Sprintf(`ALTER TABLE gpkg_spatial_ref_sys ADD definition_12_063;
			UPDATE gpkg_spatial_ref_sys SET organization = '%s', organization_coordsys_id = %d, definition_12_063 = '%s'`, authority, code, wkt)
	}
	const own = `PROJCRS["own",CONVERSION["own",METHOD["Equal Earth"],PARAMETER["Longitude of natural origin",%d]],LENGTHUNIT["metre",1]]`
	for more, want := range map[string]string{
		second("EPSG", 9707, `COMPOUNDCRS["x",GEODCRS["WGS 84"],VERTCRS["h"]]`): `^lonlat EPSG:4326 empty=false \[\]`,
		second("EPSG", 2154, "undefined"):                                       `^planar EPSG:2154 `,
		second("NONE", 1, fmt.Sprintf(own, 10)):                                 `^planar OWN_\w+ empty=false \[\]`,
		second("EPSG", 32631, fmt.Sprintf(own, 10)):                             `^planar OWN_.*EPSG:32631, but differs`,
		"DELETE FROM sites":                                                     `empty=true`,
		"UPDATE sites SET geom = 'x'":                                           `^invalid invalid planar`,
		"CREATE TABLE visits (Lat, Lon); CREATE TABLE notes (x)":                `no layers: "visits"\n`,
	} {
		if got := account(t, more); !regexp.MustCompile(want).MatchString(got) {
			t.Errorf("%s: got %q, want %s", more, got, want)
		}
	}
	if a := account(t, second("NONE", 1, fmt.Sprintf(own, 10))); a == account(t, second("NONE", 1, fmt.Sprintf(own, 150))) {
		t.Errorf("two projections are both %s", a)
	}
}
