// Package srs holds the one rule for coordinate systems: how a declared one is
// recognised and named, whatever the format, and which places fit degrees.
package srs

import (
	"cmp"
	"unique"

	"github.com/smcgeo/smcgeo/internal/crs/geodesy"
	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A System is the coordinate system that a file declares, or that its format implies.
type System struct {
	// CRS is empty if the file does not say.
	CRS geo.CRS
	// Name is empty if the file does not say. It is a code such as "EPSG:27700"
	// where one is known, and else the file's name for the system and a checksum of
	// its parameters: at most 80 upper-case ASCII letters, digits and underscores.
	Name string
	// unit is the metres in one unit of a projection that is not listed.
	unit float64
	// own is zero unless the file's definition adds to what its code tells. Equal
	// particulars have equal handles, so systems compare with ==.
	own unique.Handle[particulars]
	// doubt is a warning, if the definition contradicts its own name or code.
	doubt fault.Warning
}

// Unit returns the metres in one unit of a projection, by its definition or else
// by its code. It is 0 if neither tells.
func (s System) Unit() float64 { return cmp.Or(s.unit, geodesy.ProjectionOf(s.code()).Unit) }

// Warnings returns what the user should be told of the definition, each with a hint.
func (s System) Warnings() []fault.Warning {
	if s.doubt.Message == "" {
		return nil
	}
	return []fault.Warning{s.doubt}
}

// WGS84 is the system of GPX, of KML, and of GeoJSON that names no other.
var WGS84 = System{CRS: geo.LonLat, Name: "EPSG:4326"}
