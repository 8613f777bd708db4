package lookup

import (
	"github.com/smcgeo/smcgeo/internal/geometry/locate"
	"github.com/smcgeo/smcgeo/internal/int128"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// A source masks the owner's table, padded to the room. It reads the table only
// where the machine asks for a value.
type source struct {
	m     bb.Machine
	room  Room
	owner bb.Party
	table *locate.Table
}

// interval returns the interval in a lane. The last of equal starts is the one that
// matches, so the padding is copies of the first.
func (s source) interval(lane int) int { return max(lane-(s.room.Intervals-len(s.table.Starts)), 0) }

func (s source) starts() bb.List[bb.Word] {
	starts := make(bb.List[bb.Word], s.room.Axes)
	for axis := range starts {
		starts[axis] = bb.Input(s.m, s.owner, s.room.Intervals, s.room.Bits, func(lane int) uint64 {
			return uint64(s.table.Starts[s.interval(lane)][axis])
		})
	}
	return starts
}

// firstRows is the Mask of the first stage.
func (s source) firstRows(lanes int, index func(lane int) int) row {
	return s.rows(lanes, func(lane int) *locate.Row { return &s.table.Stages[0][s.interval(index(lane))] })
}

// laterRows returns the rows of a stage. Only a probe that is at its leaf already
// can fetch the padding, so any row will do for that.
func (s source) laterRows(stage int) row {
	return s.rows(s.room.Rows, func(lane int) *locate.Row {
		if stages := s.table.Stages; stage < len(stages) && lane < len(stages[stage]) {
			return &stages[stage][lane]
		}
		return &s.table.Stages[0][0]
	})
}

func (s source) rows(lanes int, at func(lane int) *locate.Row) row {
	r := row{make(bb.List[test], 1<<s.room.Height-1), make(bb.List[position], 1<<s.room.Height)}
	for i := range r.tests {
		for axis := range s.room.Axes {
			r.tests[i].normal = append(r.tests[i].normal, s.signed(lanes, s.room.Bits+1, func(lane int) int128.Int {
				return int128.Of(at(lane).Tests[i].Normal[axis])
			}))
		}
		r.tests[i].offset = s.signed(lanes, 2*s.room.Bits+4, func(lane int) int128.Int { return at(lane).Tests[i].Offset })
	}
	width := bb.Width(max(s.room.Rows, s.room.Leaves))
	for i := range r.exits {
		r.exits[i] = position{
			bb.InputBit(s.m, s.owner, lanes, func(lane int) bool { return at(lane).Exits[i].Leaf }),
			bb.Input(s.m, s.owner, lanes, width, func(lane int) uint64 { return uint64(at(lane).Exits[i].Number) }),
		}
	}
	return r
}

func (s source) signed(lanes, width int, at func(lane int) int128.Int) bb.Int {
	low := min(width, 64)
	x := bb.Input(s.m, s.owner, lanes, low, func(lane int) uint64 { return at(lane).Lo & (1<<low - 1) })
	if high := width - low; high > 0 {
		x = bb.Key(bb.Input(s.m, s.owner, lanes, high, func(lane int) uint64 { return uint64(at(lane).Hi) & (1<<high - 1) }), x)
	}
	return bb.Int(x)
}
