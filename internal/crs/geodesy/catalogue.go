package geodesy

import (
	"cmp"
	_ "embed"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// The tables are written by scripts/epsg. Each names its columns in its first lines.
var (
	//go:embed tables/systems.tsv
	systems table
	//go:embed tables/synonyms.tsv
	synonyms table
	//go:embed tables/datums.tsv
	datums table
	//go:embed tables/datum_systems.tsv
	datumSystems table
	//go:embed tables/projections.tsv
	projections table
	//go:embed tables/areas.tsv
	areas table
	//go:embed tables/shifts.tsv
	shifts table
	//go:embed tables/shift_lists.tsv
	shiftLists table
	//go:embed tables/system_names.tsv
	systemNames table
	//go:embed tables/datum_names.tsv
	datumNames table
)

// FirstEsriCode is past every code of the EPSG. The codes from it on are Esri's.
const FirstEsriCode = 32768

// ByCode returns the projection or the system of degrees that has a code of the EPSG or
// of Esri. It first turns the code into its [UsualCode], which is the one in the Name.
func ByCode(code int) (System, bool) {
	code = UsualCode(code)
	e, ok := entryOf(code)
	if !ok {
		return System{}, false
	}
	s := datumByCode(e.datum).degreesWith(e.shifts)
	s.Name, s.Area = CodeName(code), areaByKey(e.area)
	s.Projection, s.XIsNorthing = projectionByKey(e.projection), e.xIsNorthing
	return s, true
}

// ProjectionOf is a quick way to the Projection of a usual code.
func ProjectionOf(code int) Projection {
	e, _ := entryOf(code)
	return projectionByKey(e.projection)
}

// An entry has a system's keys to the other tables.
type entry struct {
	datum                    int
	shifts, area, projection string
	xIsNorthing              bool
}

func entryOf(code int) (_ entry, ok bool) {
	r := systems.findCode(code)
	if r.isEmpty() {
		return entry{}, false
	}
	return entry{datum: r.integer(), shifts: r.text(), area: r.text(), projection: r.text(), xIsNorthing: r.flag()}, true
}

// CodeName returns a code with its authority, as in "EPSG:27700".
func CodeName(code int) string {
	if code >= FirstEsriCode {
		return fmt.Sprint("ESRI:", code)
	}
	return fmt.Sprint("EPSG:", code)
}

// UsualCode returns the code that stands for all those that place x and y as code does. For
// a system with a height it is that of the horizontal part, and for Esri's copy of a system
// it is the EPSG's. Any other code stands for itself.
func UsualCode(code int) int { return cmp.Or(synonyms.findCode(code).integer(), code) }

// Codes lists the EPSG's projections and systems of degrees in rising order, with those
// that it has deprecated.
func Codes() []int {
	var codes []int
	for line := range strings.Lines(string(systems)) {
		key, _, _ := strings.Cut(line, "\t")
		code, err := strconv.Atoi(key) // a comment has none
		if err == nil && code < FirstEsriCode {
			codes = append(codes, code)
		}
	}
	slices.Sort(codes)
	return codes
}

func areaByKey(key string) Area {
	r := areas.find(key)
	return Area{West: r.number(), South: r.number(), East: r.number(), North: r.number()}
}

func projectionByKey(key string) Projection {
	r := projections.find(key)
	return Projection{
		Method:    Method(r.text()),
		Unit:      r.number(),
		Longitude: r.number(),
		Latitude:  r.number(),
		Scale:     r.number(),
		Easting:   r.number(),
		Northing:  r.number(),
		Parallel1: r.number(),
		Parallel2: r.number(),
		Azimuth:   r.number(),
		GridAngle: r.number(),
		Axes:      Axes(r.integer()),
	}
}
