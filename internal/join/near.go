package join

import (
	"context"
	"math"

	"github.com/smcgeo/smcgeo/internal/disclosure"
	"github.com/smcgeo/smcgeo/internal/join/ids"
	"github.com/smcgeo/smcgeo/internal/join/measure"
	"github.com/smcgeo/smcgeo/internal/join/nearby"
	"github.com/smcgeo/smcgeo/internal/record"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// nearTables is what the matches that measure have in common: each party's points, in a table
// that can ask a question and, once fitted, answer it.
type nearTables struct {
	Question
	ask     nearby.Question
	records [2]record.List
	tables  [2]*nearby.Table
}

func newNearTables(q Question, ask nearby.Question) nearTables {
	ask.Space, ask.Distance = q.Space, math.Inf(1)
	if last := len(q.Distances) - 1; last >= 0 {
		ask.Bands, ask.Distance = q.Distances[:last], q.Distances[last]
	}
	ask.Narrow = q.IsMixed && !ask.Timed && !ask.ByLine // rows are cheap only on shares
	return nearTables{Question: q, ask: ask}
}

func (t *nearTables) order(ctx context.Context, p bb.Party, records record.List) (err error) {
	if err := records.Sort(ctx); err != nil {
		return err
	}
	var seconds []int64
	var lines []int32
	for i := range records {
		if t.ask.Timed {
			seconds = append(seconds, records[i].Unix-firstTime.Unix())
		}
		if t.ask.ByLine {
			lines = append(lines, records[i].Number)
		}
	}
	t.records[p] = records
	t.tables[p], err = nearby.NewTable(ctx, t.ask, records.Points(), seconds, lines)
	return err
}

// fitSlots is disclosure.FitSlots for the table of p.
func (t *nearTables) fitSlots(ctx context.Context, p bb.Party, s disclosure.Shape, steps []int) (_ disclosure.Shape, err error) {
	s.Slots, err = disclosure.FitSlots(s.Slots, steps, func(slots int) error {
		return t.tables[p].Fit(ctx, nearby.TableShape{Points: s.Size, Slots: slots})
	})
	return s, err
}

func (t *nearTables) recordIn(asker bb.Party, shapes [2]disclosure.Shape) func(int) int {
	return t.holders(shapes)[asker].Asker
}

func (t *nearTables) holders(shapes [2]disclosure.Shape) (holders [2]nearby.Holder) {
	for p, s := range shapes {
		holder := nearby.Holder{TableShape: nearby.TableShape{Points: s.Size, Slots: s.Slots, Depth: s.Depth}, Table: t.tables[p]}
		holders[p] = holder.AskedBy(t.ask, shapes[bb.Party(p).Peer()].Size)
	}
	return holders
}

// describe returns the Describer of a holder's sites. It gives their ids, if the output wants those.
func (t *nearTables) describe(m bb.Machine, holder bb.Party, s disclosure.Shape) measure.Describer[ids.Masked] {
	return func(lanes int, site func(lane int) int) (id ids.Masked) {
		if t.Output.Wants.ID {
			id = ids.Input(m, holder, s, lanes, func(lane int) []byte { return t.records[holder].At(site(lane)).ID })
		}
		return id
	}
}
