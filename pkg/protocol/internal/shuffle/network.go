package shuffle

import (
	"github.com/smcgeo/smcgeo/internal/engine/column"
	"github.com/smcgeo/smcgeo/internal/engine/waksman"
	"github.com/smcgeo/smcgeo/pkg/protocol/internal/kernel"
	"github.com/smcgeo/smcgeo/pkg/protocol/internal/link"
)

// A network holds one party's shares row by row while the switches act on them.
type network struct {
	lanes, width     int
	blocks, rowBytes int // the size of a row in memory and on the wire
	switches, batch  int // in all, and in one message
	rows             []column.Label

	hash    *kernel.Hasher
	tweak   uint64         // that of the first switch's first block
	labels  []column.Label // one OT's label for each switch of the current exchange
	message []byte
}

// A pair is the two lanes of a switch.
type pair struct{ i, j int }

func newNetwork(l *link.Link, perExchange, lanes int, shares []column.Bits) *network {
	n := &network{lanes: lanes, width: len(shares), switches: waksman.Switches(lanes), hash: l.Hasher()}
	n.blocks, n.rowBytes = (n.width+127)/128, (n.width+7)/8
	n.batch = min(max(4*padsPerKey/n.blocks, 1), n.switches)
	n.tweak = l.Tweaks(n.switches * n.blocks)
	n.labels = make([]column.Label, min(n.switches, perExchange))
	n.message = make([]byte, n.batch*n.rowBytes)
	n.rows = make([]column.Label, lanes*n.blocks)
	for at := 0; at < n.width; at += 64 {
		column.Join(lanes, shares[at:min(at+64, n.width)], func(lane int, v uint64) { *n.word(lane, at) = v })
	}
	return n
}

func (n *network) buffer() []column.Label { return column.NewLabels(n.batch * n.blocks) }

func (n *network) row(lane int) []column.Label { return n.rows[lane*n.blocks:][:n.blocks] }

// word returns the 64 bits of a row from bit at on.
func (n *network) word(lane, at int) *uint64 {
	block := &n.rows[lane*n.blocks+at/128]
	if at%128 == 0 {
		return &block.Lo
	}
	return &block.Hi
}

// A side is one party's steps. Each is told the number of its first switch.
type side struct {
	// transfer fills labels by OT, at the start of an exchange.
	transfer func(first int, labels []column.Label) error
	// act applies a batch of switches, which all belong to the current exchange.
	act func(first int, batch []pair) error
}

// run takes a side through all the switches, and returns the shares that result.
func (n *network) run(s side) ([]column.Bits, error) {
	first, batch := 0, make([]pair, 0, n.batch)
	exchangeEnd := 0
	err := waksman.Walk(n.lanes, func(r waksman.Run) error {
		for k := range r.Count {
			if first == exchangeEnd {
				exchangeEnd = min(first+len(n.labels), n.switches)
				if err := s.transfer(first, n.labels[:exchangeEnd-first]); err != nil {
					return err
				}
			}
			batch = append(batch, pair{r.I + k, r.J + k})
			if len(batch) == n.batch || first+len(batch) == exchangeEnd {
				if err := s.act(first, batch); err != nil {
					return err
				}
				first, batch = first+len(batch), batch[:0]
			}
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	var shares []column.Bits
	for at := 0; at < n.width; at += 64 {
		word := func(lane int) uint64 { return *n.word(lane, at) }
		shares = append(shares, column.Split(n.lanes, min(64, n.width-at), word)...)
	}
	return shares, nil
}

// pack cuts rows down to their size on the wire.
func (n *network) pack(message []byte, rows []column.Label) {
	for src := column.Bytes(rows); len(message) > 0; src = src[n.blocks*column.LabelSize:] {
		message = message[copy(message, src[:n.rowBytes]):]
	}
}

// unpack undoes pack.
func (n *network) unpack(rows []column.Label, message []byte) {
	for dst := column.Bytes(rows); len(message) > 0; dst = dst[n.blocks*column.LabelSize:] {
		message = message[copy(dst[:n.rowBytes], message):]
	}
}
