package columns

import (
	"cmp"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/crs/srs"
	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// modernDatums are within a metre or two of WGS 84, which is the first. The others are NAD83 with three
// of its revisions, ETRS89, RGF93, SWEREF99, GDA94, GDA2020, NZGD2000, SIRGAS 2000, JGD2000, JGD2011 and CGCS2000.
const modernDatums = "4326 4269 4152 4617 6318 4258 4171 4619 4283 7844 4167 4674 4612 6668 4490"

func isModern(system string) bool { return isOneOf(strings.TrimPrefix(system, "EPSG:"), modernDatums) }

// mostDatums is more spellings than a column of datums has. In German, a Datum is a date.
const mostDatums = 256

// isDatumName leaves out the likes of vertical_datum and original_datum.
func isDatumName(name string) bool {
	words := source.WordsOf(name)
	return hasWord(words, datumWords) && !hasWord(words, otherDatumWords)
}

// watchDatums finds the columns of datums beside bare degrees or a UTM zone. An old
// datum that all the places of the sample are on is the system of degrees.
func (l *Layout) watchDatums(s *survey, d *declaration) {
	zoned := d != nil && d.datum != ""
	bareDegrees := cmp.Or(s.CRS, l.about.System.CRS) == geo.LonLat && l.about.System.Name == "" && d == nil
	datum := srs.WGS84.Name
	if zoned {
		datum = d.datum
	} else if !bareDegrees {
		return
	}
	for i, name := range s.header {
		if !isDatumName(name) && (zoned || !isCodingName(name)) {
			continue
		}
		first := systemOf(s.first(i))
		isOld := first.CRS == geo.LonLat && !isModern(first.Name)
		onAnother := func(fields [][]byte) bool { return l.place.proves(fields) && systemOf(fields[i]).Name != first.Name }
		if bareDegrees && isOld && !slices.ContainsFunc(s.sample, onAnother) {
			datum = first.Name
			l.setSystem(first, i)
		}
		l.watch(s.datumCheck(i, &datum), i)
	}
}

// datumCheck refuses a record whose column names a datum far from the table's, which a later column may yet settle.
func (h header) datumCheck(column int, datum *string) check {
	passed := map[string]bool{}
	return func(fields [][]byte, _ geo.Place) error {
		field := cell(fields, column)
		if passed[string(field)] || len(passed) == mostDatums || len(field) > 256 {
			return nil
		}
		named := systemOf(field)
		if named.CRS == geo.LonLat && named.Name != *datum && (!isModern(named.Name) || !isModern(*datum)) {
			return fault.AtOdds(fault.Invalid("column %s names the datum of %s, and the table is read on that of %s", h.name(column), named.Name, *datum).
				Hint("save each datum's records as a file, and give them all with --crs lonlat; for a file in UTM, name its system with --source-crs"))
		}
		passed[string(field)] = true
		return nil
	}
}
