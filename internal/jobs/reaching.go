package jobs

import (
	"cmp"
	"context"
	"iter"
	"slices"

	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/record"
	"github.com/smcgeo/smcgeo/pkg/algos/neighbors"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// reaching asks which lines of the other party's are within reach of each point. A record
// has the Number of its line.
type reaching struct{ withinTask }

// lineSlotSteps grow slowly, since the cost grows with them.
var lineSlotSteps = []int{12, 16, 24, 32, 48, 64, 96, 128, 192, 256, 384, 512, 768, maxLineSlots}

func newReaching(s Settings) (reaching, error) {
	q, err := withinQuestion(s)
	if err != nil {
		return reaching{}, err
	}
	q.ByLine, q.Bands = true, new(valuesOf(listOf(s.Bands)))
	t := newAsking(s, q)
	t.usualSlots, t.steps = forAnySize(lineSlotSteps[0]), lineSlotSteps
	t.newList = func(ctx context.Context, list []record.Record) (*neighbors.Table, error) {
		lines := make([]int32, len(list))
		for i := range list {
			lines[i] = list[i].Number
		}
		return neighbors.NewLineTable(ctx, t.question, pointsOf(list), secondsOf(q, list), lines)
	}
	t.errCrowded = problem.OverLimit("too many lines or ids reach one place: they do not fit the most slots, %d", maxLineSlots).
		Hint("use a shorter --distance or --time, merge the sites into fewer lines, or split them over several runs")
	return reaching{withinTask{t}}, nil
}

// partnersTask is Within under RevealLabel. The records that share an id are a line.
type partnersTask struct {
	reaching
	lines [2]numbering
}

func newPartnersTask(s Settings) (task, error) {
	r, err := newReaching(s)
	return &partnersTask{r, [2]numbering{{}, {}}}, err
}

func (t *partnersTask) add(p bb.Party, r *record.Record) error {
	return t.lines[p].add(r.ID, func(line int32) error {
		numbered := *r
		numbered.Number = line
		return t.reaching.add(p, &numbered)
	})
}

// A partner is an id in reach of the point in a lane, which counts from 1. A partner of
// zeros is none.
type partner = bb.Pair[bb.Word, maskedID]

// mostPartners bounds how many are shuffled at a time.
const mostPartners = 1 << 18

// run shows each member of the audience its partners, shuffled among the slots that have
// none. So it sees neither the number of a line nor the slot that held it, and each id comes
// once however many records have it.
func (t *partnersTask) run(m bb.Machine, shapes [2]shape) (outcomes [2]outcome) {
	holders := t.holders(shapes)
	for _, p := range t.To.members() {
		peer, lanes := p.Peer(), shapes[p].size
		reached := neighbors.LinesInReach(m, t.question, p, holders, shapes[peer].size, func(lanes int, point func(int) int) maskedID {
			return inputIDs(m, peer, lanes, func(lane int) []byte { return t.at(peer, point(lane)).ID })
		})
		var batches []iter.Seq2[int, string]
		step := max(1, mostPartners/len(reached))
		for lo := 0; lo < lanes && m.Err() == nil; lo += step {
			batches = append(batches, revealPartners(m, p, bb.Slice(reached, lo, min(lo+step, lanes)), lo))
		}
		outcomes[p] = func() (r Result, _ error) {
			for _, partners := range batches {
				for lane, id := range partners {
					if match, ok := t.matchIn(p, holders[p], lane); ok {
						match.PeerID = id
						r.Matches = append(r.Matches, match)
					}
				}
			}
			slices.SortFunc(r.Matches, func(a, b Match) int { return cmp.Or(cmp.Compare(a.Row, b.Row), cmp.Compare(a.PeerID, b.PeerID)) })
			return r, nil
		}
	}
	return outcomes
}

// revealPartners shows a party those of some lanes, of which the first is given. The result
// yields the lane and the id of each. It keeps the empty slots until then, since the time
// to drop them would tell the peer how many partners there are.
func revealPartners(m bb.Machine, to bb.Party, reached bb.List[neighbors.Reached[maskedID]], first int) iter.Seq2[int, string] {
	n := bb.Len(reached)
	lanes := bb.Public(m, n, bb.Width(n+1), func(lane int) uint64 { return uint64(lane + 1) })
	partners := bb.Call(m, "partner", func(c *bb.Builder) (partners bb.List[partner]) {
		for _, r := range reached {
			partners = append(partners, bb.PairOf(bb.Mask(c, c.Or(r.Line...), lanes), r.Description))
		}
		return partners
	})
	shuffled, _ := bb.Shuffle(m, bb.Concat(m, bb.Rest(m, partners)...))
	numbers, id := bb.Reveal(m, to, shuffled.A), revealIDs(m, to, shuffled.B)
	return func(yield func(lane int, id string) bool) {
		for i, number := range numbers {
			isPartner := number > 0 && number <= uint64(n)
			if isPartner && !yield(first+int(number)-1, id(i)) {
				return
			}
		}
	}
}
