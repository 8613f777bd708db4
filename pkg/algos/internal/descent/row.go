package descent

import bb "github.com/smcgeo/smcgeo/pkg/blackbox"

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

func (t test) fails(c *bb.Builder, probe bb.List[bb.Word]) bb.Bit {
	rest := c.NewSum(len(t.offset))
	rest.Add(t.offset, 0)
	for axis, x := range probe {
		rest.SubProduct(t.normal[axis], x.Signed())
	}
	return rest.Int().Negative()
}

// A row is a masked locate.Row.
type row struct {
	tests bb.List[test]
	exits bb.List[position]
}

func (r row) Map(f bb.Mapper) row { return row{r.tests.Map(f), r.exits.Map(f)} }

// walk returns the exit that probe takes. Each test selects the half of the tree
// that is left, so choosing adds one layer of gates a level.
func (r row) walk(c *bb.Builder, probe bb.List[bb.Word]) position {
	for half := len(r.exits) / 2; half > 0; half /= 2 {
		passed, failed := row{r.tests[1:half], r.exits[:half]}, row{r.tests[half:], r.exits[half:]}
		r = bb.Select(c, r.tests[0].fails(c, probe), failed, passed)
	}
	return r.exits[0]
}
