package parquet

import (
	"bytes"
	"fmt"
	"io"
	"slices"

	pq "github.com/parquet-go/parquet-go"

	"github.com/smcgeo/smcgeo/internal/input/columns"
	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/input/geometry"
	"github.com/smcgeo/smcgeo/internal/input/source"
)

// rows is what the two readers share: the text of the columns in use.
type rows struct {
	file    *file
	columns []*pq.Column // that are not geometries
	names   []string

	fields       map[int]*field // by index in columns
	used         []int
	texts        [][]byte // of the latest row, by the same index
	count, total int64
}

func (r *rows) Position() string { return fmt.Sprintf("row %d", r.count) }
func (r *rows) Close() error     { return nil }

func (r *rows) field(i int) *field {
	return &field{cursor: cursor{file: r.file, column: r.columns[i]}, spell: spellerOf(r.columns[i])}
}

// use says which columns to read, before the first row.
func (r *rows) use(indexes []int) {
	r.fields, r.texts = map[int]*field{}, make([][]byte, len(r.columns))
	r.used = slices.Compact(slices.Sorted(slices.Values(indexes)))
	for _, i := range r.used {
		r.fields[i] = r.field(i)
	}
}

// advance reads the next row of those columns and of some others, or returns io.EOF.
func (r *rows) advance(others ...*cursor) (err error) {
	if r.count == r.total {
		for _, i := range r.used {
			others = append(slices.Clip(others), &r.fields[i].cursor)
		}
		for _, c := range others {
			if err := c.end(); err != nil {
				return err
			}
		}
		return io.EOF
	}
	r.count++
	for _, i := range r.used {
		if r.texts[i], err = r.fields[i].read(); err != nil {
			return err
		}
	}
	for _, c := range others {
		if err := c.next(); err != nil {
			return err
		}
	}
	return nil
}

// records reads a file whose places are in ordinary columns.
type records struct {
	rows
	layout *columns.Layout
}

func openRecords(r rows, o source.Options) (source.Reader, error) {
	sample := make([][][]byte, min(r.total, columns.SampleSize))
	size := 0
	for i := range r.columns {
		f := r.field(i)
		for row := range sample {
			text, err := f.read()
			if err != nil {
				return nil, err
			}
			if size += len(text); size > maxPage {
				return nil, fault.ErrTooLarge
			}
			sample[row] = append(sample[row], bytes.Clone(text))
		}
	}
	layout, err := columns.NewLayout(r.names, sample, 0, o)
	if err != nil {
		return nil, err
	}
	r.use(layout.Used())
	return &records{r, layout}, nil
}

func (r *records) Select(wanted []source.Column) error {
	err := r.layout.Select(wanted)
	r.use(r.layout.Used())
	return err
}

func (r *records) Next(f *source.Feature) error {
	if err := r.advance(); err != nil {
		return err
	}
	return r.layout.Read(r.texts, f)
}

func (r *records) About() source.About {
	a := r.layout.About(source.Fact{Name: "format", Value: "Parquet"})
	a.Empty = r.total == 0
	return a
}

// features reads a file with a column of geometries.
type features struct {
	rows
	shapes    *shapes
	about     source.About
	id        int // a column, or -1
	selected  []int
	spherical bool // the edges are, and there is no warning of it yet
}

func openFeatures(base rows, geo geoMetadata, o source.Options) (source.Reader, error) {
	name, others, err := geo.choose(o.XColumn)
	if err != nil {
		return nil, err
	}
	column := geo.Columns[name]
	r := &features{rows: base, spherical: o.Rings && column.Edges != "" && column.Edges != "planar"}
	r.about = source.About{Columns: r.names, Empty: r.total == 0}
	if r.shapes, err = r.file.shapes(name, column.Encoding); err != nil {
		return nil, err
	}
	if r.about.System, err = column.system(); err != nil {
		return nil, err
	}
	if r.id, err = o.FindID(r.names); err != nil {
		return nil, err
	} else if r.id >= 0 {
		r.about.IDColumn = r.names[r.id]
	}
	if len(others) > 0 {
		r.about.Warnings = []fault.Warning{fault.Warn("the places are those of column %s, and there are geometries in %s too", fault.Quote(name), fault.QuoteAll(others)).
			WithHint("choose one with --x-column alone")}
	}
	r.about = r.about.WithFacts("GeoParquet", source.Fact{Name: "geometry column", Value: fault.Quote(name)})
	return r, r.Select(nil)
}

func (r *features) About() source.About { return r.about }

func (r *features) Select(wanted []source.Column) (err error) {
	r.selected, err = source.FindAll(wanted, r.names)
	r.use(slices.DeleteFunc(append([]int{r.id}, r.selected...), func(i int) bool { return i < 0 }))
	return err
}

func (r *features) Next(f *source.Feature) error {
	if err := r.advance(r.shapes.cursors...); err != nil {
		return err
	}
	if r.id >= 0 {
		f.ID = r.texts[r.id]
	}
	for _, i := range r.selected {
		f.Values = append(f.Values, r.texts[i])
	}
	if err := r.shapes.add(&f.Geometry); err != nil {
		return fault.AsInvalid(err)
	}
	if r.spherical && f.Kind == geometry.Polygon {
		r.spherical = false
		r.about.Warnings = append(r.about.Warnings, fault.Warn("the file's edges follow the globe, and are read as straight in its coordinates").
			WithHint("if they are long, add vertices along them first, as ST_Segmentize does"))
	}
	return nil
}
