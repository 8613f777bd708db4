package join

import (
	"fmt"

	"github.com/smcgeo/smcgeo/internal/disclosure"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// Records tells the asker which of its records find a site.
var Records = &Output{
	Name: "records",
	ofSites: func(q Question) disclosure.Answer {
		w := q.words()
		return disclosure.Answer{
			Learns: fmt.Sprintf("which of its records %s, and so %s you have %ss and have none. %s", w.Find, w.Where, q.siteNoun(), disclosure.DenserIsFiner),
			Hides:  q.hidesNames(),
		}
	},
	make: ofHits(func(s Search, m bb.Machine, _ bb.Party, hits bb.List[Hit]) Outcome { return s.revealRows(m, hits, nil) }),
}
