package bench

import (
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"sync"
	"testing"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/smcgeo/smcgeo/internal/jobs"
	"github.com/smcgeo/smcgeo/pkg/geo"
	"github.com/smcgeo/smcgeo/pkg/transport"
)

// BenchmarkRelayCrowd runs 200 small hulls through one "smcgeo relay", and fails
// unless all are right. No run starts until all 200 pairs are joined. The sides
// are in this process, since 400 that each stretched a code would need 13 GB.
func BenchmarkRelayCrowd(b *testing.B) {
	const runs = 200
	program := build(b)
	measure(b, func() metrics {
		var wall time.Duration
		state := throughRelay(b, program, func(address string) {
			keys := make([]transport.Key, runs)
			for i := range keys {
				keys[i] = newKey(b)
			}
			start := time.Now()
			var joined sync.WaitGroup
			joined.Add(2 * runs)
			sides, ctx := errgroup.WithContext(b.Context())
			for _, role := range []jobs.Role{jobs.Alice, jobs.Bob} {
				for _, key := range keys {
					party := halfOfASquare(b, role)
					sides.Go(func() error {
						conn, err := transport.DialRelay(ctx, address, transport.Config{Key: key})
						joined.Done()
						if err != nil {
							return err
						}
						joined.Wait()
						return findTwoCorners(ctx, party, conn)
					})
				}
			}
			must(b, sides.Wait())
			wall = time.Since(start)
		})
		m := metrics{"wall-s": wall.Seconds()}
		if peak, ok := peakMemory(state); ok {
			m["relay-MiB"] = float64(peak) / (1 << 20)
		}
		return m
	})
}

// halfOfASquare prepares a side with two corners of a square, and a point inside it.
func halfOfASquare(b *testing.B, role jobs.Role) *jobs.Party {
	grid, err := geo.NewGrid(geo.Planar, 1, &geo.Box{Max: geo.Place{X: 100, Y: 100}})
	must(b, err)
	party, err := jobs.NewParty(jobs.Config{Settings: jobs.Settings{Job: jobs.Hull, Grid: grid}, Role: role, Pad: 8})
	must(b, err)
	x := map[jobs.Role]float64{jobs.Alice: 10, jobs.Bob: 90}[role]
	for i, place := range []geo.Place{{X: x, Y: 10}, {X: x, Y: 90}, {X: 50, Y: 50}} {
		point, _, err := grid.Snap(place)
		must(b, err)
		must(b, party.Add(i+1, nil, point))
	}
	must(b, party.Prepare(b.Context()))
	return party
}

func findTwoCorners(ctx context.Context, party *jobs.Party, conn *transport.Conn) error {
	session, err := party.Meet(ctx, conn)
	if err != nil {
		return err
	}
	result, err := session.Run(ctx, nil)
	if err == nil && len(result.Corners) != 2 {
		err = fmt.Errorf("got %d corners, want 2", len(result.Corners))
	}
	return err
}

func newKey(b *testing.B) transport.Key {
	key, err := transport.DeriveKey(transport.NewCode())
	must(b, err)
	return key
}

// BenchmarkRelayStream sends 1 GiB over one encrypted channel through
// "smcgeo relay". Both of its ends are in this process.
func BenchmarkRelayStream(b *testing.B) {
	const size = 1 << 30
	program, key := build(b), newKey(b)
	measure(b, func() metrics {
		start := time.Now()
		state := throughRelay(b, program, func(address string) {
			ends, ctx := errgroup.WithContext(b.Context())
			for _, move := range []func(*transport.Conn, []byte) (int, error){
				(*transport.Conn).Write,
				func(c *transport.Conn, p []byte) (int, error) { return io.ReadFull(c, p) },
			} {
				ends.Go(func() error {
					conn, err := transport.DialRelay(ctx, address, transport.Config{Key: key})
					if err != nil {
						return err
					}
					defer func() { _ = conn.Close() }() // it never fails
					buf := make([]byte, 1<<20)
					for range size / len(buf) {
						if _, err := move(conn, buf); err != nil {
							return err
						}
					}
					return conn.Finish()
				})
			}
			must(b, ends.Wait())
		})
		wall := time.Since(start).Seconds()
		return metrics{"wall-s": wall, "Gbit/s": 8 * size / 1e9 / wall, "relay-cpu-s": (state.UserTime() + state.SystemTime()).Seconds()}
	})
}

// throughRelay runs a relay at address for as long as work takes.
func throughRelay(b *testing.B, program string, work func(address string)) *os.ProcessState {
	address := freeAddress(b)
	relay := exec.CommandContext(b.Context(), program, "relay", "--listen", address)
	must(b, relay.Start())
	work(address)
	must(b, relay.Process.Kill())
	_ = relay.Wait() // it reports the kill
	return relay.ProcessState
}
