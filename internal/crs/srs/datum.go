package srs

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/smcgeo/smcgeo/internal/crs/geodesy"
	"github.com/smcgeo/smcgeo/internal/fault"
)

// A datum is what a file says of how longitude and latitude are tied to the ground.
type datum struct {
	name string
	// named are the listed datums that the file may mean, the likeliest first.
	named     []geodesy.Datum
	ellipsoid geodesy.Ellipsoid
	meridian  float64 // east of Greenwich
}

func listedDatum(d geodesy.Datum) datum {
	return datum{name: d.Name, named: []geodesy.Datum{d}, ellipsoid: d.Ellipsoid, meridian: d.Meridian}
}

// parisInGrads is how some programs write that meridian, with no unit.
const parisInGrads = 2.5969213

// datum reads that of a geographic system, or of none for a nil n.
func (n *wktNode) datum() datum {
	node := n.datumNode()
	d := datum{name: node.value(0), named: n.namedDatums()}
	var likeliest geodesy.Datum
	if len(d.named) > 0 {
		likeliest = d.named[0]
	}

	ellipsoid := node.child("SPHEROID", "ELLIPSOID")
	unit, _ := ellipsoid.unit()
	d.ellipsoid = geodesy.Ellipsoid{Radius: ellipsoid.number(1) * cmp.Or(unit, 1), InverseFlattening: ellipsoid.number(2)}
	if d.ellipsoid.Radius == 0 {
		d.ellipsoid = likeliest.Ellipsoid
	}

	// PROJJSON has the meridian inside the datum.
	meridian := cmp.Or(n.child("PRIMEM", "PRIMEMERIDIAN"), node.child("PRIMEM"))
	d.meridian = meridian.number(1) * meridian.degrees()
	if meridian == nil {
		d.meridian = likeliest.Meridian
	} else if d.meridian == parisInGrads {
		d.meridian *= 0.9
	}

	if i := slices.IndexFunc(d.named, func(on geodesy.Datum) bool { return d.difference(on) == "" }); i > 0 {
		d.named[0], d.named[i] = d.named[i], d.named[0]
	}
	return d
}

func (n *wktNode) datumNode() *wktNode { return n.child("DATUM", "ENSEMBLE", "GEODETICDATUM", "TRF") }

// namedDatums goes by the datum's own name, and failing that by its system's code or name.
// A name that only Esri lists gives way to a code, as a newer EPSG may use it too.
func (n *wktNode) namedDatums() []geodesy.Datum {
	named := geodesy.DatumsNamed(n.datumNode().value(0))
	coded := geodesy.DatumOf(n.coded().code())
	switch {
	case slices.ContainsFunc(named, isOfEPSG):
		return named
	case isOfEPSG(coded):
		return []geodesy.Datum{coded}
	case len(named) > 0:
		return named
	case coded.Code != 0:
		return []geodesy.Datum{coded}
	}
	return geodesy.DatumsNamed(n.value(0))
}

func isOfEPSG(d geodesy.Datum) bool { return 0 < d.Code && d.Code < geodesy.FirstEsriCode }

// difference names a part in which d contradicts a listed datum, or is empty.
func (d datum) difference(listed geodesy.Datum) string {
	isListed := func(on geodesy.Datum) bool { return on.Code == listed.Code || on.Code == listed.Parent }
	switch {
	case len(d.named) > 0 && !slices.ContainsFunc(d.named, isListed):
		return "datum"
	case d.ellipsoid.Radius == 0:
		return ""
	case !d.hasEllipsoidOf(listed):
		return "ellipsoid"
	case !near(d.meridian, listed.Meridian, longitude.tolerance()):
		return "prime meridian"
	}
	return ""
}

func (d datum) hasEllipsoidOf(listed geodesy.Datum) bool {
	own, theirs := d.ellipsoid, listed.Ellipsoid
	return near(own.Radius, theirs.Radius, 0.01) && near(own.InverseFlattening, theirs.InverseFlattening, 1e-4)
}

func (d datum) isSphere() bool { return d.ellipsoid.Radius != 0 && d.ellipsoid.InverseFlattening == 0 }

func (d datum) eccentricitySquared() float64 {
	if d.ellipsoid.InverseFlattening == 0 {
		return 0
	}
	flattening := 1 / d.ellipsoid.InverseFlattening
	return flattening * (2 - flattening)
}

// key is the same for all the spellings of a datum.
func (d datum) key() string {
	if len(d.named) > 0 {
		return strconv.Itoa(d.named[0].Code)
	}
	return geodesy.NameKey(d.name)
}

// resolved returns the listed datum, with the file's figures. One that is not listed, or that
// is on the wrong ellipsoid, has no shift, and its name in quotes so as to equal no listed one.
func (d datum) resolved() geodesy.Datum {
	on := geodesy.Datum{Name: fault.Quote(d.name)}
	if len(d.named) > 0 && d.hasEllipsoidOf(d.named[0]) {
		on = d.named[0]
	}
	on.Ellipsoid, on.Meridian = d.ellipsoid, d.meridian
	return on
}
