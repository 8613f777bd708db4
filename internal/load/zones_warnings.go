package load

import (
	"fmt"

	"github.com/smcgeo/smcgeo/internal/input"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/units"
)

// A zoneTally counts the zones that have one trait.
type zoneTally struct {
	count int
	first string // a file and a position
}

// add counts the record that was read last.
func (t *zoneTally) add(file *input.File) {
	t.count++
	if t.count == 1 {
		t.first = file.Name() + ", " + file.Position()
	}
}

// String returns the likes of "2 zones, the first at a.csv, line 3".
func (t zoneTally) String() string {
	if t.count == 1 {
		return "1 zone, at " + t.first
	}
	return fmt.Sprintf("%s, the first at %s", units.Plural(t.count, "zone"), t.first)
}

// zoneTallies are what the user is told about zones, once for all the files.
type zoneTallies struct {
	mixed, united    zoneTally
	past180, wrapped zoneTally
	polar            zoneTally
}

func (t *zoneTallies) notes() (notes []string) {
	if t.wrapped.count > 0 {
		notes = append(notes, fmt.Sprintf("Under --wrap, edges took the short way in %s.", t.wrapped))
	}
	if t.polar.count > 0 {
		notes = append(notes, fmt.Sprintf("A ring circles a pole in %s.", t.polar))
	}
	return notes
}

func (t *zoneTallies) warnings() (warnings []string) {
	for _, warning := range []struct {
		zones      zoneTally
		what, hint string
	}{
		{t.mixed, "used the polygons, and left out the lines and points,", "to count places near those, buffer them first"},
		{t.united, "united polygons that overlap or repeat", "if one is meant as a hole in another, make it an inner ring of that polygon"},
		{t.past180, "moved what lies past longitude 180 or -180 by 360 degrees", ""},
	} {
		if warning.zones.count > 0 {
			warnings = append(warnings, problem.Text(fmt.Sprintf("%s in %s", warning.what, warning.zones), warning.hint))
		}
	}
	return warnings
}
