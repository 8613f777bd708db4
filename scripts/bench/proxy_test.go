package bench

import (
	"bytes"
	"crypto/rand"
	"errors"
	"io"
	"net"
	"testing"
	"time"

	"golang.org/x/sync/errgroup"
)

func TestProxyDeliversIntactAndNoSooner(t *testing.T) {
	const size, sending = 500_000, 20 * time.Millisecond
	l := link{bitsPerSecond: 8 * size / sending.Seconds(), delay: 10 * time.Millisecond}
	server, err := net.Listen("tcp", "127.0.0.1:0")
	must(t, err)
	defer func() { must(t, server.Close()) }()
	near, err := net.Dial("tcp", l.proxy(t, server.Addr().String()))
	must(t, err)
	defer func() { must(t, near.Close()) }()
	far, err := server.Accept()
	must(t, err)
	defer func() { must(t, far.Close()) }()

	for _, ends := range [][2]net.Conn{{near, far}, {far, near}} {
		want := make([]byte, size)
		_, _ = rand.Read(want) // it never fails
		start := time.Now()
		var sender errgroup.Group
		sender.Go(func() error {
			_, err := ends[0].Write(want)
			return errors.Join(err, ends[0].(*net.TCPConn).CloseWrite())
		})
		got, err := io.ReadAll(ends[1])
		took := time.Since(start)
		must(t, errors.Join(err, sender.Wait()))
		if !bytes.Equal(got, want) {
			t.Errorf("the %d bytes that arrived are not the %d sent", len(got), size)
		}
		if least := sending + l.delay; took < least {
			t.Errorf("the bytes took %v, want at least %v", took, least)
		}
	}
}
