package convert

import (
	"slices"

	"github.com/smcgeo/smcgeo/internal/geodesy"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// sameDatum reports whether degrees in two systems mean the same without a shift.
func sameDatum(a, b geodesy.System) bool {
	if a.Shift.From != 0 && a.Shift.From == b.Shift.From {
		return true // even if their areas of use give them different shifts
	}
	if a.Shift.Known != b.Shift.Known || !newSpheroid(a.Ellipsoid).matches(newSpheroid(b.Ellipsoid)) {
		return false
	}
	sameName := a.Shift.Name == b.Shift.Name
	if !a.Shift.Known {
		return sameName && a.Shift.Name != ""
	}
	// Many datums are tied to WGS 84 by a shift of nothing, and only their names tell them apart.
	distinctive := slices.ContainsFunc(a.Shift.Steps, moves)
	return slices.Equal(a.Shift.Steps, b.Shift.Steps) && (sameName || distinctive)
}

func moves(h geodesy.Helmert) bool {
	return h.Translation != [3]float64{} || h.Rotation != [3]float64{} || h.Scale != 0
}

// A datumStep is a Helmert transformation from one ellipsoid's surface to another's.
// A place v goes to matrix·v + offset, and then drops to the surface.
type datumStep struct {
	from, to spheroid
	matrix   [3]vector
	offset   vector
}

func stepsToWGS84(s geodesy.System) []datumStep {
	var steps []datumStep
	from := newSpheroid(s.Ellipsoid)
	for _, h := range s.Shift.Steps {
		to := newSpheroid(h.Target)
		if moves(h) || !from.matches(to) {
			steps = append(steps, newDatumStep(h, from, to))
		}
		from = to
	}
	return steps
}

func stepsFromWGS84(s geodesy.System) []datumStep {
	var steps []datumStep
	to := newSpheroid(s.Ellipsoid)
	for _, h := range s.Shift.Steps {
		from := newSpheroid(h.Target)
		h.Reversed = !h.Reversed
		if moves(h) || !from.matches(to) {
			steps = append(steps, newDatumStep(h, from, to))
		}
		to = from
	}
	slices.Reverse(steps)
	return steps
}

// newDatumStep uses the matrix for small angles, as shifts are published. It undoes a
// rotation by the opposite angles, as PROJ does.
func newDatumStep(h geodesy.Helmert, from, to spheroid) datumStep {
	turn, scale := degree/3600, 1+h.Scale/1e6
	// The step takes the place before to the place after, and turns the rest about it.
	before := vector{h.Pivot[0], h.Pivot[1], h.Pivot[2]}
	after := before.plus(vector{h.Translation[0], h.Translation[1], h.Translation[2]})
	if h.Reversed {
		turn, scale = -turn, 1/scale
		before, after = after, before
	}
	x, y, z := h.Rotation[0]*turn, h.Rotation[1]*turn, h.Rotation[2]*turn
	step := datumStep{from: from, to: to}
	step.matrix = [3]vector{
		vector{1, -z, y}.times(scale),
		vector{z, 1, -x}.times(scale),
		vector{-y, x, 1}.times(scale),
	}
	step.offset = after.plus(step.turn(before).times(-1))
	return step
}

func (s *datumStep) turn(v vector) vector {
	return vector{s.matrix[0].dot(v), s.matrix[1].dot(v), s.matrix[2].dot(v)}
}

// apply shifts a longitude and latitude. A longitude past 180 stays past it.
func (s *datumStep) apply(degrees geo.Place) geo.Place {
	lon, lat := newAngle(degrees.X), newAngle(degrees.Y)
	return s.to.degreesNear(lon, lat, s.turn(s.from.vector(lon, lat)).plus(s.offset))
}
