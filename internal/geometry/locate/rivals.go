package locate

import (
	"cmp"
	"math"
	"slices"

	"github.com/smcgeo/smcgeo/internal/geometry/space"
)

// rivals finds a site that is nearer to a point than a given site is. It only
// suggests bisectors, so a rival that it misses costs room and never an answer.
//
// It is a k-d tree whose bounds are capsules, which fit a row in any direction.
type rivals struct {
	at   []point    // each site
	home []*capsule // each site's leaf
}

// A capsule holds its sites within radius of a segment.
type capsule struct {
	from, along point   // the segment's start, and the way to its end
	inverse     float64 // of its squared length, or of 1 if it has none
	radius      float64
	sites       []int32
	parent      *capsule
	children    [2]*capsule
}

const capsuleSites = 8

func newRivals(sites []space.Vector) *rivals {
	r := &rivals{make([]point, len(sites)), make([]*capsule, len(sites))}
	all := make([]int32, len(sites))
	for i, v := range sites {
		r.at[i], all[i] = pointOf(v), int32(i)
	}
	if len(all) > 0 {
		r.enclose(all, nil)
	}
	return r
}

func (r *rivals) enclose(sites []int32, parent *capsule) *capsule {
	lo, hi := r.at[sites[0]].axes(), r.at[sites[0]].axes()
	for _, i := range sites {
		for axis, x := range r.at[i].axes() {
			lo[axis], hi[axis] = min(lo[axis], x), max(hi[axis], x)
		}
	}
	size := pointAt(hi).minus(pointAt(lo)).axes()
	longest := slices.Index(size[:], slices.Max(size[:]))
	slices.SortFunc(sites, func(i, j int32) int { return cmp.Compare(r.at[i].axes()[longest], r.at[j].axes()[longest]) })

	c := &capsule{from: r.at[sites[0]], sites: sites, parent: parent}
	c.along = r.at[sites[len(sites)-1]].minus(c.from)
	c.inverse = 1 / max(c.along.dot(c.along), 1)
	for _, i := range sites {
		c.radius, r.home[i] = max(c.radius, c.square(r.at[i])), c
	}
	c.radius = math.Sqrt(c.radius) + 0x1p-16 // and the rounding of a long distance
	if half := len(sites) / 2; len(sites) > capsuleSites {
		c.children = [2]*capsule{r.enclose(sites[:half], c), r.enclose(sites[half:], c)}
	}
	return c
}

// square returns the squared distance from p to the segment.
func (c *capsule) square(p point) float64 {
	gap := p.minus(c.from)
	if part := gap.dot(c.along) * c.inverse; part >= 1 {
		gap = gap.minus(c.along)
	} else if part > 0 {
		gap = gap.minus(c.along.times(part))
	}
	return gap.dot(gap)
}

// A search is for a rival of a site: one that clearly beats it at a target.
type search struct {
	*rivals
	site, target point
	// A thorough search goes on until it has a rival, and then takes a short look for
	// one nearer to the target. Any other takes a short look for one near the site.
	thorough bool

	rival    int32
	distance float64 // from the target, within which to look
	effort   int     // how many more capsules to try
}

// shortLook is a number of capsules.
const shortLook = 48

// find returns a rival of site at target, or -1.
func (r *rivals) find(site int32, target point, thorough bool) int32 {
	gap := target.minus(r.at[site])
	s := search{r, r.at[site], target, thorough, -1, math.Sqrt(gap.dot(gap)), shortLook}
	if thorough {
		s.effort = math.MaxInt
	}
	s.among(r.home[site].sites)
	for c := r.home[site]; s.effort > 0 && c.parent != nil; c = c.parent {
		sibling := c.parent.children[0]
		if sibling == c {
			sibling = c.parent.children[1]
		}
		s.within(sibling, sibling.square(target))
	}
	return s.rival
}

// within searches c, whose segment is at the given squared distance from the target.
func (s *search) within(c *capsule, square float64) {
	s.effort--
	if reach := s.distance + c.radius; s.effort < 0 || square > reach*reach {
		return
	}
	near, far := c.children[0], c.children[1]
	if near == nil {
		s.among(c.sites)
		return
	}
	toNear, toFar := near.square(s.target), far.square(s.target)
	if s.thorough && toFar < toNear || !s.thorough && c.along.dot(s.site.minus(far.from)) > 0 {
		near, far, toNear, toFar = far, near, toFar, toNear
	}
	s.within(near, toNear)
	s.within(far, toFar)
}

func (s *search) among(sites []int32) {
	gap, shortest := s.target.minus(s.site), math.Inf(1)
	for _, i := range sites {
		normal := s.at[i].minus(s.site)
		square := normal.dot(normal)
		if beyond := normal.dot(gap) - square/2; beyond <= 0 || beyond*beyond <= sliver*sliver*square {
			continue
		}
		if s.thorough {
			rest := gap.minus(normal)
			if distance := math.Sqrt(rest.dot(rest)); distance <= s.distance {
				s.rival, s.distance, s.effort = i, distance, min(s.effort, shortLook)
			}
		} else if square < shortest {
			s.rival, s.effort, shortest = i, 0, square
		}
	}
}
