package foreign

import (
	"bytes"
	"encoding/binary"
	"regexp"
	"slices"

	"github.com/smcgeo/smcgeo/internal/input/fault"
)

const (
	byOGR      = "convert it: ogr2ogr points.gpkg FILE"
	byOffice   = "save it as .xlsx, or convert it: soffice --headless --convert-to xlsx FILE"
	byOSM      = "convert its points: ogr2ogr points.gpkg FILE points"
	fromRaster = "it holds a grid, not points; to take each cell with a value as one, give --x-column 1 --y-column 2 after: gdal2xyz.py -skipnodata FILE points.txt"
	fromPhotos = "for the places where photos were taken: exiftool -csv -n -GPSLatitude -GPSLongitude FOLDER > points.csv"
)

func inR(read string) string {
	return `convert it in R: write.csv(` + read + `, "points.csv", row.names = FALSE)`
}

// objectInR is inR for a file that may hold an sf object, whose geometry write.csv breaks.
func objectInR(load string) string {
	return "convert it in R: " + load + `; write.csv(x, "points.csv", row.names = FALSE), or for an sf object ` + fault.BySF
}

func inPandas(read string) string {
	return `convert it in Python: pandas.` + read + `("FILE").to_csv("points.csv", index=False)`
}

func unpackWith(command string) string { return "unpack it, and give the file inside: " + command }

// Each signature is long enough, or odd enough, not to be the start of a table.
var binaryKinds = []kind{
	{at(0, "fgb\x02fgb", "fgb\x03fgb"), "FlatGeobuf", byOGR},
	{isFIT, "a Garmin FIT file", "convert it: gpsbabel -i garmin_fit -f FILE -o gpx -F points.gpx"},
	{at(0, "MsRcf\x00"), "a Garmin MapSource database", "convert it: gpsbabel -i gdb -f FILE -o gpx -F points.gpx"},
	{at(0, "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"), "an old Excel workbook (.xls), one with a password, or another Office document", "remove any password, and " + byOffice},
	{at(0, "ARROW1\x00\x00", "FEA1\x00"), "an Arrow or Feather file", inPandas("read_feather")},
	{at(0, "Obj\x01"), "an Avro file", fault.ByExport},
	{at(0, "CDF\x01", "CDF\x02", "CDF\x05", "\x89HDF\r\n\x1a\n", "\x0e\x03\x13\x01"), "netCDF or HDF",
		`convert it in Python: xarray.open_dataset("FILE").to_dataframe().to_csv("points.csv"), or if pandas wrote it pandas.read_hdf("FILE").to_csv("points.csv")`},
	{at(4, "\x0a\x09OSMHeader"), "OpenStreetMap PBF", byOSM},
	{at(0, "II*\x00", "MM\x00*", "II+\x00", "MM\x00+"), "a TIFF image", fromRaster},
	{at(0, "LASF\x00"), "a LAS or LAZ point cloud", "convert it: pdal translate FILE points.csv --writers.text.precision=9"},
	{at(0, "PMTiles\x03"), "PMTiles", byOGR},
	{at(4, "Standard Jet DB", "Standard ACE DB"), "an Access database", "convert a table: mdb-export FILE TABLE > points.csv"},
	{at(8, "DUCK\x40\x00"), "a DuckDB database", `convert a table: duckdb -csv FILE "SELECT * FROM name" > points.csv`},
	{at(0, "X\n\x00\x00\x00\x02", "X\n\x00\x00\x00\x03"), "an R object (.rds)", objectInR(`x <- readRDS("FILE")`)},
	{at(0, "RDX2\nX\n", "RDX3\nX\n", "RDA2\nA\n", "RDA3\nA\n"), "an R workspace (.RData)", objectInR(`print(load("FILE")); x <- NAME`)},
	{isStata, "a Stata file", inR(`haven::read_dta("FILE")`)},
	{at(0, "$FL2@(#)", "$FL3@(#)"), "an SPSS file", inR(`haven::read_sav("FILE")`)},
	{at(12, "\xc2\xea\x81\x60\xb3\x14\x11\xcf"), "a SAS data set", inR(`haven::read_sas("FILE")`)},
	{at(0, "HEADER RECORD*******LIB"), "a SAS transport file", inR(`haven::read_xpt("FILE")`)},
	{at(0, "MATLAB 5.0 MAT-file", "MATLAB 7.3 MAT-file"), "a MATLAB file", `convert a table in MATLAB: writetable(name, "points.csv")`},
	{at(0, "\x93NUMPY"), "a NumPy array", `convert it in Python: numpy.savetxt("points.txt", numpy.load("FILE"))`},
	{at(0, "\x80\x04\x95", "\x80\x05\x95"), "a Python pickle", "if you trust it, " + inPandas("read_pickle")},
	{at(0, "%PDF-"), "a PDF document", fault.ByExport + ", from the program that made it"},
	{isImage, "an image", fromPhotos},
	{at(0, "7z\xbc\xaf\x27\x1c"), "a 7z archive", unpackWith("7z x FILE")},
	{at(0, "Rar!\x1a\x07"), "a RAR archive", unpackWith("unrar x FILE")},
	{at(4, "1AY&SY", "\x17rE8P\x90"), "bzip2 data", unpackWith("bzip2 -dk FILE")},
	{at(0, "\xfd7zXZ\x00"), "xz data", unpackWith("xz -dk FILE")},
	{at(0, "\x28\xb5\x2f\xfd"), "Zstandard data", unpackWith("zstd -d FILE")},
	{at(0, "\x04\x22\x4d\x18"), "LZ4 data", unpackWith("lz4 -dm FILE")},
	{at(0, "\x1f\x9d"), "compress (.Z) data", unpackWith("gzip -dk FILE")},
	{isDBase, "a dBASE table (.dbf)", "give the .shp of the same name, or if there is none convert it: ogr2ogr points.csv FILE"},
}

var textKinds = []kind{
	{root("TrainingCenterDatabase"), "a Garmin TCX file", "convert it: gpsbabel -i gtrnctr -f FILE -o gpx -F points.gpx"},
	{root("osm"), "OpenStreetMap XML", byOSM},
	{root("Workbook"), "an Excel 2003 XML workbook", byOffice},
	{declares("http://www.opengis.net/gml"), "GML", byOGR},
	{regexp.MustCompile(`^\s*<[?!\pL]`).Match, "XML or HTML, but not GPX or KML", fault.ByExport},
	{regexp.MustCompile(`^\$G[PNLAB][A-Z]{3},[^a-z\n]*\*[0-9A-F]{2}\r?\n`).Match, "an NMEA log", "convert it: gpsbabel -i nmea -f FILE -o gpx -F points.gpx"},
	{regexp.MustCompile(`(?i)^ncols +\d+\s+nrows +\d`).Match, "an Esri ASCII grid", fromRaster},
	{regexp.MustCompile(`^ *0\r?\nSECTION\r?\n`).Match, "a DXF drawing", byOGR},
	{regexp.MustCompile(`(?i)^version +\d+\s+(?:charset|delimiter|coordsys|columns) `).Match, "a MapInfo interchange file (.mif)", byOGR},
	{regexp.MustCompile(`(?i)^!table\s+!version +\d`).Match, "a MapInfo table (.tab)", byOGR},
	{regexp.MustCompile(`^OziExplorer \w[\w ]* File Version \d`).Match, "an OziExplorer file", "convert it: gpsbabel -i ozi -f FILE -o gpx -F points.gpx"},
	{isBinary, "binary data", fault.ByExport},
}

// zipKinds are documents that are zips, each known by having all of some members.
var zipKinds = []struct {
	members      []string
	name, remedy string
}{
	{[]string{"mimetype", "content.xml"}, "an OpenDocument spreadsheet (.ods) or another such document", byOffice},
	{[]string{"xl/workbook.bin"}, "a binary Excel workbook (.xlsb)", byOffice},
	{[]string{"Index/Document.iwa"}, "an Apple Numbers document", "export it from Numbers to Excel or CSV"},
	{[]string{"word/document.xml"}, "a Word document", "copy its table into a workbook, and save that as .xlsx"},
}

// at matches any of the marks at an offset.
func at(offset int, marks ...string) func([]byte) bool {
	return func(head []byte) bool {
		return len(head) > offset && slices.ContainsFunc(marks, func(mark string) bool { return bytes.HasPrefix(head[offset:], []byte(mark)) })
	}
}

const prolog = `^\s*(?:<[?!][^>]*>\s*)*`

// root matches XML by the name of its first element.
func root(name string) func([]byte) bool { return markup(prolog + `<(?:\w+:)?` + name + `[\s>]`) }

// declares matches XML whose first element declares a namespace.
func declares(space string) func([]byte) bool {
	return markup(prolog + `<[^>]*["']` + regexp.QuoteMeta(space))
}

// markup compiles its pattern only for a file that starts like XML.
func markup(pattern string) func([]byte) bool {
	return func(head []byte) bool {
		return bytes.HasPrefix(bytes.TrimSpace(head), []byte("<")) && regexp.MustCompile(pattern).Match(head)
	}
}

func isFIT(head []byte) bool { return at(0, "\x0c", "\x0e")(head) && at(8, ".FIT")(head) }

// isStata knows the tagged form, and the older one by its release, byte order and type.
func isStata(head []byte) bool {
	return at(0, "<stata_dta>")(head) || at(0, "n", "o", "q", "r", "s")(head) && at(1, "\x01\x01\x00", "\x02\x01\x00")(head)
}

func isImage(head []byte) bool {
	return at(0, "\x89PNG\r\n", "\xff\xd8\xff", "GIF87a", "GIF89a")(head) || at(8, "WEBPVP8")(head) ||
		at(4, "ftypheic", "ftypheix", "ftypmif1", "ftypavif")(head)
}

// isDBase looks for a version, a date, room for a field, and the type of the first.
func isDBase(head []byte) bool {
	if !at(0, "\x03", "\x04", "\x30", "\x31", "\x83", "\x8b", "\xf5")(head) || !at(43, "C", "N", "F", "D", "L", "M", "I")(head) {
		return false
	}
	month, day, headerSize := head[2], head[3], binary.LittleEndian.Uint16(head[8:])
	return month <= 12 && day <= 31 && headerSize > 64 && at(12, "\x00\x00")(head)
}

// isBinary reports whether control bytes are common at the start. A table may be
// padded with zeros, so a clean first line with a separator outweighs them.
func isBinary(head []byte) bool {
	head = head[:min(len(head), 1024)]
	first, _, _ := bytes.Cut(head, []byte("\n"))
	if controls(first) == 0 && bytes.ContainsAny(first, ",;\t| {[") {
		return false
	}
	return controls(head) > len(head)/50
}

// controls counts the bytes that no text has. Spaces, Ctrl-Z and the separators of ASCII are not among them.
func controls(text []byte) (n int) {
	for _, c := range text {
		if c < '\t' || '\r' < c && c < 0x1a {
			n++
		}
	}
	return n
}
