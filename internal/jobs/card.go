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
	c := card{p.config.Role, p.shape, systemName(p.config.System), p.kind}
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

func (c card) list() []transport.Setting {
	list := []transport.Setting{
		{Name: "role", Value: string(c.role)},
		{Name: "system", Value: c.system},
		{Name: "kind", Value: string(c.kind)},
	}
	for _, b := range bounds {
		list = append(list, transport.Setting{Name: b.parameter.Name, Value: strconv.Itoa(*b.in(&c.shape))})
	}
	return append(list, c.shape.columns.list()...)
}

// readCard undoes list, and reports whether an honest peer could have sent it.
func readCard(list []transport.Setting) (c card, ok bool) {
	if len(list) != len(c.list()) {
		return c, false
	}
	c.role, c.system, c.kind = Role(list[0].Value), list[1].Value, Kind(list[2].Value)
	for i, b := range bounds {
		var err error
		if *b.in(&c.shape), err = strconv.Atoi(list[3+i].Value); err != nil {
			return c, false
		}
	}
	c.shape.columns, ok = readColumns(list[3+len(bounds):])
	hasRole := c.role == Alice || c.role == Bob
	hasKind := c.kind == "" || c.kind == Degrees || c.kind == Projected
	return c, ok && hasRole && hasKind && c.shape.check() == nil
}
