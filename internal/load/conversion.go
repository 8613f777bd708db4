package load

import (
	"fmt"

	"github.com/smcgeo/smcgeo/internal/crs/convert"
	"github.com/smcgeo/smcgeo/internal/crs/srs"
	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// destination returns the system that a file is brought into, or the zero one if its numbers
// stay as they are. Degrees on any datum become those of WGS 84, since a peer's table of lon and
// lat names no datum.
func (f *Files) destination(file *input.File) srs.System {
	if !f.target.converts() && file.System().CRS == geo.LonLat && file.System().Name != "" {
		return srs.WGS84
	}
	return f.target.System
}

// plan chooses how a file gets into the run's system. It leaves the converter nil if the
// file is there already.
func (f *Files) plan(file *input.File) (err error) {
	f.converter = nil
	from, to := file.System(), f.destination(file)
	if to.Name == "" {
		return nil
	}
	if from.Name == to.Name || f.isNoisy {
		f.System = to.Name
	}
	if file.CRS() == geo.LonLat {
		from = f.datumOf(file)
	}
	if from.Name == "" || from.Name == to.Name {
		return nil
	}
	source, isDefined := from.Definition()
	target, _ := to.Definition() // ParseCRS has seen to that
	if len(source.Shifts) == 0 && from.CRS == geo.LonLat && to.CRS == geo.LonLat {
		return problem.BadInput("the degrees are in %s, whose datum has no known shift to the WGS 84 of GPS, and may be hundreds of metres from it", from.Name).
			Hint("name their true system with --source-crs, or give it a .prj that has a TOWGS84; to take them for WGS 84 as they are, add --source-crs EPSG:4326")
	}
	if !isDefined {
		return problem.BadInput("the file is in %s, which smcgeo cannot convert", from.Name).
			Hint("give its code or its .prj with --source-crs, or convert it first: ogr2ogr -t_srs %s OUT IN", to.Name)
	}
	f.System = to.Name
	f.converter, err = convert.New(source, target)
	return err
}

// checkNoisySystem refuses, under noise, a file whose system one record could change. The
// peer would see that in the name of the system, or in all the counts.
func (f *Files) checkNoisySystem(file *input.File) error {
	if !f.isNoisy || !file.RecordsDecideSystem() {
		return nil
	}
	return fault.RecordsDecide("the coordinate system").
		Hint(`name the file's system with --source-crs; "smcgeo inspect" shows what was found`)
}

// datumOf returns the system of a file that is read as degrees. That is WGS 84 unless it
// declares another system of degrees.
func (f *Files) datumOf(file *input.File) srs.System {
	declared := file.Declared()
	if file.DeclaresProjection() && declared.Name != "" {
		f.warnOf(file, "the file declares "+declared.Name+", but its numbers fit degrees, so they are read as degrees of WGS 84",
			"if they are really in that system, say so with --source-crs")
		return srs.WGS84
	}
	if declared.Name == "" {
		return srs.WGS84
	}
	return declared
}

// noteConversion names the conversion of a file that has been read, and the datum shifts that its places took.
func (f *Files) noteConversion(file *input.File) {
	if f.converter == nil {
		return
	}
	note := fmt.Sprintf("Converted %s from %s to %s.", file.Name(), f.converter.From().Name, f.converter.To().Name)
	shifts := f.converter.Shifts()
	lead := "The datum shift is"
	if len(shifts) > 1 {
		lead = "One datum shift is"
	}
	for _, shift := range shifts {
		note += fmt.Sprintf(" %s %s.", lead, shift.Name)
		if !shift.HasAccuracy() {
			f.warnOf(file, "the accuracy of a datum shift is unknown: "+shift.Name,
				"places may be off by tens of metres; where that matters, convert the file in a GIS first")
			continue
		}
		note += fmt.Sprintf(" Its stated accuracy is %g m.", shift.Accuracy)
		f.roughestShift = max(f.roughestShift, shift.Accuracy)
	}
	f.notes = append(f.notes, note)
}

// checkUndeclared judges a file that has been read for a run in a projection, and says
// nothing of its own system.
func (f *Files) checkUndeclared(file *input.File, hasPoints bool) error {
	isUndeclared := file.CRS() == geo.Planar && file.System().Name == ""
	if !f.target.converts() || !isUndeclared || !hasPoints {
		return nil
	}
	run := f.target.System.Name
	if file.FitsDegrees() {
		return problem.BadInput("%s: the file declares no coordinate system, and its numbers all fit degrees", file.Name()).
			Hint("if they are degrees, add --source-crs EPSG:4326; if they are in %s, add --source-crs %s", run, run)
	}
	f.warnOf(file, "the file declares no coordinate system, so it is taken to be in "+run, "name its system with --source-crs")
	return nil
}

func (f *Files) warnOf(file *input.File, message, hint string) {
	f.warnings = append(f.warnings, problem.Text(file.Name()+": "+message, hint))
}

// observe takes in a place of the current file, as the file gives it.
func (f *Files) observe(place geo.Place) {
	f.inFile.add(place)
	f.axes.observe(place)
}

// convertPlace returns a place of the current file in the run's system.
func (f *Files) convertPlace(place geo.Place) (geo.Place, error) {
	f.observe(place)
	if f.converter == nil {
		return place, nil
	}
	return f.converter.Point(place)
}
