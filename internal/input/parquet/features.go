package parquet

import (
	"math"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/crs/srs"
	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/columns"
	"github.com/smcgeo/smcgeo/internal/input/geometry"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// features reads a table with a column of geometries.
type features struct {
	*table
	name      string  // of that column
	shapes    *shapes // in the open file
	known     source.About
	id        int // a column, or -1
	selected  []int
	spherical bool // the edges are, and the caller wants them

	// rival reads a pair of ordinary columns that must agree with the geometry, or is nil.
	rival      *columns.Layout
	rivalPlace source.Feature
}

func openFeatures(t *table, geo geoMetadata, o source.Options) (source.Reader, error) {
	name, others, err := geo.choose(o.XColumn)
	if err != nil {
		return nil, err
	}
	column := geo.Columns[name]
	r := &features{table: t, name: name, known: source.About{Columns: t.names}}
	r.spherical = o.Parts && column.Edges != "" && column.Edges != "planar"
	if r.known.System, err = column.system(); err != nil {
		return nil, err
	}
	if err := r.findShapes(); err != nil {
		return nil, err
	}
	if r.id, err = o.FindID(r.names); err != nil {
		return nil, err
	} else if r.id >= 0 {
		r.known.IDColumn = r.names[r.id]
	}
	if len(others) > 0 {
		r.known.Warnings = append(r.known.Warnings, fault.Warn("the places are those of column %s, and there are geometries in %s too", fault.Quote(name), fault.QuoteAll(others)).
			WithHint("choose one with --x-column alone"))
	}
	if o.XColumn == "" {
		r.findRival()
	}
	r.known = r.known.WithFacts("GeoParquet", source.Fact{Name: "geometry column", Value: fault.Quote(name)})
	return r, r.Select(nil)
}

// findShapes finds the geometries in the open file.
func (r *features) findShapes() error {
	column, ok := r.file.geo.Columns[r.name]
	if !ok {
		return problem.BadInput("this file lacks the column of geometries %s, which the first has", fault.Quote(r.name)).Hint(nameEach)
	}
	system, err := column.system()
	if err != nil {
		return err
	}
	if system.Name != r.known.System.Name {
		return problem.BadInput("this file is not in the coordinate system of the first").Hint("%s, and add --crs lonlat", nameEach)
	}
	r.shapes, err = r.file.shapes(r.name, column.Encoding)
	return err
}

// findRival finds any pair of columns that are named as coordinates.
func (r *features) findRival() {
	layout, _ := columns.NewLayout(r.names, nil, 0, source.Options{}) // the layout shows whether there is one
	if layout == nil {
		return
	}
	// Native points are stored as such a pair.
	if x, _, paired := layout.Axes(); paired && !strings.HasPrefix(r.names[x], r.name+".") {
		r.rival = layout
	}
}

// checkRival refuses a file whose longitude and latitude are not where its geometry is. Columns such
// as home_lon may be another place, and those on a map are often left over from another system.
func (r *features) checkRival(vertices []geo.Place) error {
	r.rivalPlace.Reset()
	_ = r.rival.Read(r.row.Fields, &r.rivalPlace) // a record that it refuses has no place there
	if len(r.rivalPlace.Vertices) == 0 {
		return nil
	}
	p := r.rivalPlace.Vertices[0]
	if p == (geo.Place{}) || len(vertices) > 0 && !columns.Contradicts(p, vertices) {
		return nil
	}
	x, y, _ := r.rival.Axes()
	name, xName, yName := fault.Quote(r.name), fault.Quote(r.names[x]), fault.Quote(r.names[y])
	err := problem.BadInput("the places could be in column %s, or in %s and %s, and they differ", name, xName, yName).
		Hint("choose with --x-column %s, or with --x-column %s --y-column %s", name, xName, yName)
	if r.rival.WellKnown() && srs.FitsDegrees(p) {
		return err
	}
	r.rival, r.known.Warnings = nil, append(r.known.Warnings, fault.WarningOf(err))
	return nil
}

// checkEdges refuses an edge in degrees so long that a straight line is metres from the globe's.
func checkEdges(g *geometry.Geometry) error {
	const longest = 0.1 // degrees of arc, or 11 km
	for _, part := range g.Parts {
		for i := part.Start + 1; i < part.End; i++ {
			p, q := g.Vertices[i-1], g.Vertices[i]
			east := math.Remainder(q.X-p.X, 360) * math.Cos((p.Y+q.Y)/2*math.Pi/180)
			if math.Hypot(east, q.Y-p.Y) > longest {
				return problem.BadInput("the file's edges follow the globe, and one is too long to be read as straight").
					Hint("add a vertex at least every 10 km, as ST_Segmentize(geography, 10000) does")
			}
		}
	}
	return nil
}

func (r *features) About() source.About { return r.describe(r.known) }

func (r *features) Select(wanted []source.Column) (err error) {
	r.selected, err = source.FindAll(wanted, r.names)
	used := append([]int{r.id}, r.selected...)
	if r.rival != nil {
		used = append(used, r.rival.Used()...)
	}
	r.use(slices.DeleteFunc(used, func(i int) bool { return i < 0 }))
	return err
}

// nextShape reads the next row, and its geometry as the file stores it.
func (r *features) nextShape() error {
	if r.count == r.file.rows {
		if err := r.shapes.each((*cursor).end); err != nil {
			return err
		}
	}
	if err := r.advance(); err != nil {
		return err
	}
	if r.count == 1 {
		if err := r.findShapes(); err != nil {
			return err
		}
	}
	return r.shapes.each((*cursor).next)
}

func (r *features) Next(f *source.Feature) error {
	if err := r.nextShape(); err != nil {
		return err
	}
	if r.id >= 0 {
		f.ID = r.row.Fields[r.id]
	}
	for _, i := range r.selected {
		f.Values, f.Types = append(f.Values, r.row.Fields[i]), append(f.Types, r.row.Types[i])
	}
	if err := r.shapes.add(&f.Geometry); err != nil {
		return fault.AsInvalid(err)
	}
	if r.spherical {
		if err := checkEdges(&f.Geometry); err != nil {
			return err
		}
	}
	if r.rival != nil {
		return r.checkRival(f.Vertices)
	}
	return nil
}
