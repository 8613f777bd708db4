package jobs

import (
	"slices"

	"github.com/smcgeo/smcgeo/internal/disclosure"
	"github.com/smcgeo/smcgeo/internal/join"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// A preset makes a job of a join. Its Settings choose the match, and its Reveal the output.
type preset struct {
	job   Job
	match func(Settings) *join.Match
	// sites gives the party that has them. If it is nil, the points of each member of the
	// audience ask about those of the other party.
	sites func(Settings) bb.Party
	// offers are its outputs, the default first.
	offers     []offer
	parameters []*Parameter
	sample     sample
}

// An offer is an output, under the name that one job has for it.
type offer struct {
	name   Reveal
	output *join.Output
	// needsAudience is as in a reveal.
	needsAudience bool
	// isForSites keeps it from the asker.
	isForSites bool
}

func (p preset) definition() definition {
	d := definition{
		job: p.job, methods: []Method{Fast}, engine: Mixed, parameters: p.parameters,
		needs: p.needs, sample: p.sample, newTask: p.newTask, preset: &p,
	}
	for _, o := range p.offers {
		r := reveal{name: o.name, only: p.onlyParty(o), needsAudience: o.needsAudience, listsNoRecords: o.output.IsOneValue, discloses: p.discloses}
		if o.output.TellsLinesApart() {
			r.ids, r.idsOf = sendsNamedIDs, p.sites
		}
		if o.output.Wants.Lines {
			r.usual = p.sites
		}
		d.reveals = append(d.reveals, r)
	}
	return d
}

// onlyParty gives the one party that can get what is offered. It is nil if both can.
func (p preset) onlyParty(o offer) func(Settings) bb.Party {
	switch {
	case o.isForSites:
		return p.sites
	case p.sites == nil || o.output.IsForSites():
		return nil
	}
	return func(s Settings) bb.Party { return p.sites(s).Peer() }
}

// output returns that of the Reveal, or the default.
func (p preset) output(s Settings) *join.Output {
	i := slices.IndexFunc(p.offers, func(o offer) bool { return o.name == s.Reveal })
	return p.offers[max(i, 0)].output
}

func (p preset) needs(s Settings, party bb.Party) Needs {
	match, hasSites := p.match(s), p.sites != nil && p.sites(s) == party
	needs := Needs{
		Zones: match.HasZones && hasSites, PeerZones: match.HasZones && !hasSites, Distances: !match.HasZones,
		Sites: hasSites && p.output(s).Wants.Lines, Noise: s.Noise != "" && !hasSites,
	}
	if !match.HasZones {
		asks, peerAsks := p.asks(s, party), p.asks(s, party.Peer())
		needs.Searched, needs.PeerShapes = peerAsks, !peerAsks
		needs.Shapes = peerAsks && !asks && !p.output(s).Wants.Place
	}
	if s.During {
		needs.Times, needs.During, needs.Periods = true, true, hasSites
	}
	if s.Time != nil {
		needs.Times, needs.Window = true, *s.Time
	}
	return needs
}

// asks reports whether the points of a party are held against the peer's records.
func (p preset) asks(s Settings, party bb.Party) bool {
	if p.sites != nil {
		return p.sites(s) != party
	}
	return s.To.includes(party)
}

// question returns that of a complete Config.
func (p preset) question(c Config) join.Question {
	q := c.question(p.match(c.Settings), p.output(c.Settings))
	if p.sites != nil {
		q.Asks = []join.Ask{{Asker: p.sites(c.Settings).Peer(), Audience: c.To.members()}}
		return q
	}
	for _, asker := range c.To.members() {
		q.Asks = append(q.Asks, join.Ask{Asker: asker, Audience: []bb.Party{asker}})
	}
	return q
}

// question returns all of one but its Asks.
func (c Config) question(match *join.Match, output *join.Output) join.Question {
	q := join.Question{
		Match: match, Output: output, Space: c.space(), Unit: UnitName(c), LineNoun: c.Job.lineNoun(), IsMixed: engines[c.Engine].Mixed,
		Distances: valuesOf(c.distances()), Window: c.Time, During: c.During, FirstMatch: c.FirstMatch,
		MinCount: c.MinCount, Epsilon: c.Noise, Overlap: c.Overlap,
		Most: join.Bounds{Lines: c.MaxLines, Groups: c.MaxGroups, Totals: c.MaxTotals},
	}
	if c.MaxDistance != nil {
		q.Distances = []float64{c.MaxDistance.Value}
	}
	if c.Round != nil {
		q.Round = c.Round.Value
	}
	return q
}

// QuestionOf returns the join that a complete Config asks for. It reports false for any other job.
func QuestionOf(c Config) (_ join.Question, isJoin bool) {
	if p := c.Job.definition().preset; p != nil {
		return p.question(c), true
	}
	return join.Question{}, false
}

// own returns what the party of c adds to a join.
func (c Config) own() join.Own {
	return join.Own{
		MergeBy: c.MergeBy, Splits: SplitsOf(c), Sums: c.Sums, Means: c.Means, Decimals: c.Decimals,
		Distinct: c.Distinct, MaxEach: c.MaxEach, IsPadded: c.Pad > 0,
	}
}

func (p preset) discloses(c Config) disclosure.Answer {
	answer := p.question(c).Discloses(c.Role.party(), c.own())
	switch needs := p.needs(c.Settings, c.Role.party()); {
	case needs.Periods:
		answer.Learns += ". A point counts only during a period, so the times of its points can show when each of your periods starts and ends"
	case needs.During:
		answer.Learns += ". A point counts only during a period that the peer chooses, so short periods can show when your points were there"
	}
	return answer
}

func (p preset) newTask(c Config) (task, error) {
	q := p.question(c)
	if err := p.check(c, q); err != nil {
		return nil, err
	}
	return joinTask{join.New(q)}, nil
}
