package srs

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/smcgeo/smcgeo/internal/crs/geodesy"
	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// claimsOf lists the systems that a file says it is in: that of its code, or else those of its name.
func claimsOf(coded System, name string, crs geo.CRS) []System {
	if coded.Name != "" {
		return []System{coded}
	}
	var claims []System
	for _, code := range codesNamed(name) {
		if s := ofNumber(code); s.CRS == crs {
			claims = append(claims, s)
		}
	}
	return claims
}

// identify names the system that d defines. A claim stands unless d contradicts it.
func (d definition) identify(name string, claims []System) System {
	var doubt fault.Warning
	for _, claim := range claims {
		listed, isListed := listedDefinition(claim.code())
		if !isListed {
			return d.unlisted(claim.Name)
		}
		part := d.trusting(listed).difference(listed)
		if part == "" {
			return d.listedAs(claim.code())
		}
		doubt = cmp.Or(doubt, doubtOf(claim, part))
	}
	if d.method == geodesy.Krovak && !d.hasAxes { // both of its usual kinds are written so
		d.markUnclear("axes that are not given")
	}
	s, ok := d.match()
	if !ok {
		s = d.unlisted(fmt.Sprintf("%s_%08X", cmp.Or(cleanName(name), "UNNAMED"), d.checksum()))
	}
	s.doubt = doubt
	return s
}

func doubtOf(claim System, part string) fault.Warning {
	return fault.Warn("the coordinate system has the name or code of %s, but differs from it in its %s, so it is known by its parameters", claim.Name, part).
		WithHint("if the coordinates are in %s, assign that system in a GIS and export the layer again", claim.Name)
}

// trusting returns d with the word of a claimed system for what d's dialect may be unable to say.
func (d definition) trusting(claimed definition) definition {
	if !d.hasAxes {
		d.axes = claimed.axes
	}
	switch {
	case d.sketch && d.method == "":
		d.method = claimed.method
	case d.sketch && methodOf(string(d.method)) == methodOf(string(claimed.method)): // only parameters tell the variant
		d.method = claimed.method
	case d.method == sphericalCylinder && claimed.method == geodesy.EquidistantCylinder:
		d.method = claimed.method
	case claimed.crs == geo.Planar && !isKnown(claimed.method): // rare methods have many names, and parameters of their own
		d.method = claimed.method
		d.parameters = maps.Clone(d.parameters)
		maps.DeleteFunc(d.parameters, func(p parameter, _ float64) bool { return !p.isKnown() })
	}
	return d
}

// match returns the most usual system that d defines in full.
func (d definition) match() (_ System, ok bool) {
	incomplete := d.sketch || d.method == "" || d.unit == 0
	if d.crs == geo.Planar && incomplete {
		return System{}, false
	}
	for _, on := range d.datum.named {
		for _, code := range on.Codes() {
			if d.mayBe(code) {
				if listed, _ := listedDefinition(code); d.difference(listed) == "" {
					return d.listedAs(code), true
				}
			}
		}
	}
	return System{}, false
}

// mayBe is a quick test that rules out most of a datum's systems, of which there may be a thousand.
func (d definition) mayBe(code int) bool {
	return near(geodesy.ProjectionOf(code).Longitude, d.parameters[longitude], longitude.tolerance())
}

// difference names a part in which d contradicts a listed system, or is empty.
func (d definition) difference(listed definition) string {
	if d.crs != listed.crs {
		return "kind"
	}
	if part := d.datum.difference(listed.datum.named[0]); part != "" {
		return part
	}
	switch {
	case geodesy.NameKey(string(d.method)) != geodesy.NameKey(string(listed.method)):
		return "projection"
	case d.unit != 0 && !near(d.unit/listed.unit, 1, 1e-7):
		return "unit"
	case d.axes != listed.axes:
		return "axes"
	case d.sketch:
		return ""
	}
	for _, p := range slices.Concat(slices.Sorted(maps.Keys(d.parameters)), slices.Sorted(maps.Keys(listed.parameters))) {
		if !near(d.value(p), listed.value(p), p.tolerance()) {
			return "parameters (" + p.phrase() + ")"
		}
	}
	return ""
}

// value returns a parameter, or its default.
func (d definition) value(p parameter) float64 {
	if v, given := d.parameters[p]; given {
		return v
	}
	return p.defaultValue()
}

func (p parameter) defaultValue() float64 {
	if p == scale {
		return 1
	}
	return 0
}

// tolerance allows for rounding, which moves a place by about a centimetre at most.
func (p parameter) tolerance() float64 {
	switch {
	case p.isLength():
		return 0.01
	case p == scale:
		return 1e-8
	}
	return 1e-7
}

func near(a, b, tolerance float64) bool { return math.Abs(a-b) <= tolerance }
