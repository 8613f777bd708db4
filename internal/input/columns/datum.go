package columns

import (
	"cmp"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/input/srs"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A datumWatch looks in a column for a datum other than the one that the places are taken to be on.
type datumWatch struct {
	column int
	seen   map[string]string // the name of the system in degrees that each value stands for, or ""
}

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
func (l *Layout) watchDatums(s *survey) {
	z, zoned := l.system.(*zoning)
	system := l.place.about().System
	bareDegrees := cmp.Or(s.CRS, system.CRS) == geo.LonLat && system.Name == "" && l.system == nil
	if !zoned && !bareDegrees {
		return
	}
	l.datum = srs.WGS84.Name
	if zoned {
		l.datum = z.datum
	}
	for i, name := range s.header {
		if !isDatumName(name) && (zoned || !isCodingName(name)) {
			continue
		}
		l.datums = append(l.datums, datumWatch{column: i, seen: map[string]string{}})
		first := systemOf(s.first(i))
		isOld := first.CRS == geo.LonLat && !isModern(first.Name)
		onAnother := func(fields [][]byte) bool { return l.place.proves(fields) && systemOf(fields[i]).Name != first.Name }
		if bareDegrees && isOld && !slices.ContainsFunc(s.sample, onAnother) {
			l.datum, l.declared, l.declaredIn = first.Name, first, i
		}
	}
}

// named returns the name of the system in degrees that a record gives, or "".
func (w datumWatch) named(fields [][]byte) string {
	field := cell(fields, w.column)
	name, known := w.seen[string(field)]
	if known || len(w.seen) == mostDatums || len(field) > 256 {
		return name
	}
	if system := systemOf(field); system.CRS == geo.LonLat {
		name = system.Name
	}
	w.seen[string(field)] = name
	return name
}

// checkDatums refuses a record whose place is on a datum far from that of the table.
func (l *Layout) checkDatums(fields [][]byte) error {
	for _, w := range l.datums {
		name := w.named(fields)
		if name == "" || name == l.datum || isModern(name) && isModern(l.datum) {
			continue
		}
		return fault.Invalid("column %s names the datum of %s, and the table is read on that of %s", l.header.name(w.column), name, l.datum).
			Hint("save each datum's records as a file, and give them all with --crs lonlat; for a file in UTM, name its system with --source-crs")
	}
	return nil
}
