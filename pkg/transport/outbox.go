package transport

import "sync/atomic"

// An outbox keeps the stream's sealed records until the peer is known to have
// them. They are sealed in place, so keeping them costs no copy. The window
// bounds its size.
type outbox struct {
	head, tail *block
	spare      blockStack
	forgotten  int // head.buf[:forgotten] is no longer kept
	handed     int // tail.buf[:handed] needs no more sending on this link

	start  int64        // the position in the stream of what is kept
	end    atomic.Int64 // and of its end, which alone may be read without the writer's lock
	opener lane         // stands at start
	sealer lane         // stands at end
}

func newOutbox(sealer lane) outbox {
	first := newBlock()
	return outbox{head: first, tail: first, opener: sealer.clone(), sealer: sealer}
}

// nextPayload returns the place of the next record's payload.
func (o *outbox) nextPayload() []byte {
	return o.tail.buf[o.tail.end+headerSize:][:maxPayload]
}

// add seals a record. If that leaves the outbox full, it must be extended.
func (o *outbox) add(k kind, payload []byte) {
	o.tail.end = len(o.sealer.seal(o.tail.buf[:o.tail.end], k, payload))
	o.end.Add(int64(frameSize + len(payload)))
}

// isFull reports whether the last block may be too small for another record.
func (o *outbox) isFull() bool { return len(o.tail.buf)-o.tail.end < maxRecord }

// extend adds a block. The last one must have been handed over.
func (o *outbox) extend() {
	b := o.spare.pop()
	o.tail.next, o.tail, o.handed = b, b, 0
}

// handOver returns the records that have been added since it was last called.
func (o *outbox) handOver() []byte {
	records := o.tail.buf[o.handed:o.tail.end]
	o.handed = o.tail.end
	return records
}

// handedOver returns the position up to which records have been handed over.
func (o *outbox) handedOver() int64 { return o.end.Load() - int64(o.tail.end-o.handed) }

// kept yields all the records, a block at a time.
func (o *outbox) kept(yield func([]byte) bool) {
	for b, from := o.head, o.forgotten; b != nil; b, from = b.next, 0 {
		if !yield(b.buf[from:b.end]) {
			return
		}
	}
}

// forget drops the records that start before position.
func (o *outbox) forget(position int64) {
	for o.start < min(position, o.end.Load()) {
		if b := o.head; o.forgotten == b.end {
			o.head, o.forgotten = b.next, 0
			o.spare.push(b)
		}
		size := record(o.head.buf[o.forgotten:]).size()
		o.forgotten += size
		o.start += int64(size)
		o.opener.advance()
	}
}

// reseal moves what is kept, and all that follows, to a lane that has sealed nothing yet.
func (o *outbox) reseal(fresh lane) {
	old := o.opener
	o.opener, o.sealer = fresh.clone(), fresh
	for records := range o.kept {
		for len(records) > 0 {
			r := record(records[:record(records).size()])
			payload, err := old.open(nil, r)
			if err != nil {
				panic(err) // this side sealed it
			}
			fresh.seal(r[:0], r.kind(), payload)
			records = records[len(r):]
		}
	}
}
