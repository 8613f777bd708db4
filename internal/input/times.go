package input

import (
	"fmt"

	"github.com/smcgeo/smcgeo/internal/input/when"
	"github.com/smcgeo/smcgeo/internal/units"
)

// TimeOptions say how times are read, if [Use.Times] asks for them.
type TimeOptions = when.Options

// Day is the least [Use.Window] that accepts a bare date.
const Day = when.Day

// Notes returns what was assumed in reading the records so far, such as the zone
// of their times. Each is a sentence, and holds no text from the file.
func (f *File) Notes() (notes []string) {
	if f.times != nil {
		notes = f.times.Notes()
	}
	if len(f.options.Where) > 0 {
		notes = append(notes, fmt.Sprintf("--where left out %s of %s.", units.Count(f.filter.dropped), units.Plural(f.rows, "record")))
	}
	return notes
}
