package lpn

// A Schedule is a place in the stream of OTs. The zero value is the start, and
// a copy goes its own way.
//
// A round hands out its trees in order, except the last few. Their outputs are
// kept to start the next round, and are made only once that round is needed.
type Schedule struct {
	round int
	tree  int // the first of the round that is yet to be made
	spare int // outputs of the tree before it that are yet to be handed out
}

// A Span is some neighbouring trees of one round.
type Span struct {
	Round        int
	First, Count int
	Kept         bool // whether they are the last, which start the next round
}

// Bytes returns the size of the span's part of a message.
func (s Span) Bytes() int { return s.Count * SetOf(s.Round).TreeBytes() }

// Take advances by n OTs, and returns the size of the message that makes them.
// It is 0 if the trees made so far have enough left.
func (s *Schedule) Take(n int) (messageBytes int) {
	s.Walk(n, func(span Span) { messageBytes += span.Bytes() })
	return messageBytes
}

// Walk advances by n OTs, and calls visit with the trees that must be made for
// them, in the order of the message.
func (s *Schedule) Walk(n int, visit func(Span)) {
	for s.spare < n {
		set := SetOf(s.round)
		kept := set.treesFor(SetOf(s.round + 1).Needs())
		count := min(set.treesFor(n-s.spare), set.Trees-kept-s.tree)
		if count == 0 {
			visit(Span{Round: s.round, First: s.tree, Count: kept, Kept: true})
			s.round, s.tree = s.round+1, 0
			continue
		}
		visit(Span{Round: s.round, First: s.tree, Count: count})
		s.tree += count
		s.spare += count * set.Leaves()
	}
	s.spare -= n
}
