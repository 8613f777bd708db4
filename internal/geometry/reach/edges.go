package reach

import (
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// An Edge is straight on the grid. It may have no length.
type Edge struct{ From, To geo.Point }

func (e Edge) inSteps() Segment { return Segment{inSteps(e.From), inSteps(e.To)} }

// EdgesOf returns those of a path. It leaves out the vertices that lie within a step of the straight
// way past them, as Douglas and Peucker do.
func EdgesOf(path []geo.Point) (edges []Edge) {
	const mostAtOnce = 1024 // since the time can grow with the square of that
	if len(path) == 0 {
		return nil
	}
	direct, farthest, square := Edge{path[0], path[len(path)-1]}, 0, 1.0
	if len(path) > mostAtOnce {
		farthest = len(path) / 2
	} else {
		for i, vertex := range path {
			if off := direct.inSteps().square(inSteps(vertex)); off > square {
				farthest, square = i, off
			}
		}
	}
	if farthest == 0 {
		return []Edge{direct}
	}
	return append(EdgesOf(path[:farthest+1]), EdgesOf(path[farthest:])...)
}
