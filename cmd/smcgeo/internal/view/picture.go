package view

import (
	"iter"
	"math"
	"strconv"

	"github.com/smcgeo/smcgeo/internal/jobs"
	"github.com/smcgeo/smcgeo/internal/join"
	"github.com/smcgeo/smcgeo/internal/output/svgmap"
	"github.com/smcgeo/smcgeo/internal/record"
	"github.com/smcgeo/smcgeo/internal/units"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A scene is what one side has and what it learned, ready for a job to draw.
type scene struct {
	jobs.Settings
	result   *jobs.Result
	listsOwn bool          // its rows can be the side's own records
	question join.Question // if the job is a join
	unit     string        // of a planar grid
	// own and peer name the sides: "Alice" and "Bob", or the reverse.
	own, peer string
	points    svgmap.Marks // this side's
}

// marks returns a layer of those sites that belong to side, and their number.
func (s scene) marks(sites []jobs.Site, side record.Side, legend string) (svgmap.Marks, int) {
	layer := svgmap.Marks{Legend: legend, Symbol: svgmap.Disc}
	if side == record.Peer {
		layer.Symbol = svgmap.Diamond
	}
	layer.Each = pick(sites, func(site jobs.Site) (svgmap.Mark, bool) { return s.mark(site), site.Side == side })
	return layer, count(layer.Each)
}

func (s scene) mark(site jobs.Site) svgmap.Mark {
	return svgmap.Mark{At: s.Grid.Place(site.Point), Name: site.ID}
}

func (s scene) link(a, b jobs.Site) svgmap.Link {
	return svgmap.Link{s.Grid.Place(a.Point), s.Grid.Place(b.Point)}
}

func (s scene) box(b jobs.Box) geo.Box {
	lo, hi := boxCorners(s.Grid, b)
	return geo.Box{Min: s.Grid.Place(lo), Max: s.Grid.Place(hi)}
}

// distance writes d to four figures, with its unit.
func (s scene) distance(d float64) string {
	unit := s.unit
	switch {
	case onGlobe(s.Settings) && d >= 1000:
		d, unit = d/1000, "km"
	case onGlobe(s.Settings):
		unit = "m"
	case s.Grid.CRS() == geo.LonLat:
		unit = "degrees"
	}
	return fourFigures(d) + " " + unit
}

// fourFigures writes v to four figures, or whole if it has more.
func fourFigures(v float64) string {
	if v >= 1000 && v < 1e18 {
		return units.Count(int64(math.Round(v)))
	}
	return strconv.FormatFloat(v, 'g', 4, 64)
}

// pick returns what convert makes of the items that it accepts.
func pick[T, U any](items []T, convert func(T) (U, bool)) iter.Seq[U] {
	return func(yield func(U) bool) {
		for _, item := range items {
			if u, ok := convert(item); ok && !yield(u) {
				return
			}
		}
	}
}

func count[T any](items iter.Seq[T]) (n int) {
	for range items {
		n++
	}
	return n
}
