package main

import (
	"fmt"
	"iter"
	"math"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/crs/geodesy"
)

// A link leads from one datum to another.
type link struct {
	to *datum
	// id is that of the operation, such as "EPSG:1314". It is empty if the datum is only taken for WGS 84.
	id   string
	name string
	// accuracy is in metres, or unstated.
	accuracy float64
	extent   extent
	// isGeocentric means that the operation is not listed for degrees.
	isGeocentric bool
	// step lacks its Target.
	step geodesy.Step
}

// unstated is the accuracy that the EPSG gives when it knows none.
const unstated = 999

// The EPSG's codes for the methods that work on degrees.
const (
	longitudeRotation = 9601
	offsetsWithHeight = 9618
	offsets           = 9619
)

// rotationSigns lists the Helmert methods that do not depend on the date. The sign turns a
// rotation of the coordinate frame into one of the position vector.
var rotationSigns = map[int]float64{
	9603: 1, 1031: 1, // translations
	9606: 1, 1033: 1, 1061: 1, 1063: 1, // position vector
	9607: -1, 1032: -1, 9636: -1, 1034: -1, // coordinate frame
}

var geocentricMethods = []int{1031, 1032, 1033, 1034, 1061}

// isCurrent is the SQL that picks the operations o of a table, less those that are deprecated
// or that give way to one without a grid.
func isCurrent(table string) string {
	return fmt.Sprintf(`
		o.auth_name IN ('EPSG', 'PROJ', 'ESRI') AND NOT o.deprecated AND NOT EXISTS (
			SELECT 1 FROM supersession
			WHERE superseded_table_name = '%s' AND superseded_auth_name = o.auth_name AND superseded_code = o.code
			AND replacement_table_name <> 'grid_transformation' AND same_source_target_crs)`, table)
}

// readOperations returns the current ones of a table, with their areas of use.
func readOperations(db *database, table string, areas map[object]extent) iter.Seq2[record, extent] {
	return func(yield func(record, extent) bool) {
		for _, r := range db.query(`
			SELECT *, auth_name || ':' || code AS id FROM ` + table + ` o
			WHERE ` + isCurrent(table) + ` ORDER BY auth_name, code`) {
			if !yield(r, areas[object{table, r["id"]}]) {
				return
			}
		}
	}
}

func (d *dataset) readLinks(db *database, areas map[object]extent) {
	for r, area := range readOperations(db, "helmert_transformation", areas) {
		if sign, ok := rotationSigns[r.integer("method_code")]; ok {
			d.connect(r, area, geodesy.Step{Helmert: readHelmert(db, r, sign)})
		}
	}
	for r, area := range readOperations(db, "other_transformation", areas) {
		angle := func(parameter string) float64 {
			return db.degrees(r.number(parameter+"_value"), r.integer(parameter+"_uom_code"))
		}
		switch r.integer("method_code") {
		case longitudeRotation:
			d.connectMeridians(r, area, angle("param1"))
		case offsets, offsetsWithHeight:
			d.connect(r, area, geodesy.Step{Offset: [2]float64{angle("param2"), angle("param1")}})
		}
	}
	d.readPublishedChains(db)
	for _, from := range d.datums {
		if from.isGeocentric() {
			from.links = append(from.links, from.takenFor(d.datumOf[wgs84]))
			from.Parent = from.parent()
		}
	}
}

// readPublishedChains leaves out those with a step that is no link, such as a grid.
func (d *dataset) readPublishedChains(db *database) {
	for _, r := range db.query(`
		SELECT source_crs_code, group_concat(step_auth_name || ':' || step_code, ' ' ORDER BY step_number) AS steps
		FROM concatenated_operation o
		JOIN concatenated_operation_step ON operation_auth_name = o.auth_name AND operation_code = o.code
		WHERE o.auth_name = 'EPSG' AND target_crs_code = 4326 AND ` + isCurrent("concatenated_operation") + `
		GROUP BY o.code ORDER BY o.code`) {
		from := d.datumOf[r.integer("source_crs_code")]
		if c := from.follow(strings.Fields(r["steps"])); c != nil {
			from.published = append(from.published, c)
		}
	}
}

// follow returns the chain of some operations from d, or nil if one of them is no link.
func (d *datum) follow(ids []string) (c chain) {
	for _, id := range ids {
		i := slices.IndexFunc(d.links, func(l link) bool { return l.id == id })
		if i < 0 {
			return nil
		}
		c, d = append(c, d.links[i]), d.links[i].to
	}
	return c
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
func (d *dataset) connect(r record, area extent, step geodesy.Step) {
	from, to := d.datumOf[r.integer("source_crs_code")], d.datumOf[r.integer("target_crs_code")]
	if from == nil || to == nil {
		return
	}
	forward := link{to: to, id: r["id"], name: strings.TrimSpace(r["name"]), accuracy: r.number("accuracy"), extent: area, step: step}
	forward.isGeocentric = slices.Contains(geocentricMethods, r.integer("method_code"))
	if r["accuracy"] == "" {
		forward.accuracy = unstated
	}
	back := forward
	back.to, back.name, back.step.Reversed = from, "the inverse of "+forward.name, true
	from.links = append(from.links, forward)
	to.links = append(to.links, back)
}

// connectMeridians links datums that differ by a turn about the Earth's axis. A system's
// Meridian makes most of that turn, and the link makes any that is left.
func (d *dataset) connectMeridians(r record, area extent, turn float64) {
	from, to := d.datumOf[r.integer("source_crs_code")], d.datumOf[r.integer("target_crs_code")]
	var step geodesy.Step
	if seconds := (turn - from.Meridian + to.Meridian) * 3600; math.Abs(seconds) > 1e-4 {
		step.Rotation[2] = seconds
	} else {
		from.aliases = slices.Concat(from.aliases, to.names, to.aliases) // Esri has one name for both
	}
	d.connect(r, area, step)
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
		if t := l.step.Translation; l.isOf("EPSG") && l.to.Code == wgs84 && math.Hypot(math.Hypot(t[0], t[1]), t[2]) > 5 {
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
	l := link{to: wgs84, name: fmt.Sprintf("%s taken for WGS 84", d.Name), accuracy: 2, extent: extent{Area: geodesy.World}}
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
		if l.to.Code == etrs89 && l.step.IsNull() && !l.isOf("ESRI") && d.Code != wgs84 {
			return etrs89
		}
	}
	return 0
}

func (l link) isOf(authority string) bool { return strings.HasPrefix(l.id, authority+":") }
