package shuffle

import (
	"github.com/smcgeo/smcgeo/internal/engine/addend"
	"github.com/smcgeo/smcgeo/internal/engine/column"
	"github.com/smcgeo/smcgeo/pkg/protocol/internal/kernel"
	"github.com/smcgeo/smcgeo/pkg/protocol/internal/link"
)

// A network takes one party through some switches, and makes the pads of each.
type network struct {
	switches         addend.Switches
	blocks, rowBytes int // the size of a row in memory and on the wire
	batch            int // the switches that are handled at a time

	hash   *kernel.Hasher
	tweak  uint64         // that of the first switch's first block
	labels []column.Label // one OT's label for each switch of the current exchange
	packed []byte         // the messages of a batch
}

// A pair is the two lanes of a switch.
type pair struct{ i, j int }

// blocksOf returns how many labels hold so many bits.
func blocksOf(width int) int { return (width + 127) / 128 }

func newNetwork(l *link.Link, perExchange int, switches addend.Switches, width int) *network {
	n := &network{switches: switches, blocks: blocksOf(width), rowBytes: (width + 7) / 8, hash: l.Hasher()}
	n.batch = min(max(4*padsPerKey/n.blocks, 1), switches.Count)
	n.tweak = l.Tweaks(switches.Count * n.blocks)
	n.labels = make([]column.Label, min(switches.Count, perExchange))
	n.packed = make([]byte, n.batch*n.rowBytes)
	return n
}

// buffer has a row for each switch of a batch.
func (n *network) buffer() []column.Label { return column.NewLabels(n.batch * n.blocks) }

func (n *network) row(buffer []column.Label, s int) []column.Label {
	return buffer[s*n.blocks:][:n.blocks]
}

// A side is one party's steps. Each is told the number of its first switch.
type side struct {
	// transfer fills labels by OT, at the start of an exchange.
	transfer func(first int, labels []column.Label) error
	// act applies a batch of switches, which all belong to the current exchange.
	act func(first int, batch []pair) error
}

// run takes a side through all the switches.
func (n *network) run(s side) error {
	first, batch := 0, make([]pair, 0, n.batch)
	exchangeEnd := 0
	for i, j := range n.switches.Pairs {
		if first == exchangeEnd {
			exchangeEnd = min(first+len(n.labels), n.switches.Count)
			if err := s.transfer(first, n.labels[:exchangeEnd-first]); err != nil {
				return err
			}
		}
		batch = append(batch, pair{i, j})
		if len(batch) == n.batch || first+len(batch) == exchangeEnd {
			if err := s.act(first, batch); err != nil {
				return err
			}
			first, batch = first+len(batch), batch[:0]
		}
	}
	return nil
}

// padsPerKey allows for the helper, who hashes both labels of an OT.
const padsPerKey = kernel.CallsPerKey / 2

// pads fills dst with a row of pad for each of count switches. An OT's label is
// hashed once for each block of the row, under a tweak of its own.
func (n *network) pads(dst []column.Label, first, count int, offset column.Label) {
	dst = dst[:count*n.blocks]
	for at := 0; at < len(dst); at += padsPerKey {
		// The kernel writes past the end of a part, so fill each in its turn.
		part, tweak := dst[at:min(at+padsPerKey, len(dst))], n.tweak+uint64(first*n.blocks+at)
		s, k := first%len(n.labels)+at/n.blocks, at%n.blocks
		for i := range part {
			part[i] = n.labels[s].Xor(offset)
			if k++; k == n.blocks {
				s, k = s+1, 0
			}
		}
		n.hash.Rekey(tweak)
		n.hash.Hash(tweak, part)
	}
}

// pack cuts rows down to their size on the wire.
func (n *network) pack(packed []byte, rows []column.Label) {
	for src := column.Bytes(rows); len(packed) > 0; src = src[n.blocks*column.LabelSize:] {
		packed = packed[copy(packed, src[:n.rowBytes]):]
	}
}

// unpack undoes pack.
func (n *network) unpack(rows []column.Label, packed []byte) {
	for dst := column.Bytes(rows); len(packed) > 0; dst = dst[n.blocks*column.LabelSize:] {
		packed = packed[copy(dst[:n.rowBytes], packed):]
	}
}
