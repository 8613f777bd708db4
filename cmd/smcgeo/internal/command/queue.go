package command

import (
	"bufio"
	"bytes"
	"context"
	"encoding/binary"
	"io"

	"github.com/smcgeo/smcgeo/internal/input"
	"github.com/smcgeo/smcgeo/internal/jobs"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A siteQueue holds sites by row: the latest in memory, and any before those
// in a temporary file.
type siteQueue struct {
	latest  []byte
	earlier *input.Scratch // nil until latest has filled
	last    int            // the greatest row so far
	late    []timedSite    // those that came after a greater row, in their own order
}

type timedSite struct {
	jobs.Site
	unix int64
}

const (
	queueMemory = 16 << 20
	siteHeader  = 28 // bytes for a row, x, y, a time and the length of the id that follows
)

func (q *siteQueue) add(row int, id []byte, p geo.Point, unix int64) (err error) {
	if row < q.last {
		q.late = append(q.late, timedSite{jobs.Site{Row: row, ID: string(id), Point: p}, unix})
		return nil
	}
	q.last = row
	le := binary.LittleEndian
	q.latest = le.AppendUint32(le.AppendUint32(le.AppendUint64(q.latest, uint64(row)), p.X), p.Y)
	q.latest = le.AppendUint64(q.latest, uint64(unix))
	q.latest = append(le.AppendUint32(q.latest, uint32(len(id))), id...)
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

func (q *siteQueue) each(ctx context.Context, use func(site jobs.Site, unix int64) error) error {
	var all io.Reader = bytes.NewReader(q.latest)
	if q.earlier != nil {
		all = bufio.NewReader(io.MultiReader(q.earlier.Content(), all))
	}
	le, head := binary.LittleEndian, make([]byte, siteHeader)
	for ctx.Err() == nil {
		if _, err := io.ReadFull(all, head); err == io.EOF {
			return nil
		} else if err != nil {
			return err
		}
		id := make([]byte, le.Uint32(head[24:]))
		if _, err := io.ReadFull(all, id); err != nil {
			return err
		}
		for ; len(q.late) > 0 && q.late[0].Row < int(le.Uint64(head)); q.late = q.late[1:] {
			if err := use(q.late[0].Site, q.late[0].unix); err != nil {
				return err
			}
		}
		point := geo.Point{X: le.Uint32(head[8:]), Y: le.Uint32(head[12:])}
		if err := use(jobs.Site{Row: int(le.Uint64(head)), ID: string(id), Point: point}, int64(le.Uint64(head[16:]))); err != nil {
			return err
		}
	}
	return ctx.Err()
}

func (q *siteQueue) close() {
	if q.earlier != nil {
		_ = q.earlier.Close() // it has nothing to lose
	}
}
