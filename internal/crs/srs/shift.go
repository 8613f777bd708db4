package srs

import (
	"math"
	"strings"

	"github.com/smcgeo/smcgeo/internal/crs/geodesy"
	"github.com/smcgeo/smcgeo/internal/number"
)

// A statedShift is a file's own way from its datum to WGS 84, or is zero if it gives none
// that is understood.
type statedShift struct {
	given   bool
	helmert geodesy.Helmert
}

func (s statedShift) shift() geodesy.Shift {
	step := geodesy.Step{Helmert: s.helmert, Target: geodesy.WGS84.Ellipsoid}
	return geodesy.Shift{Name: "the file's own shift to WGS 84", Accuracy: math.Inf(1), Area: geodesy.World, Steps: []geodesy.Step{step}}
}

// toWGS84 reads the shift of a geographic system in version 1 of WKT. It accepts a nil n.
func (n *wktNode) toWGS84() statedShift {
	node := n.datumNode().child("TOWGS84")
	if node == nil || len(node.values) != 3 && len(node.values) != 7 {
		return statedShift{}
	}
	var v [7]float64
	for i, text := range node.values {
		parsed, ok := number.Parse([]byte(text))
		if !ok {
			return statedShift{}
		}
		v[i] = parsed
	}
	return statedShift{true, geodesy.Helmert{Translation: [3]float64(v[:3]), Rotation: [3]float64(v[3:6]), Scale: v[6]}}
}

// rotationSigns gives the sign that turns a method's rotations into those of TOWGS84.
var rotationSigns = map[string]float64{
	"GEOCENTRICTRANSLATIONS":       1,
	"POSITIONVECTORTRANSFORMATION": 1,
	"COORDINATEFRAMEROTATION":      -1,
}

// boundShift reads the shift of a BOUNDCRS, which is version 2's form of TOWGS84.
func (n *wktNode) boundShift() statedShift {
	target := n.child("TARGETCRS").child("GEOGCRS", "GEOGRAPHICCRS", "GEODCRS", "GEODETICCRS")
	transformation := n.child("ABRIDGEDTRANSFORMATION")
	method, _, _ := strings.Cut(transformation.child("METHOD").value(0), "(") // such as "(geog2D domain)"
	sign, isHelmert := rotationSigns[geodesy.NameKey(method)]
	if !isHelmert || target.datum().resolved().Code != WGS84.code() {
		return statedShift{}
	}
	var h geodesy.Helmert
	for _, p := range transformation.all("PARAMETER") {
		if !p.setHelmert(&h, sign) {
			return statedShift{}
		}
	}
	return statedShift{true, h}
}

// setHelmert reads a parameter into h, and reports whether it is understood. Without a
// unit it is in metres or seconds of arc, or it is the whole scale.
func (n *wktNode) setHelmert(h *geodesy.Helmert, sign float64) bool {
	v, isNumber := number.Parse([]byte(n.value(1)))
	metres, seconds, millionths := v, v, (v-1)*1e6
	if unit, ok := n.unit(); ok {
		metres, seconds, millionths = v*unit, v*unit*180/math.Pi*3600, v*unit*1e6
	}
	switch key := geodesy.NameKey(n.value(0)); key {
	case "XAXISTRANSLATION", "YAXISTRANSLATION", "ZAXISTRANSLATION":
		h.Translation[key[0]-'X'] = metres
	case "XAXISROTATION", "YAXISROTATION", "ZAXISROTATION":
		h.Rotation[key[0]-'X'] = sign * seconds
	case "SCALEDIFFERENCE":
		h.Scale = millionths
	default:
		return false
	}
	return isNumber
}
