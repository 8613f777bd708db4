package jobs

import (
	"errors"
	"fmt"
	"slices"

	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/pkg/geo"
	"github.com/smcgeo/smcgeo/pkg/transport"
)

// compare adds what is wrong with the peer's card to the error of comparing the
// settings, which may be nil.
func (p *Party) compare(peer card, settings error) error {
	// The systems come first, since they cause any difference in the grids.
	found := []error{p.compareSystems(peer, settings), settings, p.compareRoles(peer)}
	found = slices.DeleteFunc(found, func(err error) bool { return err == nil })
	if len(found) == 0 {
		return nil
	}
	all := problem.From(found[0])
	for _, err := range found[1:] {
		next := problem.From(err)
		all.Message += "\nalso, " + next.Message
		all.Hint += "; also, " + next.Hint
	}
	return all
}

// compareSystems finds a mismatch of the files, not of the flags.
func (p *Party) compareSystems(peer card, settings error) error {
	own := p.card().system
	if own == "" || peer.system == "" || own == peer.system {
		return nil
	}
	err := problem.From(&transport.MismatchError{Name: "coordinate system", Ours: own, Theirs: peer.system})
	err.Message = fmt.Sprintf("the two files are in different coordinate systems: %q here, %q at the peer", own, peer.system)
	err.Hint = "both sides reproject to longitude and latitude, in QGIS or with ogr2ogr -t_srs EPSG:4326"
	first, _ := errors.AsType[*transport.MismatchError](settings)
	sameCRS := first == nil || first.Name != "--crs"
	if sameCRS && p.config.Grid.CRS() == geo.LonLat {
		err.Hint += "; or, to take both datums as one, both add --crs lonlat"
	}
	return err
}

// compareRoles finds the one mismatch that consists in being alike.
func (p *Party) compareRoles(peer card) error {
	if peer.role != p.config.Role {
		return nil
	}
	err := problem.From(&transport.MismatchError{Name: "--role", Ours: string(peer.role), Theirs: string(peer.role)})
	err.Message = fmt.Sprintf("both sides have --role %s", peer.role)
	err.Hint = "one side is alice and the other is bob"
	return err
}
