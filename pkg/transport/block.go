package transport

// A block holds whole records in buf[:end]. Whoever fills it owns the rest of buf.
type block struct {
	buf  []byte
	end  int
	next *block
}

func newBlock() *block { return &block{buf: make([]byte, batchSize)} }

// A blockStack holds spare blocks, so that the warmest is used first.
type blockStack struct{ top *block }

func (s *blockStack) push(b *block) { s.top, b.next = b, s.top }

// pop returns an empty block, which is new if there is no spare one.
func (s *blockStack) pop() *block {
	b := s.top
	if b == nil {
		return newBlock()
	}
	s.top, b.next, b.end = b.next, nil, 0
	return b
}
