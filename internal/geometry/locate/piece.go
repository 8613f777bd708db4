package locate

import (
	"math"
	"slices"

	"github.com/smcgeo/smcgeo/internal/int128"
)

// A piece holds every probe of some region for which its site wins. It starts as a
// box and shrinks towards the site's Voronoi cell. The label of a face is the rival
// on its other side, and a vertex is settled once no rival was found to win there.
type piece struct {
	site int32
	polytope
}

const (
	// sliver is a width that the margins alone can account for.
	sliver = 4 * margin
	// mostVertices stops the shrinking of a piece with very many neighbours, until a
	// cut has left it fewer.
	mostVertices = 64
)

// firstPiece returns the piece of a site in the whole grid.
func (b *builder) firstPiece(site int32) piece {
	var lo, hi [3]float64
	reach := math.Ceil(math.Sqrt(b.Limit.Float()))
	for axis := range b.Axes {
		x := float64(b.Sites[site][axis])
		lo[axis], hi[axis] = max(x-reach, 0), min(x+reach, float64(uint64(1)<<b.Bits-1))
	}
	b.load(newBox(lo, hi))
	// The site's neighbours do most of the work. On a globe the rest waits until
	// the piece is cut down to a patch of the surface.
	b.clipByRivals(site, 16, false)
	for i := range b.vertices {
		b.vertices[i].settled = false
	}
	if !b.Globe.Exists() {
		b.shrink(site)
	}
	return piece{site, b.result()}
}

// shrink clips the polytope in hand towards the Voronoi cell of site.
func (b *builder) shrink(site int32) {
	for range 16 {
		b.clipToShell()
		if b.clipByRivals(site, 3, true) {
			break
		}
	}
	b.clipToShell()
}

// clipByRivals makes at most so many clips, and reports whether it is done.
func (b *builder) clipByRivals(site int32, clips int, thorough bool) bool {
	for i := 0; i < len(b.vertices) && len(b.vertices) < mostVertices; i++ {
		v := &b.vertices[i]
		if v.settled || thorough && b.isDeepInside(v.at) {
			continue
		}
		rival := b.rivals.find(site, v.at, thorough)
		if v.settled = rival < 0; v.settled {
			continue
		}
		b.clip(bisector(b.Sites, site, rival).halfSpace(), rival)
		if clips, i = clips-1, -1; clips == 0 {
			return false
		}
	}
	return true
}

// A cut is a Test and its opposite, each with its half-space.
type cut struct {
	tests  [2]Test
	halves [2]halfSpace
}

func newCut(t Test) *cut {
	return &cut{[2]Test{t, t.Opposite()}, [2]halfSpace{t.halfSpace(), t.Opposite().halfSpace()}}
}

// axisCut passes the vectors that are at most x on an axis.
func axisCut(axis int, x int64) *cut {
	t := Test{Offset: int128.Of(x)}
	t.Normal[axis] = 1
	return newCut(t)
}

// reaches reports for each side of c whether p may hold a probe there, and whether
// some of p lies outside that side.
func (b *builder) reaches(p *piece, c *cut) (reaches, leaves [2]bool) {
	lo, hi := p.span(c.halves[0].normal)
	for side, span := range [2][2]float64{{lo, hi}, {-hi, -lo}} {
		depth := c.halves[side].offset - span[0]
		reaches[side] = depth > sliver || depth >= -margin && !b.boundedBy(p, &c.tests[1-side])
		leaves[side] = span[1] > c.halves[side].offset+sliver
	}
	return reaches, leaves
}

// boundedBy reports whether t is exactly the bisector on one of p's faces.
func (b *builder) boundedBy(p *piece, t *Test) bool {
	site := b.Sites[p.site]
	isTest := func(rival int32) bool {
		if rival == unlabelled {
			return false
		}
		for axis := range site { // most are not even parallel, modulo 2^64
			next, other := (axis+1)%3, &b.Sites[rival]
			if (int64(other[axis])-int64(site[axis]))*t.Normal[next] != (int64(other[next])-int64(site[next]))*t.Normal[axis] {
				return false
			}
		}
		return bisector(b.Sites, p.site, rival) == *t
	}
	for i := range p.vertices {
		if slices.ContainsFunc(p.vertices[i].faces[:], isTest) {
			return true
		}
	}
	return false
}

// split returns the pieces on each side of c, shrinking those it cuts if asked to.
func (b *builder) split(pieces []piece, c *cut, shrink bool) (sides [2][]piece) {
	for i := range pieces {
		if b.stopped() {
			break
		}
		p := &pieces[i]
		reaches, leaves := b.reaches(p, c)
		for side := range sides {
			if reaches[side] && !leaves[side] {
				sides[side] = append(sides[side], *p)
			} else if reaches[side] {
				b.load(p.polytope)
				if b.clip(c.halves[side], unlabelled); shrink {
					b.shrink(p.site)
				}
				sides[side] = b.keep(sides[side], p.site)
			}
		}
	}
	return sides
}

// keep appends the polytope in hand to pieces, unless it is empty.
func (b *builder) keep(pieces []piece, site int32) []piece {
	if len(b.vertices) == 0 {
		return pieces
	}
	return append(pieces, piece{site, b.result()})
}
