package jobs

import (
	"slices"

	"github.com/smcgeo/smcgeo/internal/disclosure"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// A Reveal is how much of the answer a party learns.
type Reveal string

// What a party may learn. Each job takes some of these, and says what they mean
// for it.
const (
	RevealOwn      Reveal = "own"      // which of its own records are part of the answer
	RevealAll      Reveal = "all"      // the whole answer
	RevealCount    Reveal = "count"    // only how many
	RevealPoint    Reveal = "point"    // where the points in the answer are
	RevealLabel    Reveal = "label"    // the id of what is the peer's, in place of where it is
	RevealSide     Reveal = "side"     // only whose each neighbour is
	RevealDistance Reveal = "distance" // only how far
	RevealAny      Reveal = "any"      // only whether there is one
	RevealArea     Reveal = "area"     // only how large it is
)

// A reveal is what one Reveal means for one job.
type reveal struct {
	// name is empty if the job offers no choice.
	name Reveal
	// only, if there is one, gives the one party that can get a result.
	only func(Settings) bb.Party
	// usual, if there is one, gives the one party that does by default. idsOf likewise gives the only
	// party whose ids can be sent.
	usual, idsOf func(Settings) bb.Party
	// needsAudience is set if the answer gives away so much that To has no default in a run.
	needsAudience bool
	// listsNoRecords is set if no row of the result is one of a party's own records.
	listsNoRecords bool
	// discloses says what the peer learns of a party's data, if it is in the audience.
	discloses func(Config) disclosure.Answer
	ids       idRule
}

// An idRule says whether the audience of a reveal learns ids of its peer's.
type idRule int

const (
	keepsIDs idRule = iota
	sendsIDs
	// sendsNamedIDs also makes their owner name the column that they come from.
	sendsNamedIDs
)

// always is the disclosure of a reveal whose words depend on no setting.
func always(d disclosure.Answer) func(Config) disclosure.Answer {
	return func(Config) disclosure.Answer { return d }
}

// Reveals returns the choices for j, the default first.
func (j Job) Reveals() (names []Reveal) {
	for _, r := range j.definition().reveals {
		if r.name != "" {
			names = append(names, r.name)
		}
	}
	return names
}

// reveal returns the one that s names, or the zero value if its job has none such.
func (s Settings) reveal() reveal {
	reveals := s.Job.definition().reveals
	i := slices.IndexFunc(reveals, func(r reveal) bool { return r.name == s.Reveal })
	if i < 0 {
		return reveal{}
	}
	return reveals[i]
}

// ListsRecords reports whether the rows of a party's result can be its own records.
func ListsRecords(c Config) bool {
	_ = c.chooseAll() // NewParty reports what is wrong
	return c.To.includes(c.Role.party()) && !c.reveal().listsNoRecords && !c.listsPeersLines()
}

// listsPeersLines reports whether any result of a party's is a table of the peer's sites.
func (c Config) listsPeersLines() bool {
	p := c.Job.definition().preset
	return p != nil && p.output(c.Settings).Wants.Lines && p.sites(c.Settings) != c.Role.party()
}

// idRuleFor says whether the peer can learn ids of p's.
func (s Settings) idRuleFor(p bb.Party) idRule {
	if idsOf := s.reveal().idsOf; !s.To.includes(p.Peer()) || idsOf != nil && idsOf(s) != p {
		return keepsIDs
	}
	return s.reveal().ids
}
