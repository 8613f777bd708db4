package main

import (
	"context"
	"errors"
	"io"
	"net"
	"os"
	"sync"
	"time"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/smcgeo/smcgeo/cmd/smcgeo/internal/meeting"
	"github.com/smcgeo/smcgeo/internal/testing/flaky"
	"github.com/smcgeo/smcgeo/pkg/transport"
)

// midRun is an offset, in what Alice sends for a hull, that lies among the gates.
const midRun = 200_000

// relay is the command "relay cut|flip|hold ADDR". It sets $RELAY to an address
// that leads to Alice at ADDR, and harms what she sends from midRun on. Under
// hold it drops all but her close, and writes "held" to the file relay.log.
func relay(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) != 2 {
		ts.Fatalf("usage: relay cut|flip|hold ADDR")
	}
	log := ts.MkAbs("relay.log")
	ts.Check(os.WriteFile(log, nil, 0o600))
	door, err := net.Listen("tcp", "127.0.0.1:0")
	ts.Check(err)
	ts.Setenv("RELAY", door.Addr().String())
	ts.Defer(func() { _ = door.Close() })
	go func() {
		bob, err := door.Accept()
		if err != nil {
			return
		}
		alice, err := net.Dial("tcp", args[1])
		if err != nil {
			_ = bob.Close()
			return
		}
		hangUp := sync.OnceFunc(func() { _, _ = alice.Close(), bob.Close() })
		defer hangUp()
		go func() {
			defer hangUp()
			_, _ = io.Copy(alice, bob)
		}()
		if _, err := io.CopyN(bob, alice, midRun); err != nil {
			return
		}
		switch args[0] {
		case "flip":
			var b [1]byte
			_, _ = io.ReadFull(alice, b[:])
			_, _ = bob.Write([]byte{b[0] ^ 1})
			_, _ = io.Copy(bob, alice)
		case "hold":
			_ = os.WriteFile(log, []byte("held"), 0o600)
			_, _ = io.Copy(io.Discard, alice)
		}
	}()
}

// flakyLink is the command "flaky ADDR". It sets $RELAY to an address that leads to Alice
// at ADDR, on which two calls are cut and one falls silent.
func flakyLink(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) != 1 {
		ts.Fatalf("usage: flaky ADDR")
	}
	link, err := flaky.Start(args[0], flaky.Fault{At: midRun}, flaky.Fault{Harm: flaky.Mute, At: midRun}, flaky.Fault{Harm: flaky.CutCaller, At: midRun})
	ts.Check(err)
	ts.Setenv("RELAY", link.Addr)
	ts.Defer(func() { _ = link.Close() })
}

// elder is the command "elder ADDR". It calls ADDR as release 0.0.1 would.
func elder(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) != 1 {
		ts.Fatalf("usage: elder ADDR")
	}
	key, err := transport.DeriveKey(ts.Getenv(meeting.CodeVariable))
	ts.Check(err)
	conn, err := transport.Dial(context.Background(), args[0], transport.Config{Key: key, Wait: time.Minute})
	ts.Check(err)
	defer func() { _ = conn.Close() }()
	_, err = conn.Agree([]transport.Setting{{Name: "version", Value: "0.0.1"}}, nil)
	if mismatch, ok := errors.AsType[*transport.MismatchError](err); !ok || mismatch.Name != "version" {
		ts.Fatalf("the older release got the error %v", err)
	}
}
