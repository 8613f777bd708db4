package jobs

import (
	"strconv"

	"github.com/smcgeo/smcgeo/pkg/transport"
)

// A card is all that a party tells the other about itself when they meet. Whatever
// is added here must be added to the Disclosure.
type card struct {
	role   Role
	shape  shape
	system string
}

func (p *Party) card() card { return card{p.config.Role, p.shape, systemName(p.config.System)} }

// systemName makes the name of a coordinate system short and printable, so that
// it reaches the peer unchanged.
func systemName(name string) string {
	quoted := strconv.QuoteToASCII(name)
	return quoted[1:min(len(quoted)-1, 120)]
}

func (c card) list() []transport.Setting {
	list := []transport.Setting{{Name: "role", Value: string(c.role)}, {Name: "system", Value: c.system}}
	for _, b := range bounds {
		list = append(list, transport.Setting{Name: b.parameter.Name, Value: strconv.Itoa(*b.in(&c.shape))})
	}
	return list
}

// readCard undoes list, and reports whether an honest peer could have sent it.
func readCard(list []transport.Setting) (c card, ok bool) {
	if len(list) != len(c.list()) {
		return c, false
	}
	c.role, c.system = Role(list[0].Value), list[1].Value
	for i, b := range bounds {
		var err error
		if *b.in(&c.shape), err = strconv.Atoi(list[2+i].Value); err != nil {
			return c, false
		}
	}
	return c, c.shape.check() == nil && (c.role == Alice || c.role == Bob)
}
