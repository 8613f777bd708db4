package transport

import (
	"context"
	"slices"
	"time"
)

// maxUnanswered bounds the keys that take turns with the code's. A peer that has answered
// the code so often since a proof has not begun that run.
const maxUnanswered = 4

// An opening is the first meeting of a side that makes calls. It yields a Conn only once
// the peer is known to have begun the same run, so the code is never used after that.
type opening struct {
	cfg  Config
	call calling              // with the code's key
	back func(Config) calling // with a run's

	// unanswered holds the sessions whose proof got no welcome, the latest first. The
	// peer may have begun any one of those runs, or none.
	unanswered []*session
}

// try calls once with each key that the peer may be waiting under. It returns neither
// result if just nobody came.
func (o *opening) try(ctx context.Context) (*Conn, error) {
	for _, first := range o.unanswered {
		// A failure here may mean only that this run never began.
		if l, _, _ := rejoin(ctx, o.routeOf(first), o.limitOf(first), 0); l != nil {
			return newConn(first, l, o.cfg, o.routeOf(first)), nil
		}
	}
	l, err := o.callWithCode(ctx)
	if l == nil {
		return nil, err
	}
	if !l.isDialer {
		l.welcome()
	} else if _, err := l.awaitPosition(ctx, o.limitOf(l.session)); err != nil {
		o.unanswered = slices.Insert(o.unanswered, 0, l.session)
		o.unanswered = o.unanswered[:min(len(o.unanswered), maxUnanswered)]
		return nil, errHandshakeCut
	}
	return newConn(l.session, l, o.cfg, o.routeOf(l.session)), nil
}

// callWithCode takes turns with the keys of unanswered runs, if there are any. Its turn
// is longer than all of theirs, so two sides that both take turns at a relay still meet.
func (o *opening) callWithCode(ctx context.Context) (*link, error) {
	if len(o.unanswered) == 0 {
		return o.call(ctx)
	}
	var turn time.Duration
	for _, first := range o.unanswered {
		turn += 2 * o.limitOf(first)
	}
	limited, cancel := context.WithTimeout(ctx, turn)
	defer cancel()
	return o.call(limited)
}

func (o *opening) routeOf(first *session) calling { return o.back(o.cfg.forReturn(first)) }

func (o *opening) limitOf(first *session) time.Duration { return stepLimit(o.cfg.silenceWith(first)) }
