package speed

import (
	"context"
	"io"
	"sync/atomic"
	"time"

	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/protocol"
	"github.com/smcgeo/smcgeo/pkg/transport"
)

// The sizes of one step of each measurement.
const (
	channelBytes  = 1 << 20
	otLanes       = 4096
	otWidth       = 64
	distanceLanes = 1024
	silentLanes   = 1 << 14
)

// Rates say what this machine does in a second.
type Rates struct {
	// Garbling is AND gates on the distance box, on one thread, with nothing sent.
	Garbling float64
	// OTs is the correlated oblivious transfers that bring in Bob's input bits.
	OTs float64
	// SilentOTs is those that the mixed engine turns into AND gates, two to a gate.
	SilentOTs float64
	// Channel is bytes of payload, in one direction.
	Channel float64
	// Gates is AND gates on the distance box, garbled, sent and evaluated.
	Gates float64
}

// Measure plays both parties, on one thread each, over the two ends of a
// connection. It takes about the given time, but at least one step of each
// measurement. It closes conns.
func Measure(ctx context.Context, conns [2]*transport.Conn, total time.Duration) (Rates, error) {
	p := &pair{ctx: ctx, each: total / 5}
	for side, conn := range conns {
		p.conns[side] = &mutable{Conn: conn}
	}
	defer p.close()
	defer context.AfterFunc(ctx, p.close)()

	var r Rates
	r.Channel = p.channel()
	p.start(bb.Engine{Mixed: true})
	r.SilentOTs = p.silentTransfers()
	p.start(bb.Engine{})
	r.OTs = p.transfers()
	r.Gates, r.Garbling = p.gates()
	if err := ctx.Err(); err != nil {
		return Rates{}, err
	}
	return r, p.err
}

// start gives each party a new machine.
func (p *pair) start(engine bb.Engine) {
	p.both(func(side bb.Party) (err error) {
		p.machines[side], err = protocol.New(p.ctx, p.conns[side], protocol.Config{Party: side, Engine: engine, Threads: 1})
		return err
	})
}

// A mutable connection drops what is written once it is muted.
type mutable struct {
	*transport.Conn
	muted atomic.Bool
}

func (c *mutable) Write(p []byte) (int, error) {
	if c.muted.Load() {
		return len(p), nil
	}
	return c.Conn.Write(p)
}

func (p *pair) channel() float64 {
	buffers := [2][]byte{make([]byte, channelBytes), make([]byte, channelBytes)}
	return channelBytes * p.rate(func(side bb.Party, steps int) (err error) {
		for ; steps > 0 && err == nil; steps-- {
			if side == bb.Alice {
				_, err = p.conns[side].Write(buffers[side])
			} else {
				_, err = io.ReadFull(p.conns[side], buffers[side])
			}
		}
		if err != nil {
			return err
		}
		return p.conns[side].Flush()
	})
}

func (p *pair) transfers() float64 {
	return otLanes * otWidth * p.rate(func(side bb.Party, steps int) error {
		m := p.machines[side]
		var w bb.Word
		for range steps {
			w = bb.Input(m, bb.Bob, otLanes, otWidth, func(lane int) uint64 { return uint64(lane) })
			bb.Wake(m, w)
		}
		Settle(m, w)
		return m.Err()
	})
}

func (p *pair) silentTransfers() float64 {
	var factors [2][2]bb.Word
	run := func(side bb.Party, steps int) error {
		m, a, b := p.machines[side], factors[side][0], factors[side][1]
		for range steps {
			bb.Call(m, "and", func(c *bb.Builder) (products bb.Word) {
				for i := range a {
					products = append(products, c.And(a[i], b[i]))
				}
				return products
			})
		}
		return m.Err()
	}
	p.both(func(side bb.Party) error {
		for owner := range factors[side] {
			factors[side][owner] = bb.Input(p.machines[side], bb.Party(owner), silentLanes, otWidth, func(lane int) uint64 { return uint64(lane) })
		}
		return run(side, 1) // with the set-up
	})
	return 2 * silentLanes * otWidth * p.rate(run)
}

// gates must come last, since it leaves Bob behind.
func (p *pair) gates() (together, alone float64) {
	var batch [2]func() bb.Word
	p.both(func(side bb.Party) error {
		batch[side] = Distances(p.machines[side], distanceLanes)
		return p.machines[side].Err()
	})
	run := func(side bb.Party, steps int) (last bb.Word) {
		for range steps {
			last = batch[side]()
		}
		return last
	}
	together = p.rate(func(side bb.Party, steps int) error {
		Settle(p.machines[side], run(side, steps))
		return p.machines[side].Err()
	})
	p.conns[bb.Alice].muted.Store(true)
	alone = p.rate(func(side bb.Party, steps int) error {
		if side == bb.Alice {
			run(side, steps)
		}
		return p.machines[side].Err()
	})

	counter := bb.NewCounting()
	Distances(counter, distanceLanes)()
	perStep := float64(counter.Cost().ANDGates)
	return perStep * together, perStep * alone
}
