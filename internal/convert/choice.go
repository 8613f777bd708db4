package convert

import (
	"math"
	"slices"
	"sync/atomic"

	"github.com/smcgeo/smcgeo/internal/geodesy"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A leg is half of the way between two datums: to WGS 84, or on from it. It chooses a shift
// for each place as PROJ does without grids, so that a place lands where a GIS puts it.
type leg struct {
	options []option
	// inDegrees means that the places which it chooses by are degrees.
	inDegrees bool
}

// An option is one of the shifts of a leg.
type option struct {
	geodesy.Shift
	steps []datumStep
	// boxes lie round the parts of its area, in the coordinates that the leg starts from.
	boxes []geo.Box
	size  float64 // of its area
	// usedInside and usedOutside say whether it has served places in its area, and beyond it.
	usedInside, usedOutside atomic.Bool
}

// newLeg returns the leg between a system's datum and WGS 84, for places on the map start.
func newLeg(s geodesy.System, way direction, start *Map) *leg {
	l := &leg{options: make([]option, len(s.Shifts)), inDegrees: start.system.InDegrees()}
	for i, shift := range s.Shifts {
		o := &l.options[i]
		o.Shift, o.steps = shift, stepsOf(shift, s.Ellipsoid, way)
		o.boxes, o.size = start.boxesRound(shift.Area), shift.Area.Size()
	}
	return l
}

// shift moves the degrees of a place p, and returns the option that it took.
func (l *leg) shift(p, degrees geo.Place) (geo.Place, *option) {
	chosen := l.bestHolder(p)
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

// bestHolder returns the best of the options whose area holds p, or nil.
func (l *leg) bestHolder(p geo.Place) (best *option) {
	if l.inDegrees {
		p.X = wrapLongitude(p.X)
	}
	for i := range l.options {
		if o := &l.options[i]; o.holds(p) && (best == nil || o.displaces(best)) {
			best = o
		}
	}
	return best
}

func (o *option) holds(p geo.Place) bool {
	return slices.ContainsFunc(o.boxes, func(box geo.Box) bool {
		return box.Min.X <= p.X && p.X <= box.Max.X && box.Min.Y <= p.Y && p.Y <= box.Max.Y
	})
}

// displaces reports whether o is more accurate than an earlier option, or as accurate and
// more local. One for the sea never does, since its box takes in the coast.
func (o *option) displaces(earlier *option) bool {
	isMoreLocal := o.Accuracy == earlier.Accuracy && o.size < earlier.size
	return (o.Accuracy < earlier.Accuracy || isMoreLocal) && !o.Offshore
}

// nearest returns the option whose area is closest to some degrees.
func (l *leg) nearest(degrees geo.Place) *option {
	nearest, least := &l.options[0], math.Inf(1)
	if len(l.options) == 1 {
		return nearest
	}
	narrowing := math.Cos(degrees.Y * degree)
	for i := range l.options {
		pastSide, pastEnd := overshoot(l.options[i].Area, degrees)
		across, along := max(pastSide, 0)*narrowing, max(pastEnd, 0)
		if square := across*across + along*along; square < least {
			nearest, least = &l.options[i], square
		}
	}
	return nearest
}

// used lists the shifts that l has made. One that has moved places outside its area has no known accuracy.
func (l *leg) used() (shifts []geodesy.Shift) {
	for i := range l.options {
		o := &l.options[i]
		switch {
		case o.Name == "": // WGS 84 itself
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
