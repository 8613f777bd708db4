package transport

import (
	"context"
	"time"
)

// A route is the way by which a side first met its peer, and meets it again.
type route interface {
	// meet makes one attempt. It returns neither result if just nobody came.
	meet(ctx context.Context) (*link, error)
	// watch returns when ctx ends, or once the peer is back unasked, which shows
	// that it has given up the present link.
	watch(ctx context.Context)
	close()
}

// A calling is the route of a side that makes the calls itself.
type calling func(context.Context) (*link, error)

func (call calling) meet(ctx context.Context) (*link, error) { return call(ctx) }
func (calling) watch(ctx context.Context)                    { <-ctx.Done() }
func (calling) close()                                       {}

// stepLimit bounds each step of an attempt to meet again, since the new link may be silent too.
func stepLimit(silence time.Duration) time.Duration { return min(silence, promptly) }

// rejoin makes one attempt to meet again, and tells the peer how much of its stream has
// arrived. It returns the link, if there is one, and how much of ours has.
func rejoin(ctx context.Context, back route, limit time.Duration, arrived int64) (*link, int64, error) {
	meeting, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	l, err := back.meet(meeting)
	if l == nil {
		return nil, 0, err
	}
	_ = l.say(kindResume, arrived) // if the link is lost, the next step finds out
	position, err := l.awaitPosition(ctx, limit)
	if err != nil {
		return nil, 0, err
	}
	return l, position, nil
}
