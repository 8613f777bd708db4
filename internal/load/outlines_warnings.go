package load

import (
	"fmt"

	"github.com/smcgeo/smcgeo/internal/input"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/units"
)

// An outlineTally counts the zones or shapes that have one trait.
type outlineTally struct {
	count int
	first string // a file and a position
}

// add counts the record that was read last.
func (t *outlineTally) add(file *input.File) {
	t.count++
	if t.count == 1 {
		t.first = file.Name() + ", " + file.Position()
	}
}

// phrase returns the likes of "2 zones, the first at a.csv, line 3".
func (t outlineTally) phrase(noun string) string {
	if t.count == 1 {
		return "1 " + noun + ", at " + t.first
	}
	return fmt.Sprintf("%s, the first at %s", units.Plural(t.count, noun), t.first)
}

// outlineTallies are what the user is told about zones or shapes, once for all the files.
type outlineTallies struct {
	noun             string
	mixed, united    outlineTally
	past180, wrapped outlineTally
	polar            outlineTally
}

func (t *outlineTallies) notes() (notes []string) {
	if t.wrapped.count > 0 {
		notes = append(notes, fmt.Sprintf("Under --wrap, edges took the short way in %s.", t.wrapped.phrase(t.noun)))
	}
	if t.polar.count > 0 {
		notes = append(notes, fmt.Sprintf("A ring circles a pole in %s.", t.polar.phrase(t.noun)))
	}
	return notes
}

func (t *outlineTallies) warnings() (warnings []string) {
	for _, warning := range []struct {
		records    outlineTally
		what, hint string
	}{
		{t.mixed, "used the polygons, and left out the lines and points,", "to count places near those too, use tally --match within"},
		{t.united, "united polygons that overlap or repeat", "if one is meant as a hole in another, make it an inner ring of that polygon"},
		{t.past180, "moved what lies past longitude 180 or -180 by 360 degrees", ""},
	} {
		if warning.records.count > 0 {
			warnings = append(warnings, problem.Text(fmt.Sprintf("%s in %s", warning.what, warning.records.phrase(t.noun)), warning.hint))
		}
	}
	return warnings
}
