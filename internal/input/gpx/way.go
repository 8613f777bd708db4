package gpx

import (
	"github.com/smcgeo/smcgeo/internal/input/geometry"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/input/xmlwalk"
)

// A way is the open route or track, for as long as it may be a line. The zero way is none.
type way struct {
	name        string
	depth, line int
	labels      []field
}

// isLine reports whether it is one, given the time of its first point. A track with times is the
// fixes of something that moved.
func (w *way) isLine(time string) bool { return w.name == "rte" || w.name == "trk" && time == "" }

// takeLabel takes in the end of an element, which may be an attribute of the way, or the way itself.
func (w *way) takeLabel(at *xmlwalk.Walker) {
	const most = 256
	below := len(at.Path) - w.depth
	isOwn := below == 1 || below == 2 && at.Name(1) == "extensions"
	switch {
	case below <= 0:
		*w = way{}
	case w.name != "" && isOwn && at.Leaf && len(w.labels) < most:
		w.labels = append(w.labels, field{name: at.Local(), value: at.Content()})
	}
}

// readLine reads a way to its end, after its first point. Each segment of a track is a part.
func (d *gpx) readLine(f *source.Feature, first place) error {
	invalid, start := d.addVertices(f, first, nil), 0
	for {
		switch err := d.Step(); {
		case err != nil:
			return err
		case d.Ended && len(d.Path) == d.way.depth:
			f.Mark(geometry.Line, start, false)
			d.endLine()
			return invalid
		case d.Ended && d.Name(0) == "trkseg":
			f.Mark(geometry.Line, start, false)
			start = len(f.Vertices)
		case d.Ended:
			d.way.takeLabel(d.Walker)
		case d.atPoint():
			point, _, err := d.readPoint()
			if err != nil {
				return err
			}
			invalid = d.addVertices(f, point, invalid)
		default:
			d.passOver()
		}
	}
}

// addVertices adds a point and its shape points to a line, and returns the line's first fault.
func (d *gpx) addVertices(f *source.Feature, point place, invalid error) error {
	for _, p := range append([]place{point}, d.shape...) {
		if invalid == nil {
			invalid = d.fill(f, geometry.Line, p)
		}
	}
	d.shape = nil
	return invalid
}

// endLine offers the attributes of the way in place of those of its last point.
func (d *gpx) endLine() {
	d.Begin()
	for _, label := range d.way.labels {
		d.Offer(label.name, label.value)
	}
	d.Line, d.way = d.way.line, way{}
}
