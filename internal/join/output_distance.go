package join

import (
	"github.com/smcgeo/smcgeo/internal/disclosure"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// Distance tells the asker how far the site of each of its records is. That is rounded up to a
// multiple of Round inside the circuit.
var Distance = &Output{
	Name: "distance", Wants: Wants{Square: true},
	ofSites: func(q Question) disclosure.Answer {
		learns := "for each of its records the distance to " + q.words().Every + ", rounded up to a multiple of " + q.spell(q.Round) +
			"; three such distances to one point locate it about that closely, and more of them more closely. " +
			"A distance of 0 shows that you have a point at exactly that place"
		if len(q.Distances) > 0 {
			learns += ", and whether one is within --max-distance is not rounded either"
		}
		return disclosure.Answer{Learns: learns, Hides: q.hidesNames()}
	},
	make: ofHits(func(s Search, m bb.Machine, to bb.Party, hits bb.List[Hit]) Outcome {
		multiples := bb.Reveal(m, to, s.Space.Multiples(m, hits[0].Square, s.Round))
		return s.revealRows(m, hits, func(row *Row, _, lane int) { row.Distance = float64(multiples[lane]) * s.Round })
	}),
}
