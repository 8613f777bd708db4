package join

import (
	"strconv"

	"github.com/smcgeo/smcgeo/internal/disclosure"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// bandAxis splits a table by the first of the Distances that reaches a point from the line.
var bandAxis = axis{
	size:  func(q Question, _ disclosure.Columns) int { return len(q.Distances) },
	ofHit: func(h Hit) bb.Word { return h.Band },
	reveal: func(s Search, _ bb.Machine, _ bb.Party) func() []Axis {
		return func() []Axis {
			if len(s.Distances) < 2 {
				return nil
			}
			bands := Axis{Name: "band", Scope: "at all distances", IsNumeric: true}
			for _, distance := range s.Distances {
				bands.Labels = append(bands.Labels, strconv.FormatFloat(distance, 'f', -1, 64))
			}
			return []Axis{bands}
		}
	},
}
