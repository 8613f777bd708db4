package neighbors

import (
	"testing"

	"github.com/smcgeo/smcgeo/internal/testing/rig"
	"github.com/smcgeo/smcgeo/pkg/algos/quadtree"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// For every cell of a box, take all the suitors nearby of all the boxes that hold
// it. Whichever of two in a wedge is dropped must be nearer to the other.
func TestPruningNeverDropsANearestNeighbor(t *testing.T) {
	const side, origin, window = 8, 32, 72
	squared := func(p, q geo.Point) int32 { x, y := int32(p.X-q.X), int32(p.Y-q.Y); return x*x + y*y }
	// The other cells are mirror images of these.
	for _, cell := range []geo.Point{{X: 0, Y: 0}, {X: 1, Y: 0}, {X: 2, Y: 0}, {X: 3, Y: 0}, {X: 1, Y: 1}, {X: 2, Y: 1}, {X: 3, Y: 1}, {X: 2, Y: 2}, {X: 3, Y: 2}, {X: 3, Y: 3}} {
		b := geo.Point{X: origin + cell.X, Y: origin + cell.Y}
		var points []geo.Point
		var spans []uint32
		for size := uint32(1); size <= side; size *= 2 {
			for i := range uint32(window * window) {
				p := geo.Point{X: i % window, Y: i / window}
				far := func(a, b uint32) bool { return max(a, b)/size-min(a, b)/size > 2 }
				if size == 1 && p != b || far(p.X, b.X) || far(p.Y, b.Y) {
					points, spans = append(points, p), append(spans, size-1)
				}
			}
		}
		m := rig.Clear(1)
		masked := bb.InputPoints(m, bb.Bob, len(points), 7, func(i int) geo.Point { return points[i] })
		corners := bb.InputPoints(m, bb.Bob, len(points), 7, func(i int) geo.Point { return geo.Point{X: b.X &^ spans[i], Y: b.Y &^ spans[i]} })
		box := quadtree.Box{Corner: corners, Span: rig.Mask(m, bb.Bob, 7, spans)}
		wedge, s := bb.Call(m, "wedge", func(c *bb.Builder) bb.Pair[bb.Word, suitor] { return court(c, bb.One(), masked, nil, box) }).Split()

		var fans [wedges]map[geo.Point]uint64
		along := rig.Unmask(m, s.along)
		for i, w := range rig.Unmask(m, wedge) {
			if fans[w] == nil {
				fans[w] = map[geo.Point]uint64{}
			}
			fans[w][points[i]] = along[i]
		}
		for w, fan := range fans {
			if len(fan) == 0 {
				t.Fatalf("wedge %d is empty", w)
			}
			for dropped, far := range fan {
				for kept, near := range fan {
					if near <= far && squared(dropped, kept) >= squared(dropped, b) {
						t.Fatalf("in wedge %d, %v drops %v, whose nearest may be %v", w, kept, dropped, b)
					}
				}
			}
		}
	}
}
