package load

import (
	"fmt"
	"math"
	"strings"

	"github.com/smcgeo/smcgeo/internal/crs/convert"
	"github.com/smcgeo/smcgeo/internal/crs/geodesy"
	"github.com/smcgeo/smcgeo/internal/jobs"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// scaleTolerance is how far from 1 a map's scale may be.
const scaleTolerance = 0.01

// checkScale refuses a map that distorts what the job measures, once the files are read. If
// --crs chose the map, it only warns.
func (f *Files) checkScale(needs jobs.Needs) error {
	if f.Grid.CRS() != geo.Planar || !needs.Distances && !needs.Areas {
		return nil
	}
	found := f.distortionAt(f.inRun.places(), "at some of your points", needs)
	grounds := found
	if f.isNoisy { // no record may decide whether the run stops
		grounds = f.distortionAt(f.publicPlaces(), "in part of the region that your points may be in", needs)
	}
	if f.target.CRS == "" && grounds.message != "" {
		return problem.BadInput("%s", grounds.message).
			Hint("%s; to measure on this map all the same, add --crs %s", grounds.remedy, codeOrPlanar(f.projection.Name))
	}
	if found.message != "" {
		f.warnings = append(f.warnings, problem.Text(found.message, found.remedy))
	}
	return nil
}

// codeOrPlanar returns the --crs that chooses the system of a name.
func codeOrPlanar(name string) string {
	if strings.Contains(name, ":") {
		return name
	}
	return string(geo.Planar)
}

// A distortion says how a map is untrue. The zero value is for one that is true enough.
type distortion struct{ message, remedy string }

// distortionAt judges the run's map at some places, which the phrase where describes.
func (f *Files) distortionAt(places []geo.Place, where string, needs jobs.Needs) distortion {
	measured := "distances"
	if needs.Areas {
		measured = "areas"
	}
	m, definition := mapOf(f.projection)
	if m == nil {
		return unknownDistortion(definition, measured)
	}
	worst := worstScale(m, places, needs.Areas)
	if math.Abs(worst-1) <= scaleTolerance {
		return distortion{}
	}
	return distortion{
		message: fmt.Sprintf("%s, %s on the map of %s are %.3g times those on the ground", where, measured, f.projection.Name, worst),
		remedy:  "for true " + measured + ", both sides give --crs lonlat",
	}
}

// publicPlaces stands for the points without looking at them. They are spread over --bbox,
// or else over the area that the run's map is meant for, if that is known.
func (f *Files) publicPlaces() []geo.Place {
	if box := f.loader.BBox; box != nil {
		return convert.Lattice(*box)
	}
	if m, _ := mapOf(f.projection); m != nil {
		return m.PlacesOfUse()
	}
	return nil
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

// unknownDistortion is for a map of an unknown method, of which only the area of use tells anything.
func unknownDistortion(system geodesy.System, measured string) distortion {
	if system.Area.North-system.Area.South <= tallestTrueMap {
		return distortion{}
	}
	return distortion{
		message: fmt.Sprintf("smcgeo cannot work out the scale of %s, and on so large a map %s may be far from those on the ground", system.Name, measured),
		remedy:  "for true " + measured + ", convert the file first: ogr2ogr -t_srs EPSG:4326 OUT IN; then both sides give --crs lonlat",
	}
}
