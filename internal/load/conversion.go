package load

import (
	"fmt"
	"math"
	"slices"

	"github.com/smcgeo/smcgeo/internal/convert"
	"github.com/smcgeo/smcgeo/internal/geodesy"
	"github.com/smcgeo/smcgeo/internal/input"
	"github.com/smcgeo/smcgeo/internal/input/srs"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// plan chooses how a file gets into the run's system. It leaves the converter nil if the
// file is there already.
func (f *Files) plan(file *input.File) (err error) {
	f.converter = nil
	if !f.target.converts() {
		f.checkOldDatum(file)
		return nil
	}
	from := file.System()
	if from.Name == f.target.System.Name || f.isNoisy {
		f.System = f.target.System.Name
	}
	if file.CRS() == geo.LonLat {
		from = f.datumOf(file)
	}
	if from.Name == "" || from.Name == f.target.System.Name {
		return nil
	}
	source, ok := from.Definition()
	if !ok {
		return problem.BadInput("the file is in %s, which smcgeo cannot convert", from.Name).
			Hint("give its code or its .prj with --source-crs, or convert it first: ogr2ogr -t_srs %s OUT IN", f.target.System.Name)
	}
	target, _ := f.target.System.Definition() // ParseCRS has seen to that
	if f.converter, err = convert.New(source, target); err != nil {
		return err
	}
	f.noteConversion(file, from.Name)
	if isLikeWGS84(source) && isLikeWGS84(target) {
		f.converter = nil
	} else {
		f.System = f.target.System.Name
	}
	return nil
}

// isLikeWGS84 reports whether a system's coordinates are those of WGS 84 as they stand.
func isLikeWGS84(s geodesy.System) bool {
	return s.InDegrees() && len(s.Shift.Steps) == 0 && s.Meridian == 0
}

// checkOldDatum warns of degrees that stay on a datum far from WGS 84. A peer whose file
// names no datum, as a table of lon and lat does not, would run against them.
func (f *Files) checkOldDatum(file *input.File) {
	system, ok := file.System().Definition()
	if !ok || !system.InDegrees() {
		return
	}
	if system.Meridian != 0 || slices.ContainsFunc(system.Shift.Steps, isLargeStep) {
		f.warnOf(file, "these degrees are in "+system.Name+", which can be hundreds of metres or more from the WGS 84 of GPS",
			"unless the peer's are in that system too, both sides give --crs lonlat")
	}
}

// isLargeStep tells the shift of an old datum from that of a modern one, which is a few metres at most.
func isLargeStep(step geodesy.Helmert) bool {
	const metres = 10
	t := step.Translation
	return math.Hypot(math.Hypot(t[0], t[1]), t[2]) > metres
}

// checkNoisySystem refuses, under noise, a file whose system one record could change. The
// peer would see that in the name of the system, or in all the counts.
func (f *Files) checkNoisySystem(file *input.File) error {
	if !f.isNoisy || !file.RecordsDecideSystem() {
		return nil
	}
	return problem.BadInput("under --noise the records may not decide the coordinate system, and here they would").
		Hint(`name the file's system with --source-crs; "smcgeo inspect" shows what was found`)
}

// datumOf returns the system of a file that is read as degrees. That is WGS 84 unless it
// declares another that can be converted.
func (f *Files) datumOf(file *input.File) srs.System {
	declared := file.Declared()
	source, _ := declared.Definition()
	target, _ := f.target.System.Definition()
	switch {
	case declared.Name == "":
	case file.DeclaresProjection():
		f.warnOf(file, "the file declares "+declared.Name+", but its numbers fit degrees, so they are read as degrees of WGS 84",
			"if they are really in that system, say so with --source-crs")
	case source.Shift.Known || !target.Shift.Known:
		return declared
	default:
		f.warnOf(file, "these degrees are taken for WGS 84, since no shift is known from "+declared.Name+", which the file declares",
			"datums differ by a metre or two, and old ones by hundreds; where that matters, convert it first: ogr2ogr -t_srs EPSG:4326 OUT IN")
	}
	return srs.WGS84
}

// noteConversion names the conversion of a file, and its datum shifts.
func (f *Files) noteConversion(file *input.File, from string) {
	note := fmt.Sprintf("Converted %s from %s to %s.", file.Name(), from, f.target.System.Name)
	for _, shift := range f.converter.Shifts() {
		accuracy := "No accuracy is stated for it."
		if shift.Accuracy > 0 {
			accuracy = fmt.Sprintf("Its stated accuracy is %g m.", shift.Accuracy)
		}
		note += fmt.Sprintf(" The datum shift is %s. %s", shift.Name, accuracy)
		if shift.Accuracy > f.roughestShift.Accuracy {
			f.roughestShift = shift
		}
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

// convertPlace returns a place of the current file in the run's system.
func (f *Files) convertPlace(place geo.Place) (geo.Place, error) {
	f.inFile.add(place)
	if f.converter == nil {
		return place, nil
	}
	return f.converter.Point(place)
}
