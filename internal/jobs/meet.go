package jobs

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/pkg/geo"
	"github.com/smcgeo/smcgeo/pkg/transport"
)

// Meet compares the Settings with the peer's and swaps the public sizes. Then each
// party says whether the run is within its limits. No private data moves yet. A difference is a [transport.MismatchError].
//
// The Session owns conn. If Meet fails, it closes conn.
func (p *Party) Meet(ctx context.Context, conn *transport.Conn) (*Session, error) {
	stop := context.AfterFunc(ctx, func() { _ = conn.Close() })
	defer stop()
	s, err := p.meet(ctx, conn)
	if err = cmp.Or(ctx.Err(), err); err != nil {
		_ = conn.Close()
		return nil, err
	}
	return s, nil
}

func (p *Party) meet(ctx context.Context, conn *transport.Conn) (*Session, error) {
	if !p.prepared {
		return nil, problem.BadInput("the party was not prepared").Hint("call Prepare before connecting")
	}
	mine := p.card()
	list, err := conn.Agree(p.config.list(), mine.list())
	peer, ok := readCard(list)
	if ok && mine.system != "" && peer.system != "" && mine.system != peer.system {
		// This is the cause of any difference in the grids.
		_ = conn.Finish()
		grids, _ := errors.AsType[*transport.MismatchError](err)
		degrees := p.config.Grid.CRS() == geo.LonLat && (grids == nil || grids.Name != "--crs")
		return nil, otherSystem{&transport.MismatchError{Name: "coordinate system", Ours: mine.system, Theirs: peer.system}, degrees}
	}
	if err != nil {
		return nil, err
	}
	if ok {
		// A shape that a party can have is its own usual one.
		usual, err := p.task.usual(peer.role.party(), peer.shape.size, peer.shape)
		ok = err == nil && usual == peer.shape
	}
	if !ok {
		return nil, fmt.Errorf("%w: it announced sizes that no run can have\n"+hintSameBuild, transport.ErrPeer)
	}
	if peer.role == mine.role {
		_ = conn.Finish()
		return nil, sameRole{&transport.MismatchError{Name: "--role", Ours: string(mine.role), Theirs: string(peer.role)}}
	}

	s := &Session{party: p, conn: conn}
	s.shapes[mine.role.party()], s.shapes[peer.role.party()] = mine.shape, peer.shape
	return s, s.consent(ctx)
}

const hintSameBuild = "hint: make sure that both sides run the same, unaltered release"

// otherSystem is a mismatch of the files, not of the flags.
type otherSystem struct {
	*transport.MismatchError
	degrees bool // both are of longitude and latitude
}

func (e otherSystem) Unwrap() error { return e.MismatchError }

func (e otherSystem) Error() string {
	hint := "both sides reproject to longitude and latitude, in QGIS or with ogr2ogr -t_srs EPSG:4326"
	if e.degrees {
		hint += "; or, to take both datums as one, both add --crs lonlat"
	}
	return fmt.Sprintf("the two files are in different coordinate systems: %q here, %q at the peer\nhint: %s", e.Ours, e.Theirs, hint)
}

// sameRole is the one mismatch that consists in being alike.
type sameRole struct{ *transport.MismatchError }

func (e sameRole) Unwrap() error { return e.MismatchError }

func (e sameRole) Error() string {
	return fmt.Sprintf("both sides have --role %s\nhint: one side is alice and the other is bob", e.Ours)
}
