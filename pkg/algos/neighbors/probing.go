package neighbors

import (
	"github.com/smcgeo/smcgeo/pkg/algos"
	"github.com/smcgeo/smcgeo/pkg/algos/internal/morton"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// A probing is one party's points, each matched with its interval of the other's cover.
type probing struct {
	probes   vector
	real     bb.Bit // the probe is not padding
	matching *algos.Matching
	first    bb.Bit // the probe is its interval's first
}

func newProbing(m bb.Machine, covered source, intervals int, prober source) probing {
	starts := covered.starts(intervals)
	g := probing{probes: prober.probes(), real: prober.realProbes()}
	g.matching, g.first = algos.Match(m, starts, morton.Key(g.probes...))
	return g
}
