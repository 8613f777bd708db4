package srs

import (
	"unique"

	"github.com/smcgeo/smcgeo/internal/crs/geodesy"
)

// particulars are what a file's definition adds to its system's code, if it has one.
type particulars struct {
	// datum is zero for a listed system.
	datum geodesy.Datum
	// projection is zero for degrees, and for a listed system whose definition is all understood.
	projection geodesy.Projection
	shift      statedShift
}

// listedAs returns the system of a code that d agrees with.
func (d definition) listedAs(code int) System {
	s := ofNumber(code)
	listed, _ := geodesy.ByCode(code)
	var own particulars
	if len(listed.Shifts) == 0 {
		own.shift = d.shift
	}
	if d.unclear != "" {
		own.projection = d.projection()
	}
	if own != (particulars{}) {
		s.own = unique.Make(own)
	}
	return s
}

// unlisted returns the system that only d defines.
func (d definition) unlisted(name string) System {
	own := particulars{datum: d.datum.resolved(), projection: d.projection(), shift: d.shift}
	return System{CRS: d.crs, Name: name, unit: d.unit, own: unique.Make(own)}
}

// Definition returns what is needed to convert from s. It is false if the file declares
// nothing, or only a name or a code that is not listed.
//
// The shifts are those listed for the system or its datum, and failing that the file's own.
// A definition with any part that is not understood has an unknown method.
func (s System) Definition() (geodesy.System, bool) {
	var own particulars
	hasOwn := s.own != unique.Handle[particulars]{}
	if hasOwn {
		own = s.own.Value()
	}
	system, isListed := geodesy.ByCode(s.code())
	if !isListed && !hasOwn {
		return geodesy.System{}, false
	}
	if !isListed {
		system = own.datum.Degrees()
		system.Name = s.Name
	}
	if own.projection.Method != "" {
		system.Projection = own.projection
	} else if isListed && !isKnown(system.Projection.Method) {
		listed, _ := listedDefinition(s.code()) // Esri's codes may have Esri's names for methods
		system.Projection = listed.projection()
	}
	if len(system.Shifts) == 0 && own.shift.given {
		system.Shifts = []geodesy.Shift{own.shift.shift()}
	}
	return system, true
}
