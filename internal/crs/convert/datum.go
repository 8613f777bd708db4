package convert

import (
	"slices"

	"github.com/smcgeo/smcgeo/internal/crs/geodesy"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// sameDatum reports whether degrees in two systems mean the same without a shift.
func sameDatum(a, b geodesy.System) bool {
	if a.DatumCode != 0 && a.DatumCode == b.DatumCode {
		return true // even if their areas of use give them different shifts
	}
	if !newSpheroid(a.Ellipsoid).matches(newSpheroid(b.Ellipsoid)) {
		return false
	}
	if len(a.Shifts) == 0 && len(b.Shifts) == 0 {
		return a.DatumName == b.DatumName && a.DatumName != ""
	}
	return slices.EqualFunc(a.Shifts, b.Shifts, sameShift)
}

func sameShift(a, b geodesy.Shift) bool {
	// Many datums are tied to WGS 84 by a shift of nothing, and only their names tell them apart.
	distinctive := slices.ContainsFunc(a.Steps, func(step geodesy.Step) bool { return !step.IsNull() })
	return slices.Equal(a.Steps, b.Steps) && (a.Name == b.Name || distinctive)
}

// A datumStep moves degrees from one datum to another.
type datumStep interface {
	// apply leaves a longitude past 180 if it was so.
	apply(degrees geo.Place) geo.Place
}

// A direction is the way in which a shift is used.
type direction int

const (
	toWGS84 direction = iota
	fromWGS84
)

// stepsOf returns those of a shift whose datum has an ellipsoid.
func stepsOf(shift geodesy.Shift, on geodesy.Ellipsoid, way direction) (steps []datumStep) {
	for _, step := range shift.Steps {
		from, to := newSpheroid(on), newSpheroid(step.Target)
		on = step.Target
		if way == fromWGS84 {
			from, to, step.Reversed = to, from, !step.Reversed
		}
		switch {
		case step.Offset != [2]float64{}:
			steps = append(steps, newOffsetStep(step))
		case !step.IsNull() || !from.matches(to):
			steps = append(steps, newHelmertStep(step, from, to))
		}
	}
	if way == fromWGS84 {
		slices.Reverse(steps)
	}
	return steps
}

// An offsetStep adds to the longitude and the latitude.
type offsetStep struct{ east, north float64 }

func newOffsetStep(step geodesy.Step) offsetStep {
	if step.Reversed {
		return offsetStep{-step.Offset[0], -step.Offset[1]}
	}
	return offsetStep{step.Offset[0], step.Offset[1]}
}

func (s offsetStep) apply(degrees geo.Place) geo.Place {
	return geo.Place{X: degrees.X + s.east, Y: max(-90, min(degrees.Y+s.north, 90))}
}

// A helmertStep leads from one ellipsoid's surface to another's. A place v goes to
// matrix·v + offset, and then drops to the surface.
type helmertStep struct {
	from, to spheroid
	matrix   [3]vector
	offset   vector
}

// newHelmertStep uses the matrix for small angles, as shifts are published. It undoes a
// rotation by the opposite angles, as PROJ does.
func newHelmertStep(h geodesy.Step, from, to spheroid) *helmertStep {
	turn, scale := degree/3600, 1+h.Scale/1e6
	// The step takes the place before to the place after, and turns the rest about it.
	before := vector{h.Pivot[0], h.Pivot[1], h.Pivot[2]}
	after := before.plus(vector{h.Translation[0], h.Translation[1], h.Translation[2]})
	if h.Reversed {
		turn, scale = -turn, 1/scale
		before, after = after, before
	}
	x, y, z := h.Rotation[0]*turn, h.Rotation[1]*turn, h.Rotation[2]*turn
	step := &helmertStep{from: from, to: to}
	step.matrix = [3]vector{
		vector{1, -z, y}.times(scale),
		vector{z, 1, -x}.times(scale),
		vector{-y, x, 1}.times(scale),
	}
	step.offset = after.plus(step.turn(before).times(-1))
	return step
}

func (s *helmertStep) turn(v vector) vector {
	return vector{s.matrix[0].dot(v), s.matrix[1].dot(v), s.matrix[2].dot(v)}
}

func (s *helmertStep) apply(degrees geo.Place) geo.Place {
	lon, lat := newAngle(degrees.X), newAngle(degrees.Y)
	return s.to.degreesNear(lon, lat, s.turn(s.from.vector(lon, lat)).plus(s.offset))
}
