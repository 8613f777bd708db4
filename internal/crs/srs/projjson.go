package srs

import (
	"bytes"
	"cmp"
	"encoding/json"
	"math"
	"strconv"
	"strings"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/problem"
)

var errPROJJSON = problem.BadInput("the coordinate system is not valid PROJJSON").
	Hint("assign the system in a GIS and export the layer again")

// FromPROJJSON reads a definition in PROJJSON, or a JSON string that holds WKT or a
// code. No text, or null, gives the zero System.
func FromPROJJSON(data []byte) (System, error) {
	data = bytes.TrimSpace(data)
	if len(data) == 0 || string(data) == "null" {
		return System{}, nil
	}
	if len(data) > MaxWKT {
		return System{}, errLongDefinition
	}
	var text string
	if json.Unmarshal(data, &text) == nil {
		if strings.HasPrefix(text, "{") {
			return FromPROJJSON([]byte(text))
		}
		if strings.Contains(text, "[") {
			return OfWKT(text)
		}
		return OfReference(text), nil
	}
	var crs projObject
	if json.Unmarshal(data, &crs) != nil {
		return System{}, errPROJJSON
	}
	if crs.Type == "" && crs.ID != nil {
		return OfReference(string(crs.ID.Authority + ":" + crs.ID.Code)), nil
	}
	return ofNode(crs.node(projKeywords[crs.Type], 0), System{})
}

// projKeywords gives the WKT keyword for each type of system.
var projKeywords = map[string]string{
	"GeographicCRS": "GEOGCRS", "GeodeticCRS": "GEODCRS", "ProjectedCRS": "PROJCRS",
	"CompoundCRS": "COMPOUNDCRS", "BoundCRS": "BOUNDCRS", "EngineeringCRS": "ENGCRS",
}

// A projObject has the members that matter of any object in PROJJSON.
type projObject struct {
	Type, Name, Direction string
	ID                    *struct{ Authority, Code projValue }
	Value, Unit           projValue
	Longitude, Radius     projMeasure
	SemiMajor             projMeasure `json:"semi_major_axis"`
	SemiMinor             projMeasure `json:"semi_minor_axis"`
	InverseFlattening     projValue   `json:"inverse_flattening"`

	Datum, Ellipsoid, Conversion, Method *projObject
	Ensemble                             *projObject `json:"datum_ensemble"`
	Meridian                             *projObject `json:"prime_meridian"`
	Base                                 *projObject `json:"base_crs"`
	Source                               *projObject `json:"source_crs"`
	Target                               *projObject `json:"target_crs"`
	Transformation                       *projObject
	Axes                                 *projObject `json:"coordinate_system"`
	Components, Parameters, Axis         []*projObject
}

// A projValue is a string or a number, or the one that an object wraps.
type projValue string

func (v *projValue) UnmarshalJSON(data []byte) error {
	if data[0] != '{' {
		*v = projValue(bytes.Trim(data, `"`))
		return nil
	}
	var wrapped struct {
		Value  json.Number
		Factor json.Number `json:"conversion_factor"`
	}
	err := json.Unmarshal(data, &wrapped)
	*v = projValue(cmp.Or(wrapped.Value, wrapped.Factor))
	return err
}

// A projMeasure is a number of metres or degrees, or an object that gives another unit.
type projMeasure struct{ Value, Unit projValue }

func (m *projMeasure) UnmarshalJSON(data []byte) error {
	if data[0] != '{' {
		return m.Value.UnmarshalJSON(data)
	}
	type members projMeasure // without this method
	return json.Unmarshal(data, (*members)(m))
}

var projUnits = map[projValue]projValue{"metre": "1", "unity": "1", "degree": projValue(formatNumber(math.Pi / 180))}

func formatNumber(v float64) string { return strconv.FormatFloat(v, 'g', -1, 64) }

// node returns o as version 2 of WKT has it, or nil for a nil o.
func (o *projObject) node(keyword string, depth int) *wktNode {
	if o == nil || depth > fault.MaxDepth {
		return nil
	}
	n := &wktNode{keyword: keyword, values: []string{o.Name}}
	for _, v := range []projValue{o.Value, o.Longitude.Value, projValue(o.Direction), o.Radius.Value, o.SemiMajor.Value, o.InverseFlattening} {
		if v != "" {
			n.values = append(n.values, string(v))
		}
	}
	if minor, err := strconv.ParseFloat(string(o.SemiMinor.Value), 64); err == nil && n.number(1) != minor {
		n.values = append(n.values, formatNumber(n.number(1)/(n.number(1)-minor)))
	}
	add := func(keyword string, children ...*projObject) {
		for _, c := range children {
			if c != nil {
				n.adopt(c.node(cmp.Or(keyword, projKeywords[c.Type]), depth+1))
			}
		}
	}
	add("", o.Source)
	add("", o.Components...)
	add("BASEGEOGCRS", o.Base)
	add("DATUM", o.Datum, o.Ensemble)
	add("ELLIPSOID", o.Ellipsoid)
	add("PRIMEM", o.Meridian)
	add("CONVERSION", o.Conversion)
	add("METHOD", o.Method)
	add("PARAMETER", o.Parameters...)
	if o.Axes != nil {
		add("AXIS", o.Axes.Axis...)
	}
	if o.Target != nil {
		target := &wktNode{keyword: "TARGETCRS"}
		target.adopt(o.Target.node(projKeywords[o.Target.Type], depth+1))
		n.adopt(target)
	}
	add("ABRIDGEDTRANSFORMATION", o.Transformation)
	if unit := cmp.Or(o.Unit, o.Longitude.Unit, o.Radius.Unit, o.SemiMajor.Unit); unit != "" {
		n.adopt(&wktNode{keyword: "UNIT", values: []string{"", string(cmp.Or(projUnits[unit], unit))}})
	}
	if o.ID != nil {
		n.adopt(&wktNode{keyword: "ID", values: []string{string(o.ID.Authority), string(o.ID.Code)}})
	}
	return n
}
