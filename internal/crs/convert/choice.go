package convert

import (
	"math"
	"sync/atomic"

	"github.com/smcgeo/smcgeo/internal/crs/geodesy"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A leg is half of the way between two datums: to WGS 84, or on from it. It chooses one of its
// options for each place, by the rule that PROJ has when it lacks grids.
type leg []option

// An option is one of the shifts of a leg.
type option struct {
	geodesy.Shift
	steps []datumStep
	size  float64 // of its area
	// usedInside and usedOutside say whether it has served places in its area, and beyond it.
	usedInside, usedOutside atomic.Bool
}

// newLeg returns the leg between a system's datum and WGS 84.
func newLeg(s geodesy.System, way direction) leg {
	l := make(leg, len(s.Shifts))
	for i, shift := range s.Shifts {
		l[i] = option{Shift: shift, steps: stepsOf(shift, s.Ellipsoid, way), size: shift.Area.Size()}
	}
	return l
}

// shift moves a place, and returns the option that it took.
func (l leg) shift(degrees geo.Place) (geo.Place, *option) {
	chosen := l.bestHolder(degrees)
	if chosen != nil {
		setOnce(&chosen.usedInside)
	} else {
		chosen = l.nearest(degrees)
		setOnce(&chosen.usedOutside)
	}
	for _, step := range chosen.steps {
		degrees = step.apply(degrees)
	}
	return degrees, chosen
}

// setOnce spares the cost of a store for all places but the first.
func setOnce(flag *atomic.Bool) {
	if !flag.Load() {
		flag.Store(true)
	}
}

// bestHolder returns the best of the options whose area holds a place, or nil.
func (l leg) bestHolder(degrees geo.Place) (best *option) {
	lon := wrapLongitude(degrees.X)
	for i := range l {
		if o := &l[i]; o.Area.Holds(lon, degrees.Y) && (best == nil || o.displaces(best)) {
			best = o
		}
	}
	return best
}

// displaces reports whether o is more accurate than an earlier option, or as accurate and
// more local. One for the sea never does, since its box takes in the coast.
func (o *option) displaces(earlier *option) bool {
	isMoreLocal := o.Accuracy == earlier.Accuracy && o.size < earlier.size
	return (o.Accuracy < earlier.Accuracy || isMoreLocal) && !o.Offshore
}

// nearest returns the option whose area is closest to some degrees.
func (l leg) nearest(degrees geo.Place) *option {
	nearest, least := &l[0], math.Inf(1)
	if len(l) == 1 {
		return nearest
	}
	narrowing := math.Cos(degrees.Y * degree)
	for i := range l {
		pastSide, pastEnd := overshoot(l[i].Area, degrees)
		across, along := max(pastSide, 0)*narrowing, max(pastEnd, 0)
		if square := across*across + along*along; square < least {
			nearest, least = &l[i], square
		}
	}
	return nearest
}

// used lists the shifts that l has made. One that has moved places outside its area has no known accuracy.
func (l leg) used() (shifts []geodesy.Shift) {
	for i := range l {
		o := &l[i]
		switch {
		case o.usedOutside.Load() && o.Moves():
			stretched := o.Shift
			stretched.Name, stretched.Accuracy = o.Name+", also past the area that it is meant for", math.Inf(1)
			shifts = append(shifts, stretched)
		case o.usedInside.Load() || o.usedOutside.Load():
			shifts = append(shifts, o.Shift)
		}
	}
	return shifts
}
