package load

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/smcgeo/smcgeo/internal/crs/convert"
	"github.com/smcgeo/smcgeo/internal/crs/geodesy"
	"github.com/smcgeo/smcgeo/internal/crs/srs"
	"github.com/smcgeo/smcgeo/internal/input"
	"github.com/smcgeo/smcgeo/internal/jobs"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/units"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// This file judges whether a system, a shift or the grid may spoil the answer.

// mapOf returns that of a system, or nil if smcgeo cannot work it out.
func mapOf(system srs.System) (*convert.Map, geodesy.System) {
	definition, ok := system.Definition()
	if !ok {
		return nil, definition
	}
	m, _ := convert.NewMap(definition) // nil for an unknown method
	return m, definition
}

// checkAreas judges whether the file that was just read lies far from where its own system, or
// the run's, is meant to be used. It is only for a file that is converted, or that --crs or
// --source-crs is about.
func (f *Files) checkAreas(file *input.File) error {
	isNamed := f.options.System.CRS != ""
	if f.converter == nil && !f.target.converts() && !isNamed {
		return nil
	}
	const outside = "the points lie far outside the area that %s is meant for"
	own, run := cmp.Or(file.System(), f.target.System), f.target.System
	if file.CRS() != own.CRS { // bare degrees, on their way to a map
		own = srs.WGS84
	}
	if !isFarOutside(own, f.inFile.places) {
		if own.Name != run.Name && isFarOutside(run, f.convertedSample()) {
			f.warnOf(file, fmt.Sprintf(outside, run.Name), "check the file's system, or have both sides give --crs lonlat")
		}
		return nil
	}
	const remedy = "check that x and y are not swapped; if the file is in another system, name that with --source-crs"
	// Under noise, one record could tip the balance.
	if isNamed || f.isNoisy || !f.systemMatters(own) {
		f.warnOf(file, fmt.Sprintf(outside, own.Name), remedy)
		return nil
	}
	return problem.BadInput("%s: "+outside, file.Name(), own.Name).Hint(remedy+"; if it is in this one, add --source-crs %s", own.Name)
}

// systemMatters reports whether a mistake in the system of the file that was just read would
// misplace it. Degrees that are taken as they stand come to no harm.
func (f *Files) systemMatters(own srs.System) bool {
	return own.CRS == geo.Planar || f.converter != nil && slices.ContainsFunc(f.converter.Shifts(), geodesy.Shift.Moves)
}

// convertedSample returns some places of the file that was just read, in the run's system.
func (f *Files) convertedSample() (images []geo.Place) {
	if f.converter == nil {
		return f.inFile.places
	}
	for _, place := range f.inFile.places {
		if image, err := f.converter.Point(place); err == nil {
			images = append(images, image)
		}
	}
	return images
}

// isFarOutside reports whether most of some places are far from the system's area of use.
func isFarOutside(system srs.System, places []geo.Place) bool {
	if system.Name == srs.WGS84.Name {
		return false
	}
	m, definition := mapOf(system)
	if m == nil {
		return false
	}
	outside := 0
	for _, p := range places {
		if degrees, ok := m.Degrees(p); !ok || convert.FarOutside(definition.Area, degrees) {
			outside++
		}
	}
	return 2*outside > len(places)
}

// shiftMargin is how many times a shift's accuracy a distance should be.
const shiftMargin = 5

// shiftWarnings says if a datum shift is too rough for the distances that are asked about.
func (f *Files) shiftWarnings(fineness jobs.Fineness) []string {
	if fineness.Metres >= shiftMargin*f.roughestShift {
		return nil
	}
	message := fmt.Sprintf("the datum shift is accurate to about %g m, which is much beside a distance of %.4g m", f.roughestShift, fineness.Metres)
	return []string{problem.Text(message, "ask about a longer distance, or convert the file with your country's grid of corrections, as ogr2ogr can")}
}

// Rounding matters if a distance, or the whole spread of the points, is fewer steps than these.
const (
	stepsOfDistance = 100
	stepsOfSpread   = 1000
)

// addRounding says that the grid has moved points. That is a warning if it may change the
// answer, or if the user chose the step.
func (f *Files) addRounding(s *Summary, fineness jobs.Fineness) {
	if f.moved == 0 {
		return
	}
	unit := units.LengthName(f.Unit)
	if f.Grid.CRS() == geo.LonLat {
		unit = "degrees"
	}
	moved := fmt.Sprintf("the grid moved %s, by at most half a step of %s %s along each axis", units.Plural(f.moved, "point"), f.Grid.FormatSteps(1), unit)
	spread := f.inRun.size() / f.Grid.Precision()
	isCramped := 0 < spread && spread < stepsOfSpread
	usual, _ := geo.NewGrid(f.Grid.CRS(), 0, nil) // a default grid is sound
	isChosen := f.Grid.Precision() != usual.Precision()
	if isChosen || fineness.Steps < stepsOfDistance || isCramped {
		s.Warnings = append(s.Warnings, problem.Text("rounding to "+moved, "if that matters, give a finer --precision, and a --bbox to make room for it"))
	} else {
		s.Notes = append(s.Notes, "Rounding to "+moved+".")
	}
}
