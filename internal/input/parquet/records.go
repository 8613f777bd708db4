package parquet

import (
	"slices"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/columns"
	"github.com/smcgeo/smcgeo/internal/input/source"
)

// records reads a table whose places are in ordinary columns.
type records struct {
	*table
	layout *columns.Layout
}

// openRecords reads a bulky column only if the place may be in it.
func openRecords(t *table, o source.Options) (source.Reader, error) {
	var light, bulky []int
	for i := range t.names {
		if t.bulky[i] {
			bulky = append(bulky, i)
		} else {
			light = append(light, i)
		}
	}
	s := t.newSample()
	if err := t.fill(s, light); err != nil {
		return nil, err
	}
	layout, err := columns.NewLayout(t.names, s, 0, o)
	var needed []int
	var unread []string
	for _, i := range bulky {
		if err != nil || slices.Contains(layout.Used(), i) {
			needed = append(needed, i)
		} else {
			unread = append(unread, t.names[i])
		}
	}
	if len(needed) > 0 {
		if err := t.fill(s, needed); err != nil {
			return nil, err
		}
		layout, err = columns.NewLayout(t.names, s, 0, o)
	}
	if err != nil {
		return nil, err
	}
	if len(unread) > 0 {
		t.about.Facts = append(t.about.Facts, source.Fact{Name: "too large to search for places", Value: fault.QuoteAll(unread)})
	}
	if x, y, paired := layout.Axes(); paired {
		t.required = []int{x, y}
	} else {
		t.required = layout.Used()[:1] // the place comes first
	}
	t.use(layout.Used())
	return &records{t, layout}, nil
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
	if r.layout.Joined() {
		r.row.Types[r.required[0]] = source.Text // a list may be the two coordinates
	}
	return r.layout.ReadTyped(r.row.Fields, r.row.Types, f)
}

func (r *records) About() source.About {
	return r.describe(r.layout.About(source.Fact{Name: "format", Value: "Parquet"}))
}
