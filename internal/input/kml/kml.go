// Package kml reads the placemarks and tracks of KML files.
package kml

import (
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/input/geometry"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/input/srs"
	"github.com/smcgeo/smcgeo/internal/input/xmlwalk"
)

// Format is KML.
var Format = source.Format{Sniff: dialect.Sniff, Open: open}

var dialect = xmlwalk.Dialect{Name: "KML", Roots: []string{"kml", "Document", "Folder", "Placemark"}}

func open(c source.Content, o source.Options) (source.Reader, error) {
	return source.NewStream(dialect.Name, o, func(attributes *source.Attributes) source.Decoder {
		return &kml{Walker: dialect.Walk(c.In, attributes), options: o}
	}), nil
}

// kml reads each Placemark as a feature, and each point of a gx:Track as one
// more. A track streams, so its points take the attributes that come before it.
type kml struct {
	*xmlwalk.Walker
	options   source.Options
	clock     clock
	track     track
	placemark placemark
	found     bool // a Placemark has been met
	linked    bool // a NetworkLink has been met
}

// A placemark is what has been read of the open Placemark.
type placemark struct {
	geometry.Geometry
	depth, line int
	id          string // the XML attribute
	dataName    string // of the open Data or SimpleData
	lon, lat    string // of a Model
	tracked     bool
}

func (d *kml) Next(f *source.Feature) error {
	for {
		if d.track.ready() {
			return d.nextTrackPoint(f)
		}
		err := d.Step()
		done := false
		switch {
		case err == io.EOF && d.linked && !d.found: //nolint:errorlint // step returns io.EOF unwrapped
			return errors.New("the file holds only links to other KML files\nhint: download the linked file and give that")
		case err != nil:
		case !d.Ended:
			err = d.enter()
		case d.InRecord:
			done, err = d.leave(f)
		default:
			d.leaveTime()
		}
		if done || err != nil {
			return err
		}
	}
}

func (d *kml) About() source.About {
	a := source.About{System: srs.WGS84, Timed: true}
	if d.linked {
		a.Warnings = []string{"the file links to other KML files (NetworkLink), whose places were not read\n" +
			"hint: if you need them, open it in a GIS and save all the places in one file"}
	}
	return a
}

func (d *kml) enter() error {
	d.enterTime()
	switch d.Name(0) {
	case "Placemark":
		d.Line = d.CurrentLine()
		if d.InRecord {
			return fault.Damaged("a Placemark lies within another")
		}
		d.Reset()
		d.InRecord, d.found = true, true
		d.placemark = placemark{depth: len(d.Path), line: d.Line}
		d.placemark.KeepRings = d.options.Rings
		d.placemark.id, _ = d.Attr("id")
	case "Data", "SimpleData":
		d.placemark.dataName, _ = d.Attr("name")
	case "SimpleArrayData":
		name, _ := d.Attr("name")
		return d.checkNotLate(name)
	case "Track":
		d.track = track{timed: d.options.Times}
	case "coordinates", "coord", "Location":
		d.Line = d.CurrentLine()
	case "NetworkLink":
		d.linked = true
	}
	return nil
}

// leave takes in an element of a Placemark, and reports whether that completed f.
func (d *kml) leave(f *source.Feature) (done bool, err error) {
	p := &d.placemark
	time := d.clock.current()
	d.leaveTime()
	switch name, parent := d.Name(0), d.Name(1); {
	case len(d.Path) == p.depth:
		d.InRecord = false
		if p.tracked && len(p.Vertices) == 0 {
			return false, nil
		}
		d.offerXMLID()
		f.Time, f.Geometry, d.Line = time, p.Geometry, p.line
		return true, nil
	case name == "coordinates" && parent != "LatLonQuad":
		return false, d.addCoordinates()
	case name == "coord":
		p.tracked = true
		d.RestartLimit()
		err = d.track.addCoord(d.Content(), d.Line, parent == "Track")
	case name == "when" && parent == "Track":
		d.RestartLimit()
		err = d.track.addWhen(d.Content())
	case name == "Track":
		d.RestartLimit()
		err = d.track.end()
	case parent == "Location" && name == "longitude":
		p.lon = d.Content()
	case parent == "Location" && name == "latitude":
		p.lat = d.Content()
	case parent == "Model" && name == "Location":
		err = p.AddText(geometry.Point, p.lon, p.lat)
		p.lon, p.lat = "", ""
	case slices.Contains(d.Path, "Track"):
		d.RestartLimit() // a track is many records
	case name == "SimpleData", name == "value" && parent == "Data":
		err = d.offer(p.dataName)
	case len(d.Path) == p.depth+1:
		err = d.offer(name)
	}
	return false, err
}

func (d *kml) offer(name string) error {
	if !d.Leaf {
		return nil
	}
	d.OfferContent(name)
	return d.checkNotLate(name)
}

// offerXMLID offers it only on request, since programs make those up.
func (d *kml) offerXMLID() {
	if p := &d.placemark; p.id != "" && strings.EqualFold(d.options.IDColumn, "id") {
		d.Offer("id", p.id)
		p.id = ""
	}
}
