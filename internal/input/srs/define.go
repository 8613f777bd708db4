package srs

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// OfWKT reads the text of a .prj: Esri's WKT, either version of the OGC's, the
// keywords of ArcInfo, or a code.
func OfWKT(text string) (System, error) { return OfDefinition(text, System{}) }

// OfDefinition is [OfWKT] for a file that may give a code beside the text. The code
// stands if the text is missing, or does not contradict it.
func OfDefinition(text string, coded System) (System, error) {
	text = strings.TrimSpace(text[:min(len(text), MaxWKT)])
	if text == "" || strings.EqualFold(text, "undefined") {
		return coded, nil
	}
	if keywordForm.MatchString(text) {
		return ofKeywords(text)
	}
	if root := parseWKT(text); root != nil {
		return ofNode(root, coded)
	}
	if s, ok := ofCodeReference(text); ok && !strings.Contains(text, "[") {
		return s, nil
	}
	return System{}, problem.BadInput("the coordinate system %s is not valid WKT", fault.Quote(text)).
		Hint("assign the system in a GIS and export the layer again")
}

// wrappers are the nodes that hold the horizontal system beside a height or a transformation.
var wrappers = []string{"COMPD_CS", "COMPOUNDCRS", "BOUNDCRS", "SOURCECRS"}

// ofNode returns the horizontal part of the system at root.
func ofNode(root *wktNode, coded System) (System, error) {
	for len(root.children) > 0 && slices.Contains(wrappers, root.keyword) {
		// The code of the whole says nothing, unless it has been turned into that of the part.
		if coded = cmp.Or(coded, root.coded()); !isHorizontal(coded.code()) {
			coded = System{}
		}
		root = root.children[0]
	}
	crs, err := crsOfNode(root)
	if err != nil || crs == "" {
		return coded, err
	}
	named, _ := systemOfName(root.value(0))
	d := root.definition(crs)
	c := claim{cmp.Or(coded, root.coded(), named), root.value(0)}
	if d.method == mercator && c.system.code() == 3857 {
		d.method = webMercator // as programs write it that know no better
	}
	return d.identify(c), nil
}

// crsOfNode returns "" for a local system, which programs write when they know of none.
func crsOfNode(root *wktNode) (geo.CRS, error) {
	switch root.keyword {
	case "PROJCS", "PROJCRS", "PROJECTEDCRS":
		return geo.Planar, nil
	case "LOCAL_CS", "ENGCRS", "ENGINEERINGCRS":
		return "", nil
	case "GEOGCS", "GEOGCRS", "GEOGRAPHICCRS", "GEODCRS", "GEODETICCRS":
		if root.degrees() == 1 && root.child("DERIVINGCONVERSION", "CONVERSION") == nil {
			return geo.LonLat, nil
		}
	}
	return "", errNeither(root.value(0))
}

func errNeither(name string) error {
	return problem.BadInput("the coordinate system %s is neither in degrees nor a projection", fault.Quote(name)).
		Hint("export the layer in WGS 84 (EPSG:4326)")
}

// coded returns the system that the node's own code stands for, if it has one.
func (n *wktNode) coded() System {
	id := n.child("AUTHORITY", "ID")
	s, _ := ofCodeReference(id.value(0) + ":" + id.value(1))
	return s
}

// degrees returns the size of the node's unit of angle, which is 1 if it has none.
func (n *wktNode) degrees() float64 {
	if unit, ok := n.unit(); ok && !near(unit*180/math.Pi, 1, 1e-3) {
		return unit * 180 / math.Pi
	}
	return 1
}

func (n *wktNode) definition(crs geo.CRS) definition {
	if crs == geo.LonLat {
		return definition{crs: crs, datum: n.datum()}
	}
	base := n.child("GEOGCS", "BASEGEOGCRS", "BASEGEODCRS")
	conversion := cmp.Or(n.child("CONVERSION"), n)
	d := definition{crs: crs, datum: base.datum(), parameters: map[parameter]float64{}}
	if unit, ok := n.unit(); ok && unit > 0 {
		d.unit = unit
	}
	d.method = methodOf(conversion.child("PROJECTION", "METHOD").value(0))
	if proj4 := n.child("EXTENSION").value(1); strings.Contains(proj4, "+proj=merc +a=6378137 +b=6378137") {
		d.method = webMercator
	} else if d.method == "CUSTOMPROJ4" {
		d.method = method(proj4)
	}
	for _, c := range conversion.children {
		if c.keyword != "PARAMETER" {
			continue
		}
		p, v := parameterOf(c.value(0)), c.number(1)
		switch unit, own := c.unit(); {
		case p.isLength() && own:
			v *= unit
		case p.isLength():
			v *= cmp.Or(d.unit, 1)
		case p.isAngle() && own:
			v *= c.degrees()
		case p.isAngle():
			v *= base.degrees()
		}
		d.parameters[p] = v
	}
	d.sketch = len(d.parameters) == 0
	if slices.ContainsFunc(n.children, func(c *wktNode) bool { return c.keyword == "AXIS" && strings.EqualFold(c.value(1), "west") }) {
		d.parameters[turned] = 1
	}
	d.normalise()
	return d
}

// datum reads that of a geographic system, or of none for a nil n. A datum is known
// by its own name, or failing that by the system's code or name.
func (n *wktNode) datum() datum {
	node := n.child("DATUM", "ENSEMBLE", "GEODETICDATUM", "TRF")
	ellipsoid, meridian := node.child("SPHEROID", "ELLIPSOID"), n.child("PRIMEM", "PRIMEMERIDIAN")
	d := datum{
		name: nameKey(node.value(0)), radius: ellipsoid.number(1), inverseFlattening: ellipsoid.number(2),
		meridian: meridian.number(1) * meridian.degrees(),
	}
	if unit, ok := ellipsoid.unit(); ok {
		d.radius *= unit
	}
	codes := catalogue().datumCodes
	d.code = codes[d.name]
	if code := cmp.Or(n.coded().code(), codes[nameKey(n.value(0))]); d.code == 0 && catalogue().byCode[code].crs == geo.LonLat {
		d.code = code
	}
	if common := catalogue().byCode[d.code].datum; d.radius == 0 {
		d.radius, d.inverseFlattening = common.radius, common.inverseFlattening
	}
	return d
}
