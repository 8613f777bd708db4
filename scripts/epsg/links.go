package main

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/geodesy"
)

// A link leads from one datum to another.
type link struct {
	to   *datum
	code int // of the EPSG's operation, or 0 if the datum is only taken for WGS 84
	name string
	// accuracy is in metres, or unstated.
	accuracy float64
	area     geodesy.Area
	// helmert lacks its Target.
	helmert geodesy.Helmert
}

// unstated is the accuracy that the EPSG gives when it knows none.
const unstated = 999

// rotationSigns lists the Helmert methods that do not depend on the date. The sign turns a
// rotation of the coordinate frame into one of the position vector.
var rotationSigns = map[int]float64{
	9603: 1, 1031: 1, // translations
	9606: 1, 1033: 1, 1061: 1, 1063: 1, // position vector
	9607: -1, 1032: -1, 9636: -1, // coordinate frame
}

func (d *dataset) readLinks(db *database, areas map[object]geodesy.Area) {
	for _, r := range db.query(`
		SELECT *, 'EPSG:' || code AS id FROM helmert_transformation
		WHERE auth_name = 'EPSG' AND NOT deprecated AND code NOT IN (
			SELECT superseded_code FROM supersession
			WHERE superseded_table_name = 'helmert_transformation' AND superseded_auth_name = 'EPSG'
			AND replacement_table_name = 'helmert_transformation' AND same_source_target_crs
			AND replacement_code IN (SELECT code FROM helmert_transformation WHERE NOT deprecated AND method_code NOT IN (1133, 1140)))
		ORDER BY code`) {
		if sign, ok := rotationSigns[r.integer("method_code")]; ok {
			d.connect(r, areas[object{"helmert_transformation", r["id"]}], readHelmert(db, r, sign))
		}
	}
	for _, r := range db.query(`
		SELECT *, 'EPSG:' || code AS id FROM other_transformation
		WHERE auth_name = 'EPSG' AND NOT deprecated AND method_name = 'Longitude rotation'
		ORDER BY code`) {
		d.connectMeridians(db, r, areas[object{"other_transformation", r["id"]}])
	}
	for _, from := range d.datums {
		if from.isGeocentric() {
			from.links = append(from.links, from.takenFor(d.datumOf[wgs84]))
			from.Parent = from.parent()
		}
	}
}

func readHelmert(db *database, r record, sign float64) geodesy.Helmert {
	h := geodesy.Helmert{Scale: db.plain(r.number("scale_difference"), r.integer("scale_difference_uom_code")) * 1e6}
	for i, axis := range []string{"x", "y", "z"} {
		h.Translation[i] = db.plain(r.number("t"+axis), r.integer("translation_uom_code"))
		h.Rotation[i] = sign * db.degrees(r.number("r"+axis), r.integer("rotation_uom_code")) * 3600
		h.Pivot[i] = db.plain(r.number("p"+axis), r.integer("pivot_uom_code"))
	}
	return h
}

// connect links the two datums of an operation, both ways.
func (d *dataset) connect(r record, area geodesy.Area, h geodesy.Helmert) {
	from, to := d.datumOf[r.integer("source_crs_code")], d.datumOf[r.integer("target_crs_code")]
	if from == nil || to == nil {
		return
	}
	forward := link{to: to, code: r.integer("code"), name: r["name"], accuracy: r.number("accuracy"), area: area, helmert: h}
	if r["accuracy"] == "" {
		forward.accuracy = unstated
	}
	back := forward
	back.to, back.name, back.helmert.Reversed = from, "the inverse of "+forward.name, true
	from.links = append(from.links, forward)
	to.links = append(to.links, back)
}

// connectMeridians links datums that differ by a turn about the Earth's axis. A system's
// Meridian makes most of that turn, and the link makes any that is left.
func (d *dataset) connectMeridians(db *database, r record, area geodesy.Area) {
	from, to := d.datumOf[r.integer("source_crs_code")], d.datumOf[r.integer("target_crs_code")]
	turn := db.degrees(r.number("param1_value"), r.integer("param1_uom_code"))
	var h geodesy.Helmert
	if seconds := (turn - from.Meridian + to.Meridian) * 3600; math.Abs(seconds) > 1e-4 {
		h.Rotation[2] = seconds
	} else {
		from.aliases = slices.Concat(from.aliases, to.names, to.aliases) // Esri has one name for both
	}
	d.connect(r, area, h)
}

// isGeocentric reports whether d is a modern datum, which lies within a few metres of WGS 84.
func (d *datum) isGeocentric() bool {
	// The grids of some railways and tunnels have a modern ellipsoid, moved to suit them.
	local := strings.Contains(d.Name, "Intermediate") || strings.Contains(d.Name, "Lyon Turin")
	vague := strings.HasPrefix(d.Name, "Not specified")
	if local || vague || !isModern(d.Ellipsoid) || d.isEsri() {
		return false
	}
	for _, l := range d.links {
		if t := l.helmert.Translation; l.to.Code == wgs84 && math.Hypot(math.Hypot(t[0], t[1]), t[2]) > 5 {
			return false
		}
	}
	return true
}

// isModern reports whether e is within a metre or so of WGS 84's, as those of GRS 80,
// CGCS2000 and PZ-90 are.
func isModern(e geodesy.Ellipsoid) bool {
	ours := geodesy.WGS84.Ellipsoid
	return math.Abs(e.Radius-ours.Radius) <= 1 && math.Abs(e.InverseFlattening-ours.InverseFlattening) < 0.001
}

// takenFor returns the link that takes a geocentric datum for WGS 84. Its accuracy allows for
// the drift of the continents. NAD83 is also off centre, and gets the 4 m that the EPSG gives it.
func (d *datum) takenFor(wgs84 *datum) link {
	l := link{to: wgs84, name: fmt.Sprintf("%s taken for WGS 84", d.Name), accuracy: 2, area: world}
	if strings.Contains(d.Name, "NAD83") || strings.Contains(d.Name, "North American Datum of 1983") {
		l.accuracy = 4
	}
	return l
}

// parent returns the code of ETRS89 if d is named after it or equated with it, and otherwise 0.
func (d *datum) parent() int {
	if strings.HasPrefix(d.Name, "ETRS89") {
		return etrs89
	}
	for _, l := range d.links {
		if l.to.Code == etrs89 && l.isNull() && d.Code != wgs84 {
			return etrs89
		}
	}
	return 0
}

func (l link) isNull() bool {
	return l.helmert == geodesy.Helmert{Reversed: l.helmert.Reversed}
}
