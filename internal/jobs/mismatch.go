package jobs

import (
	"cmp"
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
	first, _ := errors.AsType[*transport.MismatchError](settings)
	crsDiffers := first != nil && first.Name == "--crs"
	if crsDiffers {
		// To agree on --crs planar would measure degrees against metres.
		explained := problem.From(settings)
		explained.Hint = p.conversionHint() + "; then agree on any flag that still differs"
		settings = explained
	}
	// The systems come first, since they cause any difference in the grids.
	found := []error{p.compareSystems(peer, crsDiffers), settings, p.compareRoles(peer), p.compareClocks(peer)}
	found = slices.DeleteFunc(found, func(err error) bool { return err == nil })
	if len(found) == 0 {
		return nil
	}
	all := problem.From(found[0])
	for _, err := range found[1:] {
		next := problem.From(err)
		all.Message += "\nalso, " + next.Message
		if all.Hint != "" {
			all.Hint += "; also, "
		}
		all.Hint += next.Hint
	}
	return all
}

// compareSystems finds a mismatch of the files, not of the flags. If --crs differs as
// well, that has the hint.
func (p *Party) compareSystems(peer card, crsDiffers bool) error {
	own := p.card()
	namesDiffer := own.system != "" && peer.system != "" && own.system != peer.system
	kindsDiffer := own.kind != "" && peer.kind != "" && own.kind != peer.kind
	if !namesDiffer && (!kindsDiffer || crsDiffers) {
		return nil
	}
	ours, theirs := cmp.Or(own.system, string(own.kind)), cmp.Or(peer.system, string(peer.kind))
	err := problem.From(&transport.MismatchError{Name: "coordinate system", Ours: ours, Theirs: theirs})
	err.Message = fmt.Sprintf("the two files are in different coordinate systems: %q here, %q at the peer", ours, theirs)
	if !crsDiffers {
		err.Hint = p.conversionHint()
	}
	return err
}

// conversionHint says how this side gets into one system with the peer.
func (p *Party) conversionHint() string {
	hint := "both sides give --crs lonlat, which converts each file to longitude and latitude"
	if p.config.Grid.CRS() == geo.Planar && p.card().kind == "" {
		hint += "; unless this file is in degrees, also name its system, as in --source-crs EPSG:27700"
	}
	return hint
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

// compareClocks keeps local times from meeting stated ones as if they were UTC.
func (p *Party) compareClocks(peer card) error {
	own := p.clock()
	if own == "" || peer.clock == "" || own == peer.clock {
		return nil
	}
	err := problem.From(&transport.MismatchError{Name: "--timezone", Ours: string(own), Theirs: string(peer.clock)})
	err.Message = "this side's times state their zone, and the peer's do not"
	err.Hint = "ask the peer to add --timezone, with the zone that its times are in"
	if own == localTimes {
		err.Message = "the peer's times state their zone, and this side's do not"
		err.Hint = "add --timezone with the zone that your times are in, such as Europe/Paris or UTC"
	}
	return err
}
