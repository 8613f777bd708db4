// Package gpx reads the points and routes of GPX files.
package gpx

import (
	"io"
	"regexp"
	"slices"

	"github.com/smcgeo/smcgeo/internal/crs/srs"
	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/geometry"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/input/xmlwalk"
)

// Format is GPX.
var Format = source.Format{Sniff: dialect.Sniff, Open: open}

var dialect = xmlwalk.Dialect{
	Name: "GPX", Roots: []string{"gpx"},
	Spaces: regexp.MustCompile(`(?i)^gpx$|topografix\.com/GPX(/[\d/.]*)?$`),
}

func open(c source.Content, o source.Options) (source.Reader, error) {
	return dialect.Open(c.In, o, func(w *xmlwalk.Walker) source.Decoder { return &gpx{Walker: w, options: o} }), nil
}

// gpx reads each waypoint, route point and track point as a feature. So it does each
// shape point, by which Garmin gives the course of a route from one point to the next. If
// the options ask for Routes, it makes one feature of a way that is a line.
type gpx struct {
	*xmlwalk.Walker
	options      source.Options
	way          way
	shape        []place // of the latest route point, still to be returned
	found, empty bool
}

// A place is the attributes of an element that has a lat or a lon.
type place struct {
	element, lon, lat string
	whole             bool // it has both or neither
	line              int
}

func (d *gpx) place() (p place, given bool) {
	lon, hasLon := d.Attr("lon")
	lat, hasLat := d.Attr("lat")
	return place{d.Local(), lon, lat, hasLon == hasLat, d.CurrentLine()}, hasLon || hasLat
}

func (d *gpx) fill(f *source.Feature, kind geometry.Kind, p place) error {
	d.Line = p.line
	if !p.whole {
		return fault.Invalid("a %s has only one of lat and lon", p.element).Hint(fault.FixFeature)
	}
	return fault.AsInvalid(f.AddText(kind, p.lon, p.lat))
}

func (d *gpx) About() source.About {
	return source.About{System: srs.WGS84, Timed: true, Empty: d.empty, Warnings: d.Unread()}
}

func (d *gpx) Next(f *source.Feature) error {
	if len(d.shape) > 0 {
		p := d.shape[0]
		d.Begin()
		d.shape = d.shape[1:]
		return d.fill(f, geometry.Point, p)
	}
	for d.InRecord = false; ; {
		switch err := d.Step(); {
		case err == io.EOF: //nolint:errorlint // Step returns io.EOF unwrapped
			d.empty = !d.found && d.Unread() == nil
			return d.End(d.found)
		case err != nil:
			return err
		case d.Ended:
			d.way.takeLabel(d.Walker)
		case d.options.Routes && (d.Name(0) == "rte" || d.Name(0) == "trk"):
			d.way = way{name: d.Name(0), depth: len(d.Path), line: d.CurrentLine()}
		case d.atPoint():
			return d.readFeature(f)
		default:
			d.passOver()
		}
	}
}

// atPoint reports whether the current element is a point, and not one in an extension.
func (d *gpx) atPoint() bool {
	name := d.Name(0)
	return (name == "wpt" || name == "rtept" || name == "trkpt") && !slices.ContainsFunc(d.Path, isExtension)
}

// isExtension knows those of GPX 1.1, and of 1.0, which has no element for them.
func isExtension(name string) bool { return name == "extensions" || xmlwalk.IsForeign(name) }

func (d *gpx) passOver() {
	if _, given := d.place(); given {
		d.PassOver(d.Name(0))
	}
}

// readFeature reads a point, or the line that it starts.
func (d *gpx) readFeature(f *source.Feature) error {
	point, time, err := d.readPoint()
	switch {
	case err != nil:
		return err
	case d.way.isLine(time):
		return d.readLine(f, point)
	case d.options.Times:
		f.Time = []byte(time)
	}
	d.way = way{}
	return d.fill(f, geometry.Point, point)
}

// readPoint offers the attributes of one, and returns its place and its time.
func (d *gpx) readPoint() (point place, time string, _ error) {
	d.Begin()
	d.found = true
	point, _ = d.place()
	var labels labels
	for depth := len(d.Path); ; {
		switch err := d.Step(); {
		case err != nil:
			return point, "", err
		case d.Ended && len(d.Path) == depth:
			labels.offer(d.Walker)
			return point, time, nil
		case d.Ended:
			within := d.Path[depth:]
			labels.take(d.Walker, within)
			if len(within) == 1 && within[0] == "time" {
				time = d.Content()
			}
		case d.atPoint():
			return point, "", fault.Damaged("a %s lies within another", d.Name(0))
		case point.element == "rtept" && d.Local() == "rpt":
			p, _ := d.place()
			d.shape = append(d.shape, p)
		default:
			d.passOver()
		}
	}
}
