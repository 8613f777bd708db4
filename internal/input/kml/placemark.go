package kml

import (
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/geometry"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/input/xmlwalk"
)

// A placemark is what has been read of the open one.
type placemark struct {
	geometry.Geometry
	depth    int
	line     int    // of its start, or of its fault
	invalid  error  // its first fault, which waits for its end
	id       string // the XML attribute
	dataName string // of the open Data or SimpleData
	lon, lat string // of a Model
	tracked  bool
	unread   string // an element that has coordinates and is no geometry

	// polygonHasRing says that the open Polygon has begun, with an outer or an inner boundary.
	polygonHasRing bool
}

func (d *kml) begin() {
	d.Begin()
	d.found = true
	d.placemark = placemark{depth: len(d.Path), line: d.Line}
	d.placemark.KeepParts = d.options.Parts
	d.placemark.id, _ = d.Attr("id")
}

// enter takes in the start of an element of a placemark.
func (d *kml) enter() error {
	switch name := d.Name(0); {
	case name == "Data", name == "SimpleData":
		d.placemark.dataName, _ = d.Attr("name")
	case name == "SimpleArrayData":
		name, _ := d.Attr("name")
		return d.checkNotLate(name)
	case d.aside(), name == "coord" && d.Name(1) != "Track":
		d.noteInnerPlace()
	case name == "Placemark":
		d.Line = d.CurrentLine()
		return fault.Damaged("a Placemark lies within another")
	case name == "Polygon":
		d.placemark.polygonHasRing = false
	case name == "Track":
		d.track = track{timed: d.options.Times}
	case name == "coordinates", name == "coord", name == "Location":
		d.Line = d.CurrentLine()
	}
	return nil
}

// noteInnerPlace is called for an element of a placemark that is no geometry. Coordinates
// among its attributes are worth naming only if it turns out to have no other place.
func (d *kml) noteInnerPlace() {
	if name := d.Local(); name != "coordinates" && name != "coord" {
		return
	}
	if within := d.Path[d.placemark.depth:]; len(within) == 1 || within[0] == "ExtendedData" {
		d.placemark.unread = within[0]
	} else {
		d.PassOver(within[0])
	}
}

// leave takes in the end of an element of a placemark, and reports whether that completed f.
func (d *kml) leave(f *source.Feature) (done bool, err error) {
	within := d.Path[d.placemark.depth:]
	if len(within) == 0 {
		return d.complete(f)
	}
	aside := slices.ContainsFunc(within, isAside)
	if !aside {
		d.leaveTime()
	}
	switch name, parent := d.Name(0), d.Name(1); {
	case slices.Contains(within, "Track"):
		d.RestartLimit() // a track is many records
		if !aside {
			err = d.leaveTrack()
		}
	case name == "coordinates" && !aside && parent != "LatLonQuad":
		d.reject(d.addCoordinates())
	case !aside && (parent == "Location" || name == "Location") && slices.Contains(within, "Model"):
		d.leaveLocation()
	case d.Leaf:
		err = d.leaveAttribute(within)
	}
	return false, err
}

// leaveTrack passes over a track's Model, which is only the figure that moves along it.
func (d *kml) leaveTrack() error {
	switch name, parent := d.Name(0), d.Name(1); {
	case name == "Track":
		return d.track.end()
	case name == "coord" && parent == "Track":
		d.placemark.tracked = true
		d.OfferDetails()
		return d.track.addCoord(d.Content(), d.Line)
	case name == "when" && parent == "Track":
		return d.track.addWhen(d.Content())
	case name == "coordinates":
		d.PassOver("Track")
	}
	return nil
}

func (d *kml) leaveLocation() {
	switch p := &d.placemark; d.Name(0) {
	case "longitude":
		p.lon = d.Content()
	case "latitude":
		p.lat = d.Content()
	case "Location":
		d.reject(p.AddText(geometry.Point, p.lon, p.lat))
		p.lon, p.lat = "", ""
	}
}

// leaveAttribute is given the path from the placemark down to a leaf.
func (d *kml) leaveAttribute(within []string) error {
	name, foreign := d.Local(), slices.ContainsFunc(within, xmlwalk.IsForeign)
	switch {
	case foreign && (len(within) == 1 || within[0] == "ExtendedData"):
		d.Reserve(name, d.Content())
	case foreign:
		return nil
	case name == "SimpleData", name == "value" && d.Name(1) == "Data":
		name = d.placemark.dataName
		d.OfferContent(name)
	case len(within) == 1:
		d.OfferContent(name)
	default:
		return nil
	}
	return d.checkNotLate(name)
}

func (d *kml) reject(err error) {
	if p := &d.placemark; err != nil && p.invalid == nil {
		p.invalid, p.line = fault.AsInvalid(err), d.Line
	}
}

func (d *kml) complete(f *source.Feature) (done bool, err error) {
	p := &d.placemark
	time := d.clock.current()
	d.leaveTime()
	d.InRecord = false
	if len(p.Vertices) == 0 && p.invalid == nil {
		if p.tracked {
			return false, nil
		} else if p.unread != "" {
			d.PassOver(p.unread)
		}
	}
	d.offerXMLID()
	d.OfferDetails()
	f.Time, d.Line = time, p.line
	if p.invalid == nil {
		f.Geometry = p.Geometry
	}
	return true, p.invalid
}

// offerXMLID offers it only on request, since programs make those up.
func (d *kml) offerXMLID() {
	if p := &d.placemark; p.id != "" && strings.EqualFold(d.options.IDColumn, "id") {
		d.Offer("id", p.id)
		p.id = ""
	}
}
