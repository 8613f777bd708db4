package load

import (
	"cmp"

	"github.com/smcgeo/smcgeo/internal/crs/convert"
	"github.com/smcgeo/smcgeo/internal/input"
	"github.com/smcgeo/smcgeo/internal/input/columns"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// An axisDoubt is about columns X and Y in a system whose official X is the northing. A surveyor
// means that by it, and a GIS the easting. The zero value is no doubt.
type axisDoubt struct {
	system string
	// judge is the system's map, or nil if places cannot lift the doubt.
	judge *convert.Map
}

// doubtAxes returns the doubt that a file's headings raise.
func (f *Files) doubtAxes(file *input.File) axisDoubt {
	isChosen := f.options.XColumn != "" || f.options.YColumn != "" || f.loader.CRS == string(geo.Planar)
	if isChosen || file.CRS() != geo.Planar || !columns.NamedByLetter(file.Description()) {
		return axisDoubt{}
	}
	m, definition := mapOf(cmp.Or(file.System(), f.target.System))
	switch {
	case !definition.XIsNorthing:
		return axisDoubt{}
	case f.isNoisy: // one record would decide whether the run stops
		return axisDoubt{system: definition.Name}
	}
	return axisDoubt{system: definition.Name, judge: m}
}

// observe lifts the doubt if a place is in the system's area of use only as it was read.
func (d *axisDoubt) observe(p geo.Place) {
	if d.judge != nil && d.judge.IsMeantFor(p) && !d.judge.IsMeantFor(geo.Place{X: p.Y, Y: p.X}) {
		*d = axisDoubt{}
	}
}

// verdict refuses a file that has been read, if the doubt remains.
func (d axisDoubt) verdict(file *input.File) error {
	if d.system == "" {
		return nil
	}
	x, y := columns.AxisHeadings(file.Description())
	return problem.BadInput("%s: in %s the official X runs north or south, but most programs write the easting as X, so column %s could be either",
		file.Name(), d.system, x).
		Hint("if %[1]s runs north or south, add --x-column %[2]s --y-column %[1]s; if it runs east or west, add --x-column %[1]s --y-column %[2]s", x, y)
}
