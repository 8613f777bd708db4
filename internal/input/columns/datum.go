package columns

import (
	"cmp"

	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/input/srs"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A datumWatch looks in a column for a datum other than the one that the places are taken
// to be on. It only warns, since collections mix datums, and most are metres apart.
type datumWatch struct {
	column  int
	assumed string          // the name of that datum's system in degrees
	seen    map[string]bool // values that have been looked up
	other   string
}

// mostDatums is more spellings than a column of datums has. In German, a Datum is a date.
const mostDatums = 256

// isDatumName leaves out the likes of vertical_datum and original_datum.
func isDatumName(name string) bool {
	words := source.WordsOf(name)
	return hasWord(words, datumWords) && !hasWord(words, otherDatumWords)
}

// findDatumWatches returns those for a place in bare degrees, or in a UTM zone.
func (s *survey) findDatumWatches(p place, d declaration) (watches []datumWatch) {
	assumed := srs.WGS84.Name
	z, zoned := d.(*zoning)
	system := p.about().System
	bareDegrees := cmp.Or(s.CRS, system.CRS) == geo.LonLat && system.Name == ""
	if zoned {
		assumed = z.datum
	} else if !bareDegrees {
		return nil
	}
	for i, name := range s.header {
		if isDatumName(name) || !zoned && isCodingName(name) {
			watches = append(watches, datumWatch{column: i, assumed: assumed, seen: map[string]bool{}})
		}
	}
	return watches
}

func (w *datumWatch) watch(fields [][]byte) {
	field := cell(fields, w.column)
	if w.other != "" || len(w.seen) == mostDatums || len(field) > 256 || w.seen[string(field)] {
		return
	}
	if system := systemOf(field); system.CRS == geo.LonLat && system.Name != w.assumed {
		w.other = system.Name
	}
	w.seen[string(field)] = true
}

func (l *Layout) aboutDatums(a *source.About) {
	for _, w := range l.datums {
		if w.other != "" {
			a.Warnings = append(a.Warnings, fault.Warn("column %s names the datum of %s, but all places are taken to be on that of %s", l.header.name(w.column), w.other, w.assumed).
				WithHint("datums differ by a metre or two, and old ones by hundreds; where that matters, convert those records to one datum"))
			return
		}
	}
}
