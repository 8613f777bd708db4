package zoning

import (
	"math"
	"slices"
)

const (
	// mostTried is how many edges choose tries, and mostJudged by how many pieces it judges them.
	mostTried  = 24
	mostJudged = 96
)

// choose returns a line that cuts r, which has pieces, and leaves few on either side.
// It is that of an edge, or else runs along an axis through the middle of the pieces,
// which halves a convex chain.
func (p *planner) choose(r *region) *line {
	judged := p.sample(r.pieces)
	best, least := r.pieces[0].line, math.MaxInt
	for _, candidate := range judged[:min(len(judged), mostTried)] {
		if cost := burden(judged, candidate.line); cost < least {
			best, least = candidate.line, cost
		}
	}
	if len(judged) < 3 {
		return best
	}
	for axis := range 2 {
		ends := make([]float64, 0, 2*mostJudged)
		for _, piece := range judged {
			ends = append(ends, piece.spots[0][axis], piece.spots[1][axis])
		}
		slices.Sort(ends)
		l := axisLine(axis, int64(math.Round(ends[len(ends)/2])))
		if cost := burden(judged, l); cost < least && r.isCutBy(l) {
			best, least = l, cost
		}
	}
	return best
}

// sample returns the distinct pieces, or mostJudged of them, in random order if they are
// more than choose tries. The result lasts until the next call.
func (p *planner) sample(pieces []piece) []piece {
	kept := p.sampled[:0]
	for _, piece := range pieces {
		if !piece.repeat {
			kept = append(kept, piece)
		}
	}
	p.sampled = kept
	if len(kept) <= mostTried {
		return kept
	}
	n := min(len(kept), mostJudged)
	for i := range n {
		j := i + p.random.IntN(len(kept)-i)
		kept[i], kept[j] = kept[j], kept[i]
	}
	return kept[:n]
}

// burden is lower the fewer pieces l leaves on its two sides, and the more evenly.
func burden(pieces []piece, l *line) int {
	var below, above int
	for i := range pieces {
		from, to := l.height(pieces[i].spots[0]), l.height(pieces[i].spots[1])
		if from < -l.blur || to < -l.blur {
			below++
		}
		if from > l.blur || to > l.blur {
			above++
		}
	}
	return below*below + above*above
}
