package record

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"encoding/binary"
	"io"
	"slices"

	"github.com/smcgeo/smcgeo/internal/scratch"
)

// A Queue holds records by row: the latest in memory, and any before those in a temporary
// file. It keeps nothing that only a table needs. The zero value is empty. It must be closed.
type Queue struct {
	count   int
	latest  []byte
	earlier *scratch.File // nil until latest has filled
	last    numbers       // of the record with the greatest row so far
	late    []Record      // those that came after a greater row
}

const queueMemory = 16 << 20

// numbers are a record's row, x, y, time and period. The queue has each as its difference from that of
// the record before, then the number of kept values, and then the id and those values, each
// after its length.
type numbers [6]int64

// Add copies r into the queue.
func (q *Queue) Add(r *Record) (err error) {
	if q.count > 0 && int64(r.Row) < q.last[0] {
		q.late = append(q.late, r.Clone())
		return nil
	}
	own := numbers{int64(r.Row), int64(r.Point.X), int64(r.Point.Y), r.Unix, r.Period.From, r.Period.Until}
	for i := range own {
		q.latest = binary.AppendVarint(q.latest, own[i]-q.last[i])
	}
	q.latest = appendText(binary.AppendVarint(q.latest, int64(len(r.Values))), r.ID)
	for _, value := range r.Values {
		q.latest = appendText(q.latest, value)
	}
	q.last = own
	if q.count++; len(q.latest) < queueMemory {
		return nil
	}
	if q.earlier == nil {
		if q.earlier, err = scratch.New(); err != nil {
			return err
		}
	}
	err = q.earlier.Fill(bytes.NewReader(q.latest))
	q.latest = q.latest[:0]
	return err
}

func appendText(to, text []byte) []byte {
	return append(binary.AppendVarint(to, int64(len(text))), text...)
}

// Each passes use the records of the queue and some others, all in the order of their rows.
func (q *Queue) Each(ctx context.Context, others []Record, use func(*Record) error) error {
	others = slices.Concat(others, q.late)
	slices.SortStableFunc(others, func(a, b Record) int { return cmp.Compare(a.Row, b.Row) })
	var all io.Reader = bytes.NewReader(q.latest)
	if q.earlier != nil {
		all = io.MultiReader(q.earlier.Content(), all)
	}
	queued := queueReader{from: bufio.NewReader(all)}
	for range q.count {
		r := queued.next()
		err := cmp.Or(queued.err, ctx.Err())
		for ; err == nil && len(others) > 0 && others[0].Row < r.Row; others = others[1:] {
			err = use(&others[0])
		}
		if err != nil {
			return err
		}
		if err := use(r); err != nil {
			return err
		}
	}
	for i := range others {
		if err := use(&others[i]); err != nil {
			return err
		}
	}
	return nil
}

// Close removes any temporary file.
func (q *Queue) Close() {
	if q.earlier != nil {
		_ = q.earlier.Close() // it has nothing to lose
	}
}

// A queueReader undoes Add. After its first error it reads zeros.
type queueReader struct {
	from   *bufio.Reader
	err    error
	last   numbers
	record Record
}

func (q *queueReader) next() *Record {
	for i := range q.last {
		q.last[i] += q.number()
	}
	r := &q.record
	r.Row, r.Point.X, r.Point.Y, r.Unix = int(q.last[0]), uint32(q.last[1]), uint32(q.last[2]), q.last[3]
	r.Period = Period{q.last[4], q.last[5]}
	r.Values = make([][]byte, q.number())
	r.ID = q.text(r.ID)
	for i := range r.Values {
		r.Values[i] = q.text(nil)
	}
	return r
}

func (q *queueReader) number() (n int64) {
	if q.err == nil {
		n, q.err = binary.ReadVarint(q.from)
	}
	return n
}

// text reads one into the memory of spare, if that is enough.
func (q *queueReader) text(spare []byte) []byte {
	length := int(q.number())
	if q.err != nil {
		return nil
	}
	text := slices.Grow(spare[:0], length)[:length]
	_, q.err = io.ReadFull(q.from, text)
	return text
}
