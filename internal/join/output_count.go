package join

import (
	"fmt"

	"github.com/smcgeo/smcgeo/internal/disclosure"
	"github.com/smcgeo/smcgeo/pkg/algos"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// Count tells the asker how many of its records find a site. They are counted inside the circuit.
var Count = &Output{
	Name: "count", IsOneValue: true,
	ofSites: func(q Question) disclosure.Answer {
		w := q.words()
		return disclosure.Answer{
			Learns: fmt.Sprintf("how many of its records %s; records chosen for it can make that number spell out %s you have %ss", w.Find, w.Where, q.siteNoun()),
			Hides:  q.hidesNames(),
		}
	},
	make: ofHits(func(_ Search, m bb.Machine, to bb.Party, hits bb.List[Hit]) Outcome {
		count := bb.Reveal(m, to, algos.Count(m, hits[0].IsReal))
		return func() Result { return Result{Count: int(count[0])} }
	}),
}
