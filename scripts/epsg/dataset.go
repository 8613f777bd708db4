package main

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/crs/geodesy"
)

// A dataset is what the tables are made from.
type dataset struct {
	credit string
	// datums are by an id such as "EPSG:6326", and datumOf by the code of a geodetic system.
	datums  map[string]*datum
	datumOf map[int]*datum
	// systems has the more usual first.
	systems  []*system
	synonyms map[int]int
}

// A datum is a [geodesy.Datum] with the links that leave it.
type datum struct {
	geodesy.Datum
	// names are the official ones of the datum and of its geographic systems.
	names, aliases []string
	area           geodesy.Area
	links          []link
	// published are the chains to WGS 84 that the EPSG lists as one operation.
	published  []chain
	deprecated bool
}

func (d *datum) isEsri() bool { return d.Code >= geodesy.FirstEsriCode }

func (d *datum) hasFiguresOf(other *datum) bool {
	a, b := d.Ellipsoid, other.Ellipsoid
	return math.Abs(a.Radius-b.Radius) < 0.01 && math.Abs(a.InverseFlattening-b.InverseFlattening) < 1e-4 && d.Meridian == other.Meridian
}

// A system is a projection, or a system of degrees.
type system struct {
	code       int
	names      []string // the official one first
	deprecated bool
	// superseded means that a current system has the same definition, and takes the names.
	superseded  bool
	datum       *datum
	area        geodesy.Area
	projection  geodesy.Projection
	xIsNorthing bool
}

func (s *system) isEsri() bool { return s.code >= geodesy.FirstEsriCode }

// The codes of some systems.
const (
	wgs84       = 4326
	etrs89      = 4258
	webMercator = 3857
)

func readDataset(path string) (*dataset, error) {
	db, err := openDatabase(path)
	if err != nil {
		return nil, err
	}
	d := &dataset{credit: readCredit(db), datums: map[string]*datum{}, datumOf: map[int]*datum{}}
	areas, aliases := readAreas(db), readAliases(db)
	d.readDatums(db, aliases)
	d.readGeodeticSystems(db, areas, aliases)
	d.readProjectedSystems(db, areas, aliases)
	slices.SortFunc(d.systems, moreUsual)
	d.readSynonyms(db)
	d.readLinks(db, areas)
	return d, db.close()
}

func readCredit(db *database) string {
	versions := map[string]string{}
	for _, r := range db.query(`SELECT key, value FROM metadata`) {
		versions[r["key"]] = r["value"]
	}
	return fmt.Sprintf("Derived from the EPSG Dataset %s, owned by IOGP, and from Esri's definitions for %s, as PROJ %s has them.",
		versions["EPSG.VERSION"], versions["ESRI.VERSION"], versions["PROJ.VERSION"])
}

// An object is a row of one of proj.db's tables.
type object struct{ table, id string }

// An extent is an area of use.
type extent struct {
	geodesy.Area
	offshore bool
}

// readAreas returns the area of use of each object. Of several, it takes the largest.
func readAreas(db *database) map[object]extent {
	areas := map[object]extent{}
	for _, r := range db.query(`
		SELECT object_table_name, object_auth_name || ':' || object_code AS id, west_lon, south_lat, east_lon, north_lat,
			extent.description
		FROM usage JOIN extent ON extent.auth_name = extent_auth_name AND extent.code = extent_code
		ORDER BY extent.code`) {
		o := object{r["object_table_name"], r["id"]}
		area := geodesy.Area{West: r.number("west_lon"), South: r.number("south_lat"), East: r.number("east_lon"), North: r.number("north_lat")}
		if area.Size() > areas[o].Size() {
			areas[o] = extent{area, strings.Contains(r["description"], "- offshore")}
		}
	}
	return areas
}

// readAliases returns the other names of each object. It leaves out the EPSG's short forms
// for projections, which are many, and which files do not use.
func readAliases(db *database) map[object][]string {
	aliases := map[object][]string{}
	for _, r := range db.query(`
		SELECT table_name, auth_name || ':' || code AS id, alt_name FROM alias_name
		WHERE NOT (table_name = 'projected_crs' AND source = 'EPSG')`) {
		o := object{r["table_name"], r["id"]}
		aliases[o] = append(aliases[o], r["alt_name"])
	}
	return aliases
}

// readDatums reads those of the Earth.
func (d *dataset) readDatums(db *database, aliases map[object][]string) {
	for _, r := range db.query(`
		SELECT d.auth_name || ':' || d.code AS id, d.name, e.semi_major_axis, e.semi_minor_axis, e.inv_flattening,
			e.uom_code AS length_unit, m.longitude, m.uom_code AS angle_unit
		FROM geodetic_datum d
		JOIN ellipsoid e ON e.auth_name = d.ellipsoid_auth_name AND e.code = d.ellipsoid_code
		JOIN prime_meridian m ON m.auth_name = d.prime_meridian_auth_name AND m.code = d.prime_meridian_code
		WHERE d.auth_name IN ('EPSG', 'ESRI') AND e.celestial_body_code = 'EARTH'`) {
		major, minor := r.number("semi_major_axis"), r.number("semi_minor_axis")
		ellipsoid := geodesy.Ellipsoid{Radius: db.plain(major, r.integer("length_unit")), InverseFlattening: r.number("inv_flattening")}
		if minor != 0 && minor != major {
			ellipsoid.InverseFlattening = major / (major - minor)
		}
		d.datums[r["id"]] = &datum{
			Datum: geodesy.Datum{Name: r["name"], Ellipsoid: ellipsoid, Meridian: db.degrees(r.number("longitude"), r.integer("angle_unit"))},
			names: []string{r["name"]}, aliases: aliases[object{"geodetic_datum", r["id"]}],
		}
	}
}

// readGeodeticSystems adds the systems of degrees, and gives each datum the code of its
// first geographic system. A datum that Esri has given up for the EPSG's is merged into that.
func (d *dataset) readGeodeticSystems(db *database, areas map[object]extent, aliases map[object][]string) {
	for _, r := range db.query(`
		SELECT g.auth_name || ':' || g.code AS id, g.code, g.name, g.type, g.deprecated,
			g.datum_auth_name || ':' || g.datum_code AS datum, a.uom_code,
			(SELECT replacement_code FROM deprecation WHERE table_name = 'geodetic_crs' AND deprecated_auth_name = 'ESRI'
				AND deprecated_code = g.code AND replacement_auth_name = 'EPSG') AS replacement
		FROM geodetic_crs g ` + joinAxis("a", "g", 1) + `
		WHERE ` + isListed("g") + `
		ORDER BY g.auth_name, g.deprecated, g.name LIKE '%(lon-lat)', g.code`) {
		on := d.datums[r["datum"]]
		if on == nil {
			continue
		}
		if original := d.datumOf[r.integer("replacement")]; original != nil && original.hasFiguresOf(on) {
			original.aliases = slices.Concat(original.aliases, on.names, on.aliases)
			on = original
		}
		d.datumOf[r.integer("code")] = on
		if r["type"] != "geographic 2D" {
			continue
		}
		o := object{"geodetic_crs", r["id"]}
		on.names, on.aliases = append(on.names, r["name"]), append(on.aliases, aliases[o]...)
		if on.Code == 0 {
			on.Code, on.area, on.deprecated = r.integer("code"), areas[o].Area, r.flag("deprecated")
		}
		if r.integer("uom_code") != grad {
			d.systems = append(d.systems, &system{code: r.integer("code"), names: []string{r["name"]}, deprecated: r.flag("deprecated"), datum: on, area: areas[o].Area})
		}
	}
}

// isListed is the SQL that picks the systems of the EPSG, and those of Esri whose codes
// cannot be taken for the EPSG's.
func isListed(system string) string {
	return fmt.Sprintf(`(%[1]s.auth_name = 'EPSG' OR %[1]s.auth_name = 'ESRI' AND %[1]s.code >= %[2]d)`, system, geodesy.FirstEsriCode)
}

// joinAxis is the SQL that joins a system's first or second axis to it.
func joinAxis(axis, system string, order int) string {
	return fmt.Sprintf(`
		LEFT JOIN axis %[1]s ON %[1]s.coordinate_system_auth_name = %[2]s.coordinate_system_auth_name
		AND %[1]s.coordinate_system_code = %[2]s.coordinate_system_code AND %[1]s.coordinate_system_order = %[3]d`, axis, system, order)
}

func (d *dataset) readProjectedSystems(db *database, areas map[object]extent, aliases map[object][]string) {
	for _, r := range db.query(`
		SELECT c.*, p.auth_name || ':' || p.code AS id, p.code AS system_code, p.name AS system_name,
			p.deprecated AS system_deprecated, p.geodetic_crs_code, p.text_definition,
			x.orientation || ' ' || y.orientation AS axes, x.name AS first_axis, x.abbrev AS first_letter,
			y.abbrev AS second_letter, x.uom_auth_name AS unit_authority, x.uom_code AS unit
		FROM projected_crs p
		LEFT JOIN conversion c ON c.auth_name = p.conversion_auth_name AND c.code = p.conversion_code` +
		joinAxis("x", "p", 1) + joinAxis("y", "p", 2) + `
		WHERE ` + isListed("p")) {
		on := d.datumOf[r.integer("geodetic_crs_code")]
		if on == nil || on.Code == 0 {
			continue
		}
		projection, ok := readProjection(db, r, on.Ellipsoid)
		if !ok {
			continue
		}
		o := object{"projected_crs", r["id"]}
		d.systems = append(d.systems, &system{
			code: r.integer("system_code"), names: append([]string{r["system_name"]}, aliases[o]...),
			deprecated: r.flag("system_deprecated"), datum: on, area: areas[o].Area, projection: projection,
			xIsNorthing: isXNorthing(r, projection.Axes),
		})
	}
}

// favoured are better known than the systems that are defined as they are.
var favoured = []int{25838, 32111, 32661, 32761}

// moreUsual orders systems by which is the likelier meaning of a name or a definition that
// they share. A longer name is often a variant, as in "ETRS89 / UTM zone 32N (N-E)".
func moreUsual(a, b *system) int {
	return cmp.Or(
		falseFirst(a.isEsri(), b.isEsri()),
		falseFirst(!slices.Contains(favoured, a.code), !slices.Contains(favoured, b.code)),
		falseFirst(a.deprecated, b.deprecated),
		cmp.Compare(b.area.Size(), a.area.Size()),
		cmp.Compare(len(a.names[0]), len(b.names[0])),
		cmp.Compare(a.code, b.code),
	)
}

func falseFirst(a, b bool) int {
	switch {
	case a == b:
		return 0
	case b:
		return -1
	}
	return 1
}
