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
	reveal: func(j *Join, m bb.Machine, to bb.Party, found Found) Outcome {
		places := bb.RevealPoints(m, to, found.Hits[0].Place)
		return j.revealRows(m, found, func(row *Row, _, lane int) {
			row.PeerPoint, row.Distance = places[lane], j.Space.Distance(row.Point, places[lane])
		})
	},
}
