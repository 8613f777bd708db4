package bench

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"net"
	"os"
	"os/exec"
	"testing"
	"time"

	"golang.org/x/sync/errgroup"

	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/transport"
)

const codeVariable = "SMCGEO_CODE"

// stats is what a side prints: a part of what the command's --stats writes.
type stats struct {
	ANDGates      int64   `json:"and_gates"`
	BytesSent     int64   `json:"bytes_sent"`
	BytesReceived int64   `json:"bytes_received"`
	Rounds        int     `json:"rounds"`
	Seconds       float64 `json:"seconds"`
}

func (s stats) bytes() float64 { return float64(s.BytesSent + s.BytesReceived) }

// An outcome is what a run of two processes took.
type outcome struct {
	stats  // Alice's
	wall   time.Duration
	states [2]*os.ProcessState
}

// metrics returns those that every benchmark reports.
func (o outcome) metrics() metrics {
	m := metrics{"wall-s": o.wall.Seconds(), "run-s": o.Seconds, "MB": o.bytes() / 1e6}
	for side, state := range o.states {
		name := bb.Party(side).String()
		m[name+"-cpu-s"] = (state.UserTime() + state.SystemTime()).Seconds()
		if peak, ok := peakMemory(state); ok {
			m[name+"-MiB"] = float64(peak) / (1 << 20)
		}
	}
	return m
}

// runBoth starts both sides at once, under a fresh pairing code, and waits for
// them. Alice must print her stats. If one side fails, the other is ended.
func runBoth(b *testing.B, command func(context.Context, bb.Party) *exec.Cmd) (o outcome) {
	var printed [2]bytes.Buffer
	code := transport.NewCode()
	sides, ctx := errgroup.WithContext(b.Context())
	start := time.Now()
	for _, side := range []bb.Party{bb.Alice, bb.Bob} {
		cmd := command(ctx, side)
		sides.Go(func() error {
			var log bytes.Buffer
			cmd.Env = append(cmd.Environ(), codeVariable+"="+code)
			cmd.Stdout, cmd.Stderr = &printed[side], &log
			if err := cmd.Run(); err != nil {
				return fmt.Errorf("%s: %w\n%s", side, err, &log)
			}
			o.states[side] = cmd.ProcessState
			return nil
		})
	}
	must(b, sides.Wait())
	o.wall = time.Since(start)
	must(b, json.Unmarshal(printed[bb.Alice].Bytes(), &o.stats))
	return o
}

// freeAddress returns a loopback address that nobody listens on.
func freeAddress(tb testing.TB) string {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	must(tb, err)
	must(tb, listener.Close())
	return listener.Addr().String()
}
