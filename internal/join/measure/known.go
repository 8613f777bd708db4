package measure

import (
	"slices"

	"github.com/smcgeo/smcgeo/internal/engine/affine"
	"github.com/smcgeo/smcgeo/internal/geometry/space"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// Known is what one party knows of lanes that each have a probe and some sites: the Probe, or
// else the Site in each slot. The other is nil. Only a machine that plays the Party may call it.
//
// A squared distance is then an affine function of the other party's vector, which takes an OT
// for each bit and no gates, plus that vector's norm, which is masked beside it.
type Known struct {
	Party bb.Party
	Probe func(lane int) space.Vector
	Site  func(lane, slot int) space.Vector
}

// A Target is a masked vector, and if there is a use for it, its norm.
type Target struct {
	Vector Vector
	norm   bb.Word
}

// Map implements blackbox.Record.
func (t Target) Map(f bb.Mapper) Target { return Target{t.Vector.Map(f), t.norm.Map(f)} }

// terms are three words whose sum counts modulo a power of two.
type terms struct{ alice, bob, norm bb.Word }

func (t terms) sum(c *bb.Builder) bb.Word { return c.Add(c.Add(t.alice, t.bob), t.norm)[:len(t.alice)] }

// split returns for each site the one of it and the probe that is known, and the one that is not.
func (k Known) split(probe Target, sites []Target) (known, unknown []Target) {
	probes := slices.Repeat([]Target{probe}, len(sites))
	if k.Site != nil {
		return sites, probes
	}
	return probes, sites
}

// apply applies to a masked vector for each slot the form of that slot, which only the Party calls.
// If the probe is known, all the slots have one form.
func (k Known) apply(m bb.Machine, width int, vectors bb.List[bb.List[bb.Int]], form func(lane, slot int) affine.Form) bb.List[bb.Pair[bb.Word, bb.Word]] {
	if k.Site != nil {
		return bb.AffineEach(m, k.Party, width, form, vectors)
	}
	return bb.Affine(m, k.Party, width, func(lane int) affine.Form { return form(lane, 0) }, vectors)
}

// squares returns the terms of the squared distance from the probe to each site. vectors stand for
// the unknown ones, and formOf gives the function of them that a known one makes.
func (k Known) squares(m bb.Machine, width int, unknown []Target, vectors bb.List[bb.List[bb.Int]], formOf func(space.Vector) affine.Form) (all []terms) {
	form := func(lane, slot int) affine.Form {
		if k.Site != nil {
			return formOf(k.Site(lane, slot))
		}
		return formOf(k.Probe(lane))
	}
	for i, value := range k.apply(m, width, vectors, form) {
		all = append(all, terms{value.A, value.B, unknown[i].norm})
	}
	return all
}

func signed(v Vector) (axes bb.List[bb.Int]) {
	for _, x := range v {
		axes = append(axes, x.Signed())
	}
	return axes
}
