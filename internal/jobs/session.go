package jobs

import (
	"cmp"
	"context"
	"errors"
	"sync"
	"time"

	"github.com/smcgeo/smcgeo/internal/units"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/protocol"
	"github.com/smcgeo/smcgeo/pkg/transport"
)

// A Session is a run that both parties have agreed on. End it with Run or Close.
type Session struct {
	party  *Party
	conn   *transport.Conn
	shapes [2]shape
	cost   Cost
}

// Cost returns what the run is predicted to take.
func (s *Session) Cost() Cost { return s.cost }

// CostOn returns what the run would take on another Engine.
func (s *Session) CostOn(ctx context.Context, engine Engine) (Cost, error) {
	settings := s.party.config.Settings
	settings.Engine = engine
	return Estimate(ctx, settings, s.sizeOf(bb.Alice), s.sizeOf(bb.Bob))
}

// sizeOf describes the data of a party. It leaves out slots that are the usual ones, since those
// depend on the engine.
func (s *Session) sizeOf(p bb.Party) Size {
	own := s.shapes[p]
	size := Size{Pad: own.Size, Depth: own.Depth, PadOverlap: own.Overlap, PadLines: own.Lines, Shapes: own.HasShapes}
	c := own.Columns
	size.Groups, size.Sums, size.Means, size.Distinct, size.MaxEach = c.Groups[:c.Splits], c.Sums, c.Means, c.IsDistinct, c.MaxEach
	if usual, _ := s.party.task.usual(p, own.Size, shape{HasShapes: own.HasShapes}); own.Slots != usual.Slots {
		size.Slots = own.Slots
	}
	return size
}

// Disclosure is that of the Party.
func (s *Session) Disclosure() []string { return s.party.Disclosure() }

// PeerSize returns the size that the peer announced, and what it is a number of. It
// includes any padding.
func (s *Session) PeerSize() (size int, of string) {
	peer := s.party.config.Role.party().Peer()
	return s.shapes[peer].Size, s.party.task.counted(peer, s.shapes[peer])
}

// Announcement says in a sentence every size that the peer announced.
func Announcement(s *Session) string {
	size, of := s.PeerSize()
	sizes := []string{units.Count(size) + " " + of}
	peer := s.shapes[s.party.config.Role.party().Peer()]
	if peer.HasShapes {
		sizes[0] += " of lines or areas"
	}
	for _, b := range s.party.config.Job.bounds() {
		if n := *b.in(&peer); n > b.unremarkable && b.announced != nil {
			sizes = append(sizes, b.announced(n))
		}
	}
	sizes = append(sizes, announcedColumns(peer.Columns)...)
	return "The peer announces " + units.List(sizes) + "."
}

// Close gives up the run. After Run it does nothing.
func (s *Session) Close() error { return s.conn.Close() }

// Run computes the job with the peer, and closes the connection. If progress is
// not nil it is told, often, how many bytes of the predicted total have moved. Those
// calls never overlap, but may come from another goroutine.
//
// A side that has its whole result returns it, even if the peer is then lost or ctx ends.
func (s *Session) Run(ctx context.Context, progress func(done, total int64)) (*Result, error) {
	stop := context.AfterFunc(ctx, func() { _ = s.Close() })
	defer stop()
	result, err := s.run(ctx, &metered{Conn: s.conn, progress: progress, total: s.cost.Bytes})
	_ = s.Close()
	if errors.Is(err, protocol.ErrMalformed) || errors.Is(err, bb.ErrNotPermutation) {
		err = strangePeer(err)
	}
	if err != nil {
		return nil, cmp.Or(ctx.Err(), err)
	}
	if progress != nil {
		progress(s.cost.Bytes, s.cost.Bytes)
	}
	return result, nil
}

func (s *Session) run(ctx context.Context, conn protocol.Conn) (*Result, error) {
	start, config := time.Now(), s.party.config
	me := config.Role.party()
	m, err := protocol.New(ctx, conn, protocol.Config{Party: me, Engine: engines[config.Engine], Threads: config.Threads})
	if err != nil {
		return nil, err
	}
	outcome := s.party.task.run(m, s.shapes)[me]
	if err := m.Err(); err != nil {
		return nil, err
	}
	unfinished := s.conn.Finish()
	if errors.Is(unfinished, transport.ErrOutOfStep) {
		return nil, unfinished
	}
	result, err := outcome.result()
	if err != nil {
		return nil, err
	}
	// A result is whole by now, whatever becomes of the link. A side that gets none is
	// there only for the peer's.
	if unfinished != nil && result.Withheld {
		return nil, unfinished
	}
	if err := config.refuseTooFar(result, s.shapes[me], s.shapes[me.Peer()]); err != nil {
		return nil, err
	}
	cost := onTheWire(m.Cost())
	result.Stats = Stats{ANDGates: cost.ANDGates, Rounds: cost.Rounds, Duration: time.Since(start), Boxes: cost.Boxes}
	result.Stats.BytesSent, result.Stats.BytesReceived = s.conn.Traffic()
	return &result, nil
}

// metered reports the traffic of a connection as it moves. Its reader and its writer
// take turns to.
type metered struct {
	*transport.Conn
	progress func(done, total int64)
	total    int64
	turn     sync.Mutex
}

func (c *metered) Read(p []byte) (int, error) {
	defer c.report()
	return c.Conn.Read(p)
}

func (c *metered) Write(p []byte) (int, error) {
	defer c.report()
	return c.Conn.Write(p)
}

func (c *metered) report() {
	if c.progress != nil {
		c.turn.Lock()
		defer c.turn.Unlock()
		sent, received := c.Traffic()
		c.progress(min(sent+received, c.total), c.total)
	}
}
