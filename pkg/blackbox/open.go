package blackbox

// OpenPermutation tells both parties the numbers in w. That is safe only if they
// are a full permutation of the lane numbers, and a Shuffle has just made it
// uniformly random. If they are no permutation the machine fails.
//
// The result gives the number in a lane, and the lane that holds a number. On a
// machine without values both are the identity.
func OpenPermutation(m Machine, w Word) (number, lane func(int) int) {
	order := m.core().permutation(m.core().open("open permutation", w))
	return lookUp(order), lookUp(inverse(order))
}

// OpenPermutationTo is OpenPermutation for one party, and is safe on the same terms. One
// Shuffle is enough for one opening to each party, and must then open nothing else.
//
// The result gives the number in a lane, and the lane that holds a number. Both are the
// identity unless m plays that party.
func OpenPermutationTo(m Machine, to Party, w Word) (number, lane func(int) int) {
	const op = "open to one"
	core := m.core()
	core.log.step(Step{Op: op, Name: to.String(), Lanes: Len(w), Width: len(w)})
	values := core.reveal(to, w)
	core.log.show(to, op, values)
	order := core.permutation(values)
	return lookUp(order), lookUp(inverse(order))
}

// OpenComparisons tells both parties the bits in less. That is safe only if each
// compares two distinct keys that a Shuffle has put in uniformly random order.
// On a machine without values it returns nil.
func OpenComparisons(m Machine, less Bit) []bool {
	var bits []bool
	for _, v := range m.core().open("open comparisons", Word{less}) {
		bits = append(bits, v == 1)
	}
	return bits
}

func (m *machine) open(op string, w Word) []uint64 {
	m.log.step(Step{Op: op, Lanes: Len(w), Width: len(w)})
	// Whoever is already speaking goes first, which saves a round trip.
	first := m.meter.speaker
	values := m.reveal(first.Peer(), w)
	if mine := m.reveal(first, w); values == nil {
		values = mine
	}
	if m.err != nil {
		return nil
	}
	m.log.show(Alice, op, values)
	m.log.show(Bob, op, values)
	return values
}

// tell gives the peer a uniformly random permutation that the owner knows.
func (m *machine) tell(owner Party, lanes int, order []int32) func(int) int {
	const op = "open permutation"
	m.log.step(Step{Op: op, Name: owner.String(), Lanes: lanes, Width: Width(lanes)})
	w := m.input(owner, lanes, Width(lanes), func(i int) uint64 { return uint64(order[i]) })
	if values := m.reveal(owner.Peer(), w); values != nil {
		m.log.show(owner.Peer(), op, values)
		order = m.permutation(values)
	}
	return lookUp(order)
}

// permutation returns values if they are one. If not, it fails and returns nil.
func (m *machine) permutation(values []uint64) []int32 {
	order := make([]int32, len(values))
	for i, v := range values {
		order[i] = int32(min(v, uint64(len(values))))
	}
	if !isPermutation(order) {
		m.Fail(ErrNotPermutation)
		return nil
	}
	return order
}

// lookUp returns a permutation as a function. The empty one is the identity.
func lookUp(order []int32) func(int) int {
	if len(order) == 0 {
		return func(i int) int { return i }
	}
	return func(i int) int { return int(order[i]) }
}
