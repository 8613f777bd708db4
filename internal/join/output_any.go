package join

import (
	"fmt"

	"github.com/smcgeo/smcgeo/internal/disclosure"
	"github.com/smcgeo/smcgeo/pkg/algos"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// Any tells either party whether any record finds a site.
var Any = &Output{
	Name: "any", IsOneValue: true,
	ofSites: func(q Question) disclosure.Answer {
		w := q.words()
		return disclosure.Answer{
			Learns: fmt.Sprintf("whether any of its records %s, which tests one guess at %s you have a %s", w.Find, w.Where, q.siteNoun()),
			Hides:  q.hidesNames(),
		}
	},
	ofPoints: func(q Question, _ Own) disclosure.Answer {
		return disclosure.Answer{
			Learns: "whether any of your points is " + fmt.Sprintf(q.words().Found, "the peer") + "; a tiny " + q.siteNoun() + " tests one address",
			Hides:  disclosure.CountAndNames,
		}
	},
	make: ofHits(func(_ Search, m bb.Machine, to bb.Party, hits bb.List[Hit]) Outcome {
		count := algos.Count(m, hits[0].IsReal)
		isSome := bb.Reveal(m, to, bb.Call(m, "any", func(c *bb.Builder) bb.Word { return bb.Word{c.Or(count...)} }))
		return func() Result { return Result{Any: isSome[0] == 1} }
	}),
}
