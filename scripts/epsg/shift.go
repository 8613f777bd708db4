package main

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/crs/geodesy"
)

// A chain is links that lead from a datum to WGS 84.
type chain []link

// longestChain allows for a change of meridian, a shift to a newer datum, and that datum's own.
const longestChain = 3

// shiftsFor lists the shifts for a system on a datum. They are those of the first rank that has
// any for some of its area.
func shiftsFor(from *datum, area geodesy.Area) (shifts []geodesy.Shift) {
	if from.Code == wgs84 {
		return nil
	}
	area = cmp.Or(area, geodesy.World)
	for _, chains := range ranksFrom(from) {
		chains = slices.DeleteFunc(chains, func(c chain) bool {
			isForeign := !from.isEsri() && slices.ContainsFunc(c, func(l link) bool { return l.isOf("ESRI") })
			return isForeign || c.cover(area) == 0
		})
		slices.SortStableFunc(chains, func(a, b chain) int { return widerFirst(a, b, area) })
		for i, c := range chains {
			if !slices.ContainsFunc(chains[:i], c.givesWayTo) {
				shifts = append(shifts, c.shift(from))
			}
		}
		if shifts != nil {
			break
		}
	}
	return shifts
}

// ranksFrom returns the ways from a datum to WGS 84 in the order in which PROJ looks for them:
// those listed for its degrees, those listed for its geocentric coordinates, and then ever longer chains.
func ranksFrom(from *datum) [][]chain {
	forDegrees := slices.Clone(from.published)
	var geocentric []chain
	for _, c := range chainsFrom(from, 1) {
		switch {
		case c[0].id == "": // being taken for WGS 84 must compete with the chains
		case c[0].isGeocentric:
			geocentric = append(geocentric, c)
		default:
			forDegrees = append(forDegrees, c)
		}
	}
	ranks := [][]chain{forDegrees, geocentric}
	for length := 2; length <= longestChain; length++ {
		ranks = append(ranks, chainsFrom(from, length))
	}
	return ranks
}

// chainsFrom lists the chains of at most so many links.
func chainsFrom(from *datum, length int) []chain {
	if from.Code == wgs84 {
		return []chain{nil}
	}
	if length == 0 {
		return nil
	}
	var chains []chain
	for _, first := range from.links {
		for _, rest := range chainsFrom(first.to, length-1) {
			chains = append(chains, append(chain{first}, rest...))
		}
	}
	return chains
}

// widerFirst orders chains as PROJ lists them, which settles the ties between them.
func widerFirst(a, b chain, area geodesy.Area) int {
	return cmp.Or(
		falseFirst(a.accuracy() >= unstated, b.accuracy() >= unstated),
		cmp.Compare(b.cover(area), a.cover(area)),
		cmp.Compare(a.accuracy(), b.accuracy()),
		falseFirst(!a.isCustomary(), !b.isCustomary()),
		cmp.Compare(len(a), len(b)),
		cmp.Compare(len(a.title()), len(b.title())),
		cmp.Compare(b.title(), a.title()),
	)
}

// givesWayTo reports whether an earlier chain serves every place of c at least as well.
func (c chain) givesWayTo(earlier chain) bool {
	own, other := c.extent().Area, earlier.extent().Area
	isCovered := common(own, other) == own && !earlier.extent().offshore
	winsTie := earlier.accuracy() == c.accuracy() && (own == other || earlier.isCustomary())
	return isCovered && (earlier.accuracy() < c.accuracy() || winsTie)
}

// isCustomary reports whether c takes Australia's GDA94 or GDA2020 for WGS 84, which PROJ
// prefers to any other shift that is only as accurate.
func (c chain) isCustomary() bool { return c[0].id == "EPSG:1150" || c[0].id == "EPSG:8450" }

// extent returns the area that every link is meant for.
func (c chain) extent() extent {
	shared := extent{Area: geodesy.World}
	for _, l := range c {
		shared.Area = common(shared.Area, l.extent.Area)
	}
	for _, l := range c {
		if l.extent.Area == shared.Area {
			return l.extent
		}
	}
	return shared
}

// cover returns the share of an area that c is meant for.
func (c chain) cover(area geodesy.Area) float64 {
	return math.Round(common(c.extent().Area, area).Size()/area.Size()*1e9) / 1e9 // so that equal shares tie
}

func (c chain) accuracy() float64 {
	var sum float64
	for _, l := range c {
		sum += l.accuracy
	}
	return sum
}

func (c chain) shift(from *datum) geodesy.Shift {
	shift := geodesy.Shift{Name: c.name(), Accuracy: math.Inf(1), Area: c.extent().Area, Offshore: c.extent().offshore}
	if c.accuracy() < unstated {
		shift.Accuracy = c.accuracy()
	}
	ellipsoid := from.Ellipsoid
	for _, l := range c {
		sameShape := isAlike(ellipsoid, l.to.Ellipsoid) || l.id == ""
		if l.step.IsNull() && sameShape {
			continue
		}
		ellipsoid = l.to.Ellipsoid
		step := l.step
		step.Target = ellipsoid
		shift.Steps = append(shift.Steps, step)
	}
	return shift
}

// title is the name of c without its codes.
func (c chain) title() (title string) {
	for _, l := range c {
		title += l.name
	}
	return title
}

func (c chain) name() string {
	var names []string
	for _, l := range c {
		if l.isOf("EPSG") || l.isOf("ESRI") {
			names = append(names, l.name+", "+l.id)
		} else {
			names = append(names, l.name)
		}
	}
	return strings.Join(names, ", then ")
}

// isAlike reports whether two ellipsoids agree to a millimetre, as GRS 80 and WGS 84 do.
func isAlike(a, b geodesy.Ellipsoid) bool {
	return a.Radius == b.Radius && math.Abs(a.InverseFlattening-b.InverseFlattening) < 1e-5
}
