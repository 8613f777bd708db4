package blackbox

import (
	"math"

	"github.com/smcgeo/smcgeo/internal/engine/column"
)

// Quickest takes the one of some ways to one result that needs the least time, with each wait
// for the peer counted as the engine's LayerBytes. It first tries them all on a counting
// machine, so the choice depends on public sizes alone.
//
// A way uses only the machine that it is given. It reads an earlier batch through [On].
func Quickest[T any](m Machine, ways ...func(Machine) T) T {
	best, least := ways[0], int64(math.MaxInt64)
	for _, way := range ways {
		if len(ways) == 1 || m.Err() != nil {
			break
		}
		trial := m.core().trial()
		way(trial)
		if cost := trial.Cost(); cost.Bytes+trial.engine.waitBytes(cost.Rounds) < least {
			best, least = way, cost.Bytes+trial.engine.waitBytes(cost.Rounds)
		}
	}
	return best(m)
}

// waitBytes is the traffic that so many round trips are worth.
func (e Engine) waitBytes(rounds int) int64 { return 2 * int64(rounds) * e.layerBytes() }

// trial returns a counting machine that goes on from where m is.
func (m *machine) trial() *machine {
	trial := &machine{engine: m.engine, forgone: m.forgone, meter: m.meter}
	trial.meter.cost.Boxes = map[string]BoxCost{}
	return trial
}

// On returns r as m would hold it: the same, or on a machine without values a copy that has none.
func On[R Record[R]](m Machine, r R) R {
	if m.core().backend != nil {
		return r
	}
	copies := map[*column.Column]*column.Column{nil: nil}
	return mapBits(r, func(b Bit) Bit {
		if _, isCopied := copies[b.col]; !isCopied {
			copies[b.col] = &column.Column{Lanes: b.col.Lanes, Form: b.col.Form, One: b.col.One}
		}
		return Bit{copies[b.col], b.lit}
	})
}
