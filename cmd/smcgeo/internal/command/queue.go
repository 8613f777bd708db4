package command

import (
	"bufio"
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"io"

	"github.com/smcgeo/smcgeo/internal/input"
	"github.com/smcgeo/smcgeo/internal/record"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A recordQueue holds records by row: the latest in memory, and any before those
// in a temporary file.
type recordQueue struct {
	latest  []byte
	earlier *input.Scratch  // nil until latest has filled
	last    int             // the greatest row so far
	late    []record.Record // those that came after a greater row, in their own order
}

const queueMemory = 16 << 20

func (q *recordQueue) add(r *record.Record) (err error) {
	if r.Row < q.last {
		q.late = append(q.late, r.Clone())
		return nil
	}
	q.last = r.Row
	q.latest = appendRecord(q.latest, r)
	if len(q.latest) < queueMemory {
		return nil
	}
	if q.earlier == nil {
		if q.earlier, err = input.NewScratch(); err != nil {
			return err
		}
	}
	err = q.earlier.Fill(bytes.NewReader(q.latest))
	q.latest = q.latest[:0]
	return err
}

func (q *recordQueue) each(ctx context.Context, use func(*record.Record) error) error {
	var all io.Reader = bytes.NewReader(q.latest)
	if q.earlier != nil {
		all = bufio.NewReader(io.MultiReader(q.earlier.Content(), all))
	}
	var r record.Record
	for ctx.Err() == nil {
		if err := readRecord(all, &r); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		for ; len(q.late) > 0 && q.late[0].Row < r.Row; q.late = q.late[1:] {
			if err := use(&q.late[0]); err != nil {
				return err
			}
		}
		if err := use(&r); err != nil {
			return err
		}
	}
	return ctx.Err()
}

func (q *recordQueue) close() {
	if q.earlier != nil {
		_ = q.earlier.Close() // it has nothing to lose
	}
}

// A queued record has a header of its row, x, y, time and number of kept values. Its id and
// those values follow, each after its length.
const queuedHeader = 28

func appendRecord(to []byte, r *record.Record) []byte {
	le := binary.LittleEndian
	to = le.AppendUint64(to, uint64(r.Row))
	to = le.AppendUint32(to, r.Point.X)
	to = le.AppendUint32(to, r.Point.Y)
	to = le.AppendUint64(to, uint64(r.Unix))
	to = le.AppendUint32(to, uint32(len(r.Values)))
	to = appendText(to, r.ID)
	for _, value := range r.Values {
		to = appendText(to, value)
	}
	return to
}

func appendText(to, text []byte) []byte {
	to = binary.LittleEndian.AppendUint32(to, uint32(len(text)))
	return append(to, text...)
}

func readRecord(from io.Reader, r *record.Record) (err error) {
	le, header := binary.LittleEndian, make([]byte, queuedHeader)
	if _, err := io.ReadFull(from, header); err != nil {
		return err
	}
	r.Row = int(le.Uint64(header))
	r.Point = geo.Point{X: le.Uint32(header[8:]), Y: le.Uint32(header[12:])}
	r.Unix = int64(le.Uint64(header[16:]))
	r.Values = make([][]byte, le.Uint32(header[24:]))
	if r.ID, err = readText(from); err != nil {
		return err
	}
	for i := range r.Values {
		if r.Values[i], err = readText(from); err != nil {
			return err
		}
	}
	return nil
}

func readText(from io.Reader) ([]byte, error) {
	var length [4]byte
	if _, err := io.ReadFull(from, length[:]); err != nil {
		return nil, err
	}
	text := make([]byte, binary.LittleEndian.Uint32(length[:]))
	_, err := io.ReadFull(from, text)
	return text, err
}
