// Package convert moves points, lines and rings from one coordinate system to another,
// and measures how much a map distorts.
//
// A place goes from its map to degrees, through WGS 84 to the other datum, and on to the
// other map. Heights are taken as 0. What cannot be mapped is an error, never a guess.
package convert

import (
	"fmt"
	"strings"

	"github.com/smcgeo/smcgeo/internal/crs/geodesy"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A Converter converts from one system to another. Several goroutines may use it at once.
type Converter struct {
	from, to *Map
	// legs lead to WGS 84 and on from it. A system that is on WGS 84 needs none.
	legs []leg
}

// New returns a converter. It fails if a system's method is unknown, or if the datums
// differ and one of them has no known shift.
func New(from, to geodesy.System) (*Converter, error) {
	source, err := newMap(from)
	if err != nil {
		return nil, problem.BadInput("cannot convert from %s: %w", nameOf(from), err).Hint("%s", byOGR(from, to))
	}
	target, err := newMap(to)
	if err != nil {
		return nil, problem.BadInput("cannot convert to %s: %w", nameOf(to), err).Hint("%s", byOGR(from, to))
	}
	c := &Converter{from: source, to: target}
	if sameDatum(from, to) {
		return c, nil
	}
	for _, s := range []geodesy.System{from, to} {
		if len(s.Shifts) == 0 {
			return nil, problem.BadInput("cannot convert from %s to %s: no shift to WGS 84 is known for the datum of %s",
				nameOf(from), nameOf(to), nameOf(s)).Hint("%s", byOGR(from, to))
		}
	}
	if from.DatumCode != geodesy.WGS84.DatumCode {
		c.legs = append(c.legs, newLeg(from, toWGS84))
	}
	if to.DatumCode != geodesy.WGS84.DatumCode {
		c.legs = append(c.legs, newLeg(to, fromWGS84))
	}
	return c, nil
}

// From returns the system that c converts from.
func (c *Converter) From() geodesy.System { return c.from.system }

// To returns the system that c converts to.
func (c *Converter) To() geodesy.System { return c.to.system }

// Shifts returns the datum shifts that places have taken so far: the source's and then the target's.
func (c *Converter) Shifts() (shifts []geodesy.Shift) {
	for _, l := range c.legs {
		shifts = append(shifts, l.used()...)
	}
	return shifts
}

// Point converts one place. A longitude comes out between -180 and 180.
func (c *Converter) Point(p geo.Place) (geo.Place, error) {
	n, err := c.convert(p)
	return n.image, err
}

// A node is a place at three stages of its conversion.
type node struct {
	source geo.Place
	// degrees are on the target's datum, from Greenwich.
	degrees geo.Place
	image   geo.Place
	// shifts are those that it took on each leg.
	shifts [2]*option
}

func (c *Converter) convert(p geo.Place) (node, error) {
	degrees, ok := c.from.toDegrees(p)
	if !ok {
		return node{}, c.refuse(problem.BadInput("%s is not a place in %s", spell(p), nameOf(c.from.system)))
	}
	var shifts [2]*option
	for i, l := range c.legs {
		degrees, shifts[i] = l.shift(degrees)
	}
	image, ok := c.to.fromDegrees(degrees)
	if !ok {
		return node{}, c.refuse(problem.BadInput("%s is outside the part of the Earth that %s can map", spell(p), nameOf(c.to.system)))
	}
	return node{source: p, degrees: degrees, image: image, shifts: shifts}, nil
}

// refuse finishes an error about coordinates, whose likeliest fault is to be in some other system.
func (c *Converter) refuse(draft problem.Draft) error {
	return draft.Hint("check that the file is in %s; if it is, %s", nameOf(c.from.system), byOGR(c.from.system, c.to.system))
}

// byOGR is the hint to convert a file with GDAL.
func byOGR(from, to geodesy.System) string {
	return fmt.Sprintf("convert the file first: ogr2ogr -s_srs %s -t_srs %s OUT IN",
		codeOr(from, "SOURCE.prj"), codeOr(to, "TARGET.prj"))
}

// codeOr returns the system's code, or a file name to stand for its definition.
func codeOr(s geodesy.System, file string) string {
	if strings.HasPrefix(s.Name, "EPSG:") || strings.HasPrefix(s.Name, "ESRI:") {
		return s.Name
	}
	return file
}

func nameOf(s geodesy.System) string {
	if s.Name == "" {
		return "an unnamed system"
	}
	return s.Name
}

func spell(p geo.Place) string { return fmt.Sprintf("(%.10g, %.10g)", p.X, p.Y) }
