package bench

import (
	"bytes"
	"fmt"
	"io"
	"os/exec"
	"testing"
	"time"

	"golang.org/x/sync/errgroup"

	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/transport"
)

// BenchmarkRelayCrowd runs 200 small hulls at once through one "smcgeo relay",
// and fails unless all succeed. Every Alice is started before any Bob.
func BenchmarkRelayCrowd(b *testing.B) {
	program, files := build(b), planarFiles(b, 16)
	measure(b, func() metrics {
		return throughRelay(b, program, func(address string) {
			codes := make([]string, 200)
			for i := range codes {
				codes[i] = transport.NewCode()
			}
			var sides errgroup.Group
			for _, side := range []bb.Party{bb.Alice, bb.Bob} {
				for _, code := range codes {
					var log bytes.Buffer
					cmd := exec.CommandContext(b.Context(), program, "hull", "--role", side.String(), "--relay", address, "--pad=8", files[side])
					cmd.Env, cmd.Stderr = append(cmd.Environ(), codeVariable+"="+code), &log
					must(b, cmd.Start())
					sides.Go(func() error {
						if err := cmd.Wait(); err != nil {
							return fmt.Errorf("%s: %w\n%s", side, err, &log)
						}
						return nil
					})
				}
			}
			must(b, sides.Wait())
		})
	})
}

// BenchmarkRelayStream sends 1 GiB over one encrypted channel through
// "smcgeo relay". Both of its ends are in this process.
func BenchmarkRelayStream(b *testing.B) {
	const size = 1 << 30
	program := build(b)
	key, err := transport.DeriveKey(transport.NewCode())
	must(b, err)
	measure(b, func() metrics {
		m := throughRelay(b, program, func(address string) {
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
		m["Gbit/s"] = 8 * size / 1e9 / m["wall-s"]
		return m
	})
}

// throughRelay times work while a relay runs at address, and measures the relay.
func throughRelay(b *testing.B, program string, work func(address string)) metrics {
	address := freeAddress(b)
	relay := exec.CommandContext(b.Context(), program, "relay", "--listen", address)
	must(b, relay.Start())
	start := time.Now()
	work(address)
	m := metrics{"wall-s": time.Since(start).Seconds()}
	must(b, relay.Process.Kill())
	_ = relay.Wait() // it reports the kill
	m["relay-cpu-s"] = (relay.ProcessState.UserTime() + relay.ProcessState.SystemTime()).Seconds()
	if peak, ok := peakMemory(relay.ProcessState); ok {
		m["relay-MiB"] = float64(peak) / (1 << 20)
	}
	return m
}
