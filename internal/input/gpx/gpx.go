// Package gpx reads the points of GPX files.
package gpx

import (
	"fmt"

	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/input/geometry"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/input/srs"
	"github.com/smcgeo/smcgeo/internal/input/xmlwalk"
)

// Format is GPX.
var Format = source.Format{Sniff: dialect.Sniff, Open: open}

var dialect = xmlwalk.Dialect{Name: "GPX", Roots: []string{"gpx"}}

func open(c source.Content, o source.Options) (source.Reader, error) {
	return source.NewStream(dialect.Name, o, func(attributes *source.Attributes) source.Decoder {
		return &gpx{Walker: dialect.Walk(c.In, attributes), times: o.Times}
	}), nil
}

// gpx reads each waypoint, route point and track point as a feature.
type gpx struct {
	*xmlwalk.Walker
	times bool
}

func (d *gpx) About() source.About { return source.About{System: srs.WGS84, Timed: true} }

func (d *gpx) Next(f *source.Feature) error {
	for d.InRecord = false; !d.InRecord; {
		if err := d.Step(); err != nil {
			return err
		}
		name := d.Name(0)
		d.InRecord = !d.Ended && (name == "wpt" || name == "rtept" || name == "trkpt")
	}
	d.Line = d.CurrentLine()
	lon, hasLon := d.Attr("lon")
	lat, hasLat := d.Attr("lat")
	if hasLon != hasLat {
		return fmt.Errorf("a %s has only one of lat and lon\n%s", d.Name(0), fault.FixFeature)
	}
	if err := f.AddText(geometry.Point, lon, lat); err != nil {
		return err
	}

	d.Reset()
	for depth := len(d.Path); ; {
		switch err := d.Step(); {
		case err != nil:
			return err
		case !d.Ended && d.Name(0) == d.Path[depth-1]:
			return fault.Damaged("a %s lies within another", d.Name(0))
		case !d.Ended:
		case len(d.Path) == depth:
			return nil
		case len(d.Path) == depth+1 || d.Path[depth] == "extensions":
			d.OfferContent(d.Name(0))
			if d.times && len(d.Path) == depth+1 && d.Name(0) == "time" {
				f.Time = []byte(d.Content())
			}
		}
	}
}
