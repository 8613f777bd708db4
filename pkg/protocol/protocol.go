// Package protocol is the two-party [blackbox.Machine]. Alice garbles each box
// and Bob evaluates it; values stay masked between boxes. Under a Mixed
// [blackbox.Engine], both run the wide boxes on shares, with silent OT.
//
// It is secure against a peer who follows the protocol and studies what it
// sees. It does not detect a peer who deviates. It relies on its Conn to keep
// everyone else out. All its secrets come from crypto/rand.
//
// # Columns
//
// A column is a public constant, known to Alice, XOR shares, or labels. Labels become shares for
// free. Shares become labels with one OT a bit, whose correlation is Alice's garbling offset, and
// her own inputs with no traffic at all.
//
// The mixed engine decides for each call of a box, from its gates and lanes, whether to garble it
// or run it on shares. Those take fewer bytes but an exchange for each layer, which counts as 250
// kB: what 100 Mbit/s carry in 20 ms. Each direction switches to silent OT once OT extension has
// cost as much as the set-up would, so a small job runs exactly as it does garbled.
package protocol

import (
	"context"
	"errors"
	"io"
	"runtime"

	"golang.org/x/sys/cpu"

	"github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/protocol/internal/kernel"
	"github.com/smcgeo/smcgeo/pkg/protocol/internal/link"
	"github.com/smcgeo/smcgeo/pkg/protocol/internal/ot"
)

// A Conn is a private, authenticated stream to the peer, such as a
// transport.Conn. Writes may be held back until Flush. Under a Mixed Engine, one
// goroutine writes and flushes while another reads.
type Conn interface {
	io.ReadWriter
	Flush() error
}

// ErrMalformed is the error when the peer sends what no honest peer would.
var ErrMalformed = ot.ErrElement

// Config says how a Machine runs.
type Config struct {
	Party blackbox.Party
	// Engine must be the peer's too.
	Engine blackbox.Engine
	// Threads is how many cores may work on a box. It changes nothing that is
	// sent, so the peer's may differ. Zero means all of them, up to 4: by then
	// the one that encrypts is the limit.
	Threads int
}

// maxThreads is the most Threads that are put to use.
const maxThreads = 64

// Kernel names the AES code that this processor runs.
func Kernel() string { return kernel.Best().Name }

// New runs the base OTs with the peer, who must do the same as the other party,
// and returns the Machine. Once ctx is done the Machine fails at its next step;
// to end a wait for the peer as well, close conn.
func New(ctx context.Context, conn Conn, config Config) (blackbox.Machine, error) {
	if cpu.IsBigEndian {
		return nil, errors.New("the protocol needs a little-endian processor")
	}
	threads := min(config.Threads, maxThreads)
	if threads <= 0 {
		threads = min(runtime.GOMAXPROCS(0), 4)
	}
	p := &party{ctx: ctx, me: config.Party, mixed: config.Engine.Mixed, link: &link.Link{Conn: conn, Kernel: kernel.Best()}}
	if err := p.setUp(threads); err != nil {
		return nil, err
	}
	return config.Engine.NewMachine(p), nil
}
