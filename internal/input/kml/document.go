package kml

import (
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/input/xmlwalk"
)

// mostKinds bounds the kinds that are remembered. The places of any more are named as unread.
const mostKinds = 4096

var (
	containers = []string{"kml", "Document", "Folder"}
	// furniture is what a document without content may hold.
	furniture = strings.Fields("name description Snippet snippet open visibility styleUrl Style StyleMap Schema LookAt Camera Region " +
		"TimeStamp TimeSpan ExtendedData NetworkLink NetworkLinkControl author link CascadingStyle")
	// views hold coordinates that are not places: the frames of pictures, and moves in a tour.
	views = []string{"GroundOverlay", "LatLonQuad", "Change", "Delete"}
)

// isAside reports whether what an element holds is something other than the
// document's places, even where it has their names.
func isAside(name string) bool {
	switch name {
	case "Update", "Tour", "ExtendedData", "Metadata", "description":
		return true
	}
	return xmlwalk.IsForeign(name)
}

func (d *kml) aside() bool { return slices.ContainsFunc(d.Path, isAside) }

func (d *kml) isRecord(name string) bool {
	return name == "Placemark" || name == "PhotoOverlay" || d.kinds[name]
}

// enterOutside takes in the start of an element that is in no placemark.
func (d *kml) enterOutside() {
	name := d.Name(0)
	isContent := slices.Contains(containers, d.Name(1)) && !slices.Contains(containers, name) && !slices.Contains(furniture, d.Local())
	d.content = d.content || isContent
	d.notePlace()
	if d.isRecord(name) && (isContent || !d.kinds[name]) && !d.aside() {
		d.begin()
	} else if name == "Schema" {
		kind, _ := d.Attr("name")
		d.declare(kind)
	}
}

func (d *kml) leaveOutside() {
	if d.aside() {
		return
	}
	switch name, parent := d.Name(0), d.Name(1); {
	case name == "href" && parent == "NetworkLink", name == "href" && (parent == "Link" || parent == "Url") && d.Name(2) == "NetworkLink":
		d.links.href = d.Content()
	case name == "NetworkLink":
		d.links.add(d.clock.current())
	case name == "name" && parent == "Schema":
		d.declare(d.Content())
	}
	d.leaveTime()
}

// declare takes the name of a Schema. Before KML 2.2, that made a kind of placemark with an element of the same name.
func (d *kml) declare(kind string) {
	if kind != "" && len(kind) <= 256 && len(d.kinds) < mostKinds && !d.isRecord(kind) {
		d.kinds[kind] = true
	}
}

// notePlace is called for an element that is not read. If that holds coordinates, it
// names the outermost element around them that is neither a container nor a placemark.
func (d *kml) notePlace() {
	if name := d.Local(); name != "coordinates" && name != "coord" && name != "Location" {
		return
	}
	if slices.ContainsFunc(d.Path, func(name string) bool { return slices.Contains(views, name) }) {
		return
	}
	d.content = true
	for _, name := range d.Path {
		if !slices.Contains(containers, name) && !d.isRecord(name) {
			d.PassOver(name)
			d.stray = d.stray || !d.InRecord
			return
		}
	}
}
