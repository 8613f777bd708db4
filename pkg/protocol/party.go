package protocol

import (
	"context"
	"math/rand/v2"

	"github.com/smcgeo/smcgeo/internal/engine/addend"
	"github.com/smcgeo/smcgeo/internal/engine/affine"
	"github.com/smcgeo/smcgeo/internal/engine/circuit"
	"github.com/smcgeo/smcgeo/internal/engine/column"
	"github.com/smcgeo/smcgeo/internal/engine/waksman"
	"github.com/smcgeo/smcgeo/internal/entropy"
	"github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/protocol/internal/garble"
	"github.com/smcgeo/smcgeo/pkg/protocol/internal/gmw"
	"github.com/smcgeo/smcgeo/pkg/protocol/internal/link"
	"github.com/smcgeo/smcgeo/pkg/protocol/internal/ot"
	"github.com/smcgeo/smcgeo/pkg/protocol/internal/product"
	"github.com/smcgeo/smcgeo/pkg/protocol/internal/shuffle"
)

// party is the blackbox.Backend of one side. Outside an Exchange only one side
// sends at a time, so neither can block on a full connection.
type party struct {
	ctx      context.Context
	me       blackbox.Party
	mixed    bool
	link     *link.Link
	engine   *garble.Engine
	shares   *gmw.Engine
	sender   ot.Offerer
	receiver ot.Chooser
}

func (p *party) Plays(who blackbox.Party) bool { return who == p.me }

func (p *party) Rand() *rand.Rand { return entropy.Dice() }

func (p *party) Run(program *circuit.Program, lanes int, in, out []*column.Column) error {
	if err := p.ctx.Err(); err != nil {
		return err
	}
	return p.engine.Run(program, lanes, in, out)
}

// Wire gets labels for Bob's shares by OT, and Alice adds her shares to hers.
func (p *party) Wire(cols []*column.Column) error {
	var shared []*column.Column
	n := 0
	for _, c := range cols {
		c.Labels = column.NewLabels(c.Lanes)
		if c.Form == column.Shared && c.Lanes > 0 {
			shared, n = append(shared, c), n+c.Lanes
		}
	}
	if err := p.transfer(shared, n); err != nil {
		return err
	}
	for _, c := range cols {
		if p.me == blackbox.Alice {
			p.engine.AddKnown(c.Labels, c.Bits, 0)
		}
		c.Bits = nil
	}
	return nil
}

// transfer runs one OT for each of the n lanes of cols.
func (p *party) transfer(cols []*column.Column, n int) error {
	if n == 0 {
		return nil
	}
	next, filled := 0, 0
	put := func(labels []column.Label) {
		for len(labels) > 0 {
			copied := copy(cols[next].Labels[filled:], labels)
			if labels, filled = labels[copied:], filled+copied; filled == cols[next].Lanes {
				next, filled = next+1, 0
			}
		}
	}
	if p.me == blackbox.Alice {
		return p.sender.Extend(p.link, n, put)
	}
	choices, at := column.NewBits(n), 0
	for _, c := range cols {
		choices.Paste(at, c.Bits)
		at += c.Lanes
	}
	return p.receiver.Extend(p.link, n, choices, put)
}

func (p *party) Permute(owner blackbox.Party, from []int32, lanes int, shares []column.Bits) ([]column.Bits, error) {
	rows := shuffle.NewXor(lanes, shares)
	if err := p.cross(owner, waksman.Network(lanes, from), rows); err != nil {
		return nil, err
	}
	return rows.Columns(), nil
}

func (p *party) Cross(owner blackbox.Party, switches addend.Switches, rows addend.Rows) error {
	return p.cross(owner, switches, shuffle.Additive{Rows: rows})
}

func (p *party) cross(owner blackbox.Party, switches addend.Switches, shares shuffle.Shares) error {
	if err := p.ctx.Err(); err != nil {
		return err
	}
	if owner == p.me {
		return shuffle.Own(p.link, p.receiver, waksman.PerExchange(p.mixed), switches, shares)
	}
	return shuffle.Help(p.link, p.sender, waksman.PerExchange(p.mixed), switches, shares)
}

// Apply returns this party's addends of the values of a batch's forms.
func (p *party) Apply(owner blackbox.Party, b *affine.Batch) (addends [2]affine.Sums, err error) {
	if err := p.ctx.Err(); err != nil {
		return addends, err
	}
	if owner == p.me {
		addends[p.me], err = product.Own(p.link, p.sender, b)
	} else {
		addends[p.me], err = product.Help(p.link, p.receiver, b)
	}
	return addends, err
}

// Reveal sends the peer's shares to the party that is to learn the values.
func (p *party) Reveal(to blackbox.Party, lanes int, shares []column.Bits) ([]column.Bits, error) {
	size := (lanes + 7) / 8
	if to != p.me {
		for _, s := range shares {
			if err := p.link.Send(column.Bytes(s)[:size]); err != nil {
				return nil, err
			}
		}
		return nil, p.link.Flush()
	}
	values := make([]column.Bits, len(shares))
	for i, s := range shares {
		values[i] = column.NewBits(lanes)
		if err := p.link.Receive(column.Bytes(values[i])[:size]); err != nil {
			return nil, err
		}
		for w := range s {
			values[i][w] ^= s[w]
		}
	}
	return values, nil
}
