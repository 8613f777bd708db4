package load

import (
	"fmt"
	"math"

	"github.com/smcgeo/smcgeo/internal/convert"
	"github.com/smcgeo/smcgeo/internal/geodesy"
	"github.com/smcgeo/smcgeo/internal/input"
	"github.com/smcgeo/smcgeo/internal/input/srs"
	"github.com/smcgeo/smcgeo/internal/jobs"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/units"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// This file has the warnings that a system, a shift or the grid may spoil the answer.

// mapOf returns that of a system, or nil if smcgeo cannot work it out.
func mapOf(system srs.System) (*convert.Map, geodesy.System) {
	definition, ok := system.Definition()
	if !ok {
		return nil, definition
	}
	m, _ := convert.NewMap(definition) // nil for an unknown method
	return m, definition
}

// checkAreas warns if the file that was just read lies far from where its own system, or
// the run's, is meant to be used. It judges only a file that --crs or --source-crs is about.
func (f *Files) checkAreas(file *input.File) {
	if !f.target.converts() && f.options.System.CRS == "" {
		return
	}
	const outside = "the points lie far outside the area that %s is meant for"
	own, run := file.System(), f.target.System
	if isFarOutside(own, f.inFile.places) {
		f.warnOf(file, fmt.Sprintf(outside, own.Name), "check that x and y are not swapped; if the file is in another system, name that with --source-crs")
	} else if own.Name != run.Name && isFarOutside(run, f.convertedSample()) {
		f.warnOf(file, fmt.Sprintf(outside, run.Name), "check the file's system, or have both sides give --crs lonlat")
	}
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

// scaleTolerance is how far from 1 a map's scale may be without a warning.
const scaleTolerance = 0.01

// scaleWarnings says if the run's map distorts what the job measures, at this side's points.
func (f *Files) scaleWarnings(needs jobs.Needs) []string {
	if f.Grid.CRS() != geo.Planar || !needs.Distances && !needs.Areas {
		return nil
	}
	measured := "distances"
	if needs.Areas {
		measured = "areas"
	}
	m, definition := mapOf(f.projection)
	if m == nil {
		return unknownScaleWarnings(definition, measured)
	}
	worst := worstScale(m, f.inRun.places(), needs.Areas)
	if math.Abs(worst-1) <= scaleTolerance {
		return nil
	}
	message := fmt.Sprintf("at some of your points, %s on the map of %s are %.3g times those on the ground", measured, f.projection.Name, worst)
	return []string{problem.Text(message, "for true "+measured+", both sides give --crs lonlat")}
}

// worstScale returns the scale, of lengths or of areas, that is farthest from 1 at some places.
func worstScale(m *convert.Map, places []geo.Place, ofAreas bool) float64 {
	worst := 1.0
	for _, p := range places {
		least, most, area, ok := m.Distortion(p)
		if !ok {
			continue
		}
		scales := []float64{least, most}
		if ofAreas {
			scales = []float64{area}
		}
		for _, scale := range scales {
			if math.Abs(scale-1) > math.Abs(worst-1) {
				worst = scale
			}
		}
	}
	return worst
}

// tallestTrueMap is the degrees of latitude that a usual map covers within scaleTolerance.
// At r radians from where it is true, its scale is off by about r²/2, which is 1% at 8 degrees.
const tallestTrueMap = 16

// unknownScaleWarnings is for a map of an unknown method, of which only the area of use tells anything.
func unknownScaleWarnings(system geodesy.System, measured string) []string {
	if system.Area.North-system.Area.South <= tallestTrueMap {
		return nil
	}
	message := fmt.Sprintf("smcgeo cannot work out the scale of %s, and on so large a map %s may be far from those on the ground", system.Name, measured)
	hint := "for true " + measured + ", convert the file first: ogr2ogr -t_srs EPSG:4326 OUT IN; then both sides give --crs lonlat"
	return []string{problem.Text(message, hint)}
}

// shiftMargin is how many times a shift's accuracy a distance should be.
const shiftMargin = 5

// shiftWarnings says if a datum shift is too rough for the distances that are asked about.
func (f *Files) shiftWarnings(fineness jobs.Fineness) []string {
	shift := f.roughestShift
	if fineness.Metres >= shiftMargin*shift.Accuracy {
		return nil
	}
	message := fmt.Sprintf("the datum shift is accurate to about %g m, which is much beside a distance of %.4g m", shift.Accuracy, fineness.Metres)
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
	if f.loader.Precision != 0 || fineness.Steps < stepsOfDistance || isCramped {
		s.Warnings = append(s.Warnings, problem.Text("rounding to "+moved, "if that matters, give a finer --precision, and a --bbox to make room for it"))
	} else {
		s.Notes = append(s.Notes, "Rounding to "+moved+".")
	}
}
