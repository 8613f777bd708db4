package zoning

import (
	"encoding/binary"
	"slices"
)

// An answer is what a point counts for: a rank, or under Every the number of a set among all
// that the planner has met. Either way it is none for a point in no zone.
type answer int32

// answer returns the answer of a point that touches a face, given all the runs through it.
func (p *planner) answer(face holders, through []run) answer {
	if p.Rule == Every {
		return p.everyLine(face.odd, through)
	}
	rank := face.floor
	if len(face.odd) > 0 {
		rank = p.rank(face.odd[0])
	}
	if len(through) > 0 {
		rank = min(rank, through[0].rank)
	}
	return answer(rank)
}

// everyLine is answer under Every.
func (p *planner) everyLine(odd []int32, through []run) answer {
	p.work += len(odd) + len(through)
	ranks, rest := make([]int32, 0, len(odd)+1), through
	for _, zone := range odd {
		for len(rest) > 0 && rest[0].zone < zone {
			rest = rest[1:]
		}
		if onBorder := len(rest) > 0 && rest[0].zone == zone; !onBorder {
			ranks = append(ranks, p.rank(zone))
		}
	}
	for _, r := range through {
		if i, inInterior := slices.BinarySearch(ranks, r.rank); !inInterior {
			ranks = slices.Insert(ranks, i, r.rank)
			break
		}
	}
	return p.sets.ofZones(ranks)
}

// leaf returns the number that the plan gives an answer.
func (p *planner) leaf(a answer) int32 {
	switch {
	case a == none:
		return 0
	case p.Rule == Any:
		return 1
	case p.Rule == First:
		return p.Zones[a].Line + 1
	}
	return p.sets.leaf(a)
}

// sets numbers the sets of lines that the planner meets, and again those that the plan uses.
type sets struct {
	zones    []Zone
	met      []set
	answers  map[string]answer // by the bytes of their lines
	ofLeaves [][]int32

	listed  int // the lines of all that were met
	deepest int // the most lines that some point is known to count for
}

type set struct {
	lines []int32
	leaf  int32 // 0 until the plan uses it
}

func newSets(zones []Zone) sets {
	return sets{zones: zones, answers: map[string]answer{"": none}, ofLeaves: [][]int32{nil}}
}

// ofZones returns the answer for the lines of some zones, which are given by their indices. The
// lines are sorted, so that a set has one number whichever zones make it.
func (s *sets) ofZones(indices []int32) answer {
	lines := make([]int32, len(indices))
	for i, zone := range indices {
		lines[i] = s.zones[zone].Line
	}
	slices.Sort(lines)
	lines = slices.Compact(lines)
	key := make([]byte, 0, 2*len(lines))
	for _, line := range lines {
		key = binary.AppendUvarint(key, uint64(line))
	}
	a, known := s.answers[string(key)]
	if !known {
		a = answer(len(s.met))
		s.answers[string(key)], s.met = a, append(s.met, set{lines: lines})
		s.listed += len(lines)
	}
	return a
}

func (s *sets) leaf(a answer) int32 {
	set := &s.met[a]
	if set.leaf == 0 {
		set.leaf, s.ofLeaves = int32(len(s.ofLeaves)), append(s.ofLeaves, set.lines)
	}
	return set.leaf
}

// overstates reports whether the answer of the points that all of path holds must stay out of
// the plan: there are no such points, and no other is known to count for as many lines.
func (s *sets) overstates(a answer, path []half) bool {
	if a == none || len(s.met[a].lines) <= s.deepest {
		return false
	}
	if !sharePoint(path) {
		return true
	}
	s.deepest = len(s.met[a].lines)
	return false
}
