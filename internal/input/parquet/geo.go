package parquet

import (
	"cmp"
	"encoding/json"
	"maps"
	"slices"
	"strings"

	"github.com/parquet-go/parquet-go/format"

	"github.com/smcgeo/smcgeo/internal/crs/srs"
	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// geoMetadata is what GeoParquet says of a file's geometries.
type geoMetadata struct {
	Primary string               `json:"primary_column"`
	Columns map[string]geoColumn `json:"columns"`
}

type geoColumn struct {
	Encoding string          `json:"encoding"`
	Edges    string          `json:"edges"`
	CRS      json.RawMessage `json:"crs"`
}

// geometries returns the columns that GeoParquet declares, or Parquet's own types do.
func (f *file) geometries() (geoMetadata, error) {
	var m geoMetadata
	if text, ok := f.Lookup("geo"); ok {
		if err := json.Unmarshal([]byte(text), &m); err != nil {
			return m, damaged(err)
		}
	}
	if m.Columns == nil {
		m.Columns = map[string]geoColumn{}
	}
	for _, c := range f.Root().Columns() {
		if _, declared := m.Columns[c.Name()]; declared || !c.Leaf() {
			continue
		}
		switch t := logicalType(c).(type) {
		case *format.GeometryType:
			m.Columns[c.Name()] = geoColumn{Encoding: "WKB", CRS: f.definition(t.CRS)}
		case *format.GeographyType:
			m.Columns[c.Name()] = geoColumn{Encoding: "WKB", CRS: f.definition(t.CRS), Edges: "spherical"}
		}
	}
	return m, nil
}

// definition returns the system of one of Parquet's own types as GeoParquet would give it.
func (f *file) definition(crs string) json.RawMessage {
	if text, ok := f.Lookup(strings.TrimPrefix(crs, "projjson:")); ok {
		crs = text
	}
	switch {
	case crs == "":
		return nil
	case crs == "srid:0":
		return json.RawMessage("null")
	case json.Valid([]byte(crs)):
		return json.RawMessage(crs)
	}
	quoted, _ := json.Marshal(strings.Replace(crs, "srid:", "EPSG:", 1)) // any string can be
	return quoted
}

// choose returns the column that --x-column names, or else the main one, and the others.
func (m geoMetadata) choose(want string) (name string, others []string, err error) {
	names := slices.Sorted(maps.Keys(m.Columns))
	i := slices.Index(names, cmp.Or(want, m.Primary))
	if i < 0 && len(names) > 1 {
		return "", nil, problem.BadInput("the file has %d columns of geometries", len(names)).
			Hint("give --x-column one of %s", fault.QuoteAll(names))
	}
	name = names[max(i, 0)]
	if want != "" {
		return name, nil, nil
	}
	return name, slices.DeleteFunc(names, func(other string) bool { return other == name }), nil
}

// system follows GeoParquet: no crs means WGS 84, and a null one is unknown.
func (c geoColumn) system() (srs.System, error) {
	var text string
	switch {
	case c.CRS == nil:
		return srs.WGS84, nil
	case string(c.CRS) == "null":
		return srs.System{}, nil
	case len(c.CRS) > srs.MaxWKT:
		return srs.System{}, problem.OverLimit("the definition of the coordinate system passes the limit of %d KiB", srs.MaxWKT>>10).
			Hint("write the file again with the system as an EPSG code")
	case json.Unmarshal(c.CRS, &text) != nil:
		return srs.FromPROJJSON(c.CRS)
	case strings.HasPrefix(text, "{"):
		return srs.FromPROJJSON([]byte(text))
	case strings.Contains(text, "["):
		return srs.OfWKT(text)
	}
	return srs.OfReference(text), nil
}
