package jobs

import (
	"strconv"

	"github.com/smcgeo/smcgeo/pkg/geo"
	"github.com/smcgeo/smcgeo/pkg/transport"
)

// A card is all that a party tells the other about itself when they meet. Whatever
// is added here must be added to the Disclosure.
type card struct {
	role   Role
	shape  shape
	system string
	kind   Kind
	clock  clock
}

// A clock says what a party's times are. It is empty if the run has none.
type clock string

const (
	zonedTimes clock = "stated"
	localTimes clock = "local"
)

// SetLocalTimes says that the times of a party state no zone, and were taken for UTC.
func SetLocalTimes(p *Party) { p.hasLocalTimes = true }

func (p *Party) clock() clock {
	switch {
	case !p.needs.Times:
		return ""
	case p.hasLocalTimes:
		return localTimes
	}
	return zonedTimes
}

// A Kind says what flat coordinates are known to be, even if their system is not named.
type Kind string

// The kinds. The zero value is that of numbers which could be anything.
const (
	Degrees   Kind = "degrees"
	Projected Kind = "projected"
)

// SetCoordinates says what the points of a party turned out to be in, once they are read.
// The kind matters only on a planar Grid with no system.
func SetCoordinates(p *Party, system string, kind Kind) { p.config.System, p.kind = system, kind }

func (p *Party) card() card {
	c := card{p.config.Role, p.shape, systemName(p.config.System), p.kind, p.clock()}
	switch {
	case p.config.Grid.CRS() == geo.LonLat:
		c.kind = Degrees
	case c.system != "":
		c.kind = Projected
	}
	return c
}

// systemName makes the name of a coordinate system short and printable, so that
// it reaches the peer unchanged.
func systemName(name string) string {
	quoted := strconv.QuoteToASCII(name)
	return quoted[1:min(len(quoted)-1, 120)]
}

// cardBounds are those of every job, since a card must be read whichever the peer runs.
var cardBounds = Job("").bounds()

var shapesWord = map[bool]string{false: unset, true: "lines or areas"}

func (c card) list() []transport.Setting {
	list := []transport.Setting{
		{Name: "role", Value: string(c.role)},
		{Name: "system", Value: c.system},
		{Name: "kind", Value: string(c.kind)},
		{Name: "times", Value: string(c.clock)},
		{Name: "shapes", Value: shapesWord[c.shape.HasShapes]},
	}
	for _, b := range cardBounds {
		list = append(list, transport.Setting{Name: b.flag(), Value: strconv.Itoa(*b.in(&c.shape))})
	}
	return append(list, listColumns(c.shape.Columns)...)
}

// readCard undoes list, and reports whether an honest peer could have sent it.
func readCard(list []transport.Setting) (c card, ok bool) {
	if len(list) != len(c.list()) {
		return c, false
	}
	c.role, c.system, c.kind, c.clock = Role(list[0].Value), list[1].Value, Kind(list[2].Value), clock(list[3].Value)
	c.shape.HasShapes = list[4].Value != shapesWord[false]
	sizes := list[5:]
	for i, b := range cardBounds {
		var err error
		if *b.in(&c.shape), err = strconv.Atoi(sizes[i].Value); err != nil {
			return c, false
		}
	}
	c.shape.Columns, ok = readColumns(sizes[len(cardBounds):])
	hasRole := c.role == Alice || c.role == Bob
	hasKind := c.kind == "" || c.kind == Degrees || c.kind == Projected
	hasClock := c.clock == "" || c.clock == zonedTimes || c.clock == localTimes
	return c, ok && hasRole && hasKind && hasClock && Job("").checkShape(c.shape) == nil
}
