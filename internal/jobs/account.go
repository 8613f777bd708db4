package jobs

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/units"
	"github.com/smcgeo/smcgeo/pkg/transport"
)

// An Account is what may be put on record of a prepared party's run. It has no place, id or
// result, and of groups only their number.
type Account struct {
	Settings   map[string]string
	Sizes      map[string]int
	Disclosure []string
	// PeerLearns is unset if the peer gets no part of the result.
	PeerLearns bool
	// Epsilon is that of the noise which protects this party, if there is any.
	Epsilon string
	// IsPadded is set if flags fix each count of points, zones, lines or groups that is announced.
	// Slots, depth and overlap are not counts, and may still follow the layout.
	IsPadded bool
}

// AccountOf returns that of a prepared party.
func AccountOf(p *Party) Account {
	unnamed := p.config.withGroups(func(int) []string { return nil })
	a := Account{
		Settings: map[string]string{}, Sizes: p.sizes(p.config.Role, p.shape), Disclosure: p.disclosureUnder(unnamed),
		PeerLearns: p.config.To.includes(p.config.Role.party().Peer()),
		IsPadded:   isPadded(p.shape, p.config.fixed()),
	}
	if p.needs.Noise || !a.PeerLearns {
		a.Epsilon = p.config.Noise
	}
	for _, s := range p.config.spelt() {
		a.Settings[strings.TrimPrefix(s.Name, "--")] = s.Value
	}
	return a
}

func isPadded(s, fixed shape) bool {
	showsLines := s.Lines > 0 && fixed.Lines == 0
	showsGroups := slices.Contains(fixed.Columns.Groups[:fixed.Columns.Splits], 0)
	return fixed.Size > 0 && !showsLines && !showsGroups
}

// PeerSizes returns those that the peer announced, as an Account has them.
func PeerSizes(s *Session) map[string]int {
	peer := s.party.config.Role.party().Peer()
	return s.party.sizes(Role(peer.String()), s.shapes[peer])
}

func (p *Party) sizes(of Role, s shape) map[string]int {
	sizes := map[string]int{}
	for _, b := range p.config.Job.bounds() {
		if n := *b.in(&s); n > 0 || b.name == "" {
			sizes[cmp.Or(b.name, p.task.counted(of.party(), s))] = n
		}
	}
	c := s.Columns
	for name, n := range map[string]int{"groups": min(c.Splits, 1) * c.AllGroups(), "sums": c.Sums, "means": c.Means, "max each": c.MaxEach} {
		if n > 0 {
			sizes[name] = n
		}
	}
	return sizes
}

// A Plan is a run as far as its Settings tell, without any data.
type Plan struct {
	// Settings are as the two parties compare them.
	Settings []transport.Setting
	// Defaults has a value for each shared parameter that was left to its default, by its name.
	Defaults map[string]string
	// Learns has a paragraph for each party, on what it learns of the other's data.
	Learns []string
}

// PlanOf checks the Settings of a Config, which has a Grid and no Role.
func PlanOf(given Config) (Plan, error) {
	c, _, err := newTask(given)
	if err = cmp.Or(err, given.checkAudience()); err != nil {
		return Plan{}, err
	}
	plan := Plan{Settings: c.list(), Defaults: defaultsOf(given, c)}
	for _, c.Role = range []Role{Alice, Bob} {
		peer := c.Role.party().Peer()
		plan.Learns = append(plan.Learns, fmt.Sprintf("If you are %s, %s will learn the sizes that you announce, and %s.", c.Role, peer, c.answer().Learns))
	}
	if c.Job == Tally {
		plan.Learns = append(plan.Learns, ownTallyFlags(c.Settings))
	}
	plan.Learns = append(plan.Learns, "Neither side learns more than follows from this, the settings and the other's coordinate system. "+condition)
	return plan, nil
}

// defaultsOf spells what a complete Config has that was not given. A switch that is off is
// spelt too.
func defaultsOf(given, complete Config) map[string]string {
	defaults := map[string]string{}
	for _, p := range Parameters(given.Job) {
		value := p.text(&complete)
		if p.Kind == "" {
			value = cmp.Or(value, "false")
		}
		if !p.Own && p.text(&given) == "" && value != "" {
			defaults[p.Name] = value
		}
	}
	return defaults
}

// ownTallyFlags says what the counted side can add to a table, which Settings do not fix.
func ownTallyFlags(s Settings) string {
	upTo := func(most *int, what string) string {
		if most == nil {
			return ""
		}
		return fmt.Sprintf(", up to %s%s", units.Count(*most), what)
	}
	text := "The counted side may add --by. The table then also has its groups, with their names" + upTo(s.MaxGroups, " combinations") + "."
	if hasNoTotals := s.MaxTotals != nil && *s.MaxTotals == 0; s.Noise == "" && !hasNoTotals {
		text += " It may also add --sum and --mean, and the table then has those" + upTo(s.MaxTotals, " in all") + "."
	}
	text += " With --distinct, it counts people in place of records."
	if s.Noise == "" {
		return text + " The table can then show that one person was at two places."
	}
	return text + " The margin of the noise then grows with its --max-each."
}
