package bench

import (
	"context"
	"encoding/json"
	"errors"
	"math/rand/v2"
	"os"
	"time"

	"github.com/smcgeo/smcgeo/internal/speed"
	"github.com/smcgeo/smcgeo/pkg/algos"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/protocol"
	"github.com/smcgeo/smcgeo/pkg/transport"
)

// taskVariable holds a task, as JSON, in a process that is to play one side.
const taskVariable = "SMCGEO_BENCH_TASK"

// A task is one side's part in a benchmark of the engine. It sorts if it has
// Keys, and otherwise runs the distance box.
type task struct {
	Party        bb.Party
	Address      string
	Threads      int
	Gates, Lanes int
	Keys         int
}

// playSide does the task in text and prints its stats.
func playSide(text string) error {
	var t task
	if err := json.Unmarshal([]byte(text), &t); err != nil {
		return err
	}
	ctx := context.Background()
	conn, err := t.meet(ctx)
	if err != nil {
		return err
	}
	m, err := protocol.New(ctx, conn, protocol.Config{Party: t.Party, Threads: t.Threads})
	if err != nil {
		return errors.Join(err, conn.Close())
	}
	work := t.prepare(m)
	start := time.Now()
	speed.Settle(m, work())
	s := stats{Seconds: time.Since(start).Seconds(), ANDGates: m.Cost().ANDGates, Rounds: m.Cost().Rounds}
	if err := m.Err(); err != nil {
		return errors.Join(err, conn.Close())
	}
	if err := conn.Finish(); err != nil {
		return err
	}
	s.BytesSent, s.BytesReceived = conn.Traffic()
	return json.NewEncoder(os.Stdout).Encode(s)
}

// prepare returns the work to time. That of a sort includes the input of the keys.
func (t task) prepare(m bb.Machine) func() bb.Word {
	if t.Keys > 0 {
		return func() bb.Word {
			random := func(int) uint64 { return rand.Uint64() }
			all := bb.Concat(m, bb.Input(m, bb.Alice, t.Keys/2, 64, random), bb.Input(m, bb.Bob, t.Keys-t.Keys/2, 64, random))
			sorted, _ := algos.Sort(m, all, algos.Itself)
			return sorted
		}
	}
	batch := speed.Distances(m, t.Lanes)
	return func() bb.Word {
		last := batch()
		for m.Err() == nil && m.Cost().ANDGates < int64(t.Gates) {
			last = batch()
		}
		return last
	}
}

func (t task) meet(ctx context.Context) (*transport.Conn, error) {
	key, err := transport.DeriveKey(os.Getenv(codeVariable))
	if err != nil {
		return nil, err
	}
	if t.Party == bb.Bob {
		return transport.Dial(ctx, t.Address, transport.Config{Key: key})
	}
	listener, err := transport.Listen(t.Address)
	if err != nil {
		return nil, err
	}
	defer func() { _ = listener.Close() }() // it has served its one purpose
	return listener.Accept(ctx, transport.Config{Key: key})
}
