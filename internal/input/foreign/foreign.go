// Package foreign refuses the formats that are not read.
package foreign

import (
	"bytes"
	"fmt"
	"regexp"

	"github.com/gabriel-vasile/mimetype"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/source"
)

// Format takes what no other format has taken and is plainly no table, and refuses it.
var Format = source.Format{
	Sniff:  func(head []byte) bool { return nameOf(head) != "" },
	Open:   func(c source.Content, _ source.Options) (source.Reader, error) { return nil, Refusal(nameOf(c.Head)) },
	Layers: true, Tabular: true, // so that the format is blamed, and not a flag
}

// Refusal is the error for a file that looks like what is named.
func Refusal(name string) error {
	return fault.Foreign(name, fault.ByExport+`; "ogr2ogr points.gpkg FILE" converts most formats of maps, and gpsbabel those of GPS devices; `+
		"unpack any archive but zip, tar and gzip")
}

// signatures are of the formats that mimetype does not know, or that could pass for a table.
var signatures = []struct {
	start *regexp.Regexp
	name  string
}{
	{regexp.MustCompile(`^fgb[\x02\x03]fgb`), "FlatGeobuf"},
	{regexp.MustCompile(`(?s)^[\x0c\x0e].{1,7}\.FIT`), "a Garmin FIT file"},
	{regexp.MustCompile(`^%PDF-`), "a PDF document"},
	{regexp.MustCompile(`^\s*<[?!\pL]`), "XML or HTML, but not GPX or KML"},
	{regexp.MustCompile(`^\$G[PNLAB][A-Z]{3},[^a-z\n]*\*[0-9A-F]{2}\r?\n`), "an NMEA log"},
	{regexp.MustCompile(`(?i)^ncols +\d+\s+nrows +\d`), "an Esri ASCII grid"},
	{regexp.MustCompile(`^ *0\r?\nSECTION\r?\n`), "a DXF drawing"},
	{regexp.MustCompile(`(?i)^(!table\s+!)?version +\d+\s+!?(charset|delimiter|coordsys|columns) `), "a MapInfo file"},
	{regexp.MustCompile(`^OziExplorer \w[\w ]* File Version \d`), "an OziExplorer file"},
}

// nameOf is empty for what may be a table. Only binary data is put to mimetype, since
// some of its signatures are as short as the name of a column.
func nameOf(head []byte) string {
	head = head[:min(len(head), 1024)]
	for _, s := range signatures {
		if s.start.Match(head) {
			return s.name
		}
	}
	if !isBinary(head) {
		return ""
	}
	switch kind := mimetype.Detect(head); kind.Extension() {
	case "", ".txt":
		return "binary data, UTF-32, or UTF-16 without a byte-order mark, which needs --encoding utf-16le"
	case ".dbf":
		return "the attributes of a Shapefile (.dbf), in place of its .shp"
	default:
		return fmt.Sprintf("a %s file (%s)", kind.Extension(), kind)
	}
}

// isBinary reports whether control bytes are common. A table may be padded with
// zeros, so a clean first line with a separator outweighs them.
func isBinary(head []byte) bool {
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
