package jobs

import (
	"cmp"
	"context"
	"errors"

	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/pkg/transport"
)

// Meet compares the Settings with the peer's and swaps the public sizes. Then each
// party says whether the run is within its limits. No private data moves yet. An error
// names every difference, and wraps a [transport.MismatchError] for the first.
//
// The Session owns conn. If Meet fails, it closes conn.
func (p *Party) Meet(ctx context.Context, conn *transport.Conn) (*Session, error) {
	return MeetIf(ctx, p, conn, func(*Session) error { return nil })
}

// MeetIf is Meet for a party that keeps a ledger. It calls admit once the run is within its
// own limits, and before it tells the peer so. An error refuses the run.
func MeetIf(ctx context.Context, p *Party, conn *transport.Conn, admit func(*Session) error) (*Session, error) {
	stop := context.AfterFunc(ctx, func() { _ = conn.Close() })
	defer stop()
	s, err := p.meet(ctx, conn, admit)
	if err = cmp.Or(ctx.Err(), err); err != nil {
		_ = conn.Close()
		return nil, err
	}
	return s, nil
}

func (p *Party) meet(ctx context.Context, conn *transport.Conn, admit func(*Session) error) (*Session, error) {
	if !p.prepared {
		return nil, problem.BadInput("the party was not prepared").Hint("call Prepare before connecting")
	}
	mine := p.card()
	list, err := conn.Agree(p.config.list(), mine.list())
	peer, ok := readCard(list)
	if ok {
		err = p.compare(peer, err)
	}
	if errors.Is(err, problem.ErrMismatch) {
		_ = conn.Finish() // lets the peer find the same
	}
	if err != nil {
		return nil, err
	}
	if !ok || !p.isPossible(peer) {
		return nil, strangePeer(errors.New("it announced sizes that no run can have"))
	}

	s := &Session{party: p, conn: conn}
	s.shapes[mine.role.party()], s.shapes[peer.role.party()] = mine.shape, peer.shape
	return s, s.consent(ctx, admit)
}

// isPossible reports whether a party can have the shape on a card. Such a shape is its
// own usual one.
func (p *Party) isPossible(c card) bool {
	needs := NeedsOf(Config{Settings: p.config.Settings, Role: c.role})
	canDouble := c.shape.HasShapes || needs.Periods
	if c.shape.HasShapes && !needs.Shapes || c.shape.Doublings > 0 && !canDouble {
		return false
	}
	usual, err := p.task.usual(c.role.party(), c.shape.Size, c.shape)
	usual.IDBytes, usual.Doublings = c.shape.IDBytes, c.shape.Doublings
	return err == nil && usual == c.shape
}

// strangePeer is the error for something that a peer who runs this program cannot do.
func strangePeer(what error) error {
	return problem.New(transport.ErrPeer, "%w: %w", transport.ErrPeer, what).
		Hint("make sure that both sides run the same, unaltered release")
}
