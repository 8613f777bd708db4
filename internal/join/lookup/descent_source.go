package lookup

import (
	"github.com/smcgeo/smcgeo/internal/geometry/locate"
	"github.com/smcgeo/smcgeo/internal/geometry/space"
	"github.com/smcgeo/smcgeo/internal/int128"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// A source masks the two sides of a Descent, with the table padded to the room. It reads
// them only where the machine asks for a value.
type source struct {
	m bb.Machine
	Descent
}

// points is the Masker of the points.
func (s source) points(lanes int, index func(lane int) int) vector {
	return s.vectors(s.Owner.Peer(), lanes, func(lane int) space.Vector { return s.Point(index(lane)) })
}

func (s source) vectors(owner bb.Party, lanes int, at func(lane int) space.Vector) vector {
	v := make(vector, s.Room.Axes)
	for axis := range v {
		v[axis] = bb.Input(s.m, owner, lanes, s.Room.Bits, func(lane int) uint64 { return uint64(at(lane)[axis]) })
	}
	return v
}

// interval returns the interval in a lane. The last of equal starts is the one that
// matches, so the padding is copies of the first.
func (s source) interval(lane int) int { return max(lane-(s.Room.Intervals-len(s.Plan.Starts)), 0) }

func (s source) starts() vector {
	return s.vectors(s.Owner, s.Room.Intervals, func(lane int) space.Vector { return s.Plan.Starts[s.interval(lane)] })
}

// firstRow returns a row of the first stage.
func (s source) firstRow(index int) *locate.Row { return &s.Plan.Stages[0][s.interval(index)] }

// firstRows is the Masker of the first stage.
func (s source) firstRows(lanes int, index func(lane int) int) row {
	return s.rows(lanes, func(lane int) *locate.Row { return s.firstRow(index(lane)) })
}

// laterRows returns the rows of a stage. Only a probe that is at its leaf already
// can fetch the padding, so any row will do for that.
func (s source) laterRows(stage int) row {
	return s.rows(s.Room.Rows, func(lane int) *locate.Row {
		if stages := s.Plan.Stages; stage < len(stages) && lane < len(stages[stage]) {
			return &stages[stage][lane]
		}
		return &s.Plan.Stages[0][0]
	})
}

func (s source) rows(lanes int, at func(lane int) *locate.Row) row {
	r := row{make(bb.List[test], 1<<s.Room.Height-1), make(bb.List[position], 1<<s.Room.Height)}
	for i := range r.tests {
		for axis := range s.Room.Axes {
			r.tests[i].normal = append(r.tests[i].normal, bb.InputInt(s.m, s.Owner, lanes, s.Room.Bits+1, func(lane int) int128.Int {
				return int128.Of(at(lane).Tests[i].Normal[axis])
			}))
		}
		r.tests[i].offset = bb.InputInt(s.m, s.Owner, lanes, 2*s.Room.Bits+4, func(lane int) int128.Int { return at(lane).Tests[i].Offset })
	}
	width := bb.Width(max(s.Room.Rows, s.Room.Leaves))
	for i := range r.exits {
		r.exits[i] = position{
			bb.InputBit(s.m, s.Owner, lanes, func(lane int) bool { return at(lane).Exits[i].Leaf }),
			bb.Input(s.m, s.Owner, lanes, width, func(lane int) uint64 { return uint64(at(lane).Exits[i].Number) }),
		}
	}
	return r
}
