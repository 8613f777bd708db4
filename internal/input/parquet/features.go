package parquet

import (
	"math"
	"slices"

	"github.com/smcgeo/smcgeo/internal/input/columns"
	"github.com/smcgeo/smcgeo/internal/input/fault"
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
	spherical bool // the edges are, and there is no warning of it yet

	// rivals are the places that a pair of ordinary columns gives to the rows of a sample that are still to come.
	rivals       [][]geo.Place
	rivalWarning fault.Warning
}

func openFeatures(t *table, geo geoMetadata, o source.Options) (source.Reader, error) {
	name, others, err := geo.choose(o.XColumn)
	if err != nil {
		return nil, err
	}
	column := geo.Columns[name]
	r := &features{table: t, name: name, known: source.About{Columns: t.names}}
	r.spherical = o.Rings && column.Edges != "" && column.Edges != "planar"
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
		r.warn(fault.Warn("the places are those of column %s, and there are geometries in %s too", fault.Quote(name), fault.QuoteAll(others)).
			WithHint("choose one with --x-column alone"))
	}
	if o.XColumn == "" {
		if err := r.findRivals(); err != nil {
			return nil, err
		}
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

// findRivals reads the first rows of any pair of columns that are named as coordinates.
func (r *features) findRivals() error {
	layout, _ := columns.NewLayout(r.names, nil, 0, source.Options{}) // the layout shows whether there is one
	if layout == nil {
		return nil
	}
	x, y, paired := layout.Axes()
	if !paired {
		return nil
	}
	s := r.newSample()
	if err := r.fill(s, []int{x, y}); err != nil {
		return err
	}
	for _, fields := range s {
		var f source.Feature
		_ = layout.Read(fields, &f) // a record that it refuses has no place there
		r.rivals = append(r.rivals, f.Vertices)
	}
	xName, yName := fault.Quote(r.names[x]), fault.Quote(r.names[y])
	r.rivalWarning = fault.Warn("the places are read from column %s, and there are others in %s and %s", fault.Quote(r.name), xName, yName).
		WithHint("to read those instead, give --x-column %s --y-column %s", xName, yName)
	return nil
}

// contradicts reports whether p is off the box round a geometry by more than rounding explains.
// Degrees beside a projection contradict nothing.
func contradicts(p geo.Place, vertices []geo.Place) bool {
	if len(vertices) == 0 {
		return true
	}
	fitsDegrees := func(p geo.Place) bool { return max(math.Abs(p.X), math.Abs(p.Y)) <= 360 }
	if fitsDegrees(p) != fitsDegrees(vertices[0]) {
		return false
	}
	rounding := 1.0
	if fitsDegrees(p) {
		rounding = 0.01
		p.X -= 360 * math.Round((p.X-vertices[0].X)/360)
	}
	low, high := vertices[0], vertices[0]
	for _, v := range vertices {
		low = geo.Place{X: min(low.X, v.X), Y: min(low.Y, v.Y)}
		high = geo.Place{X: max(high.X, v.X), Y: max(high.Y, v.Y)}
	}
	return max(low.X-p.X, p.X-high.X, low.Y-p.Y, p.Y-high.Y) > rounding
}

func (r *features) warn(w fault.Warning) { r.known.Warnings = append(r.known.Warnings, w) }

func (r *features) About() source.About { return r.describe(r.known) }

func (r *features) Select(wanted []source.Column) (err error) {
	r.selected, err = source.FindAll(wanted, r.names)
	r.use(slices.DeleteFunc(append([]int{r.id}, r.selected...), func(i int) bool { return i < 0 }))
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
	var rival []geo.Place
	if len(r.rivals) > 0 {
		rival, r.rivals = r.rivals[0], r.rivals[1:]
	}
	if err := r.shapes.add(&f.Geometry); err != nil {
		return fault.AsInvalid(err)
	}
	if len(rival) > 0 && contradicts(rival[0], f.Vertices) {
		r.rivals = nil
		r.warn(r.rivalWarning)
	}
	if r.spherical && f.Kind == geometry.Polygon {
		r.spherical = false
		r.warn(fault.Warn("the file's edges follow the globe, and are read as straight in its coordinates").
			WithHint("if they are long, add vertices along them first, as ST_Segmentize does"))
	}
	return nil
}
