package join

import (
	"cmp"
	"fmt"
	"iter"
	"slices"

	"github.com/smcgeo/smcgeo/internal/disclosure"
	"github.com/smcgeo/smcgeo/internal/join/ids"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// IDs tells the asker the id of every site that each of its records finds.
var IDs = &Output{
	Name: "ids", Wants: Wants{ID: true},
	ofSites: func(q Question) disclosure.Answer {
		w := q.words()
		return disclosure.Answer{
			Learns: fmt.Sprintf("for each of its records the id of %s, and so roughly %s each id is and is not. %s", w.Every, w.Where, disclosure.DenserIsFiner),
			Hides:  append([]disclosure.Secret{disclosure.Rows}, q.Match.hidesFromIDs...),
		}
	},
	make: ofHits(func(s Search, m bb.Machine, _ bb.Party, hits bb.List[Hit]) Outcome {
		if s.Match.IsOrdered {
			return s.revealIDsInOrder(m, hits)
		}
		return s.revealIDsShuffled(m, hits)
	}),
}

func (s Search) revealIDsInOrder(m bb.Machine, hits bb.List[Hit]) Outcome {
	idOf := make([]func(lane int) string, len(hits))
	for i, hit := range hits {
		idOf[i] = ids.Reveal(m, s.asker, hit.ID)
	}
	return s.revealRows(m, hits, func(row *Row, hit, lane int) { row.PeerID = idOf[hit](lane) })
}

// revealIDsShuffled shows the hits shuffled among the slots that have none. So the asker sees
// neither the number of a line nor the slot that held it. A record's ids are then sorted.
func (s Search) revealIDsShuffled(m bb.Machine, hits bb.List[Hit]) Outcome {
	const mostAtOnce = 1 << 18
	var batches []iter.Seq2[int, string]
	lanes, step := s.shapes[s.asker].Size, max(1, mostAtOnce/len(hits))
	for lo := 0; lo < lanes && m.Err() == nil; lo += step {
		batches = append(batches, revealBatch(m, s.asker, bb.Slice(hits, lo, min(lo+step, lanes)), lo))
	}
	return func() Result {
		var rows []Row
		for _, batch := range batches {
			for lane, id := range batch {
				if row, isPoint := s.rowIn(lane); isPoint {
					row.PeerID = id
					rows = append(rows, row)
				}
			}
		}
		slices.SortFunc(rows, func(a, b Row) int { return cmp.Or(cmp.Compare(a.Row, b.Row), cmp.Compare(a.PeerID, b.PeerID)) })
		return Result{Matches: rows}
	}
}

// A partner is an id that the point in a lane has found, with that lane counted from 1. A
// partner of zeros is none.
type partner = bb.Pair[bb.Word, ids.Masked]

// revealBatch shows a party the hits of some lanes, of which the first is given. The result
// yields the lane and the id of each. It keeps the empty slots until then, since the time
// to drop them would tell the peer how many hits there are.
func revealBatch(m bb.Machine, to bb.Party, hits bb.List[Hit], first int) iter.Seq2[int, string] {
	n := bb.Len(hits)
	lanes := bb.Public(m, n, bb.Width(n+1), func(lane int) uint64 { return uint64(lane + 1) })
	partners := bb.Call(m, "partner", func(c *bb.Builder) (partners bb.List[partner]) {
		for _, hit := range hits {
			partners = append(partners, bb.PairOf(bb.Mask(c, hit.IsReal, lanes), hit.ID))
		}
		return partners
	})
	shuffled, _ := bb.Shuffle(m, bb.Concat(m, bb.Rest(m, partners)...))
	shownLanes, id := bb.Reveal(m, to, shuffled.A), ids.Reveal(m, to, shuffled.B)
	return func(yield func(lane int, id string) bool) {
		for i, lane := range shownLanes {
			isPartner := lane > 0 && lane <= uint64(n)
			if isPartner && !yield(first+int(lane)-1, id(i)) {
				return
			}
		}
	}
}
