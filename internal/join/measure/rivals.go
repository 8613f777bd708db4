package measure

import (
	"github.com/smcgeo/smcgeo/internal/engine/affine"
	"github.com/smcgeo/smcgeo/internal/geometry/space"
	"github.com/smcgeo/smcgeo/internal/int128"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// A Rival is a site less the first site of its row. To find the nearest of some sites, it is
// enough to know by how much each is farther than the first. That takes one product fewer than
// their distances do, and no norm of the probe.
type Rival struct {
	vector bb.List[bb.Int]
	norm   bb.Int
}

// Map implements blackbox.Record.
func (r Rival) Map(f bb.Mapper) Rival { return Rival{r.vector.Map(f), r.norm.Map(f)} }

// CanRank reports whether r measures by Rivals.
func (r Ruler) CanRank() bool { return r.byProducts }

// Vectors is Targets without the norms, which is all that Rank needs of a probe.
func (r Ruler) Vectors(owner bb.Party, n int, at func(lane int) space.Vector) Target {
	return Target{Vector: r.in.InputVectors(r.m, owner, n, at)}
}

// Rivals masks in each of n lanes the sites of so many slots, but for the first.
func (r Ruler) Rivals(holder bb.Party, n, slots int, site func(lane, slot int) space.Vector) (rivals bb.List[Rival]) {
	for slot := 1; slot < slots; slot++ {
		var rival Rival
		for axis := range r.in.Axes {
			rival.vector = append(rival.vector, bb.InputInt(r.m, holder, n, r.in.Bits+1, func(lane int) int128.Int {
				return int128.Of(int64(site(lane, slot)[axis]) - int64(site(lane, 0)[axis]))
			}))
		}
		rival.norm = bb.InputInt(r.m, holder, n, r.in.normBits()+1, func(lane int) int128.Int {
			return r.in.wideNorm(site(lane, slot)).Minus(r.in.wideNorm(site(lane, 0)))
		})
		rivals = append(rivals, rival)
	}
	return rivals
}

func (s Space) wideNorm(v space.Vector) int128.Int {
	norm := s.norm(v)
	return int128.Int{Hi: int64(norm.Hi), Lo: norm.Lo}
}

// Rank returns a box that gives a word for the first site and for each rival. They are in the
// order of the sites' distances from the probe.
func (r Ruler) Rank(probe Vector, rivals []Rival, known Known) func(*bb.Builder) []bb.Word {
	width := r.in.usedSquareBits() + 1
	middle := int128.Of(1).Shifted(width - 1) // stands for the first, so that no word is negative
	var vectors bb.List[bb.List[bb.Int]]
	norms := make([]bb.Word, len(rivals))
	for i, rival := range rivals {
		if known.Site != nil { // the holder works out the norms with the rest of the form
			vectors = append(vectors, signed(probe))
		} else {
			vectors, norms[i] = append(vectors, rival.vector), bb.Word(rival.norm.Extend(width))
		}
	}
	leads := known.apply(r.m, width, vectors, func(lane, i int) affine.Form {
		if known.Site == nil {
			return affine.Form{Weights: r.in.formOf(known.Probe(lane)).Weights, Constant: middle}
		}
		f := r.in.formOfLead(known.Site(lane, i+1), known.Site(lane, 0))
		f.Constant = f.Constant.Plus(middle)
		return f
	})
	return func(c *bb.Builder) []bb.Word {
		ranks := []bb.Word{bb.Key(bb.Const(1, 1), make(bb.Word, width-1))}
		for i, lead := range leads {
			ranks = append(ranks, terms{lead.A, lead.B, norms[i]}.sum(c))
		}
		return ranks
	}
}

// formOfLead returns the function of a probe that is its squared distance from v, less that from first.
func (s Space) formOfLead(v, first space.Vector) affine.Form {
	f, less := s.formOf(v), s.formOf(first)
	for axis := range f.Weights {
		f.Weights[axis] -= less.Weights[axis]
	}
	f.Constant = f.Constant.Minus(less.Constant)
	return f
}
