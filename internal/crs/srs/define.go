package srs

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/crs/geodesy"
	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/number"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// OfWKT reads the text of a .prj: Esri's WKT, either version of the OGC's, the
// keywords of ArcInfo, or a code.
func OfWKT(text string) (System, error) { return OfDefinition(text, System{}) }

// OfDefinition is [OfWKT] for a file that may give a code beside the text. The code
// stands if the text is missing, or does not contradict it.
func OfDefinition(text string, coded System) (System, error) {
	if len(text) > MaxWKT {
		return System{}, errLongDefinition
	}
	text = strings.TrimSpace(text)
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
	var bound statedShift
	for len(root.children) > 0 && slices.Contains(wrappers, root.keyword) {
		// The code of the whole says nothing, unless it has been turned into that of the part.
		coded = cmp.Or(coded, root.coded())
		if !coded.isHorizontal() {
			coded = System{}
		}
		bound = cmp.Or(bound, root.boundShift())
		root = root.children[0]
	}
	crs, err := crsOfNode(root)
	if err != nil || crs == "" {
		return coded, err
	}
	name := root.value(0)
	claims := claimsOf(cmp.Or(coded, root.coded()), name, crs)
	d := root.definition(crs, claims)
	d.shift = cmp.Or(d.shift, bound)
	return d.identify(name, claims), nil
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

func (n *wktNode) definition(crs geo.CRS, claims []System) definition {
	d := definition{crs: crs, parameters: map[parameter]float64{}}
	base := n
	if crs == geo.Planar {
		base = n.child("GEOGCS", "BASEGEOGCRS", "BASEGEODCRS")
		d.readProjection(n, base.degrees())
		d.readExtension(n, claims)
	}
	d.datum, d.shift = base.datum(), base.toWGS84()
	d.readAxes(n)
	d.normalise()
	return d
}

// readProjection takes the size in degrees of the unit for angles that give none.
func (d *definition) readProjection(n *wktNode, degrees float64) {
	if unit, ok := n.unit(); ok && unit > 0 {
		d.unit = unit
	}
	conversion := cmp.Or(n.child("CONVERSION"), n)
	d.spelling = conversion.child("PROJECTION", "METHOD").value(0)
	for _, c := range conversion.all("PARAMETER") {
		p := parameterOf(c.value(0), d.spelling)
		v, isNumber := number.Parse([]byte(c.value(1)))
		unit, hasUnit := c.unit()
		switch {
		case p.isAngle() && hasUnit:
			v *= c.degrees()
		case p.isAngle():
			v *= degrees
		case hasUnit:
			v *= unit
		case p.isLength():
			v *= cmp.Or(d.unit, 1)
		}
		earlier, repeated := d.parameters[p]
		if !isNumber || repeated && earlier != v {
			d.markUnclear("an unclear " + p.phrase())
		}
		d.parameters[p] = v
	}
	d.sketch = len(d.parameters) == 0
}

// readExtension reads the PROJ string that GDAL adds where WKT cannot say all.
func (d *definition) readExtension(n *wktNode, claims []System) {
	text := n.child("EXTENSION").value(1)
	isMercator := methodOf(d.spelling) == geodesy.MercatorA
	claimsWeb := len(claims) > 0 && claims[0].code() == webMercatorCode
	switch {
	case strings.Contains(text, "+proj=merc +a=6378137 +b=6378137"):
		d.spelling = string(geodesy.WebMercator)
	case isMercator && claimsWeb: // as programs write it that know no better
		d.spelling = string(geodesy.WebMercator)
	case geodesy.NameKey(d.spelling) == "CUSTOMPROJ4":
		d.spelling = text
	case text != "" && !n.coded().isHorizontal():
		d.markUnclear("an extension")
	}
}

// axesByDirections leaves out the order of east and north, since x is the easting in every
// file. The axes of a polar map both point north, or both south.
var axesByDirections = map[string]geodesy.Axes{
	"east north": geodesy.EastNorth, "north east": geodesy.EastNorth,
	"north north": geodesy.EastNorth, "south south": geodesy.EastNorth,
	"west south": geodesy.WestSouth, "south west": geodesy.SouthWest,
	"west north": geodesy.WestNorth, "north west": geodesy.NorthWest,
}

func (d *definition) readAxes(n *wktNode) {
	var directions []string
	for _, axis := range n.all("AXIS") {
		direction := strings.ToLower(axis.value(1))
		if slices.Contains([]string{"east", "north", "west", "south"}, direction) {
			directions = append(directions, direction)
		}
	}
	if len(directions) < 2 {
		return
	}
	d.axes, d.hasAxes = axesByDirections[directions[0]+" "+directions[1]]
	if !d.hasAxes {
		d.parameters[otherAxes] = 1
	}
}
