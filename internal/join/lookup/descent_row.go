package lookup

import (
	"github.com/smcgeo/smcgeo/internal/engine/affine"
	"github.com/smcgeo/smcgeo/internal/geometry/space"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// A position is a masked locate.Link.
type position struct {
	leaf   bb.Bit
	number bb.Word
}

func (p position) Map(f bb.Mapper) position { return position{p.leaf.Map(f), p.number.Map(f)} }

// A test is a masked locate.Test.
type test struct {
	normal bb.List[bb.Int]
	offset bb.Int // wide enough for the offset less any dot product
}

func (t test) Map(f bb.Mapper) test { return test{t.normal.Map(f), t.offset.Map(f)} }

func (t test) fails(c *bb.Builder, probe vector) bb.Bit {
	rest := c.NewSum(len(t.offset))
	rest.Add(t.offset, 0)
	for axis, x := range probe {
		rest.SubProduct(t.normal[axis], x.Signed())
	}
	return rest.Int().Negative()
}

// failsKnown returns a box like fails, for probes that the prober knows. The dot product
// then takes no gates.
func (t test) failsKnown(m bb.Machine, prober bb.Party, known func(lane int) space.Vector) func(*bb.Builder) bb.Bit {
	minusDot := bb.Affine(m, prober, len(t.offset), func(lane int) (f affine.Form) {
		for axis, x := range known(lane) {
			f.Weights[axis] = -int64(x)
		}
		return f
	}, bb.List[bb.List[bb.Int]]{t.normal})[0]
	return func(c *bb.Builder) bb.Bit { return c.SignOfSum(bb.Word(t.offset), minusDot.A, minusDot.B) }
}

// A row is a masked locate.Row.
type row struct {
	tests bb.List[test]
	exits bb.List[position]
}

func (r row) Map(f bb.Mapper) row { return row{r.tests.Map(f), r.exits.Map(f)} }

// half returns the part of the tree that is left after its first test.
func (r row) half(c *bb.Builder, fails bb.Bit) row {
	half := len(r.exits) / 2
	passed, failed := row{r.tests[1:half], r.exits[:half]}, row{r.tests[half:], r.exits[half:]}
	return bb.Select(c, fails, failed, passed)
}

// exitOf returns the exit that a probe comes to, given for every test of the row whether it fails.
func exitOf(c *bb.Builder, fails []bb.Bit, exits []position) position {
	if len(fails) == 0 {
		return exits[0]
	}
	half := len(exits) / 2
	return bb.Select(c, fails[0], exitOf(c, fails[half:], exits[half:]), exitOf(c, fails[1:half], exits[:half]))
}
