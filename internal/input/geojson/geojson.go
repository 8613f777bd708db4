// Package geojson reads GeoJSON, one feature at a time.
package geojson

import (
	"encoding/json"
	"fmt"
	"io"
	"slices"

	"github.com/smcgeo/smcgeo/internal/input/jsonshape"
	"github.com/smcgeo/smcgeo/internal/input/jsonwalk"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/input/srs"
)

// Format is GeoJSON, whole or with one feature a line.
var Format = source.Format{Sniff: sniff, Open: open}

// geoJSON streams a sequence of outer values: collections, features, geometries,
// or arrays of the last two. Only one feature is in memory at a time.
type geoJSON struct {
	attributes *source.Attributes
	limiter    source.Limiter
	json       *json.Decoder

	outer           *jsonshape.Object // the outer object being read, if any
	collection      bool              // it has "features"
	inList          bool              // within its "features", or within an outer array
	began           bool              // an outer value has been met
	count           int               // features returned
	read            int               // features read, which may be more
	returned        bool              // the latest call gave a feature
	ended           bool              // the latest call gave io.EOF
	declared        *srs.System
	systemInRecords bool // a feature or a geometry declared it

	next  func() ([]byte, error) // gives the features, in place of json
	esri  bool                   // they are those of ArcGIS
	ahead []*jsonshape.Object    // read to judge the ids, and not yet returned
	err   error                  // that came after those

	leftovers leftovers
	paging    Paging // of the collections
}

func open(c source.Content, o source.Options) (source.Reader, error) {
	return source.NewStream("GeoJSON", o, func(attributes *source.Attributes) source.Decoder {
		d := &geoJSON{attributes: attributes, limiter: source.Limiter{R: jsonwalk.Strict(c.In)}}
		d.json = json.NewDecoder(&d.limiter)
		d.json.UseNumber()
		return d
	}), nil
}

// OpenFeatures returns the reader of features that have been found inside other JSON.
// Next gives each in turn, then io.EOF, and crs is the member that declares their system, if any.
func OpenFeatures(next func() ([]byte, error), crs []byte, esri bool, o source.Options) source.Reader {
	format := "GeoJSON"
	if esri {
		format = "Esri JSON"
	}
	return source.NewStream(format, o, func(attributes *source.Attributes) source.Decoder {
		d := &geoJSON{attributes: attributes, next: next, esri: esri}
		d.err = d.declareInner(crs)
		return d
	})
}

func (d *geoJSON) About() source.About {
	a := source.About{System: d.system(), Empty: d.ended && d.count == 0, Warnings: d.leftovers.warnings()}
	a.SystemInRecords = d.systemInRecords
	return a
}

func (d *geoJSON) Position() string {
	if d.returned {
		return fmt.Sprintf("feature %d", d.count)
	}
	return fmt.Sprintf("feature %d", d.count+1)
}

func (d *geoJSON) Next(f *source.Feature) error {
	if d.read == 0 {
		d.judgeIDs()
	}
	if len(d.ahead) == 0 && !d.readAhead() {
		d.returned, d.ended = false, d.err == io.EOF //nolint:errorlint // a failed read that wraps io.EOF is not the end
		return d.err
	}
	record := d.ahead[0]
	d.ahead = slices.Delete(d.ahead, 0, 1)
	err := d.fill(f, record)
	d.count, d.returned = d.count+1, true
	return err
}

// readAhead adds a record to those ahead, unless it meets an error.
func (d *geoJSON) readAhead() bool {
	var record *jsonshape.Object
	for record == nil && d.err == nil {
		switch {
		case d.next != nil:
			var value []byte
			if value, d.err = d.next(); d.err == nil {
				record, d.err = jsonshape.Parse(value)
			}
		case d.inList:
			record, d.err = d.readElement()
		case d.outer != nil:
			record, d.err = d.readMember()
		default:
			d.err = d.openOuter()
		}
	}
	if d.err != nil {
		return false
	}
	d.ahead, d.read = append(d.ahead, record), d.read+1
	return true
}
