package foreign

import (
	"errors"

	"github.com/smcgeo/smcgeo/internal/input/geopackage"
	"github.com/smcgeo/smcgeo/internal/input/source"
)

var plainSQLite = kind{
	name: "an SQLite database, but not a GeoPackage",
	remedy: `convert a table: sqlite3 -header -csv FILE "SELECT * FROM name" > points.csv; ` +
		"if it is SpatiaLite, " + byOGR,
}

// OrSQLite returns the format of GeoPackages, made to name any other database. The
// signature does not settle that, since some GeoPackages lack their mark.
func OrSQLite(geoPackage source.Format) source.Format {
	open := geoPackage.Open
	geoPackage.Open = func(c source.Content, o source.Options) (source.Reader, error) {
		marked := at(68, "GP")(c.Head)
		r, err := open(c, o)
		if !marked && errors.Is(err, geopackage.ErrNoLayers) {
			return nil, plainSQLite.refusal()
		}
		return r, err
	}
	return geoPackage
}
