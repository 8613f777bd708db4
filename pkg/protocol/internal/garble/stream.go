package garble

import (
	"github.com/smcgeo/smcgeo/internal/engine/column"
	"github.com/smcgeo/smcgeo/pkg/protocol/internal/kernel"
	"github.com/smcgeo/smcgeo/pkg/protocol/internal/link"
)

// streamRows is the size of a stream's buffer: 256 KiB, so that tables are
// encrypted and decrypted while they are in the cache.
const streamRows = 16 << 10

// A stream carries the rows of garbled tables through a bounded buffer.
type stream struct {
	link    *link.Link
	sending bool
	buf     []column.Label
	at, top int // the rows from at up to top are free to fill, or ready to use
	due     int // the rows of this job that are still to be received
}

func newStream(l *link.Link, sending bool) stream {
	return stream{link: l, sending: sending, buf: kernel.NewTable(streamRows)}
}

// begin starts a job of so many AND gates.
func (s *stream) begin(gates int) { s.at, s.top, s.due = 0, 0, 2*gates }

func (s *stream) next(n int) (rows []column.Label, err error) {
	if s.at+n > s.top {
		err = s.turn()
	}
	s.at += n
	return s.buf[s.at-n : s.at], err
}

func (s *stream) turn() error {
	if s.sending {
		full := s.buf[:s.at]
		s.at, s.top = 0, len(s.buf)
		return s.link.Send(column.Bytes(full))
	}
	kept := copy(s.buf, s.buf[s.at:s.top])
	more := min(len(s.buf)-kept, s.due)
	s.at, s.top, s.due = 0, kept+more, s.due-more
	return s.link.Receive(column.Bytes(s.buf[kept:s.top]))
}

// end sends the last rows of a job.
func (s *stream) end() error {
	if !s.sending || s.at == 0 {
		return nil
	}
	if err := s.turn(); err != nil {
		return err
	}
	return s.link.Flush()
}
