package join

import (
	"cmp"
	"slices"
	"time"

	"github.com/smcgeo/smcgeo/internal/disclosure"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// An Output is what is made of the sites that the points find.
type Output struct {
	Name  string
	Wants Wants
	// IsOneValue is set if it has no rows.
	IsOneValue bool
	// ofSites says what the asker learns of the peer's sites, and ofPoints what the sites' side
	// learns of the asker's points. Each is nil if that side cannot get the output.
	ofSites  func(Question) disclosure.Answer
	ofPoints func(Question, Own) disclosure.Answer
	// make works it out, and reveals nothing yet.
	make func(Search, bb.Machine) revealer
}

// A revealer shows an output to one party.
type revealer func(to bb.Party) Outcome

// ofHits returns the make of an output that reveals something of the hits themselves.
func ofHits(reveal func(s Search, m bb.Machine, to bb.Party, hits bb.List[Hit]) Outcome) func(Search, bb.Machine) revealer {
	return func(s Search, m bb.Machine) revealer {
		hits := s.Find(m)
		return func(to bb.Party) Outcome { return reveal(s, m, to, hits) }
	}
}

// Outputs lists every Output, for the test of privacy. Another test holds the presets to it.
var Outputs = []*Output{Records, Count, Any, IDs, Place, Distance, Counts}

// IsForAsker reports whether the party whose points ask can get o.
func (o *Output) IsForAsker() bool { return o.ofSites != nil }

// IsForSites reports whether the party that has the sites can get o.
func (o *Output) IsForSites() bool { return o.ofPoints != nil }

// TellsLinesApart reports whether it matters to o which sites a point finds.
func (o *Output) TellsLinesApart() bool { return o.Wants.Lines || o.Wants.ID }

// hidesNames returns the secrets of an output that shows no id.
func (q Question) hidesNames() []disclosure.Secret {
	return slices.Concat(disclosure.Names, q.Match.hides)
}

// revealRows tells the asker which hits are real, and lists those in their order. fill, unless it
// is nil, adds to a row what else was revealed of a hit.
func (s Search) revealRows(m bb.Machine, hits bb.List[Hit], fill func(row *Row, hit, lane int)) Outcome {
	areReal := make([][]uint64, len(hits))
	for i, hit := range hits {
		areReal[i] = bb.Reveal(m, s.asker, bb.Word{hit.IsReal})
	}
	return func() Result {
		var rows []Row
		for lane := range areReal[0] {
			for hit := range areReal {
				isFound := areReal[hit][lane] == 1
				if !isFound && !s.Match.ListsEveryPoint {
					continue
				}
				row, isPoint := s.rowIn(lane)
				if row.Found = isFound; isFound && fill != nil {
					fill(&row, hit, lane)
				}
				if isPoint {
					rows = append(rows, row)
				}
			}
		}
		slices.SortStableFunc(rows, func(a, b Row) int { return cmp.Compare(a.Row, b.Row) })
		return Result{Matches: rows}
	}
}

// rowIn returns the row of the point in a lane, unless that is padding.
func (s Search) rowIn(lane int) (_ Row, isPoint bool) {
	point, isPoint := s.Point(lane)
	row := Row{Site: point.Site(), Found: true}
	if s.IsTimed() {
		row.Time = time.Unix(point.Unix, 0).UTC()
	}
	return row, isPoint
}
