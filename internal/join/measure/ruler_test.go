package measure

import (
	"math"
	"testing"

	"github.com/smcgeo/smcgeo/internal/geometry/space"
	"github.com/smcgeo/smcgeo/internal/testing/rig"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// spacesToTry are the plane, and both globes on several grids.
func spacesToTry(t *testing.T) []Space {
	grid := func(crs geo.CRS, precision float64, box *geo.Box) geo.Grid {
		g, err := geo.NewGrid(crs, precision, box)
		if err != nil {
			t.Fatal(err)
		}
		return g
	}
	finest := grid(geo.LonLat, 1e-8, &geo.Box{Max: geo.Place{X: 40, Y: 40}})
	spaces := []Space{Plane(grid(geo.Planar, 0, nil))}
	for _, degrees := range []geo.Grid{grid(geo.LonLat, 0, nil), grid(geo.LonLat, 1e-5, nil), finest} {
		spaces = append(spaces, Sphere(degrees), Ellipsoid(degrees))
	}
	return spaces
}

// allPairs has a lane for every two of some vectors: a probe of Bob's, and a site of Alice's. A
// second slot has the next site.
type allPairs []space.Vector

func (v allPairs) lanes() int                       { return len(v) * len(v) }
func (v allPairs) probe(lane int) space.Vector      { return v[lane/len(v)] }
func (v allPairs) site(lane, slot int) space.Vector { return v[(lane+slot)%len(v)] }
func (v allPairs) first(lane int) space.Vector      { return v.site(lane, 0) }

func (v allPairs) knowns() []Known {
	return []Known{{Party: bb.Bob, Probe: v.probe}, {Party: bb.Alice, Site: v.site}}
}

func TestProductsGiveExactSquaresAndRanks(t *testing.T) {
	for _, in := range spacesToTry(t) {
		last, _, _ := in.Grid.Snap(in.Grid.Bounds().Max)
		var pairs allPairs
		for _, p := range []geo.Point{{}, {}, last, {X: last.X}, {X: last.X / 2, Y: last.Y / 2}, {Y: last.Y / 2}} {
			pairs = append(pairs, in.Vector(p))
		}
		for dice := rig.Dice(1); len(pairs) < 20; {
			pairs = append(pairs, in.Vector(geo.Point{X: dice.Uint32N(last.X), Y: dice.Uint32N(last.Y)}))
		}
		for _, known := range pairs.knowns() {
			m, n := rig.Clear(0), pairs.lanes()
			r := Ruler{m: m, in: in, byProducts: true}
			probes := r.Targets(bb.Bob, n, pairs.probe)
			measure := r.Measure(probes, []Target{r.Targets(bb.Alice, n, pairs.first)}, known)
			rank := r.Rank(probes.Vector, r.Rivals(bb.Alice, n, 2, pairs.site), known)
			got := bb.Call(m, "distance", func(c *bb.Builder) bb.Word {
				ranks := rank(c)
				return bb.Key(bb.Word{c.Less(ranks[1], ranks[0])}, measure(c)[0].Resize(66))
			})
			low, high, isNearer := rig.Unmask(m, got[:64]), rig.Unmask(m, got[64:66]), rig.Unmask(m, got[66:])
			for lane := range low {
				want, next := space.Distance(pairs.probe(lane), pairs.first(lane)), space.Distance(pairs.probe(lane), pairs.site(lane, 1))
				if (space.Square{Hi: high[lane], Lo: low[lane]}) != want || (isNearer[lane] == 1) != (next.Compare(want) < 0) {
					t.Fatalf("%v: from %v to %v is %d:%d, want %v; the next is nearer: %d",
						known.Party, pairs.probe(lane), pairs.first(lane), high[lane], low[lane], want, isNearer[lane])
				}
			}
		}
	}
}

// The vectors lie about the corner of a cube, on the limits, and whole cubes away, where short products wrap round.
func TestAGaugeIsExactByProducts(t *testing.T) {
	for seed, in := range spacesToTry(t) {
		for _, reach := range []uint64{1 << 12, 1<<12 - 1, 1<<12 + 1, 100_000} {
			dice, limits := rig.Dice(seed), []space.Square{{Lo: reach * reach / 4}, {Lo: reach * reach}}
			middle, most := int64(1)<<(in.Bits-1), int64(1)<<in.Bits-1
			offsets := []int64{0, 0, 0, -1, int64(reach), -int64(reach), int64(reach/2) + 1, 1 << 13, -1 << 14, 1 << 22, math.MaxInt32, math.MinInt32}
			pairs := make(allPairs, 60)
			for i := range pairs {
				for axis := range in.Axes {
					pairs[i][axis] = uint32(min(max(middle+offsets[dice.IntN(len(offsets))], 0), most))
				}
			}
			for _, known := range pairs.knowns() {
				m, n := rig.Clear(0), pairs.lanes()
				g := NewGauge(m, in, limits, n, space.Size{Rows: 1, Slots: 1})
				box := g.Within(g.Targets(bb.Bob, n, pairs.probe), []Target{g.Targets(bb.Alice, n, pairs.first)}, known)
				for lane, got := range rig.Unmask(m, bb.Call(m, "within", func(c *bb.Builder) bb.Word { return box(c)[0] })) {
					square := space.Distance(pairs.probe(lane), pairs.first(lane))
					for i, limit := range limits {
						if g.width == 0 || (got>>i&1 == 1) != (square.Compare(limit) <= 0) {
							t.Fatalf("%v: in %d bits, %v is within %v: %02b", known.Party, g.width, square, limits, got)
						}
					}
				}
			}
		}
	}
}
