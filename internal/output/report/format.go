package report

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/problem"
)

// A Format is a way to write a Table.
type Format string

// The formats of a Table.
const (
	CSV     Format = "csv"
	JSON    Format = "json"
	GeoJSON Format = "geojson"
)

// otherFormats are extensions that promise something which is no Format: layers, tables,
// databases, documents, pictures and archives. Others promise nothing, as in result.out.
var otherFormats = strings.Fields(`
	gpkg shp shx dbf prj gdb fgb gml gpx kml kmz mif tab dxf osm pbf mbtiles pmtiles wkt wkb topojson geojsonl geojsons
	tsv psv xls xlsx xlsm xlsb ods numbers parquet geoparquet pq arrow feather avro orc jsonl ndjson xml yaml yml toml
	db sqlite sqlite3 duckdb sql mdb accdb rds rda rdata dta sav sas7bdat xpt mat pkl npy npz nc h5 hdf5
	htm html md pdf doc docx odt rtf svg png jpg jpeg gif webp tif tiff
	zip gz tgz bz2 xz zst lz4 br 7z rar tar`)

// FormatOf returns the format that path's extension names, or CSV if it names none. It refuses
// the extension of a format that cannot be written.
func FormatOf(path string) (Format, error) {
	extension := strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))
	switch format := Format(extension); {
	case format == JSON, format == GeoJSON:
		return format, nil
	case slices.Contains(otherFormats, extension):
		return "", problem.BadInput("cannot write %s: smcgeo does not write the format .%s", path, extension).
			Hint("end the name in .csv for a spreadsheet, .geojson for a GIS, or .json; or keep the name and give --format")
	default:
		return CSV, nil
	}
}
