package main

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/geodesy"
)

// A chain is links that lead from a datum to WGS 84.
type chain []link

// longestChain allows for a change of meridian, a shift to a newer datum, and that datum's own.
const longestChain = 3

// shiftFor chooses the shift for a system on a datum. It takes one of the EPSG's direct
// shifts if any is meant for some of the area, and otherwise one of the shortest chains.
func (d *dataset) shiftFor(from *datum, area geodesy.Area) geodesy.Shift {
	if from.Code == wgs84 {
		return geodesy.WGS84.Shift
	}
	for length := 1; length <= longestChain; length++ {
		candidates := slices.DeleteFunc(chainsFrom(from, length), func(c chain) bool {
			lastResort := length == 1 && c[0].code == 0
			return lastResort || c.cover(area) == 0
		})
		if len(candidates) > 0 {
			best := slices.MinFunc(candidates, func(a, b chain) int { return better(a, b, area) })
			return best.shift(from, area)
		}
	}
	return geodesy.Shift{}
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

// better orders chains by area of use first, since the most accurate shift for a datum may
// be another country's. Then come accuracy, length, and the lowest codes.
func better(a, b chain, area geodesy.Area) int {
	return cmp.Or(
		cmp.Compare(b.cover(area), a.cover(area)),
		cmp.Compare(a.accuracy(), b.accuracy()),
		cmp.Compare(len(a), len(b)),
		slices.CompareFunc(a, b, func(x, y link) int { return cmp.Compare(x.code, y.code) }),
	)
}

// cover returns the share of an area that every link is meant for.
func (c chain) cover(area geodesy.Area) float64 {
	area = cmp.Or(area, world)
	all := []geodesy.Area{area}
	for _, l := range c {
		all = append(all, l.area)
	}
	return math.Round(commonSize(all...)/commonSize(area)*1e9) / 1e9 // so that equal shares tie
}

func (c chain) accuracy() float64 {
	var sum float64
	for _, l := range c {
		sum += l.accuracy
	}
	return sum
}

func (c chain) shift(from *datum, area geodesy.Area) geodesy.Shift {
	shift := geodesy.Shift{Known: true, Name: c.name()}
	if c.accuracy() < unstated {
		shift.Accuracy = c.accuracy()
	}
	ellipsoid := from.Ellipsoid
	for _, l := range c {
		sameShape := isAlike(ellipsoid, l.to.Ellipsoid) || l.code == 0
		if l.isNull() && sameShape {
			continue
		}
		ellipsoid = l.to.Ellipsoid
		step := l.helmert
		step.Target = ellipsoid
		shift.Steps = append(shift.Steps, step)
	}
	if len(shift.Steps) > 0 && c.cover(area) < 0.5 {
		shift.Name += ", which is meant for only a part of the system's area"
	}
	return shift
}

func (c chain) name() string {
	var names []string
	for _, l := range c {
		if l.code == 0 {
			names = append(names, l.name)
		} else {
			names = append(names, fmt.Sprintf("%s, EPSG:%d", l.name, l.code))
		}
	}
	return strings.Join(names, ", then ")
}

// isAlike reports whether two ellipsoids agree to a millimetre, as GRS 80 and WGS 84 do.
func isAlike(a, b geodesy.Ellipsoid) bool {
	return a.Radius == b.Radius && math.Abs(a.InverseFlattening-b.InverseFlattening) < 1e-5
}
