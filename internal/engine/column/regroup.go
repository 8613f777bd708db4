package column

import "slices"

// A Rule says which lane each lane comes from. The columns of a record share one.
type Rule struct {
	From     []int32
	composed map[*int32][]int32 // From, seen through the Index that starts there
}

// through returns the Index of the view that r makes of a view.
func (r *Rule) through(index []int32) []int32 {
	if len(index) == 0 {
		return r.From
	}
	if r.composed == nil {
		r.composed = map[*int32][]int32{}
	}
	if r.composed[&index[0]] == nil {
		composed := make([]int32, len(r.From))
		for i, j := range r.From {
			composed[i] = index[j]
		}
		r.composed[&index[0]] = composed
	}
	return r.composed[&index[0]]
}

// settleIfSparse keeps a small view from holding on to many labels.
func (c *Column) settleIfSparse() {
	if 4*c.Lanes < len(c.Labels) {
		c.Settle()
	}
}

// GatherAll is Gather for each of some equally long columns. Where many are held as Bits,
// it turns each lane of 64 of them into a word, and moves those words.
func GatherAll(cols []*Column, n int, rule *Rule) []*Column {
	out := make([]*Column, len(cols))
	var packed []int // the places of those that are held as Bits
	for i, c := range cols {
		if c.Labels == nil && c.Bits != nil {
			packed = append(packed, i)
		} else {
			out[i] = c.Gather(n, rule)
		}
	}
	var rows []uint64
	for group := range slices.Chunk(packed, 64) {
		lanes := cols[group[0]].Lanes
		quickerByBits := len(group)*n <= transposeCost*(lanes+n)
		if quickerByBits {
			for _, i := range group {
				out[i] = cols[i].Gather(n, rule)
			}
			continue
		}
		vectors := make([]Bits, len(group))
		for k, i := range group {
			vectors[k] = cols[i].Bits
		}
		rows = slices.Grow(rows[:0], lanes)[:lanes]
		Join(lanes, vectors, func(lane int, row uint64) { rows[lane] = row })
		vectors = Split(n, len(group), func(lane int) uint64 { return rows[rule.From[lane]] })
		for k, i := range group {
			out[i] = &Column{Lanes: n, Form: cols[i].Form, Bits: vectors[k]}
		}
	}
	return out
}

// transposeCost is about how many single bits can be gathered in the time that it takes
// to turn one lane of 64 columns into a word, or back.
const transposeCost = 5

// Gather returns the column of n lanes that rule makes of c. It reads the rule
// only if c is Stored.
func (c *Column) Gather(n int, rule *Rule) *Column {
	out := &Column{Lanes: n, Form: c.Form, One: c.One}
	switch from := rule.From; {
	case c.Labels != nil:
		out.Labels, out.Index = c.Labels, rule.through(c.Index)
		out.settleIfSparse()
	case c.Bits != nil:
		out.Bits = NewBits(n)
		bits := c.Bits
		for w := range out.Bits {
			var word uint64
			for i, j := range from[64*w : min(64*w+64, n)] {
				word |= bits.At(int(j)) << (i & 63)
			}
			out.Bits[w] = word
		}
	}
	return out
}

// Slice returns the lanes from lo up to hi.
func (c *Column) Slice(lo, hi int) *Column {
	out := &Column{Lanes: hi - lo, Form: c.Form, One: c.One}
	switch {
	case c.Index != nil:
		out.Labels, out.Index = c.Labels, c.Index[lo:hi]
		out.settleIfSparse()
	case c.Labels != nil:
		out.Labels = c.Labels[lo:hi]
	case c.Bits != nil:
		out.Bits = c.Bits.Cut(lo, hi)
	}
	return out
}

// Concat joins columns that are held alike into one of the given form.
func Concat(form Form, parts []*Column) *Column {
	out, stored := &Column{Form: form}, true
	for _, p := range parts {
		out.Lanes += p.Lanes
		stored = stored && p.Stored()
	}
	switch {
	case !stored:
	case parts[0].Labels != nil:
		out.Labels = NewLabels(out.Lanes)
		at := 0
		for _, p := range parts {
			p.Read(out.Labels[at:at+p.Lanes], 0)
			at += p.Lanes
		}
	default:
		out.Bits = NewBits(out.Lanes)
		at := 0
		for _, p := range parts {
			out.Bits.Paste(at, p.Bits)
			at += p.Lanes
		}
	}
	return out
}
