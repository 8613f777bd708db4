package transport

import (
	"sync"
	"time"
)

// While Read keeps up, an inbox cycles through hotBlocks blocks, which stay in
// the cache, and any backlog waits in the kernel. Keep-alives wait behind that
// backlog, so when Read falls behind the inbox grows by a block each patience.
const (
	hotBlocks = 3
	patience  = 4 * time.Millisecond
)

// A laneChange says which lane opens the stream from some position on.
type laneChange struct {
	position int64
	lane     lane
}

// An inbox is the queue of sealed records between one receiver and one reader.
// The window bounds its size.
type inbox struct {
	mu         sync.Mutex
	changed    sync.Cond // there are new records, or closed is set
	head, tail *block
	taken      int // how much of head the reader has been given
	length     int
	spare      blockStack
	closed     bool

	position int64        // how much of the stream the reader has been given
	lanes    []laneChange // from the one in use on

	freed chan struct{} // signals that length has fallen
	timer *time.Timer
}

func newInbox() *inbox {
	first := newBlock()
	in := &inbox{head: first, tail: first, length: 1, freed: make(chan struct{}, 1), timer: time.NewTimer(patience)}
	in.changed.L = &in.mu
	return in
}

// changeLane says that l opens the records from position on, none of which has come yet.
func (in *inbox) changeLane(position int64, l lane) {
	in.mu.Lock()
	defer in.mu.Unlock()
	if last := len(in.lanes) - 1; last >= 0 && in.lanes[last].position == position {
		in.lanes = in.lanes[:last] // that link brought nothing
	}
	in.lanes = append(in.lanes, laneChange{position, l})
}

// publish hands the reader the last block up to end.
func (in *inbox) publish(end int) {
	in.mu.Lock()
	defer in.mu.Unlock()
	if end > in.tail.end {
		in.tail.end = end
		in.changed.Signal()
	}
}

// extend adds a block that starts with a copy of partial, and returns its buffer.
func (in *inbox) extend(partial []byte) []byte {
	in.yield()
	in.mu.Lock()
	defer in.mu.Unlock()
	b := in.spare.pop()
	copy(b.buf, partial)
	in.tail.next, in.tail = b, b
	in.length++
	return b.buf
}

// yield gives the reader a moment to bring the queue below hotBlocks.
func (in *inbox) yield() {
	if !in.crowded() {
		return
	}
	in.timer.Reset(patience)
	defer in.timer.Stop()
	for in.crowded() {
		select {
		case <-in.freed:
		case <-in.timer.C:
			return
		}
	}
}

func (in *inbox) crowded() bool {
	in.mu.Lock()
	defer in.mu.Unlock()
	return in.length >= hotBlocks && !in.closed
}

// close says that the reader is to wait for no more records.
func (in *inbox) close() {
	in.mu.Lock()
	defer in.mu.Unlock()
	in.closed = true
	in.changed.Signal()
}

// take waits for whole records, which are the reader's until it calls again, and returns
// them with their lane. It returns nil when the inbox is closed and empty.
func (in *inbox) take() ([]byte, lane) {
	in.mu.Lock()
	defer in.mu.Unlock()
	for {
		switch b := in.head; {
		case in.taken < b.end:
			return in.takeOneLane(b.buf[in.taken:b.end])
		case b.next != nil:
			in.head, in.taken = b.next, 0
			in.spare.push(b)
			in.length--
			signal(in.freed)
		case in.closed:
			return nil, lane{}
		default:
			in.changed.Wait()
		}
	}
}

// takeOneLane takes as many of the next records as came on one link.
func (in *inbox) takeOneLane(records []byte) ([]byte, lane) {
	if len(in.lanes) > 1 && in.lanes[1].position == in.position {
		in.lanes = in.lanes[1:]
	}
	if len(in.lanes) > 1 {
		records = records[:min(int64(len(records)), in.lanes[1].position-in.position)]
	}
	in.taken += len(records)
	in.position += int64(len(records))
	return records, in.lanes[0].lane
}
