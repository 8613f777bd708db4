package join

import (
	"github.com/smcgeo/smcgeo/internal/disclosure"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// Place tells the asker where the site of each of its records is.
var Place = &Output{
	Name: "place", Wants: Wants{Place: true},
	ofSites: func(q Question) disclosure.Answer {
		site := q.words().Every + ", for each of its own records"
		return disclosure.Answer{
			Learns: "the exact place of " + site + ". That may give away all your places",
			Exact:  site,
			Safer:  "--reveal label, or --reveal distance with --round, gives less",
			Hides:  q.hidesNames(),
		}
	},
	make: ofHits(func(s Search, m bb.Machine, to bb.Party, hits bb.List[Hit]) Outcome {
		places := bb.RevealPoints(m, to, hits[0].Place)
		return s.revealRows(m, hits, func(row *Row, _, lane int) {
			row.PeerPoint, row.Distance = places[lane], s.Space.Distance(row.Point, places[lane])
		})
	}),
}
